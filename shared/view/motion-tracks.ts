// The recent motion of each entity in view, and the clock by which it is played back.
import { GAITS } from '../characters/actions.ts';
import { blended } from '../maths/rotation.ts';
import { lerp, ramp, turnBetween, wrap } from '../maths/scalar.ts';
import { distance } from '../maths/vector.ts';
import {
  Kind,
  MOTION_INTERVAL_TICKS,
  createMotion,
  type Motion,
  type MotionPacket,
} from '../protocol/motion.ts';
import { TICK_MS } from '../simulation/time.ts';

/** Playback runs this far behind an entity's expected next update, to ride out jitter. */
const JITTER_TICKS = 2.5;
const LONGEST_GAP_TICKS = 30;
const KEPT_SAMPLES = 12;
/** The share of each new measurement that the clock and the delays take on. */
const SMOOTHING = 0.05;
const CLOCK_RESET_MS = 1000;
/** No one travels this fast, so a longer move is shown as a jump. */
const TELEPORT_METRES_PER_TICK = 12;

interface Sample extends Motion {
  tick: number;
}

interface Track {
  /** Oldest first. */
  samples: Sample[];
  /** The usual gap between its updates, which is longer for far entities in a crowd. */
  intervalTicks: number;
}

/** A phase goes on between two samples of the same clip, and otherwise waits for the change. */
function blendAnimations(out: Motion, from: Motion, to: Motion, amount: number): void {
  const stride = to.gait === from.gait ? to.phase - from.phase : 0;
  const swing = to.gesture === from.gesture ? to.gesturePhase - from.gesturePhase : 0;
  out.gait = from.gait;
  out.gesture = from.gesture;
  if (from.kind === Kind.creature)
    return void (out.phase = wrap(from.phase + wrap(stride, 1) * amount, 1));
  // A character's strides also run backward, so they take the shorter way round.
  out.phase = GAITS[from.gait].loops
    ? wrap(from.phase + (stride - Math.round(stride)) * amount, 1)
    : from.phase + stride * amount;
  out.gesturePhase = wrap(from.gesturePhase + wrap(swing, 1) * amount, 1);
}

/** Part of the way from one sample to another, which is `ticks` later. */
export function blendMotions(
  out: Motion,
  from: Motion,
  to: Motion,
  share: number,
  ticks: number,
): Motion {
  const amount = distance(from, to) < TELEPORT_METRES_PER_TICK * ticks ? share : 0;
  out.id = from.id;
  out.kind = from.kind;
  out.mode = from.mode;
  out.x = lerp(from.x, to.x, amount);
  out.y = lerp(from.y, to.y, amount);
  out.z = lerp(from.z, to.z, amount);
  out.yaw = from.yaw + turnBetween(from.yaw, to.yaw) * amount;
  out.pitch = lerp(from.pitch, to.pitch, amount);
  out.rotation = from.rotation && blended(from.rotation, to.rotation ?? from.rotation, amount);
  blendAnimations(out, from, to, amount);
  return out;
}

/** Where the entities in view come from. */
export type Tracks = Pick<MotionTracks, 'has' | 'play' | 'secondsAt'>;

export class MotionTracks {
  private readonly tracks = new Map<number, Track>();
  /** The server's time minus ours. */
  private offsetMs = Infinity;
  latestTick = 0;

  has(id: number): boolean {
    return this.tracks.has(id);
  }

  /** The time by the server's ticks. */
  secondsAt(nowMs: number): number {
    return this.offsetMs < Infinity ? (nowMs + this.offsetMs) / 1000 : 0;
  }

  /** The newest sample of each entity. */
  latest(): Motion[] {
    return Array.from(this.tracks.values(), ({ samples }) => samples[samples.length - 1]);
  }

  clear(): void {
    this.tracks.clear();
  }

  receive({ tick, moved, gone }: MotionPacket, nowMs: number): void {
    const offsetMs = tick * TICK_MS - nowMs;
    this.offsetMs =
      Math.abs(offsetMs - this.offsetMs) > CLOCK_RESET_MS
        ? offsetMs
        : lerp(this.offsetMs, offsetMs, SMOOTHING);
    this.latestTick = tick;
    for (const id of gone) this.tracks.delete(id);
    for (const motion of moved) {
      const track = this.tracks.get(motion.id) ?? {
        samples: [],
        intervalTicks: MOTION_INTERVAL_TICKS,
      };
      const previous = track.samples.at(-1);
      // The first gap is the best guess that there is.
      const share = track.samples.length === 1 ? 1 : SMOOTHING;
      if (previous)
        track.intervalTicks = lerp(
          track.intervalTicks,
          Math.min(tick - previous.tick, LONGEST_GAP_TICKS),
          share,
        );
      if (track.samples.push({ ...motion, tick }) > KEPT_SAMPLES) track.samples.shift();
      this.tracks.set(motion.id, track);
    }
  }

  /** Visits each entity as it is to be shown now. The object passed is reused. */
  play(nowMs: number, visit: (motion: Motion) => void): void {
    const shown = createMotion();
    for (const { samples, intervalTicks } of this.tracks.values()) {
      const tick = (nowMs + this.offsetMs) / TICK_MS - intervalTicks - JITTER_TICKS;
      let before = samples.length - 1;
      while (before > 0 && samples[before].tick > tick) before--;
      const from = samples[before];
      const to = samples.at(before + 1) ?? from;
      const amount = to === from ? 0 : ramp(tick, from.tick, to.tick);
      blendMotions(shown, from, to, amount, to.tick - from.tick);
      visit(shown);
    }
  }
}
