// Changes to the keys of a motion. Each gives a new motion. With a `joint`, only that joint's keys change.
import {
  nameOfTrack,
  type Ease,
  type KeyedMotion,
  type KeyedTrack,
} from '../library/keyed-motion.ts';
import { lookUp } from '../library/names.ts';
import {
  FRAMES_PER_SECOND,
  byName,
  createTrack,
  keysOf,
  roundForKey,
  toTrack,
  type Key,
} from './keyed-clip.ts';
import { valueAt } from './play-clip.ts';
import { gapBetweenValues } from './reduce-keys.ts';
import type { Pose, Skeleton } from './skeleton.ts';

const PROPERTIES = ['translation', 'rotation', 'scale'] as const;
/** A value that is nearer than this to what the keys give has not been changed. */
const UNCHANGED = 2e-4;

export function snapToFrame(time: number): number {
  return roundForKey(Math.round(time * FRAMES_PER_SECOND) / FRAMES_PER_SECOND);
}

function tracksOf({ tracks }: KeyedMotion, joint?: string): KeyedTrack[] {
  return Object.values(tracks).filter((track) => joint === undefined || track.joint === joint);
}

/** In rising order. */
export function listKeyTimes(motion: KeyedMotion, joint?: string): number[] {
  return [...new Set(tracksOf(motion, joint).flatMap(({ times }) => times))].sort((a, b) => a - b);
}

export function easeAt(motion: KeyedMotion, time: number, joint?: string): Ease | undefined {
  const track = tracksOf(motion, joint).find(({ times }) => times.includes(time));
  return track?.eases[track.times.indexOf(time)];
}

/** A track that is left with no key goes. */
function changeKeys(
  motion: KeyedMotion,
  joint: string | undefined,
  change: (keys: Key[], track: KeyedTrack) => Key[],
): KeyedMotion {
  const tracks = tracksOf(motion).flatMap((track) => {
    if (joint !== undefined && track.joint !== joint) return track;
    const keys = change(keysOf(track), track);
    return keys.length > 0 ? createTrack(track, keys) : [];
  });
  return { ...motion, tracks: byName(tracks) };
}

/** Keys the pose as it already is at that time. A new key takes the ease of the one before it. */
export function addKeys(motion: KeyedMotion, time: number, joint?: string): KeyedMotion {
  return changeKeys(motion, joint, (keys, track) => {
    const { ease } = keys.findLast((key) => key.time <= time) ?? keys[0];
    return [{ time, value: valueAt(toTrack(track, motion), time), ease }, ...keys];
  });
}

/** Any keys that are already at `to` are replaced. */
export function moveKeys(
  motion: KeyedMotion,
  from: number,
  to: number,
  joint?: string,
): KeyedMotion {
  return changeKeys(motion, joint, (keys) => [
    ...keys.filter(({ time }) => time !== from),
    ...keys.filter(({ time }) => time === from).map((key) => ({ ...key, time: to })),
  ]);
}

export function deleteKeys(motion: KeyedMotion, time: number, joint?: string): KeyedMotion {
  return changeKeys(motion, joint, (keys) => keys.filter((key) => key.time !== time));
}

export function easeKeys(
  motion: KeyedMotion,
  time: number,
  ease: Ease,
  joint?: string,
): KeyedMotion {
  return changeKeys(motion, joint, (keys) =>
    keys.map((key) => (key.time === time ? { ...key, ease } : key)),
  );
}

/** The same motion, faster or slower. */
export function withLength(motion: KeyedMotion, seconds: number): KeyedMotion {
  const stretched = changeKeys(motion, undefined, (keys) =>
    keys.map((key) => ({ ...key, time: Math.min(1, key.time / motion.seconds) * seconds })),
  );
  return { ...stretched, seconds };
}

/** The times of the keys either side, at which a joint that is keyed for the first time must stay at rest. */
function findNeighbours(motion: KeyedMotion, time: number): number[] {
  const others = listKeyTimes(motion).filter((other) => other !== time);
  const [before, after] = [others.findLast((at) => at < time), others.find((at) => at > time)];
  const round = motion.loops ? [before ?? others.at(-1), after ?? others.at(0)] : [before, after];
  return others.length > 0 ? round.filter((at) => at !== undefined) : [0];
}

/** Keys a whole pose, and leaves the pose at every other key as it was. */
export function keyPose(
  motion: KeyedMotion,
  skeleton: Skeleton,
  pose: Pose,
  time: number,
): KeyedMotion {
  const keyed = addKeys(motion, time);
  const neighbours = findNeighbours(motion, time);
  const changed = skeleton.flatMap((joint, index) =>
    PROPERTIES.flatMap((property) => {
      const place = { joint: joint.name, property };
      const track = lookUp(keyed.tracks, nameOfTrack(place));
      const keys: Key[] = track
        ? keysOf(track)
        : neighbours.map((at) => ({
            time: at,
            value: joint[property],
            ease: easeAt(motion, at) ?? 'smooth',
          }));
      const old = keys.find((key) => key.time === time);
      const value = [...pose[index][property]];
      if (gapBetweenValues(value, old?.value ?? joint[property]) < UNCHANGED) return [];
      const ease = old?.ease ?? easeAt(keyed, time) ?? 'smooth';
      return createTrack(place, [...keys, { time, value, ease }]);
    }),
  );
  return { ...keyed, tracks: { ...keyed.tracks, ...byName(changed) } };
}
