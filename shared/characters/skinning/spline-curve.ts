// A spline in the bind pose, sampled. After Sven Forstmann, "Research on Improving Methods for
// Visualizing Common Elements in Video Game Applications", chapter 5.
//
// The curve is start + Σ progress[i](x) · bone[i], where each progress runs from 0 to 1. Its rate is the
// i-th Bernstein polynomial to the power (stiffness - 1). For two bones that is Forstmann's curve, at
// stiffness 2 it is a Bézier curve, and for more bones it carries a whole chain.
import { vec3, type Vec3 } from 'wgpu-matrix';

export const MIN_STIFFNESS = 2;
export const MAX_STIFFNESS = 10;
export const DEFAULT_STIFFNESS = 4.5;

const STEPS = 512;
/** Twist is spread as a bend of this stiffness is, so that it has ended where the next spline takes over. */
const TWIST_STIFFNESS = 3;

/** What one bone adds to a sample. */
export interface Term {
  /** A homogeneous point. Moved by their bones and summed, the anchors give the sample's origin. */
  anchor: number[];
  /** Turned by their bones and summed, these give its tangent. */
  tangent: Vec3;
  /** The bone's share in the sample's rotation. */
  turn: number;
}

export interface Sample {
  origin: Vec3;
  tangent: Vec3;
  /** From 0 to 1, evenly along each bone. Styles are laid out by this. */
  along: number;
  /** The mean of the bones' places in the list, weighted by their shares in the tangent. */
  bone: number;
  /** The same by their shares in the rotation. */
  turn: number;
  terms: Term[];
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function boneLengths(points: readonly number[][]): number[] {
  return points.slice(1).map((point, i) => vec3.distance(point, points[i]));
}

function toShares(values: number[]): number[] {
  const total = sum(values);
  return values.map((value) => value / total);
}

interface Basis {
  /** By step, then by bone. */
  rates: number[][];
  progress: number[][];
}

const bases = new Map<string, Basis>();

function basisFor(bones: number, stiffness: number): Basis {
  const key = `${bones} ${stiffness}`;
  const known = bases.get(key);
  if (known) return known;
  const rates = Array.from({ length: STEPS + 1 }, (_, step) => {
    const x = step / STEPS;
    return Array.from(
      { length: bones },
      (_, i) => (x ** i * (1 - x) ** (bones - 1 - i)) ** (stiffness - 1),
    );
  });
  const areas = [rates[0].map(() => 0)];
  for (let step = 1; step <= STEPS; step++)
    areas.push(areas[step - 1].map((area, i) => area + (rates[step - 1][i] + rates[step][i]) / 2));
  const normalise = (row: number[]): number[] => row.map((value, i) => value / areas[STEPS][i]);
  const basis = { rates: rates.map(normalise), progress: areas.map(normalise) };
  bases.set(key, basis);
  return basis;
}

function createSample(
  points: number[][],
  progress: number[],
  shares: number[],
  turns: number[],
): Sample {
  const origin = vec3.create();
  const tangent = vec3.create();
  const terms = shares.map((share, i): Term => {
    const bone = vec3.subtract(points[i + 1], points[i]);
    // A pivot that slides away from the bone before it pulls the curve along by the shares beyond it.
    const beyond = sum(shares.slice(i + 1));
    const anchor = vec3.addScaled(vec3.scale(points[i], share), bone, progress[i] - beyond);
    const term = {
      anchor: [...anchor, share],
      tangent: vec3.setLength(bone, share),
      turn: turns[i],
    };
    vec3.add(origin, anchor, origin);
    vec3.add(tangent, term.tangent, tangent);
    return term;
  });
  return {
    origin,
    tangent: vec3.normalize(tangent, tangent),
    along: sum(progress) / progress.length,
    bone: sum(shares.map((share, i) => share * i)),
    turn: sum(turns.map((share, i) => share * i)),
    terms,
  };
}

/** Samples crowd where the curve turns, since blending two matrices far apart would shrink the skin. */
export function sampleSpline(points: number[][], stiffness: number, count: number): Sample[] {
  const lengths = boneLengths(points);
  if (lengths.length === 1) return [createSample(points, [0], [1], [1])];
  const bend = basisFor(lengths.length, stiffness);
  const twist = basisFor(lengths.length, TWIST_STIFFNESS);
  const sharesAt = ({ rates }: Basis, step: number): number[] =>
    toShares(rates[step].map((rate, i) => rate * lengths[i]));
  const spacingAt = (step: number): number =>
    (step / STEPS + sum(sharesAt(bend, step).map((share, i) => share * i)) / (lengths.length - 1)) /
    2;

  return Array.from({ length: count }, (_, index) => {
    let step = 0;
    for (let high = STEPS; step < high;) {
      const middle = (step + high) >> 1;
      if (spacingAt(middle) < index / (count - 1)) step = middle + 1;
      else high = middle;
    }
    return createSample(points, bend.progress[step], sharesAt(bend, step), sharesAt(twist, step));
  });
}

/** Where a value that falls along the samples passes zero, as a fractional index. It stops at the ends. */
export function findCrossing(
  samples: readonly Sample[],
  valueAt: (sample: Sample) => number,
): number {
  let low = 0;
  let high = samples.length - 1;
  let before = valueAt(samples[low]);
  let after = valueAt(samples[high]);
  if (before <= 0) return low;
  if (after >= 0) return high;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    const value = valueAt(samples[middle]);
    if (value > 0) [low, before] = [middle, value];
    else [high, after] = [middle, value];
  }
  return low + before / (before - after);
}
