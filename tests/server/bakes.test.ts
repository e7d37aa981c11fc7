import { encode } from '@msgpack/msgpack';
import { expect, it, onTestFinished } from 'vitest';
import { openGpu } from '../../cli/gpu.ts';
import { askWorld } from '../../client/net/files.ts';
import { GpuFrames } from '../../client/render/film/gpu-frames.ts';
import { createLocalCrew } from '../../server/film/local-crew.ts';
import { encodeBake } from '../../shared/bake/bake-file.ts';
import { frameAt } from '../../shared/bake/play.ts';
import type { FrameRenderer } from '../../shared/film/frame-renderer.ts';
import { ScanlineRenderer } from '../../shared/film/scanline/scanline-renderer.ts';
import { idOfFile } from '../../shared/library/names.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { FilmSet } from '../../systems/film/film-set.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { countChanged } from '../support/camera.ts';
import { Player } from '../support/player.ts';
import { REPORT } from '../support/replays.ts';
import { bakeSheets, sampleSheets, waving } from '../support/vertex-clips.ts';

const FLAG = bakeSheets(sampleSheets([waving], 6, 4, 9), 3);
const SIZE = { width: 96, height: 72, quality: 'low' } as const;

/** The banner's crimson, which nothing else in the picture has. */
function findCloth(pixels: Uint8Array) {
  return pixels.map((red, at) => Number(at % 4 === 0 && red > 60 && red > 2 * pixels[at + 1]));
}

it('takes a sound bake, and has it and the banner wave in both kinds of film', async () => {
  const { server, token } = await serveBareWorld('fair');
  onTestFinished(async () => void (await server.stop()));
  const owner = { world: 'fair', token };
  const ada = await Player.join(server.url, owner);
  const broken = { ...FLAG, motion: { ...FLAG.motion, boneCount: 2 } };
  await expect(ada.upload(encodeBake(broken))).rejects.toThrow('a bone that is not there');
  const file = await ada.upload(encodeBake(FLAG));
  expect(await ada.send({ type: 'addObject', name: 'Flag', file, footingMetres: 0 })).toMatchObject(
    {
      reason: 'That file is a baked clip, not a voxel object.',
    },
  );
  await ada.send({ type: 'addBake', name: 'Flag', file });
  for (const [index, object] of ['banner', idOfFile(file)].entries()) {
    const spot = { x: 4 * index, y: 0, z: -5, yaw: 0, scale: 1 };
    expect(await ada.send({ type: 'placeProp', what: { object, variant: 0 }, spot })).toMatchObject(
      { ok: true },
    );
  }
  await ada.hear(12);
  const report = encode({ ...REPORT, tick: ada.client.tracks.latestTick });
  const tape = await askWorld(server.url, owner, 'replays', 'POST', report);
  const replay = new Replay(new Uint8Array(await tape.arrayBuffer()));

  const firstTick = replay.lastTick - 6;
  const cameraKeys = [{ x: 0, y: 3.2, z: 0, yaw: 0, pitch: 0, fieldOfView: 45, tick: firstTick }];
  const settings = { recipe: replay.land.recipe, ...SIZE };
  const renderers: FrameRenderer[] = [
    new GpuFrames(await openGpu(), settings),
    new ScanlineRenderer(settings),
  ];
  const crew = createLocalCrew(replay, (warning) => expect.fail(warning));
  const set = new FilmSet(
    replay,
    { ...SIZE, firstTick, lastTick: replay.lastTick, fps: 5, cameraKeys },
    crew,
    () => undefined,
  );
  const cloths: Uint8Array[] = [];
  for (const frame of [0, 1]) {
    const scene = await set.sceneOf(frame);
    expect(scene.bakes.map(({ bake }) => bake.name).sort()).toEqual(['Banner', 'sheet']);
    for (const shown of scene.bakes)
      expect(shown.frame).toBeCloseTo(
        frameAt(shown.bake, (firstTick + 6 * frame) / TICKS_PER_SECOND),
      );
    for (const renderer of renderers) cloths.push(findCloth((await renderer.draw(scene)).data));
  }
  const [gpu, scanline, laterGpu, laterScanline] = cloths;
  const area = countChanged(gpu, new Uint8Array(gpu.length));
  expect(area).toBeGreaterThan(150);
  expect(Math.max(countChanged(gpu, scanline), countChanged(laterGpu, laterScanline))).toBeLessThan(
    area / 3,
  );
  expect(
    Math.min(countChanged(gpu, laterGpu), countChanged(scanline, laterScanline)),
  ).toBeGreaterThan(area / 10);
});
