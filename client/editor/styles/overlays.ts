// What the style panel draws over the picture: splines, and the rings that bend and twist a joint.
import { quat, vec3, type Vec3 } from 'wgpu-matrix';
import { FRAME_FLOATS, createSplineFrames } from '../../../shared/characters/skinning/frames.ts';
import { RADIANS_PER_DEGREE } from '../../../shared/maths/angles.ts';
import { clamp, turnBetween } from '../../../shared/maths/scalar.ts';
import type { Ring } from '../gizmo.ts';
import type { Viewport } from '../viewport.ts';
import { listJoints } from './joints.ts';
import type { Preview } from './preview.ts';

export const MAX_BEND_DEGREES = 160;
export const MAX_TWIST_DEGREES = 180;

const COLOURS = {
  selected: '#ffc95c',
  styled: '#7fe0c0',
  plain: '#dfe6f5',
  bend: '#ff8a6b',
  twist: '#6fb9ff',
  direction: '#b9a2ff',
};

export function drawSplines(viewport: Viewport, { mannequin, joint: selected }: Preview): void {
  if (!mannequin) return;
  const {
    body: { model, binding, styles },
    bones,
  } = mannequin.figure;
  const frames = createSplineFrames(bones, model.splines, binding);
  for (const spline of listJoints(model).sort(
    (a, b) => Number(a === selected) - Number(b === selected),
  )) {
    const curve = binding.samples[spline].map(({ origin }, i): Vec3 => {
      const at = (binding.firstSample[spline] + i) * FRAME_FLOATS;
      return origin.map(
        (_, axis) => vec3.dot(frames.subarray(at + axis * 4), origin) + frames[at + axis * 4 + 3],
      );
    });
    const colour = COLOURS[spline === selected ? 'selected' : styles[spline] ? 'styled' : 'plain'];
    viewport.stroke(curve, colour, spline === selected ? 3 : 1.5);
    for (const bone of model.splines[spline].bones.slice(1))
      viewport.stroke([mannequin.positionOf(vec3.create(), bone)], colour, 5);
  }
}

export function listRings({ hinge, flexing, settings }: Preview): Ring[] {
  if (!hinge || settings.compares || settings.loops) return [];
  const { pivot: centre, approach, onward, toward, axis } = hinge;
  const twisted = vec3.transformQuat(
    axis,
    quat.fromAxisAngle(onward, flexing.twist * RADIANS_PER_DEGREE),
  );
  return [
    {
      centre,
      axis,
      knob: onward,
      pixels: 120,
      colour: COLOURS.bend,
      turnBy: (degrees) =>
        (flexing.bend = clamp(flexing.bend + degrees, -MAX_BEND_DEGREES, MAX_BEND_DEGREES)),
    },
    {
      centre,
      axis: onward,
      knob: twisted,
      pixels: 95,
      colour: COLOURS.twist,
      turnBy: (degrees) =>
        (flexing.twist = clamp(flexing.twist + degrees, -MAX_TWIST_DEGREES, MAX_TWIST_DEGREES)),
    },
    {
      centre,
      axis: approach,
      knob: vec3.negate(toward),
      pixels: 70,
      colour: COLOURS.direction,
      turnBy: (degrees) => (flexing.direction = turnBetween(0, flexing.direction + degrees)),
    },
  ];
}
