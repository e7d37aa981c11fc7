// Samples each motion into a clip document, keeping only the keys that it needs.
import { vec3n } from 'wgpu-matrix';
import { CLIP_FORMAT, CLIP_VERSION, type Track } from '../../shared/animation/clip.ts';
import { gapBetweenValues, pickKeys } from '../../shared/animation/reduce-keys.ts';
import { GAITS, GESTURES } from '../../shared/characters/actions.ts';
import { HEIGHTS } from '../explorer/builds.ts';
import { fly, glide, hover, swim, tread } from './afloat.ts';
import { bow, dance, flex, waveHello } from './emotes.ts';
import { dig, throwOverarm } from './gestures.ts';
import { fall, jump, land } from './jumping.ts';
import { idle, run, walk } from './on-foot.ts';
import { ride } from './riding.ts';
import { solveStance } from './solve-stance.ts';
import type { Motion } from './stance.ts';

const ACTIONS = [...GAITS, ...GESTURES];

const MOTIONS: Record<(typeof ACTIONS)[number]['name'], Motion> = {
  ...{ idle, walk, run, jump, fall, land, swim, fly, tread, hover, ride, glide },
  ...{ dig, throw: throwOverarm, wave: waveHello, bow, dance, flex },
};

interface TrackDocument extends Pick<Track, 'joint' | 'property'> {
  times: number[];
  values: number[];
}

export interface ClipDocument {
  format: string;
  version: number;
  name: string;
  seconds: number;
  tracks: TrackDocument[];
}

const SAMPLES = 120;

/**
 * How far a track may stray, as a distance between values: for a rotation, half its angle in radians.
 * Whatever carries a planted foot is held closely, and so is slow motion, where corners would show.
 */
function toleranceOf(joint: string, values: number[][]): number {
  const range = Math.max(...values.map((value) => gapBetweenValues(value, values[0])));
  const most = /Proximal|Intermediate|Distal/.test(joint)
    ? 0.03
    : /hips|Leg|Foot/.test(joint)
      ? 0.002
      : 0.006;
  return Math.min(most, Math.max(range * 0.06, 0.0003));
}

function round(value: number, digits: number): number {
  return Number(value.toFixed(digits)) + 0;
}

function createTrack(
  joint: string,
  property: Track['property'],
  values: number[][],
  seconds: number,
): TrackDocument {
  const tolerance = toleranceOf(joint, values);
  const keys = pickKeys(values, tolerance);
  const digits = tolerance < 0.002 ? 4 : 3;
  return {
    joint,
    property,
    times: keys.map((key) => round((key / SAMPLES) * seconds, 4)),
    values: keys.flatMap((key) => values[key].map((value) => round(value, digits))),
  };
}

export function createClips(): ClipDocument[] {
  return ACTIONS.map(({ name, seconds }) => {
    const stances = Array.from({ length: SAMPLES + 1 }, (_, i) => MOTIONS[name](i / SAMPLES));
    const poses = stances.map(solveStance);
    const offsets = stances.map(({ trunk: { x, y, z } }) =>
      vec3n.divScalar([x, y, z], HEIGHTS.hips),
    );
    const rotations = [...poses[0]].map(([joint, first]) =>
      createTrack(
        joint,
        'rotation',
        poses.map((pose) => pose.get(joint) ?? first),
        seconds,
      ),
    );
    const tracks = [createTrack('hips', 'translation', offsets, seconds), ...rotations];
    return { format: CLIP_FORMAT, version: CLIP_VERSION, name, seconds, tracks };
  });
}
