import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { beforeAll, expect, it } from 'vitest';
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { LiveReplay } from '../../server/replay/live-replay.ts';
import { ReplayFolder } from '../../server/replay/replay-folder.ts';
import { TAPE_TICKS } from '../../server/replay/tape.ts';
import type { Store } from '../../server/storage/store.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { KEYFRAME_TICKS } from '../../shared/replay/track-writer.ts';
import { createSimulation } from '../../shared/simulation/simulation.ts';
import { createTickInput } from '../../shared/simulation/tick-input.ts';
import { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import { verifyReplay } from '../../systems/replay/verify.ts';
import { stepSimulation } from '../../systems/simulation-schedule.ts';
import { createFolder } from '../support/command.ts';
import { PLAIN, editOf } from '../support/land.ts';
import { REPORT } from '../support/replays.ts';
import { until } from '../support/until.ts';

beforeAll(loadPhysics);

const WORLD = {
  key: 1,
  name: '../a:b',
  land: PLAIN,
  spawn: { x: 0, y: 0, z: 0, yaw: 0 },
  createdAt: 0,
  lastEditId: 0,
  lastPropId: 0,
};

function openWorld(folder = new ReplayFolder(createFolder())) {
  const simulation = createSimulation(PLAIN);
  const store = { readFile: () => Promise.resolve(undefined) } as unknown as Store;
  const live = new LiveReplay(WORLD, simulation, BUILT_IN_LIBRARY, store, folder);
  const run = (ticks: number) => {
    for (let i = 0; i < ticks; i++) {
      const input = createTickInput();
      const edit = editOf(simulation.tick + 1, 'dig', { x: simulation.tick % 100, y: 0, z: 0 }, 1);
      if (simulation.tick % 500 === 0) input.changes.push({ type: 'addEdit', edit });
      stepSimulation(simulation, input);
      live.recordTick(new Map(), new Map());
    }
  };
  return { live, run };
}

it('keeps the last five minutes, and they stand alone', async () => {
  const { live, run } = openWorld();
  run(TAPE_TICKS + 2000);
  const replay = new Replay(await live.saveTape(REPORT));
  expect(replay.lastTick).toBe(TAPE_TICKS + 2000);
  expect(replay.lastTick - replay.firstTick).toBeGreaterThanOrEqual(TAPE_TICKS);
  expect(replay.lastTick - replay.firstTick).toBeLessThan(TAPE_TICKS + KEYFRAME_TICKS);
  expect(new ReplayWorld(replay).probe.terrain.edits.all().map(({ id }) => id)).toEqual([
    1, 501, 1001, 1501,
  ]);
  expect(verifyReplay(replay).ok).toBe(true);
});

it('stops a recording when the disk is full, says why, and goes on with the tape', async () => {
  // Each of the library's documents is written before the first tick.
  let writesLeft = 20 + Object.values(BUILT_IN_LIBRARY).flatMap(Object.keys).length;
  class SmallDisk extends ReplayFolder {
    override async create(world: typeof WORLD) {
      const file = await super.create(world);
      const append = file.handle.appendFile.bind(file.handle);
      file.handle.appendFile = async (bytes: Uint8Array) => {
        const fits = --writesLeft > 0;
        await append(fits ? bytes : bytes.subarray(0, bytes.length >> 1));
        if (!fits) throw Object.assign(new Error(), { errno: -constants.errno.ENOSPC });
      };
      return file;
    }
  }
  const { live, run } = openWorld(new SmallDisk(createFolder()));
  await live.start();
  run(6000);
  await until(() => live.recordingName === undefined);
  expect(live.problem).toBe('The recording has stopped: no space left on device.');

  run(10);
  expect(new Replay(await live.saveTape(REPORT)).lastTick).toBe(6010);
  const [{ name }] = await live.folder.list(WORLD);
  expect(name).toMatch(/^ab\.1\./);
  const kept = new Replay(readFileSync(live.folder.pathOf(WORLD, name) ?? ''));
  expect([kept.isCutOff, verifyReplay(kept).ok]).toEqual([true, true]);
  writesLeft = Infinity;
  await live.start();
  expect(live.problem).toBe('');
  expect(await live.stop()).toBeUndefined();
  expect(await live.folder.list(WORLD)).toHaveLength(1);
});
