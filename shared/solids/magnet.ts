// The magnet: pulls a patch of a surface, even through the rest of it. After Andreas-Alexandros Vasilakis,
// "Direct Rendering of Feature-based Skinning Deformations".
//
// Every vertex moves by a share of one drag. It is these shares that are smoothed, and not the positions, so
// a pull keeps its length, what it carries keeps its detail, and the work is done once and not on each move.
import type { Vec3Arg } from 'wgpu-matrix';
import { smoothRamp } from '../maths/scalar.ts';
import { measureDistances } from './surface-distances.ts';
import { angleBetween, fansOf, gapBetween, type Surface } from './surface.ts';

const SMOOTHING_ROUNDS = 3;
/** Beside locked vertices, a pull fades in over this share of the radius. */
const LOCK_FADE_SHARE = 0.6;
/** A long pull would meet the rest of the surface in a jagged fold, so it fades further over this outer share. */
const RIM_SHARE = 0.4;

/** `reach` is the distance as a share of the radius. */
function falloffAt(reach: number): number {
  return reach < 1 ? (1 - reach * reach) ** 2 * smoothRamp(1 - reach, 0, RIM_SHARE) : 0;
}

/**
 * The mean of a vertex's neighbours, weighted as in Michael Floater, "Mean Value Coordinates". A plain mean
 * would raise lumps wherever triangles differ in size.
 */
function meanAround(surface: Surface, values: Float32Array, vertex: number): number {
  const { positions } = surface;
  const fan = fansOf(surface)[vertex];
  let [sum, total] = [0, 0];
  for (let at = 0; at < fan.length; at += 2) {
    const toB = gapBetween(positions, vertex, fan[at]);
    const toC = gapBetween(positions, vertex, fan[at + 1]);
    const spread = Math.tan(
      angleBetween(toB, toC, gapBetween(positions, fan[at], fan[at + 1])) / 2,
    );
    if (spread === 0) continue;
    sum += spread * (values[fan[at]] / toB + values[fan[at + 1]] / toC);
    total += spread * (1 / toB + 1 / toC);
  }
  return total > 0 ? sum / total : values[vertex];
}

/** Each vertex's share of a drag: 1 where it is picked, and 0 from `radius` away over the surface, or if locked. */
export function weighPull(
  surface: Surface,
  picked: number,
  radius: number,
  locked: readonly number[] = [],
): Float32Array {
  const falloff = Float32Array.from(measureDistances(surface, [picked], radius), (distance) =>
    falloffAt(distance / radius),
  );
  let shares = falloff;
  for (let round = 0; round < SMOOTHING_ROUNDS; round++)
    shares = shares.map((share, vertex, before) =>
      share > 0 ? share + 0.5 * falloff[vertex] * (meanAround(surface, before, vertex) - share) : 0,
    );
  const fade = radius * LOCK_FADE_SHARE;
  const toLocked = measureDistances(surface, locked, fade);
  const peak = shares[picked];
  return shares.map((share, vertex) => (share / peak) * smoothRamp(toLocked[vertex], 0, fade));
}

/** New positions. A vertex with no share stays exactly where it is. */
export function pullPositions(
  positions: Float32Array,
  shares: Float32Array,
  drag: Readonly<Vec3Arg>,
): Float32Array {
  return positions.map((value, at) => value + shares[Math.floor(at / 3)] * drag[at % 3]);
}
