// Turns a character's animation state into a pose: the gait, and over it the gesture.
import { playClip, type Playable } from '../../animation/play-clip.ts';
import { isBelow } from '../../animation/skeleton.ts';
import { clamp } from '../../maths/scalar.ts';
import { GAITS, GESTURES } from '../actions.ts';
import type { CharacterModel } from '../model/model.ts';
import { FIRST_OWN_GESTURE, GaitNumber, slotOfGesture, type Animation } from '../step-animation.ts';
import type { Body } from './body.ts';
import { Fader } from './fader.ts';
import type { Puppet } from './puppet.ts';

const GAIT_FADE_SECONDS = 0.16;
const GESTURE_FADE_SECONDS = 0.14;
/** A phase is sent in steps of this, which in a clip longer than this many seconds are longer than a tick. */
const PHASE_STEP = 1 / 256;
const LONG_CLIP_SECONDS = 8;

/** 1 for the joints of the trunk, arms and head. A rig that is no humanoid has none. */
function maskUpperBody({ skeleton, humanoid }: CharacterModel): Float32Array {
  const legs = humanoid ? [humanoid.leftUpperLeg, humanoid.rightUpperLeg] : [];
  return Float32Array.from(skeleton, (_, joint) =>
    Number(
      !!humanoid &&
        legs.every((leg) => !isBelow(skeleton, joint, leg) && !isBelow(skeleton, leg, joint)),
    ),
  );
}

function findGesture({ actions, ownClips, emotes }: Body, gesture: number): Playable | undefined {
  if (gesture === 0) return undefined;
  if (slotOfGesture(gesture) >= 0) return emotes.get(slotOfGesture(gesture));
  return gesture < FIRST_OWN_GESTURE
    ? actions.get(GESTURES[gesture - 1].name)
    : ownClips.at(gesture - FIRST_OWN_GESTURE);
}

export class Layers {
  readonly gaits = new Fader(GAIT_FADE_SECONDS);
  readonly gestures = new Fader(GESTURE_FADE_SECONDS);
  private readonly upperBody: Float32Array;
  private readonly mask: Float32Array;

  constructor(private readonly puppet: Puppet) {
    this.upperBody = maskUpperBody(puppet.body.model);
    this.mask = this.upperBody.slice();
  }

  update({ gait, phase, gesture, gesturePhase }: Animation, seconds: number): void {
    this.gaits.update(gait, phase, seconds);
    this.gestures.update(gesture, this.smoothPhase(gesture, gesturePhase, seconds), seconds);
    // Walking and running keep in step, so that the legs do not stutter between them.
    const other = this.gaits.clips.get(gait === GaitNumber.walk ? GaitNumber.run : GaitNumber.walk);
    if (other && (gait === GaitNumber.walk || gait === GaitNumber.run)) other.phase = phase;
  }

  pose(): void {
    const { body, pose } = this.puppet;
    this.puppet.rest();
    // Each clip is blended into those before it, so its amount is its share of the weight so far.
    let total = 0;
    for (const [gait, { weight, phase }] of this.gaits.clips) {
      const clip = body.actions.get(GAITS[gait].name) ?? body.actions.get('idle');
      total += weight;
      if (clip && weight > 0) playClip(pose, clip, phase * clip.seconds, weight / total);
    }

    total = this.gestures.weightOf(0);
    if (total === 1) return;
    const stillness = this.gaits.weightOf(GaitNumber.idle);
    this.upperBody.forEach((upper, joint) => (this.mask[joint] = Math.max(upper, stillness)));
    for (const [gesture, { weight, phase }] of this.gestures.clips) {
      const clip = findGesture(body, gesture);
      if (!clip || weight === 0) continue;
      total += weight;
      playClip(pose, clip, phase * clip.seconds, weight / total, this.mask);
    }
  }

  /** A long clip goes on at its own pace, within a step of the phase that is given. */
  private smoothPhase(gesture: number, phase: number, seconds: number): number {
    const length = findGesture(this.puppet.body, gesture)?.seconds ?? 0;
    const last = this.gestures.clips.get(gesture)?.phase;
    if (last === undefined || length < LONG_CLIP_SECONDS) return phase;
    return clamp(last + seconds / length, phase - PHASE_STEP, phase + PHASE_STEP);
  }
}
