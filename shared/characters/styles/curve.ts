// The line through a curve's points: a cubic that never overshoots them (F. N. Fritsch and J. Butland,
// "A Method for Constructing Local Monotone Piecewise Cubic Interpolants").
import type { Curve } from './style.ts';

/** Returns the scale at a place from 0 to 1. A curve starts and ends at 1 unless it has a point there. */
export function traceCurve(curve: Curve): (along: number) => number {
  const points = Object.values(curve)
    .sort((a, b) => a[0] - b[0] || a[1] - b[1])
    .filter(([x], i, sorted) => i === 0 || x > sorted[i - 1][0]);
  if (points.at(0)?.[0] !== 0) points.unshift([0, 1]);
  if (points.at(-1)?.[0] !== 1) points.push([1, 1]);

  const rises = points.slice(1).map(([x, y], i) => (y - points[i][1]) / (x - points[i][0]));
  const slopes = points.map((_, i) => {
    const product = i > 0 && i < rises.length ? rises[i - 1] * rises[i] : 0;
    return product > 0 ? (2 * product) / (rises[i - 1] + rises[i]) : 0;
  });
  return (along) => {
    const i = Math.max(0, points.findIndex(([x]) => x >= along) - 1);
    const [[fromX, fromY], [toX, toY]] = [points[i], points[i + 1]];
    const t = (along - fromX) / (toX - fromX);
    const bow = (slopes[i] * (1 - t) - slopes[i + 1] * t) * t * (1 - t) * (toX - fromX);
    return fromY + (toY - fromY) * t * t * (3 - 2 * t) + bow;
  };
}
