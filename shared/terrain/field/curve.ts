// Smooth curves that never overshoot their points (F. N. Fritsch and J. Butland, "A Method for
// Constructing Local Monotone Piecewise Cubic Interpolants").
import { clamp } from '../../maths/scalar.ts';
import type { CurveSettings } from './program.ts';

const SEGMENT_FLOATS = 6;

export function createCurve(points: CurveSettings['points']): CurveSettings {
  const slopes = points.slice(1).map(([x, y], i) => (y - points[i][1]) / (x - points[i][0]));
  const tangents = points.map((_, i) => {
    // The curve is level beyond its ends, so it arrives at them level.
    const product = i > 0 && i < slopes.length ? slopes[i - 1] * slopes[i] : 0;
    return product > 0 ? (2 * product) / (slopes[i - 1] + slopes[i]) : 0;
  });
  const segments = points.flatMap(([x, y], i) => {
    if (i === slopes.length) return [x, 0, y, 0, 0, 0];
    const width = points[i + 1][0] - x;
    const rise = points[i + 1][1] - y;
    const leaving = tangents[i] * width;
    const arriving = tangents[i + 1] * width;
    return [
      x,
      1 / width,
      y,
      leaving,
      3 * rise - 2 * leaving - arriving,
      leaving + arriving - 2 * rise,
    ];
  });
  return { kind: 'curve', points, segments: Float32Array.from(segments) };
}

export function evaluateCurve({ segments }: CurveSettings, x: number): number {
  let at = 0;
  while (at + SEGMENT_FLOATS < segments.length && x >= segments[at + SEGMENT_FLOATS])
    at += SEGMENT_FLOATS;
  const t = clamp((x - segments[at]) * segments[at + 1], 0, 1);
  return segments[at + 2] + t * (segments[at + 3] + t * (segments[at + 4] + t * segments[at + 5]));
}
