// Skin weights as a smooth function of place, so that the skin and what lies on it move together.
import { vec3n } from 'wgpu-matrix';
import { lerp } from '../../shared/maths/scalar.ts';
import { HEIGHTS, LENGTHS, type Build } from './builds.ts';
import type { Anatomy } from './anatomy.ts';
import { distanceAt, ease, limb, type Point } from './modelling/shapes.ts';
import { digitsOf, wristX } from './rig.ts';

/** By joint name. They sum to 1. */
export type Weights = Record<string, number>;
export type Weigh = (point: Point) => Weights;

export function rigid(joint: string): Weigh {
  return () => ({ [joint]: 1 });
}

export function mixWeights(from: Weights, to: Weights, amount: number): Weights {
  if (amount <= 0) return from;
  if (amount >= 1) return to;
  const has = (weights: Weights, joint: string): number => (joint in weights ? weights[joint] : 0);
  const joints = Object.keys({ ...from, ...to });
  return Object.fromEntries(
    joints.map((joint) => [joint, lerp(has(from, joint), has(to, joint), amount)]),
  );
}

/** Hands the weight on from joint to joint, each taking a share of what has come so far. */
function handOn(first: string, ...steps: [joint: string, share: number][]): Weights {
  return steps.reduce<Weights>(
    (weights, [joint, share]) => mixWeights(weights, { [joint]: 1 }, share),
    { [first]: 1 },
  );
}

/** From 0 to 1 as `value` passes `pivot`, over `reach` on either side. */
function past(value: number, pivot: number, reach: number): number {
  return ease(value, pivot - reach, pivot + reach);
}

function weighHand(build: Build, side: string, point: Point): Weights {
  const [nearest, second] = digitsOf(build)
    .map(({ joints, root, middle, tip, radius }) => {
      const reach = vec3n.dot(
        vec3n.subtract(point, root),
        vec3n.normalize(vec3n.subtract(tip, root)),
      );
      const distance = distanceAt(limb(root, radius, tip, radius), point);
      const isThumb = joints[0].startsWith('Thumb');
      const grasp = isThumb
        ? past(reach, 0.015, 0.022) * (1 - ease(distance, 0.003, 0.018))
        : past(reach, 0, 0.016);
      const weights = handOn(
        `${side}Hand`,
        [side + joints[0], grasp],
        [side + joints[1], grasp * past(reach, vec3n.distance(root, middle), 0.013)],
      );
      return { distance, weights };
    })
    .sort((a, b) => a.distance - b.distance);
  const shared = 1 - past(second.distance - nearest.distance, 0, 0.006);
  return mixWeights(nearest.weights, second.weights, shared);
}

function weighArm(build: Build, side: string, point: Point): Weights {
  const [x] = point;
  const elbow = past(x, build.shoulderX + LENGTHS.upperArm, 0.055);
  const wrist = past(x, wristX(build), 0.028);
  const arm = handOn(`${side}UpperArm`, [`${side}LowerArm`, elbow]);
  return wrist > 0 ? mixWeights(arm, weighHand(build, side, point), wrist) : arm;
}

function weighLeg(side: string, [, y, z]: Point): Weights {
  const foot = 1 - past(y, HEIGHTS.ankle + 0.015, 0.04);
  return handOn(
    `${side}UpperLeg`,
    [`${side}LowerLeg`, 1 - past(y, HEIGHTS.knee, 0.075)],
    [`${side}Foot`, foot],
    [`${side}Toes`, foot * past(z, LENGTHS.instep, 0.035)],
  );
}

export function createBodyWeigher(build: Build, { head }: Anatomy): Weigh {
  const { shoulderX, hipX } = build;
  return ([signedX, y, z]) => {
    const [side, otherSide] = signedX >= 0 ? ['left', 'right'] : ['right', 'left'];
    const x = Math.abs(signedX);
    const point = [x, y, z];
    const nearNeck = 1 - ease(x, 0.06, 0.12);
    const spine = handOn(
      'hips',
      ['spine', past(y, HEIGHTS.spine + 0.02, 0.07)],
      ['chest', past(y, HEIGHTS.chest, 0.08)],
      ['neck', past(y, HEIGHTS.neck + 0.01, 0.03) * nearNeck],
    );

    // The arm's share stops at the armpit, so that the ribs stay put when the arm drops.
    const belowArm = HEIGHTS.shoulder - 0.06 * build.arm - y;
    const armLevel = 1 - ease(belowArm, -0.01, 0.07);
    const collar = ease(x, 0.05, shoulderX - 0.03) * (1 - ease(belowArm, -0.05, 0.07));
    let weights = mixWeights(spine, { [`${side}Shoulder`]: 1 }, collar);
    const armShare = past(x, shoulderX, 0.055) * armLevel;
    if (armShare > 0) weights = mixWeights(weights, weighArm(build, side, point), armShare);

    // The crease of the hip rises from the crotch outward. Only the crotch is shared by both legs.
    const crease = HEIGHTS.hipJoint - 0.085 * (1 - ease(x, 0, hipX * 1.3));
    const crotch = (1 - past(x, 0, 0.025)) * ease(y, 0.66, 0.7);
    const legs = mixWeights(weighLeg(side, point), { [`${otherSide}UpperLeg`]: 1 }, crotch);
    weights = mixWeights(weights, legs, 1 - past(y, crease, 0.08));

    return mixWeights(weights, { head: 1 }, 1 - ease(distanceAt(head, point), 0.006, 0.035));
  };
}
