// How the standard humanoid's joints hang from one another.
import { SIDES, type HumanoidRole } from './humanoid.ts';

const CHAINS: HumanoidRole[][] = [
  ['hips', 'spine', 'chest', 'upperChest', 'neck', 'head', 'jaw'],
  ...SIDES.flatMap((side): HumanoidRole[][] => [
    ['upperChest', `${side}Shoulder`, `${side}UpperArm`, `${side}LowerArm`, `${side}Hand`],
    ['hips', `${side}UpperLeg`, `${side}LowerLeg`, `${side}Foot`, `${side}Toes`],
    [`${side}Hand`, `${side}ThumbProximal`, `${side}ThumbDistal`],
    ...(['Index', 'Middle', 'Ring', 'Little'] as const).map((finger): HumanoidRole[] => [
      `${side}Hand`,
      `${side}${finger}Proximal`,
      `${side}${finger}Intermediate`,
    ]),
  ]),
];

const PARENTS = new Map(
  CHAINS.flatMap((chain) => chain.slice(1).map((role, i) => [role, chain[i]])),
);

/** The roles from the hips down to this one, both included. */
export function lineageOf(role: HumanoidRole | undefined): HumanoidRole[] {
  return role ? [...lineageOf(PARENTS.get(role)), role] : [];
}
