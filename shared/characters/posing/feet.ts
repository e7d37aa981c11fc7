// Plants a humanoid's feet: each stands on the ground beneath it, lies along the slope, and stays where
// it was put down until the clip lifts it or the body has left it too far behind.
import { quat, vec3, type Vec3 } from 'wgpu-matrix';
import { SIDES, type Humanoid } from '../../animation/humanoid.ts';
import { cosDegrees, sinDegrees } from '../../maths/angles.ts';
import { clamp, lerp, ramp } from '../../maths/scalar.ts';
import { lengthOf } from '../../maths/vector.ts';
import type { Puppet } from './puppet.ts';
import { reach, setArc } from './reach.ts';

/** A joint within this of its height at rest is on the ground. */
const CONTACT_METRES = 0.025;
/** How far a planted foot may be from where the clip has it, when standing and when striding. */
const STANDING_SLACK = 0.13;
const STRIDING_SLACK = 0.4;
const STEP_SECONDS = 0.2;
const STEP_HEIGHT = 0.06;
/** Ground farther above or below the body's own than this is a wall or a drop. */
const MAX_RISE_METRES = 0.45;
const HIP_SECONDS = 0.05;
/** A foot lifted this high has stopped following the slope. */
const SLOPE_FADE_METRES = 0.15;

/** Returns the ground's height within `range` of a point, if there is any, and sets its normal. */
export type FindGround = (
  x: number,
  y: number,
  z: number,
  range: number,
  normal: Vec3,
) => number | undefined;

export interface Footing {
  findGround: FindGround;
  heading: number;
  /** From 0 in the air to 1 on the ground. */
  firmness: number;
  isStriding: boolean;
  seconds: number;
}

interface Foot {
  /** The hip, the knee and the ankle. */
  readonly leg: number[];
  /** The toes, if there are any, and the ankle. The first that is down is what stays put. */
  readonly contacts: { joint: number; restHeight: number }[];
  plant: { joint: number; x: number; z: number } | undefined;
  /** From where the clip has the foot to where it is. */
  readonly slip: Vec3;
  /** What is left of a step taken to catch up, from 1 to 0. */
  stepping: number;
  readonly target: Vec3;
  readonly normal: Vec3;
}

const UP = vec3.create(0, 1, 0);
const point = vec3.create();
const forward = vec3.create();
const tilt = quat.create();

export class Feet {
  private readonly feet: Foot[];
  private hipDrop = 0;

  /** The puppet must be placed in a pose that stands flat on the ground. */
  constructor(
    private readonly puppet: Puppet,
    humanoid: Humanoid,
  ) {
    this.feet = SIDES.map((side) => ({
      leg: [humanoid[`${side}UpperLeg`], humanoid[`${side}LowerLeg`], humanoid[`${side}Foot`]],
      contacts: [humanoid[`${side}Toes`] ?? [], humanoid[`${side}Foot`]]
        .flat()
        .map((joint) => ({ joint, restHeight: puppet.positionOf(point, joint)[1] })),
      plant: undefined,
      slip: vec3.create(),
      stepping: 0,
      target: vec3.create(),
      normal: vec3.create(),
    }));
  }

  plant(footing: Footing): void {
    const { puppet, feet } = this;
    const { heading, seconds } = footing;
    let lowest = 0;
    for (const foot of feet) {
      this.holdInPlace(foot, footing);
      lowest = Math.min(lowest, this.findTarget(foot, footing));
    }
    // A leg cannot grow, so the hips come down to the lower foot.
    this.hipDrop = lerp(this.hipDrop, lowest, seconds / (seconds + HIP_SECONDS));
    puppet.raise(this.hipDrop);
    if (footing.firmness === 0) return;
    vec3.set(sinDegrees(heading), 0, -cosDegrees(heading), forward);
    for (const { leg, target, normal } of feet) {
      reach(puppet, leg, target, forward);
      puppet.turn(leg[2], setArc(tilt, UP, normal));
    }
  }

  private holdInPlace(foot: Foot, { firmness, isStriding, seconds }: Footing): void {
    const { puppet } = this;
    const { slip } = foot;
    const origin = puppet.figure.position;
    const down = foot.contacts.find(
      ({ joint, restHeight }) => puppet.positionOf(point, joint)[1] < restHeight + CONTACT_METRES,
    );
    if (!down || firmness < 1 || foot.stepping > 0) {
      foot.plant = undefined;
      vec3.scale(slip, Math.max(0, 1 - seconds / (STEP_SECONDS * (foot.stepping || 0.4))), slip);
      foot.stepping = Math.max(0, foot.stepping - seconds / STEP_SECONDS);
      return;
    }
    const [x, z] = [origin.x + point[0], origin.z + point[2]];
    if (foot.plant?.joint !== down.joint)
      foot.plant = { joint: down.joint, x: x + slip[0], z: z + slip[2] };
    const length = lengthOf(foot.plant.x - x, 0, foot.plant.z - z);
    const kept = Math.min(1, STRIDING_SLACK / (length || 1));
    vec3.set((foot.plant.x - x) * kept, 0, (foot.plant.z - z) * kept, slip);
    const mayStep = !isStriding && this.feet.every(({ stepping }) => stepping === 0);
    if (mayStep && length > STANDING_SLACK) foot.stepping = 1;
    else if (kept < 1) foot.plant = undefined;
  }

  /** Returns how far the foot's ground is above the body's. */
  private findTarget(
    { leg, contacts, slip, stepping, target, normal }: Foot,
    footing: Footing,
  ): number {
    const origin = this.puppet.figure.position;
    vec3.add(this.puppet.positionOf(target, leg[2]), slip, target);
    const ground =
      footing.firmness > 0
        ? footing.findGround(
            origin.x + target[0],
            origin.y,
            origin.z + target[2],
            2 * MAX_RISE_METRES,
            normal,
          )
        : undefined;
    const rise =
      clamp((ground ?? origin.y) - origin.y, -MAX_RISE_METRES, MAX_RISE_METRES) * footing.firmness;
    const lift = target[1] - contacts[contacts.length - 1].restHeight;
    vec3.lerp(
      UP,
      normal,
      ground === undefined ? 0 : footing.firmness * ramp(lift, SLOPE_FADE_METRES, 0),
      normal,
    );
    target[1] += rise + STEP_HEIGHT * 4 * stepping * (1 - stepping);
    return rise;
  }
}
