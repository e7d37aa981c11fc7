// The GPU's skinning pass on a million vertices, by each method, and whole frames beside three.js's.
import { quat } from 'wgpu-matrix';
import { BUILT_IN_STYLES } from '../../assets/built-in-styles.ts';
import { openGpu } from '../../cli/gpu.ts';
import { PICTURE_FORMAT } from '../../client/render/gpu.ts';
import { Renderer } from '../../client/render/renderer.ts';
import { defaultLand } from '../../server/default-land.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import { setVector } from '../../shared/maths/vector.ts';
import { createScene, type Figure } from '../../shared/view/scene.ts';
import { bodyOf, readExplorer, strike } from '../support/bodies.ts';
import { GpuSkinner, batchOf } from '../support/gpu-skinner.ts';
import { GPU_MS, race, speedOf } from './gpu-race.ts';
import { median, result, type Result } from './measure.ts';
import { createThreeCrowd } from './three-crowd.ts';

const VERTICES = 1_000_000;
const PASS_ROUNDS = 121;
const FRAME_ROUNDS = 9;
const FRAME_SIZE = [960, 540] as const;
const ACTIONS = ['run', 'dance', 'dig', 'swim', 'flex', 'walk'];

/** Every joint is bent and twisted a little on top of the clip, so that no style has nothing to do. */
function createCrowd(body: Body) {
  const nudge = quat.fromEuler(0.06, 0.08, 0.07, 'xyz');
  return Array.from({ length: Math.ceil(VERTICES / body.levelVertices[0]) }, (_, i) => {
    const puppet = strike(body, ACTIONS[i % ACTIONS.length], (i * 0.37) % 1);
    for (const { rotation } of puppet.pose) quat.multiply(rotation, nudge, rotation);
    puppet.place(180);
    setVector(puppet.finish().position, (i % 12) - 5.5, 0, -1.5 * Math.floor(i / 12));
    return puppet;
  });
}

export async function benchSkinning(): Promise<Result[]> {
  const device = await openGpu();
  const body = bodyOf(readExplorer());
  const puppets = createCrowd(body);
  const allStyles = Object.values(BUILT_IN_STYLES);
  const styles = body.model.splines.map((_, i) => allStyles[i % allStyles.length]);
  const crowdWith = (changes: Partial<Figure>) =>
    puppets.map(({ figure }) => ({ ...figure, ...changes }));
  const skinning = (changes: Partial<Figure>, level = 0) => {
    const copies = Math.round(body.levelVertices[0] / body.levelVertices[level]);
    const figures = Array.from({ length: copies }, () => crowdWith(changes)).flat();
    const skinner = new GpuSkinner(device).load([batchOf(figures, level)]);
    return () => skinner.submit();
  };
  const passes = await race(device, PASS_ROUNDS, {
    linear: skinning({ skinning: 'linear' }),
    spline: skinning({}),
    styled: skinning({ styles }),
    dual: skinning({ skinning: 'dual' }),
    coarseLinear: skinning({ skinning: 'linear' }, 1),
    coarseSpline: skinning({}, 1),
  });

  const scene = { ...createScene(), isStudio: true, figures: crowdWith({}) };
  setVector(scene.camera.position, 0, 2.5, 6);
  scene.camera.pitch = -12;
  const renderer = new Renderer(device, PICTURE_FORMAT, defaultLand('').recipe);
  const output = device.createTexture({
    size: [...FRAME_SIZE],
    format: PICTURE_FORMAT,
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  const three = await createThreeCrowd(device, puppets, scene.camera, FRAME_SIZE);
  const frames = await race(device, FRAME_ROUNDS, {
    ours: () => renderer.draw(scene, output, 'low', { resolution: 1, isStill: false }),
    three: three.draw,
  });
  if (three.triangles() < renderer.triangles)
    throw new Error('three.js did not draw the whole crowd.');
  three.dispose();

  return [
    result('skinning.splineVsLinear', speedOf(passes.spline, passes.linear), 'x'),
    result('skinning.styledVsLinear', speedOf(passes.styled, passes.linear), 'x'),
    result('skinning.dualVsLinear', speedOf(passes.dual, passes.linear), 'x'),
    result('skinning.coarseSplineVsLinear', speedOf(passes.coarseSpline, passes.coarseLinear), 'x'),
    { name: 'skinning.vertices', value: puppets.length * body.levelVertices[0], unit: 'vertices' },
    ...(['linear', 'spline', 'styled', 'dual'] as const).map((name) =>
      result(`skinning.${name}Ms`, median(passes[name]), GPU_MS),
    ),
    result('skinning.frameMs', median(frames.ours), GPU_MS),
    result('skinning.threeFrameMs', median(frames.three), GPU_MS),
    result('skinning.frameVsThree', speedOf(frames.ours, frames.three), 'x'),
  ];
}
