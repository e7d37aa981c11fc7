// Carries clips from the standard humanoid over to any other.
//
// Each role is made to turn in game space, away from its own T-pose, just as the standard one does. In
// the joint's own terms that is `before · turn · after`, where `turn` is the standard rotation relative
// to the role above. This is linear in the keys, so they carry over one for one, cubic tangents too.
import { mat4, quat, vec3, type Mat4, type Quat } from 'wgpu-matrix';
import type { Clip, Track } from './clip.ts';
import type { Humanoid, HumanoidRole } from './humanoid.ts';
import { multiplyTracks, type Factor } from './multiply-tracks.ts';
import { lineageOf } from './role-tree.ts';
import {
  createJointMatrices,
  createPose,
  isBelow,
  placeJoints,
  setRotationOf,
  type Joint,
  type Skeleton,
} from './skeleton.ts';
import { findTPose, type TPose } from './t-pose.ts';

/** The parts of a character model that say how it is built. */
export interface Rig {
  skeleton: Skeleton;
  inverseBinds: Float32Array;
  placement: Float32Array;
  humanoid?: Humanoid;
}

/** How one joint follows the standard humanoid. */
interface Link {
  joint: Joint;
  /** The way through the standard tree from the role above. A joint between roles has none. */
  path: { role: HumanoidRole; isInverse: boolean }[];
  before: Quat;
  after: Quat;
}

interface Mapping {
  links: Link[];
  hips: Joint;
  /** From a standard clip's translation to that of the hips. */
  hipsMatrix: Mat4;
}

/** Quaternions, or places as a share of the hips' height, that are this close count as the same. */
const TOLERANCE = 1e-4;

function findPath(from: HumanoidRole | undefined, to: HumanoidRole | undefined): Link['path'] {
  const [up, down] = [lineageOf(from), lineageOf(to)];
  const climbed = up.filter((role) => !down.includes(role)).reverse();
  const descended = down.filter((role) => !up.includes(role));
  return [
    ...climbed.map((role) => ({ role, isInverse: true })),
    ...descended.map((role) => ({ role, isInverse: false })),
  ];
}

/** All matrices lead to game space. */
function linkJoints(rig: Required<Rig>, binds: Mat4[], hipsParent: Mat4, tPose: TPose): Link[] {
  const { skeleton, humanoid } = rig;
  const roles = new Map(
    Object.entries(humanoid).map(([role, joint]) => [joint, role as HumanoidRole]),
  );
  const rootRotation = setRotationOf(quat.create(), mat4.clone(rig.placement));
  /** For each joint: its rotation in the bind pose, and the role and the turn that carry it. */
  const frames: { rotation: Quat; turn: Quat; role?: HumanoidRole }[] = [];
  const links: Link[] = [];

  skeleton.forEach((joint, index) => {
    const above = frames[joint.parent] ?? { rotation: rootRotation, turn: quat.identity() };
    // A negative scale hides half a turn.
    const flip = setRotationOf(
      quat.create(),
      mat4.scaling(joint.scale.map((s) => (s < 0 ? -1 : 1))),
    );
    const isLinked =
      isBelow(skeleton, index, humanoid.hips) &&
      [...roles.keys()].some((player) => isBelow(skeleton, player, index));
    const local = quat.multiply(joint.rotation, flip);
    if (isLinked) {
      const parent = index === humanoid.hips ? hipsParent : binds[joint.parent];
      setRotationOf(local, mat4.multiply(mat4.inverse(parent), binds[index]));
    }
    const rotation = quat.multiply(above.rotation, local);
    const role = roles.get(index) ?? above.role;
    const turn = (roles.has(index) && role && tPose.turns.get(role)) || above.turn;
    frames.push({ rotation, turn, role });
    if (!isLinked) return;
    links.push({
      joint,
      path: findPath(above.role, role),
      before: quat.conjugate(quat.multiply(above.turn, above.rotation)),
      after: quat.multiply(quat.multiply(turn, rotation), quat.conjugate(flip)),
    });
  });
  return links;
}

