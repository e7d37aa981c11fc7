// Finds splines for an ordinary skeleton and skin: one for each joint between two bones that carry
// skin, and one for each run of spine or tail.
import { vec3, type Vec3 } from 'wgpu-matrix';
import { degreesBetween } from '../../animation/degrees-between.ts';
import { clamp, ramp } from '../../maths/scalar.ts';
import { MAX_SPLINE_BONES } from '../model/limits.ts';
import { WEIGHTS_PER_VERTEX, pivotOf, type CharacterModel, type Spline } from '../model/model.ts';

type Rig = Pick<CharacterModel, 'skeleton' | 'inverseBinds' | 'humanoid'> & {
  mesh: Pick<CharacterModel['mesh'], 'positions' | 'joints' | 'weights'>;
};

const CHAIN_NAMES = /spine|chest|tail|trunk|tentacle/i;
/** A bone shorter than this share of the mesh's size has no direction of its own. */
const LEAST_LENGTH_SHARE = 0.002;
/** A last bone that points within this many degrees of its parent is taken to run straight on. */
const STRAIGHT_DEGREES = 20;
/** Inside a corner the nearest place on a curve leaps, so joints bound this bent go by their weights. */
const BENT_DEGREES = [20, 50] as const;
/** At a fork, the spline reaches back at least this share of the limb's length. */
const LEAST_FORK_SHARE = 0.4;

/** A joint that carries skin. Those between such joints are helpers, and are passed over. */
interface Bone {
  joint: number;
  name: string;
  pivot: Vec3;
  parent: Bone | undefined;
  children: Bone[];
  /** Its vertices, and the weight that it has in each. */
  skin: { position: Float32Array; weight: number }[];
}

function findBones({ skeleton, inverseBinds, mesh, humanoid }: Rig, taken: Set<number>): Bone[] {
  const roles = new Map(Object.entries(humanoid ?? {}).map(([role, joint]) => [joint, role]));
  const all = skeleton.map(({ name }, joint): Bone => {
    const pivot = pivotOf({ inverseBinds }, joint).map((value) =>
      Number.isFinite(value) ? value : 0,
    );
    return {
      joint,
      name: roles.get(joint) ?? name,
      pivot,
      parent: undefined,
      children: [],
      skin: [],
    };
  });
  mesh.weights.forEach((weight, slot) => {
    const at = Math.floor(slot / WEIGHTS_PER_VERTEX) * 3;
    if (weight > 0)
      all[mesh.joints[slot]].skin.push({ position: mesh.positions.subarray(at, at + 3), weight });
  });
  const bones = all.filter(({ joint, skin }) => skin.length > 0 && !taken.has(joint));
  for (const bone of bones) {
    let above = skeleton[bone.joint].parent;
    while (above >= 0 && !bones.includes(all[above])) above = skeleton[above].parent;
    bone.parent = above < 0 ? undefined : all[above];
    bone.parent?.children.push(bone);
  }
  return bones;
}

/** From a bone's pivot to its one child's, or else to the far side of its own skin. */
function findSpan(bone: Bone, leastLength: number): Vec3 {
  const { pivot, parent, children, skin } = bone;
  if (children.length === 1 && vec3.distance(children[0].pivot, pivot) > leastLength)
    return vec3.subtract(children[0].pivot, pivot);

  const offset = vec3.create();
  const centre = vec3.create();
  let total = 0;
  for (const { position, weight } of skin) {
    vec3.addScaled(centre, vec3.subtract(position, pivot, offset), weight, centre);
    total += weight;
  }
  const onward = vec3.subtract(pivot, parent?.pivot ?? pivot);
  const hasOnward = vec3.length(onward) > leastLength;
  const isCentred = vec3.length(centre) <= leastLength * total;
  let direction = isCentred ? vec3.create(0, 1, 0) : centre;
  if (hasOnward && (isCentred || degreesBetween(onward, centre) < STRAIGHT_DEGREES))
    direction = onward;
  vec3.normalize(direction, direction);
  const length = skin.reduce(
    (longest, { position }) =>
      Math.max(longest, vec3.dot(vec3.subtract(position, pivot, offset), direction)),
    leastLength,
  );
  return vec3.scale(direction, length);
}

function createJointSpline(bone: Bone, leastLength: number): Spline {
  const { name, joint, pivot, parent } = bone;
  const span = findSpan(bone, leastLength);
  const points = [[...pivot], [...vec3.add(pivot, span)]];
  if (!parent) return { name, bones: [joint], points, followsWeights: 1 };

  const bones = [parent.joint, joint];
  const approach = vec3.subtract(pivot, parent.pivot);
  const degrees = degreesBetween(approach, span);
  const isBranch = parent.children.length > 1 && degrees > BENT_DEGREES[0];
  if (isBranch || vec3.length(approach) <= leastLength) {
    // No limb leads to this pivot, so the spline runs straight back into the body.
    const share = clamp(vec3.length(approach) / vec3.length(span), LEAST_FORK_SHARE, 1);
    return {
      name,
      bones,
      points: [[...vec3.addScaled(pivot, span, -share)], ...points],
      followsWeights: 1,
    };
  }
  return {
    name,
    bones,
    points: [[...parent.pivot], ...points],
    followsWeights: ramp(degrees, ...BENT_DEGREES),
  };
}

/** Adds `next` to the end of `chain` if it carries straight on from it. */
function extendChain(chain: Spline, next: Spline): boolean {
  const pivot = chain.points[chain.points.length - 2];
  if (chain.bones.length >= MAX_SPLINE_BONES || !vec3.equals(pivot, next.points[0])) return false;
  chain.bones.push(next.bones[1]);
  chain.points.splice(-1, 1, ...next.points.slice(1));
  chain.followsWeights = Math.max(chain.followsWeights, next.followsWeights);
  return true;
}

function sizeOf(positions: Float32Array): number {
  const first = positions.subarray(0, 3);
  const squared = positions.reduce(
    (most, value, i) => Math.max(most, (value - first[i % 3]) ** 2),
    0,
  );
  return Math.sqrt(squared) || 1;
}

/** `given` are splines made by hand. The joints in them get no others. */
export function deriveSplines(rig: Rig, given: readonly Spline[] = []): Spline[] {
  const leastLength = sizeOf(rig.mesh.positions) * LEAST_LENGTH_SHARE;
  const splines: Spline[] = [];
  /** By their last bone. */
  const chains = new Map<Bone | undefined, Spline>();
  for (const bone of findBones(rig, new Set(given.flatMap(({ bones }) => bones)))) {
    // A root's skin is carried by the starts of its children's splines.
    if (!bone.parent && bone.children.length > 0) continue;
    let spline = createJointSpline(bone, leastLength);
    const isLink = CHAIN_NAMES.test(bone.name);
    const chain =
      isLink && bone.parent?.children.length === 1 ? chains.get(bone.parent) : undefined;
    if (chain && extendChain(chain, spline)) spline = chain;
    else splines.push(spline);
    if (isLink) chains.set(bone, spline);
  }

  // A joint's own name can be another's role.
  const names = new Set(given.map(({ name }) => name));
  for (const spline of splines) {
    while (names.has(spline.name)) spline.name += '+';
    names.add(spline.name);
  }
  return [...splines, ...given];
}
