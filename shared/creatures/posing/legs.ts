// Finds how each of a body's legs bends, and puts a foot where it is wanted, whatever the number of joints.
import { mat4, quat, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { setRotationOf, type Pose } from '../../animation/skeleton.ts';
import { MAX_EXTENSION, setArc } from '../../characters/posing/reach.ts';
import { clamp } from '../../maths/scalar.ts';
import { gapBetween, tipOf } from '../anatomy.ts';
import type { Body } from '../body/body.ts';
import type { Place } from '../species.ts';

/** A knee folds no further than leaves this share of the leg's length. */
const LEAST_EXTENSION = 0.42;
/** Legs nearer than this share of the height, along the body, are in one row. */
const ROW_SHARE = 0.1;

export interface Leg {
  /** Bones. A leg of one bone has no knee, and one that ends in a tip has no foot: those are -1. */
  readonly hip: number;
  readonly knee: number;
  readonly foot: number;
  readonly ankle: Place;
  /** 1 toward +x, and -1 on the other side. */
  readonly side: number;
  /** From 0 at the back. */
  readonly row: number;
}

export function findLegs({ limbs, bones, traits }: Body): Leg[] {
  const chains = limbs.filter(({ role }) => role === 'leg').map(({ chain }) => chain);
  const rows: number[] = [];
  const alongOf = (chain: readonly number[]): number => bones[chain[0]].at[2];
  for (const along of chains.map(alongOf).sort((a, b) => a - b))
    if (along > (rows.at(-1) ?? -Infinity) + ROW_SHARE * traits.height) rows.push(along);
  return chains.map((chain) => {
    const last = bones[chain[chain.length - 1]];
    const isFlat = last.at[1] - tipOf(last)[1] <= 0.5 * gapBetween(last.at, tipOf(last));
    const shafts = isFlat && chain.length > 1 ? chain.slice(0, -1) : chain;
    const foot = chain.at(shafts.length) ?? -1;
    return {
      foot,
      hip: chain[0],
      knee: shafts.length > 1 ? shafts[shafts.length >> 1] : -1,
      ankle: foot < 0 ? tipOf(last) : last.at,
      side: tipOf(last)[0] < 0 ? -1 : 1,
      row: rows.findLastIndex((along) => along <= alongOf(chain)),
    };
  });
}

const [wanted, whole, upper, lower, outward, bent] = Array.from({ length: 6 }, () => vec3.create());
const turn = quat.create();
const inverse = mat4.create();

/** Turns the hip and the knee, and returns how far the leg then reaches toward `wanted`. */
function bendKnee({ bones }: Body, pose: Pose, { hip, knee, ankle }: Leg): number {
  vec3.subtract(bones[knee].at, bones[hip].at, upper);
  vec3.subtract(ankle, bones[knee].at, lower);
  const [thigh, shin] = [vec3.length(upper) + 1e-6, vec3.length(lower) + 1e-6];
  const shortest = Math.max(Math.abs(thigh - shin) + 1e-6, LEAST_EXTENSION * (thigh + shin));
  const span = clamp(vec3.length(wanted), shortest, MAX_EXTENSION * (thigh + shin));

  // The knee keeps to the side that it was modelled on, or else goes forward.
  vec3.normalize(whole, whole);
  vec3.addScaled(upper, whole, -vec3.dot(upper, whole), outward);
  outward[2] += 0.002 * thigh;
  vec3.normalize(wanted, whole);
  vec3.normalize(vec3.addScaled(outward, whole, -vec3.dot(outward, whole), outward), outward);
  const along = (thigh * thigh - shin * shin + span * span) / (2 * span);
  const aside = Math.sqrt(Math.max(0, thigh * thigh - along * along));
  vec3.addScaled(vec3.scale(whole, along, bent), outward, aside, bent);
  setArc(pose[hip].rotation, upper, bent);

  vec3.subtract(vec3.scale(whole, span, outward), bent, bent);
  vec3.transformQuat(bent, quat.conjugate(pose[hip].rotation, turn), bent);
  setArc(pose[knee].rotation, lower, bent);
  return span;
}

/**
 * Puts the ankle at `target`, with the foot level. `placed` is from `placeBones`, and need only be right
 * above the leg. These bodies are soft, so whatever the leg cannot reach, its hip makes up by sliding.
 */
export function plantLeg(
  body: Body,
  pose: Pose,
  placed: readonly Mat4[],
  leg: Leg,
  target: Vec3,
): void {
  const { hip, knee, foot, ankle } = leg;
  const { at, above } = body.bones[hip];
  vec3.subtract(
    vec3.transformMat4(target, mat4.invert(placed[above], inverse), wanted),
    at,
    wanted,
  );
  const length = vec3.length(vec3.subtract(ankle, at, whole));
  if (knee < 0) setArc(pose[hip].rotation, whole, wanted);
  const lacking = vec3.length(wanted) - (knee < 0 ? length : bendKnee(body, pose, leg));
  const slack = Math.max(body.primitives[hip].girth, body.primitives[above].girth / 2);
  vec3.normalize(wanted, wanted);
  vec3.addScaled(
    body.skeleton[hip].translation,
    wanted,
    clamp(lacking, -slack, slack),
    pose[hip].translation,
  );
  if (foot < 0) return;
  quat.multiply(setRotationOf(turn, placed[above]), pose[hip].rotation, turn);
  if (knee >= 0) quat.multiply(turn, pose[knee].rotation, turn);
  quat.conjugate(turn, pose[foot].rotation);
}
