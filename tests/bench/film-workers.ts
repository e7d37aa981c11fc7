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
const FPS = 30;

async function film(replay: string, workers: number, frames: number) {
  const out = `${replay}-${workers}/`;
  const flags = `--renderer scanline --workers ${workers} --to ${frames / FPS}`.split(' ');
  const started = performance.now();
  await overhangJson('film', replay, ...flags, '--out', out);
  const seconds = (performance.now() - started) / 1000;
  const files = readdirSync(out).map((name) => readFileSync(join(out, name)));
  return { seconds, bytes: Buffer.concat(files) };
}

/** Every worker loads the land and forests for itself, which a film of one frame each shows the cost of. */
async function measure(replay: string, workers: number) {
  const frames = FILM_SECONDS * FPS;
  const loading = await film(replay, workers, workers);
  const whole = await film(replay, workers, frames);
  return { ...whole, frameSeconds: (whole.seconds - loading.seconds) / (frames - workers) };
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

  const [one, two] = [await measure(replay, 1), await measure(replay, 2)];
  rmSync(folder, { recursive: true });
  assert(one.bytes.equals(two.bytes), 'both films are the same');
  return [
    result('film.twoWorkers', one.frameSeconds / two.frameSeconds, 'x'),
    result('film.twoWorkersWithLoading', one.seconds / two.seconds, 'x'),
    result('film.oneWorkerSeconds', one.seconds, 's'),
    result('film.twoWorkersSeconds', two.seconds, 's'),
  ];
}
