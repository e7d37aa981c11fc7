// The plain figure that stands for a player: a rounded body with eyes, a cap and a pack.
import { cosDegrees, sinDegrees } from '../maths/angles.ts';
import { lerp } from '../maths/scalar.ts';
import { createVector, setVector, type Vector } from '../maths/vector.ts';
import type { LimbList } from '../view/limb-list.ts';

export interface FigurePose {
  /** The feet, relative to the eye. */
  readonly feet: Vector;
  /** The body's heading and the head's, the head's pitch, and the body's forward tilt, in degrees. */
  heading: number;
  yaw: number;
  pitch: number;
  lean: number;
  /** The phase of the walk in degrees; how far the limbs swing, and how far the arms are out, from 0 to 1. */
  stride: number;
  swing: number;
  spread: number;
  colour: number;
}

const SKIN = 0xe9b98f;
const TROUSERS = 0x3b4260;
const BOOTS = 0x6b4630;
const PACK = 0xc79a5b;
const SCARF = 0xfdf4e1;
const EYES = 0x22202e;
const CHEEKS = 0xf0a08a;
const WAIST_HEIGHT = 0.72;
const HEAD_ABOVE_WAIST = 0.72;

/** Right, up and forward from a point, in metres. */
type Offset = readonly [right: number, up: number, forward: number];

/** A place to build from: the waist, or the middle of the head. */
class Frame {
  private readonly origin = createVector();
  private sinYaw = 0;
  private cosYaw = 1;
  private sinPitch = 0;
  private cosPitch = 1;

  set(origin: Vector, yaw: number, pitch: number): void {
    setVector(this.origin, origin.x, origin.y, origin.z);
    this.sinYaw = sinDegrees(yaw);
    this.cosYaw = cosDegrees(yaw);
    this.sinPitch = sinDegrees(pitch);
    this.cosPitch = cosDegrees(pitch);
  }

  place(out: Vector, [right, up, forward]: Offset): Vector {
    const { origin, sinYaw, cosYaw, sinPitch, cosPitch } = this;
    const ahead = forward * cosPitch - up * sinPitch;
    const y = origin.y + up * cosPitch + forward * sinPitch;
    return setVector(
      out,
      origin.x + right * cosYaw + ahead * sinYaw,
      y,
      origin.z + right * sinYaw - ahead * cosYaw,
    );
  }

  add(
    limbs: LimbList,
    colour: number,
    from: Offset,
    fromRadius: number,
    to = from,
    toRadius = fromRadius,
  ): void {
    limbs.add(this.place(first, from), fromRadius, this.place(second, to), toRadius, colour);
  }
}

const first = createVector();
const second = createVector();
const body = new Frame();
const head = new Frame();

function addArmAndLeg(
  limbs: LimbList,
  { stride, swing, spread, colour }: FigurePose,
  side: number,
): void {
  const reach = sinDegrees(stride) * swing * side;
  const lift = Math.max(0, cosDegrees(stride) * side) * swing;
  const ankle: Offset = [0.13 * side, -0.6 + 0.17 * lift + 0.08 * Math.abs(reach), 0.4 * reach];
  body.add(limbs, TROUSERS, [0.11 * side, -0.04, 0], 0.125, ankle, 0.085);
  body.add(
    limbs,
    BOOTS,
    [ankle[0], ankle[1] - 0.02, ankle[2] - 0.01],
    0.1,
    [ankle[0], ankle[1] - 0.04, ankle[2] + 0.12],
    0.08,
  );

  const hand: Offset = [
    lerp(0.37, 0.66, spread) * side,
    lerp(0, 0.36, spread) + 0.12 * Math.abs(reach),
    0.04 - 0.32 * reach,
  ];
  body.add(limbs, colour, [0.22 * side, 0.36, 0], 0.09, hand, 0.068);
  body.add(limbs, SKIN, [hand[0] + 0.02 * side, hand[1] - 0.05 * (1 - spread), hand[2]], 0.082);
}

function addHead(limbs: LimbList, colour: number): void {
  head.add(limbs, SKIN, [0, 0, 0], 0.26);
  head.add(limbs, colour, [0, 0.07, -0.04], 0.268);
  head.add(limbs, SCARF, [0, 0.36, -0.12], 0.07);
  head.add(limbs, CHEEKS, [0, -0.05, 0.25], 0.035);
  for (const side of [-1, 1])
    head.add(limbs, EYES, [0.095 * side, -0.005, 0.222], 0.03, [0.095 * side, 0.035, 0.22], 0.03);
}

export function addFigure(limbs: LimbList, pose: FigurePose): void {
  const { feet, colour } = pose;
  const bounce = 0.04 * pose.swing * Math.abs(cosDegrees(pose.stride));
  body.set(
    setVector(first, feet.x, feet.y + WAIST_HEIGHT + bounce, feet.z),
    pose.heading,
    -pose.lean,
  );
  head.set(body.place(first, [0, HEAD_ABOVE_WAIST, 0]), pose.yaw, pose.pitch * 0.6);

  body.add(limbs, colour, [0, 0.1, 0], 0.26, [0, 0.3, 0], 0.215);
  body.add(limbs, SCARF, [-0.05, 0.46, 0], 0.14, [0.05, 0.46, 0], 0.14);
  body.add(limbs, PACK, [0, 0.17, -0.24], 0.17, [0, 0.31, -0.23], 0.15);
  addArmAndLeg(limbs, pose, 1);
  addArmAndLeg(limbs, pose, -1);
  addHead(limbs, colour);
}
