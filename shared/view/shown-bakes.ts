// Where a bake is, as the renderers need to know.
import { mat4d, vec3d } from 'wgpu-matrix';
import type { MovingBake } from '../bake/bake-forms.ts';
import { frameAt, surveyOf } from '../bake/play.ts';
import { createVector, subtract, toTuple, type Vector } from '../maths/vector.ts';
import type { Placement } from '../voxels/props/placement.ts';
import type { ShownBake } from './scene.ts';

export function showBake(
  { bake, images, survey }: MovingBake,
  placement: Placement,
  seconds: number,
): ShownBake {
  surveyOf(bake.motion, survey);
  return { bake, images, placement, frame: frameAt(bake, seconds) };
}

/** From the source's space to metres from `origin`. */
export function matrixOfBake(
  { bake, placement }: Pick<ShownBake, 'bake' | 'placement'>,
  origin: Vector,
): Float64Array {
  const { x, y, z, w } = placement.rotation;
  const matrix = mat4d.translation(toTuple(subtract(createVector(), placement, origin)));
  mat4d.multiply(matrix, mat4d.fromQuat([x, y, z, w]), matrix);
  mat4d.uniformScale(matrix, placement.scale * bake.metresPerUnit, matrix);
  return mat4d.translate(matrix, vec3d.negate(bake.foot), matrix);
}

/** A ball that holds every frame, in metres from `origin`. */
export function boundBake(shown: ShownBake, origin: Vector): { centre: Vector; radius: number } {
  const { low, high } = surveyOf(shown.bake.motion);
  const [x, y, z] = vec3d.transformMat4(vec3d.midpoint(low, high), matrixOfBake(shown, origin));
  const radius = (vec3d.distance(low, high) / 2) * shown.placement.scale * shown.bake.metresPerUnit;
  return { centre: createVector(x, y, z), radius };
}
