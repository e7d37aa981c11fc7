// The shapes that clay starts from: closed, welded, centred, and 1 along their longest side.
import { weld, type Surface } from './surface.ts';

export const SHAPE_NAMES = ['ball', 'box', 'rod', 'ring'] as const;
export type ShapeName = (typeof SHAPE_NAMES)[number];

const ROD_RADIUS = 0.16;
const RING_TUBE_RADIUS = 0.14;

/** A grid of quads. Seen from outside, columns run to the right and rows upwards. */
interface Patch {
  columns: number;
  rows: number;
  pointAt(column: number, row: number): number[];
}

function stitch(patches: Patch[]): Surface {
  const positions: number[] = [];
  const indices: number[] = [];
  for (const patch of patches) {
    const { columns, rows } = patch;
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const here = positions.length / 3;
        const above = here + columns + 1;
        positions.push(...patch.pointAt(column, row));
        if (row < rows && column < columns)
          indices.push(here, here + 1, above + 1, here, above + 1, above);
      }
    }
  }
  return weld({ positions: Float32Array.from(positions), indices: Uint32Array.from(indices) });
}

/** `bend` moves each point of a cube that reaches from -1 to 1. */
function bendCube(cells: number, bend: (point: number[]) => number[]): Surface {
  const faceOf = (axis: number, side: number): Patch => ({
    columns: cells,
    rows: cells,
    pointAt(column, row): number[] {
      const point = [side, side, side];
      point[(axis + 1) % 3] = (side * (2 * column - cells)) / cells;
      point[(axis + 2) % 3] = (2 * row - cells) / cells;
      return bend(point);
    },
  });
  return stitch([0, 1, 2].flatMap((axis) => [faceOf(axis, 1), faceOf(axis, -1)]));
}

/** Turns an outline of radii and heights about the y axis. */
function turnOutline(columns: number, outline: number[][]): Surface {
  const pointAt = (column: number, row: number): number[] => {
    const angle = (2 * Math.PI * (column % columns)) / columns;
    const [radius, height] = outline[row];
    return [radius * Math.sin(angle), height, radius * Math.cos(angle)];
  };
  return stitch([{ columns, rows: outline.length - 1, pointAt }]);
}

function listSteps(count: number, pointAt: (share: number) => number[]): number[][] {
  return Array.from({ length: count }, (_, step) => pointAt(step / count));
}

const MAKERS: Record<ShapeName, () => Surface> = {
  ball: () =>
    bendCube(16, (point) => {
      // Equal angles keep the cells near the cube's corners from crowding.
      const spread = point.map((value) => Math.tan((value * Math.PI) / 4));
      return spread.map((value) => value / (2 * Math.hypot(...spread)));
    }),
  box: () => bendCube(12, (point) => point.map((value) => value / 2)),
  rod: () =>
    turnOutline(32, [
      ...listSteps(4, (share) => [share * ROD_RADIUS, -0.5]),
      ...listSteps(24, (share) => [ROD_RADIUS, share - 0.5]),
      ...listSteps(4, (share) => [(1 - share) * ROD_RADIUS, 0.5]),
      [0, 0.5],
    ]),
  ring() {
    const outline = listSteps(24, (share) => [
      0.5 + RING_TUBE_RADIUS * (Math.cos(2 * Math.PI * share) - 1),
      RING_TUBE_RADIUS * Math.sin(2 * Math.PI * share),
    ]);
    return turnOutline(56, [...outline, outline[0]]);
  },
};

export function createShape(name: ShapeName): Surface {
  return MAKERS[name]();
}
