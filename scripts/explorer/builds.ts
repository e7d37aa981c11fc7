// The measurements of the explorer, in metres. Every build has the same heights and limb lengths, so
// that one set of clips keeps pace with the ground for all of them.

export interface Build {
  name: string;
  /** Half the width and half the depth of the trunk. */
  chest: [number, number];
  belly: [number, number];
  pelvis: [number, number];
  /** How far the shoulder and hip joints are from the middle. */
  shoulderX: number;
  hipX: number;
  /** Factors on the regular build's thicknesses. */
  arm: number;
  leg: number;
  jaw: number;
  hair: 'tousled' | 'ponytail' | 'quiff';
}

export const BUILDS: readonly Build[] = [
  {
    name: 'regular',
    chest: [0.155, 0.118],
    belly: [0.146, 0.114],
    pelvis: [0.15, 0.106],
    shoulderX: 0.18,
    hipX: 0.098,
    arm: 1,
    leg: 1,
    jaw: 1,
    hair: 'tousled',
  },
  {
    name: 'slender',
    chest: [0.133, 0.106],
    belly: [0.118, 0.096],
    pelvis: [0.136, 0.098],
    shoulderX: 0.158,
    hipX: 0.09,
    arm: 0.86,
    leg: 0.9,
    jaw: 0.94,
    hair: 'ponytail',
  },
  {
    name: 'sturdy',
    chest: [0.186, 0.14],
    belly: [0.178, 0.152],
    pelvis: [0.176, 0.132],
    shoulderX: 0.222,
    hipX: 0.112,
    arm: 1.22,
    leg: 1.14,
    jaw: 1.07,
    hair: 'quiff',
  },
];

export const HEIGHTS = {
  toes: 0.03,
  ankle: 0.1,
  bootTop: 0.25,
  knee: 0.45,
  hipJoint: 0.8,
  hips: 0.85,
  belt: 0.905,
  spine: 0.97,
  chest: 1.12,
  shoulder: 1.25,
  neck: 1.335,
  head: 1.42,
  eyes: 1.55,
};

export const LENGTHS = {
  sleeve: 0.084,
  upperArm: 0.24,
  forearm: 0.205,
  /** Forward from the ankle to the ball of the foot. */
  instep: 0.11,
};
