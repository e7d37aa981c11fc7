// Poses one creature: fades between its clips, and fits it to the ground.
import { quat, vec3, type Mat4 } from 'wgpu-matrix';
import type { Clip } from '../../animation/clip.ts';
import { toClip } from '../../animation/keyed-clip.ts';
import { withLength } from '../../animation/keying.ts';
import { playClip, toPlayable, type Playable } from '../../animation/play-clip.ts';
import { blendPoses, createPose, resetPose, type Pose } from '../../animation/skeleton.ts';
import { Fader } from '../../characters/posing/fader.ts';
import { lookUp } from '../../library/names.ts';
import { clamp } from '../../maths/scalar.ts';
import { ACTIONS, Action, secondsOf, type Doing } from '../actions.ts';
import { createBody, placeBones, type Body } from '../body/body.ts';
import type { Species } from '../species.ts';
import { findLegs, plantLeg, type Leg } from './legs.ts';
import { makeClip } from './make-clips.ts';
import { findSaddle } from './saddle.ts';

const FADE_SECONDS = 0.3;
/** Lying down and getting up take longer. */
const RESTING_SLOWNESS = 3;
const STEEPEST_LEAN = 0.8;
const BLINK_EVERY_SECONDS = 4.3;
const BLINK_SECONDS = 0.16;
const RECENT_RIGS = 16;

/** The ground's height at a place in the creature's own space, where it is standing at 0. */
export type GroundAt = (x: number, z: number) => number;

/** What all the creatures of one species share. Clips are made when they are first played. */
export interface Rig {
  readonly body: Body;
  readonly legs: readonly Leg[];
  readonly saddle: ReturnType<typeof findSaddle>;
  clipOf(action: number): Playable;
}

const rigs = new WeakMap<Species, Rig>();
/** The latest few, by all that shapes them. A dab of paint makes a new document, and should not make a new skin. */
const recentRigs = new Map<string, Rig>();

function createRig(species: Species): Rig {
  const body = createBody(species);
  const clips: Playable[] = [];
  const findClip = (action: number): Clip => {
    const { name } = ACTIONS[action];
    const keyed = lookUp(species.clips, name);
    if (!keyed) return makeClip(body, action);
    return toClip(name, withLength({ ...keyed, loops: true }, secondsOf(action, body.traits)));
  };
  const clipOf = (action: number): Playable =>
    (clips[action] ??= toPlayable(findClip(action), body.skeleton));
  return { body, clipOf, legs: findLegs(body), saddle: findSaddle(body) };
}

export function rigOf(species: Species): Rig {
  let rig = rigs.get(species);
  if (rig) return rig;
  const { parts, links, blend, attachments, wobble, clips } = species;
  const key = JSON.stringify([parts, links, blend, attachments, wobble, clips]);
  rigs.set(species, (rig = recentRigs.get(key) ?? createRig(species)));
  recentRigs.delete(key);
  recentRigs.set(key, rig);
  if (recentRigs.size > RECENT_RIGS) recentRigs.delete([...recentRigs.keys()][0]);
  return rig;
}

const lean = quat.create();

export class Poser {
  readonly pose: Pose;
  /** From `placeBones`. */
  readonly bones: Mat4[];
  /** From 0 for shut to 1. */
  eyes = 1;
  private readonly fader = new Fader(FADE_SECONDS);
  private readonly ankles: Float32Array[];

  /** Its own `clock` keeps a herd from blinking as one. Without one it does not blink. */
  constructor(
    readonly rig: Rig,
    private clock?: number,
  ) {
    this.pose = createPose(rig.body.skeleton);
    this.bones = placeBones(rig.body, this.pose);
    this.ankles = rig.legs.map(() => vec3.create());
  }

  /** Takes a pose as it is given. */
  hold(pose: Pose): void {
    this.update(undefined, 0);
    blendPoses(this.pose, pose, 1);
    placeBones(this.rig.body, this.pose, this.bones);
  }

  /** With nothing to do, it takes the pose that it was made in. */
  update(doing: Doing | undefined, seconds: number, groundAt?: GroundAt): void {
    const { rig, pose, fader } = this;
    if (!doing) {
      fader.clips.clear();
      this.eyes = 1;
      return void placeBones(rig.body, resetPose(pose, rig.body.skeleton), this.bones);
    }
    const { action, phase } = doing;
    const isResting = (resting: number): boolean =>
      action === resting || fader.weightOf(resting) > 0;
    const isSlow = isResting(Action.sleep) || isResting(Action.graze);
    fader.update(action, phase, seconds / (isSlow ? RESTING_SLOWNESS : 1));
    resetPose(pose, rig.body.skeleton);
    let total = 0;
    for (const [playing, { weight, phase: at }] of fader.clips) {
      const clip = rig.clipOf(playing);
      if (weight > 0) this.mixIn(clip, at * clip.seconds, weight / (total += weight));
    }
    placeBones(rig.body, pose, this.bones);
    if (groundAt) this.fitToGround(groundAt);
    if (this.clock !== undefined) this.clock = (this.clock + seconds) % BLINK_EVERY_SECONDS;
    const isBlinking = (this.clock ?? Infinity) < BLINK_SECONDS;
    this.eyes = isBlinking ? 0 : 1 - fader.weightOf(Action.sleep);
  }

  /** A clip has no tracks for joints at rest, so those too must be blended toward it. */
  private mixIn(clip: Playable, time: number, amount: number): void {
    if (amount === 1) return playClip(this.pose, clip, time);
    const own = createPose(this.rig.body.skeleton);
    playClip(own, clip, time);
    blendPoses(this.pose, own, amount);
  }

  /** A long body leans with the slope. Each foot then keeps its clip's height above the ground under it. */
  private fitToGround(groundAt: GroundAt): void {
    const { rig, pose, bones, ankles } = this;
    const { body, legs } = rig;
    const { radius, legLength } = body.traits;
    let lowest = 0;
    legs.forEach(({ foot, knee, hip, ankle }, i) => {
      const target = vec3.transformMat4(ankle, bones[Math.max(foot, knee, hip)], ankles[i]);
      const height = groundAt(target[0], target[2]);
      target[1] += height;
      lowest = Math.min(lowest, height);
    });
    const { translation, rotation } = pose[0];
    if (legs.length > 2) {
      const slope = (groundAt(0, radius / 2) - groundAt(0, -radius / 2)) / radius;
      const pitch = -Math.atan(clamp(slope, -STEEPEST_LEAN, STEEPEST_LEAN));
      quat.multiply(quat.fromAxisAngle([1, 0, 0], pitch, lean), rotation, rotation);
      vec3.transformQuat(translation, lean, translation);
    } else if (legs.length > 0) translation[1] += Math.max(lowest, -0.3 * legLength);
    else translation[1] += groundAt(translation[0], translation[2]);
    placeBones(body, pose, bones);
    legs.forEach((leg, i) => plantLeg(body, pose, bones, leg, ankles[i]));
    placeBones(body, pose, bones);
  }
}
