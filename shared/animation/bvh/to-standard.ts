// Carries a captured motion over to the standard humanoid. Each role is made to turn in game space, away from the
// capture's own T-pose, just as the captured joint does.
import { mat4, quat, vec3, type Mat4, type Quat, type Vec3 } from 'wgpu-matrix';
import { measureBody, type Body } from '../../characters/import/humanoid/body.ts';
import { findHumanoid } from '../../characters/import/humanoid/find-humanoid.ts';
import { findStance } from '../../characters/import/humanoid/stance.ts';
import { createMesh } from '../../characters/import/vertices.ts';
import { MAX_CLIP_SECONDS } from '../../library/keyed-motion.ts';
import { childrenOf } from '../armature.ts';
import type { Clip, Track } from '../clip.ts';
import { HUMANOID_ROLES, SIDES, type Humanoid, type HumanoidRole } from '../humanoid.ts';
import { FRAMES_PER_SECOND } from '../keyed-clip.ts';
import { playClip, toPlayable } from '../play-clip.ts';
import { lineageOf } from '../role-tree.ts';
import {
  createJointMatrices,
  createPose,
  invertBinds,
  placeJoints,
  setRotationOf,
  type Skeleton,
} from '../skeleton.ts';
import { findTPose } from '../t-pose.ts';
import type { Bvh } from './read-bvh.ts';

/** A character stays where the game has it, so only sway that is quicker than this is kept of its travel. */
const SWAY_FRAMES = FRAMES_PER_SECOND / 2;
/** The floor is as low as the feet are in this share of the frames. */
const FLOOR_SHARE = 0.3;

/** A capture has no skin, so each joint is given one vertex, halfway along its bone. */
function measureSkeleton(skeleton: Skeleton): Body {
  const binds = placeJoints(createJointMatrices(skeleton), skeleton, createPose(skeleton));
  const mesh = createMesh(skeleton.length);
  binds.forEach((bind, joint) => {
    const end = binds[childrenOf(skeleton, joint).at(0) ?? joint];
    mesh.positions.set(
      vec3.midpoint(mat4.getTranslation(bind), mat4.getTranslation(end)),
      joint * 3,
    );
    mesh.joints[joint * 4] = joint;
    mesh.weights[joint * 4] = 1;
  });
  const inverseBinds = invertBinds(binds);
  return measureBody({ skeleton: [...skeleton], inverseBinds, mesh });
}

function lowestOf(joints: readonly Mat4[]): number {
  return Math.min(...joints.map((matrix) => matrix[13]));
}

/** Every joint in every frame. A file's motion may have another axis up than its skeleton has. */
function playThrough(
  { skeleton, clip }: Bvh,
  { head, leftFoot, rightFoot }: Humanoid,
  upright: Mat4,
): Mat4[][] {
  const [playable, pose] = [toPlayable(clip, skeleton), createPose(skeleton)];
  const count = Math.round(Math.min(clip.seconds, MAX_CLIP_SECONDS) * FRAMES_PER_SECOND) + 1;
  const frames = Array.from({ length: count }, (_, frame) => {
    playClip(pose, playable, frame / FRAMES_PER_SECOND);
    return placeJoints(createJointMatrices(skeleton), skeleton, pose, upright);
  });
  const [top, left, right] = [head, leftFoot, rightFoot].map((joint) =>
    mat4.getTranslation(frames[0][joint]),
  );
  const standing = vec3.normalize(vec3.subtract(top, vec3.midpoint(left, right)));
  const asWritten = vec3.transformMat4Upper3x3([0, 1, 0], upright);
  if (vec3.dot(standing, asWritten) <= standing[1]) return frames;
  const turn = mat4.fromQuat(quat.rotationTo(asWritten, [0, 1, 0]));
  return frames.map((joints) => joints.map((matrix) => mat4.multiply(turn, matrix)));
}

function removeTravel(path: readonly Vec3[]): Vec3[] {
  return path.map((place, frame) => {
    const reach = Math.min(SWAY_FRAMES, frame, path.length - 1 - frame);
    const around = path.slice(frame - reach, frame + reach + 1);
    const [x, , z] = vec3.divScalar(
      around.reduce((sum, other) => vec3.add(sum, other)),
      around.length,
    );
    return vec3.subtract(place, [x, 0, z]);
  });
}

/** Nothing if the skeleton is no humanoid. The result starts facing +z, and stays in one place. */
export function toStandardClip(bvh: Bvh): Clip | undefined {
  const body = measureSkeleton(bvh.skeleton);
  const humanoid = findHumanoid(body, undefined);
  if (!humanoid) return undefined;
  const { left, up, forward } = findStance(body, humanoid);
  const upright = mat4.transpose(mat4.create(...left, 0, ...up, 0, ...forward, 0, 0, 0, 0, 1));
  const binds = body.binds.map((bind) => mat4.multiply(upright, bind));
  const sole = lowestOf(binds);
  for (const bind of binds) bind[13] -= sole;
  const { turns, hips, hipsHeight } = findTPose(humanoid, binds);
  // Unlike a character's, a capture's feet lean with its legs at rest.
  for (const side of SIDES) turns.delete(`${side}Foot`);

  const frames = playThrough(bvh, humanoid, upright);
  const turnAt = (joints: Mat4[], role: HumanoidRole): Quat => {
    const joint = humanoid[role] ?? humanoid.hips;
    const toT =
      lineageOf(role)
        .map((above) => turns.get(above))
        .findLast(Boolean) ?? quat.identity();
    const inT = quat.multiply(toT, setRotationOf(quat.create(), binds[joint]));
    return quat.multiply(setRotationOf(quat.create(), joints[joint]), quat.conjugate(inT));
  };
  const [acrossX, , acrossZ] = vec3.transformQuat([1, 0, 0], turnAt(frames[0], 'hips'));
  const faceFront = quat.fromAxisAngle([0, 1, 0], Math.atan2(acrossZ, acrossX));
  const floor = frames.map(lowestOf).sort((a, b) => a - b)[Math.floor(frames.length * FLOOR_SHARE)];

  const times = Float32Array.from(frames, (_, frame) => frame / FRAMES_PER_SECOND);
  const trackOf = (joint: string, property: Track['property'], keys: Float32Array[]): Track => ({
    joint,
    property,
    times,
    interpolation: 'linear',
    values: Float32Array.from(keys.flatMap((key) => [...key])),
  });
  const offsets = removeTravel(
    frames.map((joints) => mat4.getTranslation(joints[humanoid.hips])),
  ).map((place) =>
    vec3.divScalar(
      vec3.subtract(vec3.transformQuat(place, faceFront), [0, floor + hips[1], 0]),
      hipsHeight,
    ),
  );
  const roles = HUMANOID_ROLES.filter((role) => humanoid[role] !== undefined);
  const rotations = roles.map((role) => {
    const above = lineageOf(role).findLast((other) => other !== role && roles.includes(other));
    const keys = frames.map((joints) =>
      quat.multiply(
        above ? quat.conjugate(turnAt(joints, above)) : faceFront,
        turnAt(joints, role),
      ),
    );
    return trackOf(role, 'rotation', keys);
  });
  const tracks = [trackOf('hips', 'translation', offsets), ...rotations];
  return { name: bvh.clip.name, seconds: times[times.length - 1], tracks };
}
