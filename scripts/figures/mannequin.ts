// An artist's wooden mannequin, in the T-pose of the standard humanoid and with its joints' names.
import { limitsOfRole } from '../../shared/animation/humanoid-armature.ts';
import type { HumanoidRole } from '../../shared/animation/humanoid.ts';
import { addMirrorImage } from '../../shared/figures/modelling/change-figure.ts';
import { roundSection, turnOutline } from '../../shared/figures/modelling/nets.ts';
import type { FigureDocument } from '../../shared/figures/figure.ts';
import { createFigure, keyTurns } from './parts.ts';

const [WOOD, DARK_WOOD, LEATHER] = ['#e2b57d', '#d3a066', '#7a4a35'];

// prettier-ignore
const shapes = {
  // Thick near the top, as a thigh or a forearm is.
  limb: turnOutline([[0, 0], [0.5, 0], [0.66, 0.03], [0.68, 0.12], [0.72, 0.35], [1, 0.55], [1, 0.8], [1, 0.94], [0.6, 1], [0, 1]]),
  torso: turnOutline([[0, 0], [0.5, 0], [0.66, 0.04], [0.7, 0.16], [0.78, 0.4], [1, 0.52], [1, 0.76], [1, 0.94], [0.6, 1], [0, 1]], roundSection(0.68)),
  pelvis: turnOutline([[0, 0], [0.5, 0], [1, 0.12], [1, 0.45], [1, 0.75], [0.75, 1], [0, 1]], roundSection(0.66)),
  egg: turnOutline([[0, 0, 0.35], [0.45, 0, 0.3], [1, 0.3], [1, 0.6], [1, 0.85], [0.56, 1], [0, 1]]),
  paddle: turnOutline([[0, 0], [0.6, 0], [1, 0.15], [1, 0.5], [1, 0.8], [0.7, 1], [0, 1]], roundSection(0.72)),
};

/** These lay a shape's top toward the joint, along the left arm and along a foot. */
const [ALONG_ARM, ALONG_FOOT] = [
  [0, 0, 90],
  [-90, 0, 0],
];

// prettier-ignore
const MOVING = {
  hips: { at: [0, 0.95, 0], shape: 'pelvis', centre: [0, 0, 0], size: [0.3, 0.2, 0.2] },
  spine: { parent: 'hips', at: [0, 0.07, 0], shape: 'ball', centre: [0, 0.06, 0], size: [0.21, 0.19, 0.165], colour: DARK_WOOD },
  chest: { parent: 'spine', at: [0, 0.1, 0], shape: 'torso', centre: [0, 0.165, 0], size: [0.34, 0.35, 0.22] },
  neck: { parent: 'chest', at: [0, 0.32, 0], shape: 'capsule', centre: [0, 0.04, 0], size: [0.075, 0.14, 0.075], colour: DARK_WOOD },
  head: { parent: 'neck', at: [0, 0.08, 0], shape: 'egg', centre: [0, 0.1, 0.012], size: [0.175, 0.25, 0.205] },
  leftUpperArm: { parent: 'chest', at: [0.195, 0.265, 0], shape: 'limb', centre: [0.135, 0, 0], size: [0.1, 0.29, 0.1], turn: ALONG_ARM, patch: LEATHER },
  leftLowerArm: { parent: 'leftUpperArm', at: [0.285, 0, 0], shape: 'limb', centre: [0.125, 0, 0], size: [0.08, 0.25, 0.08], turn: ALONG_ARM, patch: LEATHER },
  leftHand: { parent: 'leftLowerArm', at: [0.255, 0, 0], shape: 'paddle', centre: [0.085, 0, 0], size: [0.038, 0.17, 0.085], turn: ALONG_ARM, patch: LEATHER },
  leftUpperLeg: { parent: 'hips', at: [0.088, -0.065, 0], shape: 'limb', centre: [0, -0.2, 0], size: [0.145, 0.41, 0.15], patch: LEATHER },
  leftLowerLeg: { parent: 'leftUpperLeg', at: [0, -0.41, 0], shape: 'limb', centre: [0, -0.195, 0], size: [0.11, 0.39, 0.115], patch: LEATHER },
  leftFoot: { parent: 'leftLowerLeg', at: [0, -0.395, 0], shape: 'paddle', centre: [0, -0.04, 0.055], size: [0.095, 0.25, 0.08], turn: ALONG_FOOT },
};

export function createMannequin(): FigureDocument {
  const moving = Object.entries(MOVING).map(([role, joint]) => [
    role,
    { colour: WOOD, limits: limitsOfRole(role as HumanoidRole), ...joint },
  ]);
  const joints = {
    ...Object.fromEntries(moving),
    leftThumb: {
      parent: 'leftHand',
      at: [0.035, -0.005, 0.03],
      shape: 'capsule',
      centre: [0.02, 0, 0.02],
      size: [0.075, 0.026, 0.026],
      turn: [0, -45, 0],
      colour: WOOD,
    },
    leftAnkle: { parent: 'leftFoot', shape: 'ball', size: [0.078, 0.078, 0.078], colour: LEATHER },
    nose: {
      parent: 'head',
      at: [0, 0.085, 0.108],
      shape: 'egg',
      size: [0.028, 0.06, 0.04],
      turn: [165, 0, 0],
      colour: WOOD,
    },
  } as object;
  const hanging = {
    leftUpperArm: [0, -4, -78],
    leftLowerArm: [0, -14, 0],
    rightUpperArm: [0, 4, 78],
    rightLowerArm: [0, 14, 0],
  };
  const raised = {
    ...hanging,
    rightUpperArm: [-78, 22, -12],
    rightHand: [0, 0, -8],
    head: [-4, -8, 7],
    chest: [0, -8, -4],
  };
  const waving = (bend: number): Record<string, number[]> => ({
    ...raised,
    rightLowerArm: [0, bend, 0],
  });
  const motion = keyTurns(8, 'smooth', [
    [0, hanging],
    [1.2, { ...hanging, head: [2, 35, 0], chest: [0, 8, 0] }],
    [2.2, { ...hanging, head: [2, 35, 0], chest: [0, 8, 0] }],
    [3.2, hanging],
    ...[95, 50, 100, 50, 100, 70].map((bend, i): [number, Record<string, number[]>] => [
      4 + 0.3 * i,
      waving(bend),
    ]),
    [6.5, hanging],
  ]);
  const half = createFigure({ name: 'Mannequin', joints, shapes, motion });
  return ['leftUpperArm', 'leftUpperLeg'].reduce(addMirrorImage, half);
}
