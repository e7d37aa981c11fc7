// A round limb along y, of bones one unit long: the plainest thing on which a style can be shown.
import { mat4 } from 'wgpu-matrix';
import { clamp, ramp } from '../../maths/scalar.ts';
import type { CharacterModel } from './model.ts';
import { createPlainModel } from './plain-model.ts';

export const TUBE_RADIUS = 0.2;

/** Weights pass from one bone to the next within `blend` of each pivot. */
export function createTube({
  bones = 2,
  blend = 0.25,
  ringsPerBone = 32,
  name = 'bone',
  sides = 24,
} = {}): CharacterModel {
  const rings = bones * ringsPerBone + 1;
  const count = rings * sides;
  const mesh = {
    positions: new Float32Array(count * 3),
    normals: new Float32Array(count * 3),
    uvs: new Float32Array(count * 2),
    colours: new Uint8Array(count * 4).map((_, i) => (i % 4 < 3 ? 200 : 0)),
    joints: new Uint16Array(count * 4),
    weights: new Float32Array(count * 4),
  };
  const indices: number[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    const y = Math.floor(vertex / sides) / ringsPerBone;
    const angle = ((vertex % sides) / sides) * 2 * Math.PI;
    const pivot = clamp(Math.round(y), 1, bones - 1);
    const share = ramp(y, pivot - blend, pivot + blend);
    mesh.positions.set(
      [TUBE_RADIUS * Math.sin(angle), y, TUBE_RADIUS * Math.cos(angle)],
      vertex * 3,
    );
    mesh.normals.set([Math.sin(angle), 0, Math.cos(angle)], vertex * 3);
    mesh.joints.set([pivot - 1, pivot], vertex * 4);
    mesh.weights.set([1 - share, share], vertex * 4);
    const next = vertex - (vertex % sides) + ((vertex + 1) % sides);
    if (y < bones) indices.push(vertex, next, next + sides, vertex, next + sides, vertex + sides);
  }
  for (let side = 1, top = count - sides; side < sides - 1; side++)
    indices.push(0, side + 1, side, top, top + side, top + side + 1);

  const skeleton = Array.from({ length: bones }, (_, i) => ({
    name: `${name}${i}`,
    parent: i - 1,
    translation: [0, Math.min(i, 1), 0],
    rotation: [0, 0, 0, 1],
    scale: [1, 1, 1],
  }));
  const inverseBinds = Float32Array.from(
    skeleton.flatMap((_, i) => [...mat4.translation([0, -i, 0])]),
  );
  return createPlainModel('tube', { skeleton, inverseBinds, mesh }, indices);
}
