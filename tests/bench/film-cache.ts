// A film from a still camera: frames that keep the standing layer, beside frames that draw it afresh.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { openGpu } from '../../cli/gpu.ts';
import { openLandSource } from '../../cli/land-source.ts';
import { GpuFrames } from '../../client/render/film/gpu-frames.ts';
import { assert } from '../../shared/errors.ts';
import type { Still } from '../../shared/film/frame-renderer.ts';
import { hourAt } from '../../shared/light/day.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, copyVector, createVector } from '../../shared/maths/vector.ts';
import { standingHeight } from '../../shared/terrain/heights.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { BOX_SETTINGS, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import { createMorphs } from '../../shared/terrain/streaming/morph.ts';
import { standingEye } from '../../shared/view/eye-view.ts';
import { gatherScenery } from '../../shared/view/gather-scenery.ts';
import { createScene, type Scene } from '../../shared/view/scene.ts';
import { LIGHT_STEP_SECONDS } from '../../systems/film/film-clock.ts';
import { bodyOf, readExplorer, strike } from '../support/bodies.ts';
import { probeOf } from '../support/land.ts';
import { walkOf } from '../support/walks.ts';
import { GPU_MS, race, speedOf } from './gpu-race.ts';
import { median, result, type Result } from './measure.ts';

const SEED = 'alps';
const SIZE = { width: 960, height: 540 };
const QUALITY: Quality = 'high';
const WARM_UPS = 3;
const ROUNDS = 15;
const STEP_FRAMES = 3;
const FRAME_SECONDS = 1 / 30;
const WALK_METRES_PER_SECOND = 1.4;
const CREATURE_PARTICLES = 900;
/** Where each starts: metres ahead of the camera, and to its right. All walk to the right. */
const FIGURES = [
  [3.9, -1.6],
  [4.6, 1.4],
  [6, -0.6],
  [7, 2.5],
];
const CREATURES = [
  { name: 'grazer', start: [5.5, -4] },
  { name: 'strider', start: [6, 3.8] },
  { name: 'bean', start: [4, 0] },
];

/** Each frame's scene, with everyone a step further on. */
function createFrames(land: Land, set: Scene): Scene[] {
  const { position: eye, yaw } = set.camera;
  const count = WARM_UPS + ROUNDS;
  const probe = probeOf(land);
  const body = bodyOf(readExplorer());
  const walks = CREATURES.map(({ name }) => walkOf(name, count, FRAME_SECONDS, CREATURE_PARTICLES));
  return Array.from({ length: count }, (_, frame) => {
    const seconds = frame * FRAME_SECONDS;
    const placeOf = ([ahead, aside]: number[]) => {
      const place = addScaled(createVector(), eye, setDirection(createVector(), yaw, 0), ahead);
      const walked = seconds * WALK_METRES_PER_SECOND;
      addScaled(place, place, setDirection(createVector(), yaw + 90, 0), aside + walked);
      return { ...place, y: standingHeight(probe, place.x, place.z) };
    };
    const figures = FIGURES.map((start, index) => {
      const puppet = strike(body, 'walk', (seconds + index * 0.3) % 1);
      puppet.place(yaw + 90);
      return { ...puppet.finish(), position: placeOf(start) };
    });
    const creatures = walks.map(({ coat, meshes }, id) => {
      const position = placeOf(CREATURES[id].start);
      return { id, coat, mesh: meshes[frame], position, heading: yaw + 90 };
    });
    return { ...set, seconds, figures, creatures };
  });
}

function shareThatDiffers(a: Still, b: Still): number {
  const [own, other] = [a, b].map(({ data }) => new Uint32Array(data.buffer));
  return own.filter((pixel, at) => pixel !== other[at]).length / own.length;
}

export async function benchFilmCache(): Promise<Result[]> {
  const source = await openLandSource({ seed: SEED, data: '' });
  const { land } = source;
  const spawn = source.spawn();
  const set = createScene();
  const eye = copyVector(set.camera.position, standingEye(land, [], spawn.x, spawn.z));
  Object.assign(set.camera, { yaw: spawn.yaw, pitch: -5 });
  const view = buildView(land, [], BOX_SETTINGS[QUALITY], eye);
  set.morphs = createMorphs(view.boxes, eye);
  set.standingObjects = await gatherScenery(source, eye, QUALITY, {
    nextTurn,
    warn: console.error,
  });
  const scenes = createFrames(land, set);

  const device = await openGpu();
  const filming = (isCached: boolean, script: Scene[]) => {
    const frames = new GpuFrames(device, {
      recipe: land.recipe,
      ...SIZE,
      quality: QUALITY,
      isCached,
    });
    frames.updateTerrain({ meshes: [...view.meshes.values()], emptied: [] });
    const stills: Still[] = [];
    const run = async () => void stills.push(await frames.draw(script[stills.length]));
    return { frames, stills, run };
  };
  const cached = filming(true, scenes);
  const full = filming(false, scenes);
  // With clouds and waves held, nothing changes but the movers and their shadows.
  const held = filming(
    true,
    scenes.map((scene) => ({ ...scene, seconds: 0 })),
  );
  const times = await race(
    device,
    ROUNDS,
    { cached: cached.run, full: full.run, held: held.run },
    WARM_UPS,
  );
  assert(
    cached.stills.every((still, frame) => shareThatDiffers(still, full.stills[frame]) === 0),
    'cached frames equal full ones',
  );
  const { dirtyShare } = cached.frames;
  const last = scenes.length - 1;
  const empty = await cached.frames.draw({ ...set, seconds: scenes[last].seconds });
  // A step of the light costs a frame drawn afresh with its shadows, and two more until blocks are known again.
  const later = { ...scenes[last], hour: hourAt(LIGHT_STEP_SECONDS) };
  const { step } = await race(device, STEP_FRAMES, { step: () => cached.frames.draw(later) }, 0);
  const framesPerStep = LIGHT_STEP_SECONDS / FRAME_SECONDS;
  const stepMs = step.reduce((sum, ms) => sum + ms);
  const steppedMs = (stepMs + (framesPerStep - STEP_FRAMES) * median(times.cached)) / framesPerStep;
  for (const { frames } of [cached, full, held]) frames.destroy();
  return [
    result('film.cachedSpeedup', speedOf(times.cached, times.full), 'x'),
    result('film.steppedSpeedup', median(times.full) / steppedMs, 'x'),
    result('film.cachedMs', median(times.cached), GPU_MS),
    result('film.fullMs', median(times.full), GPU_MS),
    result('film.heldSpeedup', speedOf(times.held, times.full), 'x'),
    result('film.movingShare', shareThatDiffers(cached.stills[last], empty), 'of the pixels'),
    result('film.dirtyShare', dirtyShare, 'of the blocks'),
  ];
}
