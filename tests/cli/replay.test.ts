import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Playback } from '../../shared/replay/playback.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { expectRefusal } from '../support/command-checks.ts';
import { createFolder, overhang, overhangJson, start } from '../support/command.ts';
import { SHORT_REPLAY } from '../support/replays.ts';

const WHOLE = readFileSync(SHORT_REPLAY);

/** A copy of the built command in which players jump a little higher. */
function buildWithHigherJump() {
  const folder = createFolder();
  cpSync('dist/cli', folder, { recursive: true });
  const constant = /(?<=\bJUMP_SPEED = )[\d.]+/;
  const paths = readdirSync(folder).map((name) => join(folder, name));
  const changed = paths.filter((path) => constant.test(readFileSync(path, 'utf8')));
  for (const path of changed)
    writeFileSync(path, readFileSync(path, 'utf8').replace(constant, '$& + 0.25'));
  expect(changed).toHaveLength(1);
  return (...parameters: string[]) => start(parameters, join(folder, 'overhang.js')).finished;
}

function findFirstJump() {
  const replay = new Replay(WHOLE);
  const playback = new Playback(replay);
  for (let tick = replay.firstTick; tick <= replay.lastTick; tick++) {
    const jumper = playback
      .entitiesAt(tick)
      .named()
      .find(([, parts]) => 'Animation' in parts && parts.Velocity.y > 5);
    if (jumper) return { tick, entity: jumper[0] };
  }
  throw new Error('Nobody jumps.');
}

describe('overhang replay', () => {
  it('catches a changed movement constant at the right tick, while the file still plays', async () => {
    const changed = buildWithHigherJump();
    const [folder, jump] = [createFolder(), findFirstJump()];
    const file = join(folder, 'copy.replay');
    writeFileSync(file, WHOLE);
    const [json, text, film] = await Promise.all([
      changed('replay', 'verify', file, '--json'),
      changed('replay', 'verify', file),
      changed(
        'film',
        file,
        '--from',
        '5.9',
        '--size',
        '32x18',
        '--renderer',
        'scanline',
        '--quality',
        'low',
        '--workers',
        '1',
        '--out',
        join(folder, 'frames'),
      ),
    ]);
    expect([json.code, text.code, film.code]).toEqual([1, 1, 0]);
    expect(JSON.parse(json.stdout)).toMatchObject({
      ok: false,
      divergence: { ...jump, valuesTick: jump.tick, component: 'Position', field: 'y' },
    });
    expect(text.stdout).toMatch(
      new RegExp(
        `tick ${jump.tick} .*entity ${jump.entity} .*Position.y\n +recorded +\\d.*\n +simulated \\d`,
      ),
    );

    expect((await changed('replay', 'rerecord', file)).stdout).toContain('Re-recorded');
    const [there, here] = await Promise.all([
      changed('replay', 'verify', file),
      overhang('replay', 'verify', file),
    ]);
    expect([there.code, here.code]).toEqual([0, 1]);
  });

  it('trims to a file whose time starts at 0', async () => {
    const out = join(createFolder(), 'cut.replay');
    await overhangJson(
      'replay',
      'trim',
      SHORT_REPLAY,
      '--from',
      '1.5',
      '--to',
      '0:04',
      '--out',
      out,
    );
    expect(await overhangJson('replay', 'info', out)).toMatchObject({
      seconds: 2.5,
      players: 4,
      cutOff: false,
    });
    expect(await overhangJson('replay', 'verify', out)).toMatchObject({
      ok: true,
      ticks: 75,
      divergence: null,
    });
  });

  it('says that a file is cut off, and refuses bad files and times', async () => {
    const [cut, damaged, out] = ['cut', 'damaged', 'out'].map((name) =>
      join(createFolder(), `${name}.replay`),
    );
    writeFileSync(cut, WHOLE.subarray(0, -2000));
    writeFileSync(damaged, WHOLE.with(9000, ~WHOLE[9000]));
    const [info] = await Promise.all([
      overhang('replay', 'info', cut, '--json'),
      expectRefusal(`${damaged}: it is damaged`, 'replay', 'verify', damaged),
      expectRefusal(
        '--from is 60 s, but it lasts',
        'replay',
        'trim',
        SHORT_REPLAY,
        '--from',
        '60',
        '--out',
        out,
      ),
    ]);
    expect([info.code, info.stderr]).toEqual([0, expect.stringContaining('it is cut off')]);
    expect([JSON.parse(info.stdout), existsSync(out)]).toMatchObject([{ cutOff: true }, false]);
  });
});
