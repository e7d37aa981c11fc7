// Carves, adds or paints a ball of voxels.
import { InputError } from '../../errors.ts';
import { AXES, addScaled, createVector, subtract, type Vector } from '../../maths/vector.ts';
import {
  MAX_SIDE_VOXELS,
  SolidWriter,
  bottomOf,
  colourOf,
  topOf,
  type Size,
  type Solid,
} from '../solid.ts';
import { MAX_SWATCHES, matte, type Swatch } from '../voxel-object.ts';
import type { Carving } from './carving.ts';
import type { Cut } from './shape.ts';

function gapBetween(first: number, second: number): number {
  const along = (shift: number): number =>
    Math.abs(((first >> shift) & 0xff) - ((second >> shift) & 0xff));
  return along(16) + along(8) + along(0);
}

/** The palette with a colour in it, and that colour's number. A full palette gives its nearest. */
function withColour(palette: Swatch[], colour: number): [Swatch[], number] {
  const gaps = palette.map((swatch) => gapBetween(swatch.colour, colour));
  const least = Math.min(...gaps);
  return least > 0 && palette.length < MAX_SWATCHES
    ? [[...palette, matte(colour)], palette.length + 1]
    : [palette, gaps.indexOf(least) + 1];
}

/** The grid that also holds a ball: its size, and how far the old grid moves within it. */
function growAround(size: Size, centre: Vector, radius: number): { size: Size; shift: Vector } {
  const shift = createVector();
  const [width, height, depth] = AXES.map((axis, i) => {
    shift[axis] = Math.max(0, radius - centre[axis]);
    return shift[axis] + Math.max(size[i], centre[axis] + radius + 1);
  });
  if (Math.max(width, height, depth) > MAX_SIDE_VOXELS)
    throw new InputError(`An object can be at most ${MAX_SIDE_VOXELS} voxels a side.`);
  return { size: [width, height, depth], shift };
}

/** Copies the part of a column's runs between two heights. A colour of 0 keeps theirs. */
function copyBetween(
  writer: SolidWriter,
  runs: Uint32Array,
  lift: number,
  [low, high]: readonly [number, number],
  colour = 0,
): void {
  for (const run of runs) {
    writer.add(
      Math.max(low, bottomOf(run) + lift),
      Math.min(high, topOf(run) + lift),
      colour || colourOf(run),
    );
  }
}

/** Fills only the air, so that what is added wraps around what was there. */
function fillBetween(
  writer: SolidWriter,
  runs: Uint32Array,
  lift: number,
  [low, high]: readonly [number, number],
  colour: number,
): void {
  let height = 0;
  for (const run of runs) {
    writer.add(Math.max(height, low), Math.min(bottomOf(run) + lift, high), colour);
    writer.add(bottomOf(run) + lift, (height = topOf(run) + lift), colourOf(run));
  }
  writer.add(Math.max(height, low), high, colour);
}

/** An animated object stops at its first frame. */
export function cutBall(carving: Carving, cut: Cut): Carving {
  const { tool, radius } = cut;
  const [old]: Solid[] = carving.frames;
  const centre = subtract(createVector(), cut, carving.corner);
  const { size, shift } =
    tool === 'add'
      ? growAround(old.size, centre, radius)
      : { size: old.size, shift: createVector() };
  addScaled(centre, centre, shift, 1);
  const [palette, colour] =
    tool === 'carve' ? [carving.palette, 0] : withColour(carving.palette, cut.colour);

  const writer = new SolidWriter(size);
  for (let z = 0; z < size[2]; z++) {
    for (let x = 0; x < size[0]; x++) {
      const [oldX, oldZ] = [x - shift.x, z - shift.z];
      const wasInGrid = oldX >= 0 && oldZ >= 0 && oldX < old.size[0] && oldZ < old.size[2];
      const first = wasInGrid ? old.starts[oldZ * old.size[0] + oldX] : 0;
      const end = wasInGrid ? old.starts[oldZ * old.size[0] + oldX + 1] : 0;
      const spare =
        radius * (radius + 1) - (x - centre.x) * (x - centre.x) - (z - centre.z) * (z - centre.z);
      if (spare < 0) {
        for (let at = first; at < end; at++) {
          const run = old.runs[at];
          writer.add(bottomOf(run) + shift.y, topOf(run) + shift.y, colourOf(run));
        }
      } else {
        const reach = Math.floor(Math.sqrt(spare));
        const span = [centre.y - reach, centre.y + reach + 1] as const;
        const runs = old.runs.subarray(first, end);
        if (tool === 'add') fillBetween(writer, runs, shift.y, span, colour);
        else {
          copyBetween(writer, runs, 0, [0, span[0]]);
          if (tool === 'paint') copyBetween(writer, runs, 0, span, colour);
          copyBetween(writer, runs, 0, [span[1], size[1]]);
        }
      }
      writer.endColumn();
    }
  }
  return {
    ...carving,
    palette,
    frames: [writer.finish()],
    corner: subtract(createVector(), carving.corner, shift),
    pivot: addScaled(createVector(), carving.pivot, shift, 1),
  };
}
