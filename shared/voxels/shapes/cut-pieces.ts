// Finds what a carve has cut loose, and parts it from the rest.
import { addScaled, createVector, subtract, type Vector } from '../../maths/vector.ts';
import { labelPieces } from '../pieces.ts';
import { SolidWriter, bottomOf, colourOf, runAt, topOf, type Solid } from '../solid.ts';
import type { Carving } from './carving.ts';
import type { Cut } from './shape.ts';

export interface Piece {
  /** One of its voxels, in the document's grid. */
  voxel: Vector;
  voxels: number;
  /** Whether it reaches the ground that the object was made to stand on. */
  isRooted: boolean;
}

/** The voxels that a carve has laid bare are no farther than this beyond its radius. */
const RIM_VOXELS = 2;

/** The separate pieces around a carve that has just been made, largest first. */
export function findPiecesAround({ frames: [solid], corner, pivot }: Carving, cut: Cut): Piece[] {
  const { size, starts, runs } = solid;
  const labels = labelPieces(solid);
  const centre = subtract(createVector(), cut, corner);
  const reach = cut.radius + RIM_VOXELS;
  const pieces = new Map<number, Piece>();
  for (let z = Math.max(0, centre.z - reach); z <= centre.z + reach && z < size[2]; z++) {
    for (let x = Math.max(0, centre.x - reach); x <= centre.x + reach && x < size[0]; x++) {
      for (let at = starts[z * size[0] + x]; at < starts[z * size[0] + x + 1]; at++) {
        const y = Math.max(bottomOf(runs[at]), Math.min(centre.y, topOf(runs[at]) - 1));
        const [dx, dy, dz] = [x - centre.x, y - centre.y, z - centre.z];
        if (dx * dx + dy * dy + dz * dz > reach * reach || pieces.has(labels[at])) continue;
        const voxel = addScaled(createVector(), corner, { x, y, z }, 1);
        pieces.set(labels[at], { voxel, voxels: 0, isRooted: false });
      }
    }
  }
  runs.forEach((run, at) => {
    const piece = pieces.get(labels[at]);
    if (!piece) return;
    piece.voxels += topOf(run) - bottomOf(run);
    piece.isRooted ||= bottomOf(run) <= pivot.y;
  });
  return [...pieces.values()].sort((a, b) => b.voxels - a.voxels);
}

/** For each run, whether it is in a piece that holds one of the voxels. */
function markPieces({ frames: [solid], corner }: Carving, voxels: readonly Vector[]): Uint32Array {
  const labels = labelPieces(solid);
  const chosen = new Set(
    voxels.map(({ x, y, z }) => labels[runAt(solid, x - corner.x, y - corner.y, z - corner.z)]),
  );
  return labels.map((label) => Number(chosen.has(label)));
}

/** `high` is just past the last voxel. */
function copyRuns(
  { size, starts, runs }: Solid,
  isKept: (run: number) => boolean,
  low: Vector,
  high: Vector,
): Solid {
  const writer = new SolidWriter([high.x - low.x, high.y - low.y, high.z - low.z]);
  for (let z = low.z; z < high.z; z++) {
    for (let x = low.x; x < high.x; x++) {
      for (let at = starts[z * size[0] + x]; at < starts[z * size[0] + x + 1]; at++) {
        if (isKept(at))
          writer.add(bottomOf(runs[at]) - low.y, topOf(runs[at]) - low.y, colourOf(runs[at]));
      }
      writer.endColumn();
    }
  }
  return writer.finish();
}

export function dropPieces(carving: Carving, voxels: readonly Vector[]): Carving {
  const [solid] = carving.frames;
  const marks = markPieces(carving, voxels);
  const rest = copyRuns(solid, (at) => !marks[at], createVector(), createVector(...solid.size));
  return { ...carving, frames: [rest] };
}

/** The piece gets a grid that just fits it, and stands on the middle of that grid's floor. */
export function keepPiece(carving: Carving, voxel: Vector): Carving {
  const [solid] = carving.frames;
  const { size, starts, runs } = solid;
  const marks = markPieces(carving, [voxel]);
  if (!marks.includes(1)) return carving;
  const [low, high] = [createVector(...size), createVector()];
  for (let column = 0; column < starts.length - 1; column++) {
    const [x, z] = [column % size[0], Math.floor(column / size[0])];
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      if (!marks[at]) continue;
      [low.x, high.x] = [Math.min(low.x, x), Math.max(high.x, x + 1)];
      [low.y, high.y] = [Math.min(low.y, bottomOf(runs[at])), Math.max(high.y, topOf(runs[at]))];
      [low.z, high.z] = [Math.min(low.z, z), Math.max(high.z, z + 1)];
    }
  }
  const piece = copyRuns(solid, (at) => marks[at] === 1, low, high);
  return {
    ...carving,
    frames: [piece],
    corner: addScaled(low, low, carving.corner, 1),
    pivot: createVector(piece.size[0] / 2, 0, piece.size[2] / 2),
  };
}
