// Works out how a humanoid would stand in the standard T-pose. It starts from the bind pose, which is
// nearly always a T or an A, whereas the rest pose may be any frame of a clip.
import { mat4, quat, vec3, type Mat4, type Quat, type Vec3 } from 'wgpu-matrix';
import { degreesBetween } from './degrees-between.ts';
import { SIDES, type Humanoid, type HumanoidRole, type Side } from './humanoid.ts';

/** A limb this near to straight is left as its artist made it. */
const LIMB_SLACK_DEGREES = 6;
/** Knuckles are off the line of the arm even in a flat hand. */
const HAND_SLACK_DEGREES = 20;
/** Legs that differ from each other's mirror image by more than this are taking a step. */
const STRIDE_DEGREES = 10;
const FINGERS = ['Index', 'Middle', 'Ring', 'Little'] as const;
const DOWN = [0, -1, 0];

export interface TPose {
  /** In game space, the turn from bind pose to T-pose. A role with none turns with its parent. */
  turns: Map<HumanoidRole, Quat>;
  /** In game space. */
  hips: Vec3;
  /** In metres: the unit of a standard clip's translation. */
  hipsHeight: number;
}

type Places = { [Role in keyof Humanoid]: Vec3 };

function directionOf(places: Places, from: HumanoidRole, to: HumanoidRole): Vec3 | undefined {
  const [start, end] = [places[from], places[to]];
  return start && end && vec3.normalize(vec3.subtract(end, start));
}

/** Adds to a bone's inherited turn whatever makes it point the wanted way. */
function straighten(
  inherited: Quat,
  bone: Vec3 | undefined,
  wanted: number[],
  slack: number,
): Quat {
  if (!bone || vec3.length(bone) === 0) return inherited;
  const direction = vec3.transformQuat(bone, inherited);
  if (degreesBetween(direction, wanted) <= slack) return inherited;
  return quat.multiply(quat.rotationTo(direction, wanted), inherited);
}

/** Once a limb's upper bone has to turn, the lower one is put exactly in line with it. */
function straightenLimb(
  upper: Vec3 | undefined,
  lower: Vec3 | undefined,
  wanted: number[],
): Quat[] {
  const still = quat.identity();
  const upperTurn = straighten(still, upper, wanted, LIMB_SLACK_DEGREES);
  const slack = upperTurn === still ? LIMB_SLACK_DEGREES : 0;
  return [upperTurn, straighten(upperTurn, lower, wanted, slack)];
}

function straightenArm(turns: TPose['turns'], places: Places, side: Side): void {
  const outward = [side === 'left' ? 1 : -1, 0, 0];
  const [upper, lower] = straightenLimb(
    directionOf(places, `${side}UpperArm`, `${side}LowerArm`),
    directionOf(places, `${side}LowerArm`, `${side}Hand`),
    outward,
  );
  const palm = directionOf(places, `${side}Hand`, `${side}MiddleProximal`);
  const hand = straighten(lower, palm, outward, HAND_SLACK_DEGREES);
  turns.set(`${side}UpperArm`, upper).set(`${side}LowerArm`, lower).set(`${side}Hand`, hand);
  for (const finger of FINGERS) {
    const bone = directionOf(places, `${side}${finger}Proximal`, `${side}${finger}Intermediate`);
    turns.set(`${side}${finger}Proximal`, straighten(hand, bone, outward, HAND_SLACK_DEGREES));
  }
}

function isStriding(places: Places): boolean {
  const [left = DOWN, right = DOWN] = SIDES.map((side) =>
    directionOf(places, `${side}UpperLeg`, `${side}Foot`),
  );
  return degreesBetween(left, vec3.multiply(right, [-1, 1, 1])) > STRIDE_DEGREES;
}

/** Returns how far the ankle then is below the top of the leg. */
function straightenLeg(turns: TPose['turns'], places: Places, side: Side): number {
  const [top, knee] = [places[`${side}UpperLeg`], places[`${side}LowerLeg`]];
  const [thigh, shin] = [vec3.subtract(knee, top), vec3.subtract(places[`${side}Foot`], knee)];
  const [upper, lower] = straightenLimb(vec3.normalize(thigh), vec3.normalize(shin), DOWN);
  turns.set(`${side}UpperLeg`, upper).set(`${side}LowerLeg`, lower);
  // Someone standing has flat feet already, however wide the stance or bent the knees.
  if (!isStriding(places)) turns.set(`${side}Foot`, quat.identity());
  return -vec3.transformQuat(thigh, upper)[1] - vec3.transformQuat(shin, lower)[1];
}

/** In a stride the lowest part of a foot may be its toes, with the ankle lifted. */
function findAnkleHeight(turns: TPose['turns'], places: Places, side: Side): number {
  const [ankle, toes = ankle] = [places[`${side}Foot`], places[`${side}Toes`]];
  const turn = turns.get(`${side}Foot`) ?? turns.get(`${side}LowerLeg`) ?? quat.identity();
  return Math.min(ankle[1], toes[1] + vec3.transformQuat(vec3.subtract(ankle, toes), turn)[1]);
}

/** `binds` lead from each joint's space to game space, in the bind pose. */
export function findTPose(humanoid: Humanoid, binds: readonly Mat4[]): TPose {
  const places = Object.fromEntries(
    Object.entries(humanoid).map(([role, joint]) => [role, mat4.getTranslation(binds[joint])]),
  ) as Places;
  const turns: TPose['turns'] = new Map();
  for (const side of SIDES) straightenArm(turns, places, side);
  const legLength = Math.max(...SIDES.map((side) => straightenLeg(turns, places, side)));

  const legTop = legLength + Math.min(...SIDES.map((side) => findAnkleHeight(turns, places, side)));
  const hips = vec3.clone(places.hips);
  hips[1] += legTop - (places.leftUpperLeg[1] + places.rightUpperLeg[1]) / 2;
  // Some rigs hang the legs and spine from a joint on the floor.
  return { turns, hips, hipsHeight: Math.max(hips[1], legTop) };
}
