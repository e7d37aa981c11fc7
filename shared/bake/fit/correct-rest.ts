// The rest-pose correction: given the bones and weights, each point starts from where it does best over the whole clip.
import { mat3d, vec3d } from 'wgpu-matrix';
import type { Motion } from '../bake.ts';
import { blendBones } from '../play.ts';

/** Takes three rows of four through a further step, in place. */
function advance(whole: Float64Array, step: Float64Array): void {
  for (let column = 0; column < 4; column++) {
    const x = whole[column];
    const y = whole[4 + column];
    const z = whole[8 + column];
    for (let row = 0; row < 12; row += 4)
      whole[row + column] =
        step[row] * x + step[row + 1] * y + step[row + 2] * z + (column === 3 ? step[row + 3] : 0);
  }
}

export function correctRest(motion: Motion, poses: readonly Float32Array[]): Float32Array {
  const { rest, steps } = motion;
  const corrected = rest.slice();
  // From an offset of the rest position to the played position.
  const whole = new Float64Array(12);
  const step = new Float64Array(12);
  const [system, pull] = [mat3d.create(), vec3d.create()];
  for (let point = 0, at = 0; at < rest.length; point++, at += 3) {
    mat3d.identity(whole);
    for (let axis = 0; axis < 3; axis++) whole[axis * 4 + 3] = rest[at + axis];
    system.fill(0);
    pull.fill(0);
    for (let frame = 0; frame < poses.length; frame++) {
      for (let axis = 0, row = 0; axis < 3; axis++, row += 4) {
        const miss = poses[frame][at + axis] - whole[row + 3];
        for (let i = 0; i < 3; i++) {
          pull[i] += whole[row + i] * miss;
          for (let j = 0; j < 3; j++) system[i * 4 + j] += whole[row + i] * whole[row + j];
        }
      }
      if (frame === steps.length) break;
      blendBones(step, motion, steps[frame], point);
      advance(whole, step);
    }
    vec3d.transformMat3(pull, mat3d.inverse(system, system), pull);
    for (let axis = 0; axis < 3; axis++) corrected[at + axis] += pull[axis];
  }
  return corrected;
}
