// Carries a clip over to an armature whose joints have the same names.
import { mat4, quat } from 'wgpu-matrix';
import { placeArmature, type Armature } from './armature.ts';
import type { Clip, Track } from './clip.ts';
import { HUMANOID_ROLES, NEEDED_ROLES, type Humanoid } from './humanoid.ts';
import { retargetClip } from './retarget.ts';
import { createPose, invertBinds, setRotationOf } from './skeleton.ts';

/** A clip on the standard humanoid. Nothing unless the armature's joints are named for its roles. */
export function adaptStandardClip(clip: Clip, armature: Armature): Clip | undefined {
  const { skeleton, root } = armature;
  const roles = skeleton.flatMap(({ name }, joint): [string, number][] =>
    HUMANOID_ROLES.some((role) => role === name) ? [[name, joint]] : [],
  );
  if (!NEEDED_ROLES.every((role) => roles.some(([name]) => name === role))) return undefined;
  const binds = placeArmature({ ...armature, root: mat4.identity() }, createPose(skeleton));
  const inverseBinds = invertBinds(binds);
  const humanoid = Object.fromEntries(roles) as Humanoid;
  return retargetClip(clip, { skeleton, inverseBinds, placement: root, humanoid });
}

/** The rotations of a clip whose joints are not turned at rest. Nothing if no name is shared. */
export function carryByName(clip: Clip, armature: Armature): Clip | undefined {
  const { skeleton } = armature;
  const rests = placeArmature(armature, createPose(skeleton));
  const comparable = (name: string): string => name.toLowerCase().replace(/^.*:|[^\p{L}\d]/gu, '');
  const tracks = clip.tracks.flatMap((track): Track | [] => {
    const joint = skeleton.findIndex(({ name }) => comparable(name) === comparable(track.joint));
    if (joint < 0 || track.property !== 'rotation') return [];
    const frame = setRotationOf(quat.create(), rests[joint]);
    const before = quat.multiply(skeleton[joint].rotation, quat.conjugate(frame));
    const values = track.values.slice();
    for (let at = 0; at < values.length; at += 4)
      values.set(quat.multiply(quat.multiply(before, values.subarray(at, at + 4)), frame), at);
    return { ...track, joint: skeleton[joint].name, values };
  });
  return tracks.length > 0 ? { ...clip, tracks } : undefined;
}
