// Turns a stance into a pose of one body.
import { quat, vec3 } from 'wgpu-matrix';
import { createPose, type Pose } from '../../animation/skeleton.ts';
import { RADIANS_PER_DEGREE } from '../../maths/angles.ts';
import { beadsOf, placeAlong, tipOf, type Limb } from '../anatomy.ts';
import { placeBones, type Body } from '../body/body.ts';
import { plantLeg, type Leg } from './legs.ts';
import { wave, type Stance, type Triple } from './motions.ts';

/** In degrees: the most that a neck of one bone, and of more, goes down, and that a trunk leans to help it. */
const [NOD, STOOP, LEAN, LEAN_ON_FOURS] = [35, 105, 30, 7];
/** Legs fold by no more than this share of their length. */
const DEEPEST_CROUCH = 0.55;
const FOLDED_WING: Triple = [-8, 58, -22];

function setTurn(pose: Pose, bone: number, [pitch, yaw, roll]: Triple, share = 1): void {
  const radians = RADIANS_PER_DEGREE * share;
  quat.fromEuler(pitch * radians, yaw * radians, roll * radians, 'yxz', pose[bone].rotation);
}

function poseTrunk(body: Body, pose: Pose, { shift, turn, stretch, stoop, lie }: Stance): void {
  const { bones, limbs, low, traits } = body;
  const trunk = bones.filter((_, bone) => !limbs.some(({ chain }) => chain.includes(bone)));
  const belly = Math.min(...trunk.flatMap(beadsOf).map(({ centre, radius }) => centre[1] - radius));
  const crouch = Math.min(belly - low[1], DEEPEST_CROUCH * traits.legLength) * (lie + 0.15 * stoop);
  const { translation, scale } = pose[0];
  // It keeps its volume, and stretches up from the ground.
  translation[1] = (translation[1] - crouch) * stretch;
  vec3.add(translation, [...shift], translation);
  vec3.set(stretch ** -0.5, stretch, stretch ** -0.5, scale);
  setTurn(pose, 0, [turn[0] + stoop * (traits.legs > 2 ? LEAN_ON_FOURS : LEAN), turn[1], turn[2]]);
}

/** `sway` gives a wave's angle, a number of joints along. */
function turnOf(
  { role, chain }: Limb,
  link: number,
  side: number,
  stance: Stance,
  sway: (lag: number) => number,
): Triple {
  const { head, stoop, wing } = stance;
  if (role === 'head') {
    const down = chain.length === 1 ? NOD : [STOOP, -STOOP / 3][link] || 0;
    return [head[0] / chain.length + stoop * down, head[1] / chain.length, head[2] / chain.length];
  }
  if (role === 'arm') {
    const [forward, outward] = stance.arm(side);
    if (link === 0) return [-forward, 0, side * outward];
    return [-0.4 * Math.abs(forward), 0, side * 0.2 * outward + 0.3 * sway(link)];
  }
  if (role === 'wing') {
    const fold = link === 0 ? wing[0] : 0;
    const lift = wing[1] / (1 + link);
    return [
      FOLDED_WING[0] * fold,
      side * FOLDED_WING[1] * fold,
      side * (FOLDED_WING[2] * fold + lift),
    ];
  }
  return role === 'tail' ? [0.4 * sway(link + 2), sway(link), 0.6 * sway(link)] : [0, 0, 0];
}

/** Each part takes the heading that the wave has where it is, so all follow one track over the ground. */
function slither(
  { bones }: Body,
  pose: Pose,
  [degrees, metres]: Stance['slither'],
  phase: number,
): void {
  const headings = bones.map((bone) => degrees * wave(phase + placeAlong(bone, 0.5)[2] / metres));
  bones.forEach(({ above }, bone) =>
    setTurn(pose, bone, [0, headings[bone] - (headings[above] ?? 0), 0]),
  );
  const swing = (degrees * RADIANS_PER_DEGREE * metres) / (2 * Math.PI);
  pose[0].translation[0] += swing * wave(phase + bones[0].at[2] / metres - 0.25);
}

export function takeStance(body: Body, legs: readonly Leg[], stance: Stance, phase: number): Pose {
  const { bones, limbs, species, low } = body;
  const pose = createPose(body.skeleton);
  const [degrees, waves] = stance.sway;
  const sway = (lag: number): number =>
    (0.5 + species.wobble) * degrees * wave(phase * waves - 0.12 * lag);
  // Whatever is no limb jiggles, each part a little after the one that it grows from.
  const depths: number[] = [];
  bones.forEach(({ above }, bone) => {
    const depth = (depths[bone] = (depths[above] ?? 0) + 1);
    setTurn(pose, bone, [0.5 * sway(depth + 2), 0, sway(depth)], 0.35 * species.wobble);
  });
  poseTrunk(body, pose, stance);
  for (const limb of limbs) {
    const side = tipOf(bones[limb.chain[0]])[0] < 0 ? -1 : 1;
    limb.chain.forEach((bone, link) => setTurn(pose, bone, turnOf(limb, link, side, stance, sway)));
  }
  if (stance.slither[0] > 0) slither(body, pose, stance.slither, phase);
  const placed = placeBones(body, pose);
  for (const leg of legs) {
    const target = vec3.add(leg.ankle, [...stance.foot(leg)]);
    target[1] -= low[1];
    plantLeg(body, pose, placed, leg, target);
  }
  return pose;
}
