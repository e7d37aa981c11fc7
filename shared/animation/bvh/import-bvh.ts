// Turns a BVH file into keys for whatever is being animated.
import { InputError } from '../../errors.ts';
import { MAX_CLIP_SECONDS, TRACK_WIDTHS, type KeyedMotion } from '../../library/keyed-motion.ts';
import { stemOf, type Source } from '../../source.ts';
import { adaptStandardClip, carryByName } from '../adapt-clip.ts';
import type { Armature } from '../armature.ts';
import type { Clip } from '../clip.ts';
import { reduceClip } from '../keyed-clip.ts';
import { gapBetweenValues } from '../reduce-keys.ts';
import { readBvh } from './read-bvh.ts';
import { toStandardClip } from './to-standard.ts';

/** Between rotations: about 40°, which no body turns a joint in one frame of a capture. */
const LEAP = 0.35;
const LONGEST_CAPTURE_FRAME_SECONDS = 1 / 20;

export interface ImportedClip {
  name: string;
  motion: KeyedMotion;
  /** How far reducing its keys may have turned any joint. */
  degrees: number;
  /** How many the file has. */
  sourceKeys: number;
  warnings: string[];
}

/** Many captures start with one frame of the T-pose, which would show as a twitch. */
function dropCalibration(clip: Clip): Clip {
  const { times } = clip.tracks[0];
  const leapAfter = (frame: number): number =>
    Math.max(
      0,
      ...clip.tracks
        .filter(({ property }) => property === 'rotation')
        .map(({ values }) =>
          gapBetweenValues(
            [...values.subarray(frame * 4, frame * 4 + 4)],
            [...values.subarray(frame * 4 + 4, frame * 4 + 8)],
          ),
        ),
    );
  if (
    times.length < 3 ||
    times[1] > LONGEST_CAPTURE_FRAME_SECONDS ||
    leapAfter(0) < LEAP ||
    leapAfter(1) > LEAP / 3
  )
    return clip;
  const tracks = clip.tracks.map((track) => ({
    ...track,
    times: times.subarray(0, -1),
    values: track.values.subarray(TRACK_WIDTHS[track.property]),
  }));
  return { ...clip, seconds: times[times.length - 2], tracks };
}

/** With no armature, it is for the standard humanoid. */
export function importBvh(
  source: Pick<Source, 'name' | 'bytes'>,
  armature?: Armature,
): ImportedClip {
  const bvh = readBvh(stemOf(source), source.bytes);
  const { warnings } = bvh;
  const captured = dropCalibration(bvh.clip);
  const standard = toStandardClip({ ...bvh, clip: captured });
  const clip = armature
    ? ((standard && adaptStandardClip(standard, armature)) ?? carryByName(captured, armature))
    : standard;
  if (!clip) {
    throw new InputError(
      standard
        ? 'it is a humanoid’s motion, and none of its joints has the name of one here; animate a humanoid to use it'
        : `its skeleton is not a humanoid’s, with a head, two arms and two legs${armature ? ', and none of its joints has the name of one here' : ''}`,
    );
  }
  if (captured.seconds > MAX_CLIP_SECONDS)
    warnings.push(`only its first ${MAX_CLIP_SECONDS} seconds are kept`);
  const sourceKeys = bvh.clip.tracks.reduce((sum, { times }) => sum + times.length, 0);
  return { name: clip.name, ...reduceClip(clip, false), sourceKeys, warnings };
}
