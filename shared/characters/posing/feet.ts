// Plants a humanoid's feet: each stands on the ground beneath it, lies along the slope, and stays where
// it was put down until the clip lifts it or the body has left it too far behind.
import { quat, vec3, type Quat, type Vec3 } from 'wgpu-matrix';
import { SIDES, type Humanoid } from '../../animation/humanoid.ts';
import { cosDegrees, sinDegrees } from '../../maths/angles.ts';
import { clamp, lerp, ramp } from '../../maths/scalar.ts';
import { lengthOf } from '../../maths/vector.ts';
import type { Puppet } from './puppet.ts';
import { MAX_EXTENSION, reach, setArc } from './reach.ts';

/** A joint within this of its height at rest is on the ground. */
const CONTACT_METRES = 0.025;
/** How far a planted foot may be from where the clip has it, when standing and when striding. */
const STANDING_SLACK = 0.13;
const STRIDING_SLACK = 0.4;
const STEP_SECONDS = 0.2;
const STEP_HEIGHT = 0.06;
/** Ground farther above or below the body's own than this is a wall or a drop. */
const MAX_RISE_METRES = 0.45;
const HIP_SECONDS = 0.02;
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
  readonly tilt: Quat;
}

const UP = vec3.create(0, 1, 0);
const point = vec3.create();
const forward = vec3.create();
const normal = vec3.create();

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
      tilt: quat.create(),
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
    for (const { leg, target, tilt } of feet) {
      reach(puppet, leg, target, forward);
      puppet.turn(leg[2], tilt);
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
    const kept = STRIDING_SLACK / Math.max(length, STRIDING_SLACK);
    vec3.set((foot.plant.x - x) * kept, 0, (foot.plant.z - z) * kept, slip);
    const mayStep = !isStriding && this.feet.every(({ stepping }) => stepping === 0);
    if (mayStep && length > STANDING_SLACK) foot.stepping = 1;
    else if (kept < 1) foot.plant = undefined;
  }

  /** Returns how far the hips must come down for this foot, as a negative height. */
  private findTarget(
    { leg, contacts, plant, slip, stepping, target, tilt }: Foot,
    footing: Footing,
  ): number {
    const { puppet } = this;
    const { firmness } = footing;
    const origin = puppet.figure.position;
    vec3.add(puppet.positionOf(point, plant?.joint ?? contacts[0].joint), slip, point);
    const ground =
      firmness > 0
        ? footing.findGround(
            origin.x + point[0],
            origin.y,
            origin.z + point[2],
            2 * MAX_RISE_METRES,
            normal,
          )
        : undefined;
    const rise =
      clamp((ground ?? origin.y) - origin.y, -MAX_RISE_METRES, MAX_RISE_METRES) * firmness;
    const lift = point[1] - contacts[0].restHeight;
    const closeness =
      ground === undefined ? 0 : firmness * ramp(lift, SLOPE_FADE_METRES, SLOPE_FADE_METRES / 2);
    setArc(tilt, UP, vec3.lerp(UP, normal, closeness, normal));

    // The foot tilts about the point that touches the ground.
    vec3.subtract(vec3.add(puppet.positionOf(target, leg[2]), slip, target), point, target);
    vec3.add(vec3.transformQuat(target, tilt, target), point, target);
    target[1] += rise + STEP_HEIGHT * 4 * stepping * (1 - stepping);
    return Math.min(rise, plant ? -shortfallOf(puppet, leg, target) : 0);
  }
}

/** How far a hip is too high for its leg to reach the target. */
function shortfallOf(puppet: Puppet, leg: readonly number[], target: Vec3): number {
  const [hip, knee, ankle] = leg.map((joint) => puppet.positionOf(vec3.create(), joint));
  const length = (vec3.distance(hip, knee) + vec3.distance(knee, ankle)) * MAX_EXTENSION;
  const aside = lengthOf(target[0] - hip[0], 0, target[2] - hip[2]);
  return clamp(
    hip[1] - target[1] - Math.sqrt(Math.max(0, length * length - aside * aside)),
    0,
    MAX_RISE_METRES,
  );
}
