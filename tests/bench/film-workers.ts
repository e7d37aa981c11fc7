// The whole `overhang film` command, with the scanline renderer, on two workers beside one.
import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultLand } from '../../server/default-land.ts';
import { assert } from '../../shared/errors.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { findSpawn } from '../../shared/terrain/spawn.ts';
import { createFolder, overhangJson } from '../support/command.ts';
import { Outing } from '../support/outing.ts';
import { result, type Result } from './measure.ts';

const FILM_SECONDS = 4;

async function film(replay: string, workers: number) {
  const out = `${replay}-${workers}/`;
  const flags = `--renderer scanline --workers ${workers}`.split(' ');
  const started = performance.now();
  await overhangJson('film', replay, ...flags, '--out', out);
  const seconds = (performance.now() - started) / 1000;
  const frames = readdirSync(out).map((name) => readFileSync(join(out, name)));
  return { seconds, bytes: Buffer.concat(frames) };
}

export async function benchFilmWorkers(): Promise<Result[]> {
  await loadPhysics();
  const land = defaultLand('replay');
  const outing = await new Outing({ land, home: findSpawn(land) }).run(5 * TICKS_PER_SECOND);
  outing.startRecording();
  await outing.run(FILM_SECONDS * TICKS_PER_SECOND + 1);
  const folder = createFolder();
  const replay = join(folder, 'outing.replay');
  writeFileSync(replay, await outing.save());

  const [one, two] = [await film(replay, 1), await film(replay, 2)];
  rmSync(folder, { recursive: true });
  assert(one.bytes.equals(two.bytes), 'both films are the same');
  return [
    result('film.twoWorkers', one.seconds / two.seconds, 'x'),
    result('film.oneWorkerSeconds', one.seconds, 's'),
    result('film.twoWorkersSeconds', two.seconds, 's'),
  ];
}
