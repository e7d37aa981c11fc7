// How strongly a style acts on a flexed joint, and the swell that keeps its volume.
import { RADIANS_PER_DEGREE } from '../../maths/angles.ts';
import { clamp, lerp } from '../../maths/scalar.ts';
import type { Flex } from '../skinning/bones.ts';
import { envelopesOf, jointWindow, reshape, type Effect } from './envelopes.ts';
import type { Style } from './style.ts';

/** Swells are solved on a grid of bends and twists, and interpolated. */
const GRID_STEPS = 4;
/** A limb is neither pinched shut nor blown up to keep its volume. */
const MAX_SWELL = 0.8;
const SLICES = 48;
const CORNERS = 20;

/** Finds the swell at which a round limb has the volume that it had without the style. */
function solveSwell(style: Style, bend: number, twist: number): number {
  const envelopes = envelopesOf(style);
  const effect = { bend, twist, swell: 0 };
  const plainArea = (CORNERS / 2) * Math.sin((2 * Math.PI) / CORNERS);
  // The volume is quadratic in the swell.
  let [constant, linear, square] = [-SLICES * plainArea, 0, 0];
  for (let slice = 0; slice < SLICES; slice++) {
    const along = (slice + 0.5) / SLICES;
    const outline = Array.from({ length: CORNERS }, (_, corner) => {
      const around = (corner + 0.5) / CORNERS;
      return reshape([0, 0], envelopes, effect, { along, around, angle: around * 2 * Math.PI });
    });
    const area = outline.reduce((sum, [x, y], i) => {
      const [nextX, nextY] = outline[(i + 1) % CORNERS];
      return sum + (x * nextY - nextX * y) / 2;
    }, 0);
    constant += area;
    linear += 2 * area * jointWindow(along);
    square += area * jointWindow(along) ** 2;
  }
  return (Math.sqrt(Math.max(0, linear * linear - 4 * square * constant)) - linear) / (2 * square);
}

const swells = new WeakMap<Style, (number | undefined)[]>();

function findSwell(style: Style, bend: number, twist: number): number {
  const grid = swells.get(style) ?? [];
  swells.set(style, grid);
  const at = (column: number, row: number): number =>
    (grid[row * (GRID_STEPS + 1) + column] ??= solveSwell(
      style,
      column / GRID_STEPS,
      row / GRID_STEPS,
    ));
  const [column, row] = [bend * GRID_STEPS, twist * GRID_STEPS];
  const inRow = (whole: number): number =>
    lerp(at(Math.floor(column), whole), at(Math.ceil(column), whole), column % 1);
  return lerp(inRow(Math.floor(row)), inRow(Math.ceil(row)), row % 1);
}

export function setEffect(out: Effect, style: Style, { bend, twist }: Flex): Effect {
  const full = style.fullDegrees * RADIANS_PER_DEGREE;
  out.bend = Math.min(bend / full, 1);
  out.twist = Math.min(twist / full, 1);
  out.swell = style.keepsVolume
    ? clamp(findSwell(style, out.bend, out.twist), -MAX_SWELL, MAX_SWELL)
    : 0;
  return out;
}
