// The standard humanoid with one character's proportions, so that a pose of it is a pose of that character.
import { mat4, vec3, type Vec3 } from 'wgpu-matrix';
import { childrenOf, type Armature } from './armature.ts';
import type { Clip } from './clip.ts';
import { HUMANOID_ROLES, type Humanoid, type HumanoidRole } from './humanoid.ts';
import { FREE, createLimits, mirrorLimits, type Limits } from './limits.ts';
import { playClip, toPlayable } from './play-clip.ts';
import { retargetClip, type Rig } from './retarget.ts';
import { lineageOf } from './role-tree.ts';
import {
  createJointMatrices,
  createPose,
  placeJoints,
  type Pose,
  type Skeleton,
} from './skeleton.ts';

/** Of the left side, in the T-pose: a spine bends forward about x, and an arm swings forward about -y. */
// prettier-ignore
const LIMITS: [RegExp, Limits][] = [
  [/^hips/, FREE],
  [/spine|chest/i, [[-35, 55], [-45, 45], [-35, 35]]],
  [/neck|head/, [[-50, 55], [-65, 65], [-40, 40]]],
  [/jaw/, [[0, 30], [0, 0], [0, 0]]],
  [/Shoulder/, [[-20, 20], [-30, 30], [-20, 45]]],
  [/UpperArm/, [[-120, 120], [-140, 60], [-110, 120]]],
  [/LowerArm/, [[0, 0], [-150, 0], [0, 0]]],
  [/Hand/, createLimits(100, 35, 80)],
  [/Thumb/, createLimits(60)],
  [/Proximal/, [[0, 0], [-20, 20], [-95, 20]]],
  [/Intermediate/, [[0, 0], [0, 0], [-110, 0]]],
  [/UpperLeg/, [[-130, 40], [-60, 60], [-30, 80]]],
  [/LowerLeg/, [[0, 150], [0, 0], [0, 0]]],
  [/Foot/, [[-35, 60], [-30, 30], [-25, 25]]],
  [/Toes/, [[-60, 30], [0, 0], [0, 0]]],
];
/** Where bones end that lead to no one joint, as a share of the hips' height. */
const TIPS: [RegExp, number[]][] = [
  [/head/, [0, 0.28, 0]],
  [/Hand/, [0.1, 0, 0]],
  [/Distal|Intermediate/, [0.035, 0, 0]],
  [/Toes|jaw/, [0, 0, 0.08]],
];

export function limitsOfRole(role: HumanoidRole): Limits {
  const limits = LIMITS.find(([pattern]) => pattern.test(role))?.[1] ?? FREE;
  return role.startsWith('right') ? mirrorLimits(limits) : limits;
}

/** A clip of one key, with a track for everything. */
export function holdPose(skeleton: Skeleton, pose: Pose): Clip {
  const times = Float32Array.of(0);
  const tracks = skeleton.flatMap(({ name: joint }, index) =>
    (['translation', 'rotation'] as const).map((property) => ({
      joint,
      property,
      times,
      interpolation: 'step' as const,
      values: pose[index][property],
    })),
  );
  return { name: '', seconds: 0, tracks };
}

/** Where each role is in game space, with the hips raised by a share of their height. */
function standInT(rig: Rig, humanoid: Humanoid, rise: number): Map<HumanoidRole, Vec3> {
  const { skeleton, placement } = rig;
  const hips = [
    {
      name: 'hips',
      parent: -1,
      translation: [0, rise, 0],
      rotation: [0, 0, 0, 1],
      scale: [1, 1, 1],
    },
  ];
  const pose = createPose(skeleton);
  playClip(pose, toPlayable(retargetClip(holdPose(hips, createPose(hips)), rig), skeleton), 0);
  const placed = placeJoints(createJointMatrices(skeleton), skeleton, pose, mat4.clone(placement));
  const entries = Object.entries(humanoid) as [HumanoidRole, number][];
  return new Map(entries.map(([role, joint]) => [role, mat4.getTranslation(placed[joint])]));
}

/** Its unit is the hips' height, as a standard clip's is. */
export function createHumanoidArmature(rig: Rig, humanoid: Humanoid): Armature {
  const places = standInT(rig, humanoid, 0);
  const hips = places.get('hips') ?? vec3.create();
  const unit = vec3.distance(standInT(rig, humanoid, 1).get('hips') ?? hips, hips);
  // A role that the character lacks turns the next one down, so that is where it is.
  const placeOf = (role: HumanoidRole): Vec3 => {
    const below = HUMANOID_ROLES.filter((other) => lineageOf(other).includes(role));
    const nearest = [...below, ...lineageOf(role).reverse()].find((other) => places.has(other));
    return places.get(nearest ?? 'hips') ?? hips;
  };
  const skeleton = HUMANOID_ROLES.map((name) => {
    const above = lineageOf(name).at(-2);
    const offset = vec3.divScalar(vec3.subtract(placeOf(name), placeOf(above ?? name)), unit);
    const parent = above ? HUMANOID_ROLES.indexOf(above) : -1;
    return { name, parent, translation: [...offset], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  });
  const tips = skeleton.map(({ name }, joint) => {
    const tip = TIPS.find(([pattern]) => pattern.test(name))?.[1];
    if (tip) return vec3.multiply(tip, [name.startsWith('right') ? -1 : 1, 1, 1]);
    return vec3.clone(skeleton[childrenOf(skeleton, joint)[0]].translation);
  });
  return {
    skeleton,
    root: mat4.uniformScale(mat4.translation(hips), unit),
    mover: 0,
    limits: HUMANOID_ROLES.map(limitsOfRole),
    tips,
    isPosable: HUMANOID_ROLES.map((role) => places.has(role)),
  };
}
