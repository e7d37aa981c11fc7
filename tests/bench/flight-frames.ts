// What the GPU is given in a few frames of the flight, at each quality level, and how long each pass takes.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { openGpu } from '../../cli/gpu.ts';
import { openLandSource } from '../../cli/land-source.ts';
import { PICTURE_FORMAT } from '../../client/render/gpu.ts';
import { VOXEL_SETTINGS } from '../../client/render/quality.ts';
import { validated } from '../../client/render/read-back.ts';
import { Renderer } from '../../client/render/renderer.ts';
import { createTarget } from '../../client/render/targets.ts';
import { hourAt } from '../../shared/light/day.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, copyVector, createVector } from '../../shared/maths/vector.ts';
import { buildView } from '../../shared/terrain/streaming/build-view.ts';
import { BOX_SETTINGS, QUALITIES } from '../../shared/terrain/streaming/clip-boxes.ts';
import { createMorphs } from '../../shared/terrain/streaming/morph.ts';
import { gatherScenery } from '../../shared/view/gather-scenery.ts';
import { createScene } from '../../shared/view/scene.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { GPU_MS, race } from './gpu-race.ts';
import { median, result, type Result } from './measure.ts';
import { PassMeter } from './pass-meter.ts';

export const FLIGHT = { seed: 'j', heightMetres: 25, width: 960, height: 540 };
const METRES_PER_SECOND = 50;
const FRAME_SECONDS = 1 / 60;
const FRAMES = 6;

/** The renderer's own. The rest capture the fragments of glass, in many small passes that vary with the method. */
const ENCODERS = ['solids', 'objects and air', 'present'];

function nameOf(pass: string, encoder: string) {
  if (!ENCODERS.includes(encoder)) return 'seeThrough';
  return pass.replace(/\W+(\w)/g, (_, letter: string) => letter.toUpperCase());
}

export async function benchFlightFrames() {
  const source = await openLandSource({ seed: FLIGHT.seed, data: '' });
  const { land } = source;
  const { x, y, z, yaw } = source.spawn();
  const start = createVector(x, y + FLIGHT.heightMetres, z);
  const ahead = setDirection(createVector(), yaw, 0);
  const host = {
    nextTurn,
    warn: console.error,
    carver: new Carver((hash) => source.readFile(hash)),
  };
  const device = await openGpu();
  const meter = new PassMeter(device, nameOf);
  const output = createTarget(device, 'flight', PICTURE_FORMAT, [FLIGHT.width, FLIGHT.height]);
  const results: Result[] = [];

  for (const quality of QUALITIES) {
    const scene = createScene();
    const eye = copyVector(scene.camera.position, start);
    const view = buildView(land, [], BOX_SETTINGS[quality], eye);
    const settings = { ...VOXEL_SETTINGS, bytesPerFrame: Infinity };
    const renderer = new Renderer(device, PICTURE_FORMAT, land.recipe, settings);
    renderer.updateTerrain({ meshes: [...view.meshes.values()], emptied: [] });
    scene.standingObjects = await gatherScenery(source, eye, quality, host);
    scene.camera.yaw = yaw;
    const triangles: number[] = [];
    const frame = () =>
      validated(device, () => {
        scene.windSeconds = scene.seconds += FRAME_SECONDS;
        scene.hour = hourAt(scene.seconds, land.recipe.day);
        addScaled(eye, start, ahead, scene.seconds * METRES_PER_SECOND);
        scene.morphs = createMorphs(view.boxes, eye);
        renderer.draw(scene, output, quality, { resolution: 1, isStill: false });
        return Promise.resolve(triangles.push(renderer.triangles));
      });
    // The first frames compile the pipelines and draw every shadow map.
    await race(device, 0, { frame }, 2);
    await meter.take();
    const times = await race(device, FRAMES, { frame }, 0);
    const { drawCalls, msByPass } = await meter.take();

    const add = (name: string, value: number, unit: string) =>
      results.push(result(`flight.${quality}.${name}`, value, unit));
    if (quality === 'high')
      results.unshift(result('flight.triangles', median(triangles), 'triangles'));
    add('triangles', median(triangles), 'triangles');
    add('drawCalls', drawCalls / FRAMES, 'calls');
    add('frameMs', times.frame.reduce((sum, ms) => sum + ms) / FRAMES, GPU_MS);
    for (const [name, ms] of msByPass) add(`gpuMs.${name}`, ms / FRAMES, GPU_MS);
  }
  return results;
}
