// Brings the end of a limb to a place, within its joints' limits. This is damped least squares, as in Samuel Buss,
// "Introduction to Inverse Kinematics with Jacobian Transpose, Pseudoinverse and Damped Least Squares Methods".
import { mat3, quat, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { clamp, lerp } from '../maths/scalar.ts';
import { childrenOf, intoParentOf, placeArmature, type Armature } from './armature.ts';
import { anglesOf, clampAngles, limitJoint, setAngles } from './limits.ts';
import { setRotationOf, type Pose } from './skeleton.ts';

const MAX_LIMB_JOINTS = 4;
const ROUNDS = 40;
const PROBE_DEGREES = 0.5;
const MAX_STEP_DEGREES = 12;
/** As a share of the Jacobian's size. */
const DAMPING = 0.002;
/** In the stage's metres. */
const NEAR_ENOUGH = 5e-4;
/** A straight limb cannot tell which way to fold, so it is also tried bent. */
const BEND_SHARE = 0.3;
const BEND_DEGREES = 25;

export interface Limb {
  /** The joints that turn, from the body outward. */
  readonly chain: readonly number[];
  /** The hand or foot, and the point of it that is pulled, in its own space. */
  readonly end: number;
  readonly grip: Vec3;
}

/** Arms, legs, necks and tails: each run of joints from a fork to a hand, a foot or a tip. */
export function findLimbs({ skeleton, isPosable, tips, mover }: Armature): Limb[] {
  const branchesOf = (joint: number): number[] =>
    childrenOf(skeleton, joint).flatMap((child) => (isPosable[child] ? child : branchesOf(child)));
  const isNamedEnd = (joint: number): boolean => /hand$|foot$/i.test(skeleton[joint].name);
  const follow = (run: number[]): Limb[] => {
    const end = run[run.length - 1];
    const branches = branchesOf(end);
    if (isNamedEnd(end) && run.length > 2)
      return [{ chain: run.slice(-3, -1), end, grip: vec3.create() }];
    if (branches.length === 0)
      return [{ chain: run.slice(-MAX_LIMB_JOINTS), end, grip: tips[end] }];
    return branches.flatMap((branch) => follow(branches.length > 1 ? [branch] : [...run, branch]));
  };
  return branchesOf(mover).flatMap((branch) => follow([branch]));
}

export function gripOf({ end, grip }: Limb, placed: readonly Mat4[]): Vec3 {
  return vec3.transformMat4(grip, placed[end]);
}

/** Improves the chain's angles, three for each joint, and returns how far the grip then is from the target. */
function descend(
  angles: number[],
  ranges: (readonly [number, number])[],
  locate: (angles: number[]) => Vec3,
  target: Vec3,
): number {
  let reach = MAX_STEP_DEGREES;
  for (let round = 0; round < ROUNDS; round++) {
    const grip = locate(angles);
    const error = vec3.subtract(target, grip);
    if (vec3.length(error) < NEAR_ENOUGH) break;
    const columns = angles.map((angle, i) => {
      const moved = vec3.subtract(locate(angles.with(i, angle + PROBE_DEGREES)), grip);
      const isBlocked = angle === ranges[i][Number(vec3.dot(moved, error) > 0)];
      return vec3.scale(moved, isBlocked ? 0 : 1 / PROBE_DEGREES);
    });
    const size = columns.reduce((sum, column) => sum + vec3.lengthSq(column), 0);
    if (size === 0) break;
    const entryAt = (row: number, column: number): number =>
      columns.reduce((sum, c) => sum + (c[row] * c[column]) / size, row === column ? DAMPING : 0);
    const system = mat3.create(...[0, 1, 2].flatMap((i) => [0, 1, 2].map((j) => entryAt(i, j))));
    const pull = vec3.transformMat3(error, mat3.inverse(system));
    const steps = columns.map((column) => vec3.dot(column, pull) / size);
    const share = Math.min(1, reach / Math.max(...steps.map(Math.abs)));
    const tried = angles.map((angle, i) => clamp(angle + share * steps[i], ...ranges[i]));
    // Out of reach, a whole step would only swing it to and fro.
    if (vec3.distance(locate(tried), target) < vec3.length(error)) Object.assign(angles, tried);
    else reach /= 3;
  }
  return vec3.distance(locate(angles), target);
}

/** Changes the pose. A hand or foot that is not itself turned to get there keeps facing as it did, if `keepsFacing`. */
export function pullLimb(
  armature: Armature,
  pose: Pose,
  limb: Limb,
  target: Vec3,
  keepsFacing = false,
): void {
  const { skeleton, limits } = armature;
  const { chain, end } = limb;
  const facing = setRotationOf(quat.create(), placeArmature(armature, pose)[end]);
  const locate = (angles: number[]): Vec3 => {
    chain.forEach((joint, i) => setAngles(skeleton, pose, joint, angles.slice(i * 3, i * 3 + 3)));
    const point = vec3.clone(limb.grip);
    for (let joint = end; joint >= 0; joint = skeleton[joint].parent) {
      const { translation, rotation, scale } = pose[joint];
      vec3.add(
        vec3.transformQuat(vec3.multiply(point, scale, point), rotation, point),
        translation,
        point,
      );
    }
    return vec3.transformMat4(point, armature.root, point);
  };
  const ranges = chain.flatMap((joint) => limits[joint]);
  const held = chain.flatMap((joint) =>
    clampAngles(anglesOf(skeleton, pose, joint), limits[joint]),
  );
  const bent = held.map((angle, i) => {
    const [least, most] = ranges[i];
    const isOpen = most - least >= 360 && i >= 3 && i % 3 === 0;
    return isOpen ? angle + BEND_DEGREES : lerp(angle, (least + most) / 2, BEND_SHARE);
  });
  const gap = descend(held, ranges, locate, target);
  const isBetterBent =
    gap > 4 * NEAR_ENOUGH && descend(bent, ranges, locate, target) < gap - 4 * NEAR_ENOUGH;
  locate(isBetterBent ? bent : held);
  if (!keepsFacing || chain.includes(end)) return;
  const above = setRotationOf(quat.create(), placeArmature(armature, pose)[skeleton[end].parent]);
  quat.multiply(quat.conjugate(above), facing, pose[end].rotation);
  limitJoint(skeleton, pose, end, limits[end]);
}

/** Puts the mover at a place on the stage, while the limbs that are `planted` stay where they were. */
export function shiftBody(
  armature: Armature,
  pose: Pose,
  place: Vec3,
  planted: readonly Limb[],
): void {
  const { mover } = armature;
  const placed = placeArmature(armature, pose);
  vec3.transformMat4(place, intoParentOf(armature, placed, mover), pose[mover].translation);
  for (const limb of planted) pullLimb(armature, pose, limb, gripOf(limb, placed), true);
}
