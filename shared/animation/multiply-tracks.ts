// Joins rotation tracks into one, for a joint that has to do the work of several.
import { quat } from 'wgpu-matrix';
import { clamp } from '../maths/scalar.ts';
import type { Track } from './clip.ts';
import { playClip } from './play-clip.ts';

export interface Factor {
  track: Track;
  isInverse: boolean;
}

/** The product is keyed at least this often, since it does not interpolate as its factors do. */
const KEYS_PER_SECOND = 30;
const MAX_STEPS = 120;

function chooseTimes(factors: readonly Factor[]): Float32Array {
  const keyed = Float32Array.from(new Set(factors.flatMap(({ track }) => [...track.times]))).sort();
  const times = [keyed[0]];
  for (let key = 1; key < keyed.length; key++) {
    const span = keyed[key] - keyed[key - 1];
    const steps = clamp(Math.round(span * KEYS_PER_SECOND), 1, MAX_STEPS);
    for (let left = steps - 1; left >= 0; left--) times.push(keyed[key] - (span * left) / steps);
  }
  return Float32Array.from(times);
}

/** The first factor is the outermost, as a parent is. */
export function multiplyTracks(factors: readonly Factor[]): Track {
  const [first] = factors;
  if (factors.length === 1 && !first.isInverse) return first.track;

  const times = chooseTimes(factors);
  const values = new Float32Array(times.length * 4);
  const tracks = factors.map(({ track }, index) => ({ ...track, index }));
  const clip = { name: '', seconds: times[times.length - 1], tracks };
  const unused = new Float32Array(3);
  const pose = factors.map(() => ({ translation: unused, rotation: quat.create(), scale: unused }));
  const product = quat.create();
  times.forEach((time, key) => {
    playClip(pose, clip, time);
    quat.identity(product);
    pose.forEach(({ rotation }, i) => {
      if (factors[i].isInverse) quat.conjugate(rotation, rotation);
      quat.multiply(product, rotation, product);
    });
    values.set(product, key * 4);
  });
  const isStepped = factors.every(({ track }) => track.interpolation === 'step');
  const { joint, property } = first.track;
  return { joint, property, interpolation: isStepped ? 'step' : 'linear', times, values };
}
