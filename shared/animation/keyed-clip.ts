// The ways between the keys in a document and a clip that can be played or saved.
import { validate } from '../documents.ts';
import { InputError } from '../errors.ts';
import {
  MAX_CLIP_SECONDS,
  MAX_KEYS,
  MAX_TRACK_KEYS,
  MIN_CLIP_SECONDS,
  TRACK_WIDTHS,
  countKeys,
  keyedMotionSchema,
  nameOfTrack,
  type Ease,
  type KeyedMotion,
  type KeyedTrack,
} from '../library/keyed-motion.ts';
import { RADIANS_PER_DEGREE } from '../maths/angles.ts';
import { clamp } from '../maths/scalar.ts';
import { CLIP_FORMAT, CLIP_VERSION, parseClip, type Clip, type Track } from './clip.ts';
import { valueAt } from './play-clip.ts';
import { pickKeys } from './reduce-keys.ts';

/** Keys are put on this grid. */
export const FRAMES_PER_SECOND = 30;
/** How far a reduced rotation may stray, to begin with. */
const FINEST_DEGREES = 0.25;
const COARSEST_DEGREES = 30;
/** The standard humanoid's hips are at 0 when it stands, which says nothing of its size. */
const LEAST_HIPS_SIZE = 0.5;

export interface Key {
  time: number;
  value: number[];
  ease: Ease;
}

/** Short in a document. Adding 0 turns -0 into 0, as JSON would. */
export function roundForKey(value: number): number {
  return Math.round(value * 1e5) / 1e5 + 0;
}

export function keysOf({ property, times, values, eases }: KeyedTrack): Key[] {
  const width = TRACK_WIDTHS[property];
  return times.map((time, key) => ({
    time,
    value: values.slice(key * width, (key + 1) * width),
    ease: eases[key],
  }));
}

/** The keys may be in any order. Of two at one time, the later in the list stays. */
export function createTrack(
  { joint, property }: Pick<KeyedTrack, 'joint' | 'property'>,
  keys: readonly Key[],
): KeyedTrack {
  const byTime = new Map(keys.map((key) => [roundForKey(key.time), key]));
  const sorted = [...byTime].sort(([a], [b]) => a - b);
  return {
    joint,
    property,
    times: sorted.map(([time]) => time),
    values: sorted.flatMap(([, { value }]) => value.map(roundForKey)),
    eases: sorted.map(([, { ease }]) => ease),
  };
}

export function byName(tracks: readonly KeyedTrack[]): KeyedMotion['tracks'] {
  return Object.fromEntries(tracks.map((track) => [nameOfTrack(track), track]));
}

/** A loop gets its last key again before the start, and its first after the end. */
export function toTrack(track: KeyedTrack, { seconds, loops }: KeyedMotion): Track {
  const keys = keysOf(track);
  const [first, last] = [keys[0], keys[keys.length - 1]];
  if (loops && first.time > 0) keys.unshift({ ...last, time: last.time - seconds });
  if (loops && last.time < seconds) keys.push({ ...first, time: first.time + seconds });
  return {
    joint: track.joint,
    property: track.property,
    interpolation: 'linear',
    times: Float32Array.from(keys, ({ time }) => time),
    values: Float32Array.from(keys.flatMap(({ value }) => value)),
    eases: keys.map(({ ease }) => ease),
  };
}

export function toClip(name: string, motion: KeyedMotion): Clip {
  const tracks = Object.values(motion.tracks).map((track) => toTrack(track, motion));
  return { name, seconds: motion.seconds, tracks };
}

/** A translation has no natural unit, so it may stray by the same share of its size as a rotation's value does. */
function reduceSamples(
  track: Track,
  samples: number[][],
  times: number[],
  degrees: number,
): KeyedTrack {
  const size = samples.reduce(
    (most, sample) => Math.max(most, Math.hypot(...sample)),
    track.joint === 'hips' ? LEAST_HIPS_SIZE : 0,
  );
  const keys = pickKeys(samples, (degrees * RADIANS_PER_DEGREE * size) / 2);
  return createTrack(
    track,
    keys.map((key) => ({ time: times[key], value: samples[key], ease: 'linear' })),
  );
}

/** Samples a clip, and gives a function that keeps the keys needed to stay within some degrees of it. */
export function createReducer(
  clip: Clip,
  framesPerSecond: number,
): (degrees: number) => KeyedTrack[] {
  const frames = Math.max(1, Math.round(clip.seconds * framesPerSecond));
  const times = Array.from({ length: frames + 1 }, (_, frame) => (frame * clip.seconds) / frames);
  const samples = clip.tracks.map((track) => times.map((time) => valueAt(track, time)));
  return (degrees) =>
    clip.tracks.map((track, i) => reduceSamples(track, samples[i], times, degrees));
}

/** As closely as the limits on keys allow, which is within `degrees`. Any of it past the longest length is left out. */
export function reduceClip(clip: Clip, loops: boolean): { motion: KeyedMotion; degrees: number } {
  const frames = Math.round(
    clamp(clip.seconds, MIN_CLIP_SECONDS, MAX_CLIP_SECONDS) * FRAMES_PER_SECOND,
  );
  const seconds = roundForKey(frames / FRAMES_PER_SECOND);
  const reduce = createReducer({ ...clip, seconds: frames / FRAMES_PER_SECOND }, FRAMES_PER_SECOND);
  for (let degrees = FINEST_DEGREES; degrees < COARSEST_DEGREES; degrees *= Math.SQRT2) {
    const reduced = reduce(degrees);
    const tracks = byName(reduced);
    // Some room is left for keys of the designer's own.
    if (
      countKeys(tracks) <= 0.8 * MAX_KEYS &&
      reduced.every(({ times }) => times.length <= 0.8 * MAX_TRACK_KEYS)
    )
      return { motion: { seconds, loops, tracks }, degrees };
  }
  throw new InputError(`it moves too much to be held in ${MAX_KEYS} keys; cut it shorter`);
}

/** As a clip file has it. */
export function writeClipFile(name: string, { seconds, loops, tracks }: KeyedMotion): object {
  const header = { format: CLIP_FORMAT, version: CLIP_VERSION };
  return { ...header, name, seconds, loops, tracks: Object.values(tracks) };
}

/** A file that the editor wrote keeps its keys, and any other is sampled. */
export function readClipFile(document: unknown): { name: string; motion: KeyedMotion } {
  const clip = parseClip(document);
  const { tracks, loops: flag } = document as { tracks: KeyedTrack[]; loops?: unknown };
  const { name, seconds } = clip;
  const loops = flag === true;
  const isKeyed = clip.tracks.every(
    ({ eases, interpolation }) => eases && interpolation === 'linear',
  );
  if (!isKeyed) return { name, motion: reduceClip(clip, loops).motion };
  const tidy = tracks.map((track) => createTrack(track, keysOf(track)));
  return { name, motion: validate(keyedMotionSchema, { seconds, loops, tracks: byName(tidy) }) };
}
