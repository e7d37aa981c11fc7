// Samples clips into poses.
import { quat, vec3 } from 'wgpu-matrix';
import { TRACK_WIDTHS, type Ease } from '../library/keyed-motion.ts';
import type { Clip, Track } from './clip.ts';
import type { Pose, Skeleton } from './skeleton.ts';

/** A clip whose tracks have found their joints in one skeleton. */
export interface Playable {
  readonly name: string;
  readonly seconds: number;
  readonly tracks: readonly (Track & { index: number })[];
}

/** Tracks for joints that the skeleton lacks are left out. */
export function toPlayable({ name, seconds, tracks }: Clip, skeleton: Skeleton): Playable {
  const indices = new Map(skeleton.map((joint, index) => [joint.name, index]));
  const found = tracks.map((track) => ({ ...track, index: indices.get(track.joint) ?? -1 }));
  return { name, seconds, tracks: found.filter(({ index }) => index >= 0) };
}

/** From the share of the time between two keys to the share of the way. */
const PACES: Record<Ease, (t: number) => number> = {
  linear: (t) => t,
  smooth: (t) => t * t * (3 - 2 * t),
  in: (t) => t * t,
  out: (t) => t * (2 - t),
  hold: () => 0,
};

const value = quat.create();
const next = quat.create();

/** The last key at or before `time`, or the first. */
function findKey(times: Float32Array, time: number): number {
  let low = 0;
  for (let high = times.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

function readValue(out: Float32Array, values: Float32Array, index: number, width: number): void {
  for (let i = 0; i < width; i++) out[i] = values[index * width + i];
}

function interpolateCubic(
  { values }: Track,
  key: number,
  width: number,
  t: number,
  span: number,
): void {
  const rise = t * t * (3 - 2 * t);
  for (let i = 0, at = (key * 3 + 1) * width; i < width; i++, at++) {
    const leaving = values[at + width] * t * (1 - t) * (1 - t);
    const arriving = values[at + 2 * width] * t * t * (t - 1);
    value[i] =
      values[at] * (1 - rise) + values[at + 3 * width] * rise + (leaving + arriving) * span;
  }
}

/** Leaves the result in `value`. Before the first key and after the last, a track holds still. */
function sampleTrack(track: Track, time: number): void {
  const { times, values, property, interpolation } = track;
  const width = TRACK_WIDTHS[property];
  const key = findKey(times, time);
  const isHeld = interpolation === 'step' || time <= times[key] || key === times.length - 1;
  if (isHeld) return readValue(value, values, interpolation === 'cubic' ? key * 3 + 1 : key, width);

  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  if (interpolation === 'cubic') return interpolateCubic(track, key, width, t, span);
  readValue(value, values, key, width);
  readValue(next, values, key + 1, width);
  const share = track.eases ? PACES[track.eases[key]](t) : t;
  if (property === 'rotation') quat.slerp(value, next, share, value);
  else vec3.lerp(value, next, share, value);
}

/** A track's value at one time. */
export function valueAt(track: Track, time: number): number[] {
  sampleTrack(track, time);
  if (track.property === 'rotation') quat.normalize(value, value);
  return [...value.subarray(0, TRACK_WIDTHS[track.property])];
}

/** Moves the pose toward the clip's by `amount`. A mask scales the amount for each joint. */
export function playClip(
  pose: Pose,
  clip: Playable,
  time: number,
  amount = 1,
  mask?: Float32Array,
): void {
  for (const track of clip.tracks) {
    const share = mask ? amount * mask[track.index] : amount;
    if (share <= 0) continue;
    sampleTrack(track, time);
    const target = pose[track.index][track.property];
    if (track.property !== 'rotation') vec3.lerp(target, value, share, target);
    else if (share < 1) quat.slerp(target, quat.normalize(value, value), share, target);
    else quat.normalize(value, target);
  }
}
