// Turns a stance into the rotations of the standard humanoid's joints.
import { quatn, vec3n } from 'wgpu-matrix';
import { SIDES, type HumanoidRole } from '../../shared/animation/humanoid.ts';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import { BUILDS, HEIGHTS, LENGTHS } from '../explorer/builds.ts';
import type { Arm, Foot, Leg, Stance, Trunk } from './stance.ts';

type Rotation = number[];
/** Of a left limb, by the joint's role without its side. */
type LimbRotations = Record<string, Rotation>;

const X = [1, 0, 0];
const Y = [0, 1, 0];
const Z = [0, 0, 1];
const THIGH = HEIGHTS.hipJoint - HEIGHTS.knee;
const SHIN = HEIGHTS.knee - HEIGHTS.ankle;
const HIP_JOINT = [BUILDS[0].hipX, HEIGHTS.hipJoint - HEIGHTS.hips, 0];
const BALL_TO_ANKLE = [0, HEIGHTS.ankle - HEIGHTS.toes, -LENGTHS.instep];
/** The thumb folds about this, across the palm. */
const THUMB_HINGE = vec3n.normalize([0.9, 0.35, -0.35]);

function about(axis: number[], degrees: number): Rotation {
  return quatn.fromAxisAngle(axis, degrees * RADIANS_PER_DEGREE);
}

/** The last is applied first. */
function compose(...rotations: Rotation[]): Rotation {
  return rotations.reduce((outer, inner) => quatn.multiply(outer, inner));
}

function orient(pitch: number, yaw: number, roll: number): Rotation {
  return compose(about(Y, yaw), about(X, pitch), about(Z, roll));
}

function mirror([x, y, z, w]: Rotation): Rotation {
  return [x, -y, -z, w];
}

function solveTrunk(trunk: Trunk): Record<'hips' | 'spine' | 'chest' | 'neck' | 'head', Rotation> {
  const hips = orient(trunk.pitch, trunk.yaw, trunk.roll);
  const half = orient(trunk.bend / 2, trunk.twist / 2, trunk.lean / 2);
  const gaze = compose(
    quatn.inverse(compose(hips, half, half)),
    orient(trunk.nod, trunk.turn, trunk.tilt),
  );
  const neck = quatn.slerp(quatn.identity(), gaze, 0.45);
  return { hips, spine: half, chest: half, neck, head: compose(quatn.inverse(neck), gaze) };
}

function solveFingers(grip: number): LimbRotations {
  const rotations: LimbRotations = {
    ThumbProximal: compose(about(THUMB_HINGE, 48 * grip), about(Y, 12 * grip)),
    ThumbDistal: about(vec3n.normalize([0.5, 0.7, -0.5]), 62 * grip),
  };
  ['Index', 'Middle', 'Ring', 'Little'].forEach((finger, i) => {
    // A loose hand curls more toward the little finger. A closing one gathers its fingers.
    const curl = grip + (i - 1) * 0.3 * grip * (1 - grip);
    const gather = (1.3 - i) * 8 * Math.min(1, grip * 2.5);
    rotations[`${finger}Proximal`] = compose(about(Z, -82 * curl), about(Y, gather));
    rotations[`${finger}Intermediate`] = about(Z, -100 * curl);
  });
  return rotations;
}

function solveArm(arm: Arm): LimbRotations {
  const upper = compose(about(X, -arm.swing), about(Z, arm.spread - 90), about(X, -arm.twist));
  // The collarbone follows the arm a little, as a real one does.
  const [, rise, reach] = vec3n.transformQuat(X, upper);
  const shoulder = compose(about(Y, -10 * reach), about(Z, 13 * rise + arm.shrug));
  return {
    Shoulder: shoulder,
    UpperArm: compose(quatn.inverse(shoulder), upper),
    LowerArm: about(Y, -arm.elbow),
    Hand: compose(about(X, arm.roll), about(Z, -arm.wrist), about(Y, -arm.waggle)),
    ...solveFingers(arm.grip),
  };
}

function solveFreeLeg({ swing, spread, knee, point }: Leg): LimbRotations {
  return {
    UpperLeg: compose(about(X, -swing), about(Z, spread)),
    LowerLeg: about(X, knee),
    Foot: about(X, point),
    Toes: about(X, 0),
  };
}

/** Two-bone inverse kinematics, with the knee over the toes. */
function solvePlacedLeg(foot: Foot, hipsOffset: number[], hips: Rotation): LimbRotations {
  const sole = orient(foot.heel, foot.splay, 0);
  const ball = [HIP_JOINT[0] + foot.out, HEIGHTS.toes + foot.up, foot.forward];
  const ankle = vec3n.add(ball, vec3n.transformQuat(BALL_TO_ANKLE, sole));
  const hip = vec3n.add(
    vec3n.addScaled(hipsOffset, Y, HEIGHTS.hips),
    vec3n.transformQuat(HIP_JOINT, hips),
  );
  const heading = about(Y, foot.splay);
  const reach = vec3n.transformQuat(vec3n.subtract(ankle, hip), quatn.inverse(heading));
  const kneeCos = (vec3n.lengthSq(reach) - THIGH ** 2 - SHIN ** 2) / (2 * THIGH * SHIN);
  const knee = Math.acos(clamp(kneeCos, -1, 1));
  const thighLead = Math.atan2(SHIN * Math.sin(knee), THIGH + SHIN * Math.cos(knee));
  const thigh = compose(
    heading,
    quatn.fromAxisAngle(X, Math.atan2(-reach[2], -reach[1])),
    quatn.fromAxisAngle(Z, Math.asin(reach[0] / vec3n.length(reach))),
    quatn.fromAxisAngle(X, -thighLead),
  );
  const shin = quatn.fromAxisAngle(X, knee);
  return {
    UpperLeg: compose(quatn.inverse(hips), thigh),
    LowerLeg: shin,
    Foot: compose(quatn.inverse(compose(thigh, shin)), sole),
    Toes: about(X, -foot.toes),
  };
}

export function solveStance({ trunk, arms, legs }: Stance): Map<HumanoidRole, Rotation> {
  const spine = solveTrunk(trunk);
  const limbs = SIDES.flatMap((side, i) => {
    // A right limb is solved as a left one in the mirror.
    const reflect = (rotation: Rotation): Rotation =>
      side === 'left' ? rotation : mirror(rotation);
    const offset = [side === 'left' ? trunk.x : -trunk.x, trunk.y, trunk.z];
    const leg = legs[i];
    const rotations = {
      ...solveArm(arms[i]),
      ...('knee' in leg ? solveFreeLeg(leg) : solvePlacedLeg(leg, offset, reflect(spine.hips))),
    };
    return Object.entries(rotations).map(([joint, rotation]) => [side + joint, reflect(rotation)]);
  });
  return new Map([...Object.entries(spine), ...limbs] as [HumanoidRole, Rotation][]);
}
