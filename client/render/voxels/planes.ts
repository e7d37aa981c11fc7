// Lays out the sweep's vertical planes as lines on the screen. All of them meet at the vanishing point,
// where straight up or down is seen. Two diagonals through it cut the screen into four segments, and
// each gets one line for each pixel along its far border.
//
// Places here are in pixels from the middle of the screen, with y down. The camera never rolls, so the
// vanishing point is on the middle column.
import { RADIANS_PER_DEGREE } from '../../../shared/maths/angles.ts';

/** Keeps the vanishing point finite. The lines are then off by less than a thousandth of a pixel. */
const LEAST_PITCH_RADIANS = 1e-7;

export interface Line {
  /** Its first pixel, which looks lowest, from the top left of the screen. */
  x: number;
  y: number;
  stepX: number;
  stepY: number;
  pixels: number;
}

export interface PlaneLayout {
  lines: Line[];
  /** The fields of the shaders' View from `firstPlane` on, in order. */
  uniforms: number[];
}

/** Upper, lower, left and right: the axis along which each one's lines run, and which way from the vanishing point. */
const SEGMENTS = [
  [1, -1],
  [1, 1],
  [0, -1],
  [0, 1],
] as const;

const place = [0, 0];
const step = [0, 0];

export function layOutPlanes(
  width: number,
  height: number,
  pitch: number,
  halfHeight: number,
): PlaneLayout {
  const radians = pitch * RADIANS_PER_DEGREE;
  const tangent =
    Math.abs(radians) < LEAST_PITCH_RADIANS ? -LEAST_PITCH_RADIANS : Math.tan(radians);
  const focal = height / 2 / halfHeight;
  const vanishing = [0, -focal / tangent];
  const halves = [width / 2, height / 2];
  // The shader works with offsets times this, which keeps them small however level the camera is.
  const weight = Math.min(1, focal / Math.abs(vanishing[1]));

  const lines: Line[] = [];
  const segments = SEGMENTS.map(([axis, way]) => {
    const across = 1 - axis;
    const far = halves[axis] - way * vanishing[axis];
    // Slopes are across over along. The screen's nearest edge, or else the diagonals, bound them.
    const near = Math.max(far - 2 * halves[axis], 1e-9);
    const [low, high] = [-1, 1].map((side) => {
      const edge = side * halves[across] - vanishing[across];
      return Math.max(-1, Math.min(1, edge / (edge * side > 0 ? near : far)));
    });
    const first = lines.length;
    // Lines pass through the middles of the far border's pixels.
    const phase = (((halves[across] + vanishing[across]) % 1) + 1) % 1;
    const least = Math.floor(low * far + phase);
    for (let index = least; far > 0 && low < high && index < high * far + phase; index++)
      lines.push(traceLine(vanishing, halves, axis, way, (index + 0.5 - phase) / far, tangent < 0));
    return [
      first,
      Math.max(first, lines.length - 1),
      axis === 1 ? far * weight : far,
      first - least + phase,
    ];
  });
  const lanes = [0, 1, 2, 3].flatMap((field) => segments.map((segment) => segment[field]));
  return { lines, uniforms: [...lanes, vanishing[1] * weight, weight] };
}

/** The pixels of one line that are on the screen, or within a pixel of it. */
function traceLine(
  vanishing: number[],
  halves: number[],
  axis: number,
  way: number,
  slope: number,
  isNadir: boolean,
): Line {
  const across = 1 - axis;
  const far = halves[axis] - way * vanishing[axis] - 0.5;
  // These are distances from the vanishing point along the axis.
  const oneSide = (-halves[across] - 1 - vanishing[across]) / slope;
  const otherSide = (halves[across] + 1 - vanishing[across]) / slope;
  const skipped = Math.max(0, Math.floor(far - Math.max(oneSide, otherSide)));
  const nearest = Math.max(far - 2 * halves[axis] + 1, Math.min(oneSide, otherSide), 1e-3);
  const pixels = Math.max(1, Math.floor(far - skipped - nearest + 1e-6) + 1);
  const distance = Math.max(1e-3, far - skipped - (isNadir ? pixels - 1 : 0));
  place[axis] = halves[axis] + vanishing[axis] + way * distance;
  place[across] = halves[across] + vanishing[across] + slope * distance;
  step[axis] = isNadir ? way : -way;
  // Just short of 1 on a diagonal, so that the shader can tell which axis the line runs along.
  step[across] =
    (isNadir ? slope : -slope) * (Math.abs(slope) > 0.9999 ? 0.9999 / Math.abs(slope) : 1);
  return { x: place[0], y: place[1], stepX: step[0], stepY: step[1], pixels };
}
