// The standard humanoid, on which the built-in clips are written. Its joints have VRM 1.0's names.
//
// It rests in a T-pose, facing +z with its left toward +x, palms down and feet flat, and every joint's
// rotation there is the identity. A clip for it has rotations, and one translation: the hips' offset
// from rest, as a share of their height above the ground.

const SIDED_ROLES = [
  'Shoulder',
  'UpperArm',
  'LowerArm',
  'Hand',
  'ThumbProximal',
  'ThumbDistal',
  'IndexProximal',
  'IndexIntermediate',
  'MiddleProximal',
  'MiddleIntermediate',
  'RingProximal',
  'RingIntermediate',
  'LittleProximal',
  'LittleIntermediate',
  'UpperLeg',
  'LowerLeg',
  'Foot',
  'Toes',
] as const;

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

export const HUMANOID_ROLES = [
  ...(['hips', 'spine', 'chest', 'upperChest', 'neck', 'head', 'jaw'] as const),
  ...SIDES.flatMap((side) => SIDED_ROLES.map((role) => `${side}${role}` as const)),
];
export type HumanoidRole = (typeof HUMANOID_ROLES)[number];

/** A rig is a humanoid if it has all of these. */
export const NEEDED_ROLES = [
  'hips',
  'head',
  'leftUpperArm',
  'leftLowerArm',
  'leftHand',
  'rightUpperArm',
  'rightLowerArm',
  'rightHand',
  'leftUpperLeg',
  'leftLowerLeg',
  'leftFoot',
  'rightUpperLeg',
  'rightLowerLeg',
  'rightFoot',
] as const;

/** The index of the joint that plays each role. */
export type Humanoid = Record<(typeof NEEDED_ROLES)[number], number> &
  Partial<Record<HumanoidRole, number>>;
