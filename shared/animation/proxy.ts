// A coarse copy of a skin that follows an armature. It is cheap enough to pose on the processor for every frame, to
// pick joints by, and to draw ghosts, nets and boxes with.
import { mat4, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { WEIGHTS_PER_VERTEX, type CharacterModel } from '../characters/model/model.ts';
import { boundsOf, gather, transformPoints } from '../maths/points.ts';

/** The coarsest level that has this many is used. */
const LEAST_TRIANGLES = 400;
/** A vertex is in the box of every joint that has this much of it, so that boxes meet. */
const BOXED_WEIGHT = 0.15;

export interface Proxy {
  readonly positions: Float32Array;
  readonly indices: Uint32Array;
  readonly joints: Uint16Array;
  readonly weights: Float32Array;
  /** By joint: from the space of `positions` to its own. */
  readonly inverseBinds: readonly Mat4[];
}

export function createProxy({
  mesh,
  levels,
  skeleton,
  inverseBinds,
}: Pick<CharacterModel, 'mesh' | 'levels' | 'skeleton' | 'inverseBinds'>): Proxy {
  const { indices } =
    levels.findLast((level) => level.indices.length / 3 >= LEAST_TRIANGLES) ?? levels[0];
  const used = [...new Set(indices)];
  const numbers = new Map(used.map((vertex, number) => [vertex, number]));
  return {
    positions: gather(new Float32Array(used.length * 3), mesh.positions, used),
    indices: indices.map((vertex) => numbers.get(vertex) ?? 0),
    joints: gather(new Uint16Array(used.length * WEIGHTS_PER_VERTEX), mesh.joints, used),
    weights: gather(new Float32Array(used.length * WEIGHTS_PER_VERTEX), mesh.weights, used),
    inverseBinds: skeleton.map((_, joint) => inverseBinds.subarray(joint * 16, joint * 16 + 16)),
  };
}

/** By linear blending. `placed` is from `placeJoints`. */
export function poseProxy(
  { positions, joints, weights, inverseBinds }: Proxy,
  placed: readonly Mat4[],
): Float32Array {
  const moves = placed.map((matrix, joint) => mat4.multiply(matrix, inverseBinds[joint]));
  const posed = new Float32Array(positions.length);
  const point = vec3.create();
  weights.forEach((weight, slot) => {
    if (weight === 0) return;
    const at = Math.floor(slot / WEIGHTS_PER_VERTEX) * 3;
    vec3.transformMat4(
      vec3.set(positions[at], positions[at + 1], positions[at + 2], point),
      moves[joints[slot]],
      point,
    );
    for (let axis = 0; axis < 3; axis++) posed[at + axis] += point[axis] * weight;
  });
  return posed;
}

/** The same skin on other joints, which are at `rests` when its own are at `placed`. */
export function rebindProxy(
  proxy: Proxy,
  placed: readonly Mat4[],
  rests: readonly Mat4[],
  heirOf: (joint: number) => number,
): Proxy {
  return {
    ...proxy,
    positions: poseProxy(proxy, placed),
    joints: proxy.joints.map(heirOf),
    inverseBinds: rests.map((rest) => mat4.inverse(rest)),
  };
}

/** The joint that has most of a vertex. */
export function ownerOf(
  { joints, weights }: Pick<Proxy, 'joints' | 'weights'>,
  vertex: number,
): number {
  const own = weights.subarray(vertex * WEIGHTS_PER_VERTEX, (vertex + 1) * WEIGHTS_PER_VERTEX);
  return joints[vertex * WEIGHTS_PER_VERTEX + own.indexOf(Math.max(...own))];
}

/**
 * For each joint that has any skin: from the unit box to the box around that, in the joint's space. It also holds the
 * bone that ends at any of `tips`, since a coarse mesh may have no vertex along much of a limb.
 */
export function fitBoxes(proxy: Proxy, tips: readonly Vec3[] = []): (Mat4 | undefined)[] {
  const owned = proxy.inverseBinds.map((): number[] => []);
  proxy.weights.forEach((weight, slot) => {
    const at = Math.floor(slot / WEIGHTS_PER_VERTEX) * 3;
    if (weight >= BOXED_WEIGHT)
      owned[proxy.joints[slot]].push(...proxy.positions.subarray(at, at + 3));
  });
  return owned.map((points, joint) => {
    if (points.length === 0) return undefined;
    const skin = transformPoints(Float32Array.from(points), proxy.inverseBinds[joint]);
    const bone = joint < tips.length ? [0, 0, 0, ...tips[joint]] : [];
    const { low, size } = boundsOf(Float32Array.from([...skin, ...bone]));
    return mat4.scale(mat4.translation(low), size);
  });
}