function createMapping(rig: Required<Rig>): Mapping {
  const { skeleton, inverseBinds, placement, humanoid } = rig;
  const binds = skeleton.map((_, joint) =>
    mat4.multiply(placement, mat4.inverse(inverseBinds.subarray(joint * 16, joint * 16 + 16))),
  );
  const root = mat4.clone(placement);
  const rests = placeJoints(createJointMatrices(skeleton), skeleton, createPose(skeleton), root);
  const hips = skeleton[humanoid.hips];
  const hipsParent = hips.parent < 0 ? root : rests[hips.parent];
  const tPose = findTPose(humanoid, binds);
  const hipsMatrix = mat4.translate(mat4.inverse(hipsParent), tPose.hips);
  mat4.uniformScale(hipsMatrix, tPose.hipsHeight, hipsMatrix);
  return { links: linkJoints(rig, binds, hipsParent, tPose), hips, hipsMatrix };
}

function holdStill(joint: Joint, property: Track['property'], values: Float32Array): Track {
  return { joint: joint.name, property, interpolation: 'step', times: Float32Array.of(0), values };
}

function retargetRotation(
  { joint, path, before, after }: Link,
  turns: Map<string, Track>,
): Track[] {
  const factors = path.flatMap(({ role, isInverse }): Factor[] => {
    const track = turns.get(role);
    return track ? [{ track, isInverse }] : [];
  });
  const key = quat.multiply(before, after);
  if (factors.length === 0) {
    const sign = Math.sign(quat.dot(key, joint.rotation));
    const isAtRest = key.every((v, i) => Math.abs(v * sign - joint.rotation[i]) < TOLERANCE);
    return isAtRest ? [] : [holdStill(joint, 'rotation', key)];
  }
  const turn = multiplyTracks(factors);
  const values = new Float32Array(turn.values.length);
  for (let at = 0; at < values.length; at += 4) {
    for (let i = 0; i < 4; i++) key[i] = turn.values[at + i];
    values.set(quat.multiply(quat.multiply(before, key, key), after, key), at);
  }
  return [{ ...turn, joint: joint.name, values }];
}

function retargetTranslation({ hips, hipsMatrix }: Mapping, track: Track | undefined): Track[] {
  const key = mat4.getTranslation(hipsMatrix);
  if (!track) {
    const isAtRest =
      vec3.distance(key, hips.translation) < TOLERANCE * mat4.getScaling(hipsMatrix)[1];
    return isAtRest ? [] : [holdStill(hips, 'translation', key)];
  }
  const values = new Float32Array(track.values.length);
  for (let at = 0; at < values.length; at += 3) {
    for (let i = 0; i < 3; i++) key[i] = track.values[at + i];
    const isTangent = track.interpolation === 'cubic' && at % 9 !== 3;
    const transform = isTangent ? vec3.transformMat4Upper3x3 : vec3.transformMat4;
    values.set(transform(key, hipsMatrix, key), at);
  }
  return [{ ...track, joint: hips.name, values }];
}

const mappings = new WeakMap<Rig, Mapping>();

/**
 * The result names the rig's own joints. It has no tracks if the rig is not a humanoid. A rig is
 * studied once, so it must not change between calls.
 */
export function retargetClip(clip: Clip, rig: Rig): Clip {
  const { humanoid } = rig;
  if (!humanoid) return { ...clip, tracks: [] };
  const mapping = mappings.get(rig) ?? createMapping({ ...rig, humanoid });
  mappings.set(rig, mapping);

  const tracksOf = (wanted: Track['property']): Map<string, Track> =>
    new Map(clip.tracks.filter(({ property }) => property === wanted).map((t) => [t.joint, t]));
  const turns = tracksOf('rotation');
  const tracks = [
    ...retargetTranslation(mapping, tracksOf('translation').get('hips')),
    ...mapping.links.flatMap((link) => retargetRotation(link, turns)),
  ];
  return { ...clip, tracks };
}
