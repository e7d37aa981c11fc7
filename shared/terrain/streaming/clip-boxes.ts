// Where the nested boxes of blocks stand (after Sven Forstmann, "Research on Improving Methods for
// Visualizing Common Elements in Video Game Applications"). Each has twice the voxel size of the one
// inside it, and draws only what that one leaves uncovered.
import { AXES, type Vector } from '../../maths/vector.ts';
import {
  BLOCK_CELLS,
  COARSEST_LEVEL,
  DETAIL_LEVEL,
  blockMetres,
  voxelMetres,
  type GridAddress,
} from '../lattice.ts';

export const QUALITIES = ['low', 'medium', 'high'] as const;
export type Quality = (typeof QUALITIES)[number];

export interface BoxSettings {
  /** Blocks along each side of every box. */
  readonly side: number;
  readonly finest: number;
  readonly coarsest: number;
}

export const BOX_SETTINGS: Record<Quality, BoxSettings> = {
  low: { side: 6, finest: 0, coarsest: 8 },
  medium: { side: 8, finest: DETAIL_LEVEL, coarsest: 8 },
  high: { side: 12, finest: DETAIL_LEVEL, coarsest: COARSEST_LEVEL },
};

/** A cube of blocks, given by its first one. */
export interface ClipBox extends GridAddress {
  side: number;
}

/** A box follows once the eye is this many cells from its centre: just over half a block. */
export const MAX_DRIFT_CELLS = BLOCK_CELLS / 2 + 1;
/** How many boxes one step may build from nothing. Coarse ones go first and cover for the rest. */
const NEW_BOXES_PER_STEP = 4;

export const ALL_OCTANTS = 0xff;

/** How far the land reaches in every direction, wherever in its boxes the eye is. */
export function viewDistanceMetres({ side, coarsest }: BoxSettings): number {
  return ((side * BLOCK_CELLS) / 2 - MAX_DRIFT_CELLS - 1) * voxelMetres(coarsest);
}

export function boxContains(box: ClipBox | undefined, x: number, y: number, z: number): boolean {
  if (!box) return false;
  const { side } = box;
  return (
    x >= box.x &&
    x < box.x + side &&
    y >= box.y &&
    y < box.y + side &&
    z >= box.z &&
    z < box.z + side
  );
}

/** Which octants of a block the next finer box draws: bit x + 2z + 4y. */
export function coveredOctants(
  inner: ClipBox | undefined,
  x: number,
  y: number,
  z: number,
): number {
  let covered = 0;
  for (let octant = 0; inner && octant < 8; octant++) {
    const inside = boxContains(
      inner,
      2 * x + (octant & 1),
      2 * y + (octant >> 2),
      2 * z + ((octant >> 1) & 1),
    );
    if (inside) covered |= 1 << octant;
  }
  return covered;
}

export function boxAtLevel(boxes: readonly ClipBox[], level: number): ClipBox | undefined {
  return boxes.find((box) => box.level === level);
}

export function sameBox(a: ClipBox | undefined, b: ClipBox | undefined): boolean {
  return a?.side === b?.side && a?.x === b?.x && a?.y === b?.y && a?.z === b?.z;
}

function followEye(old: ClipBox | undefined, level: number, side: number, eye: Vector): ClipBox {
  const box = { level, side, x: 0, y: 0, z: 0 };
  for (const axis of AXES) {
    const ideal = eye[axis] / blockMetres(level) - side / 2;
    const mayStay =
      old?.side === side && Math.abs(ideal - old[axis]) * BLOCK_CELLS <= MAX_DRIFT_CELLS;
    box[axis] = mayStay ? old[axis] : Math.round(ideal) + 0;
  }
  return box;
}

function isMostlyNew(box: ClipBox, old: ClipBox | undefined): boolean {
  if (!old) return true;
  // A change of quality rebuilds in one go, so that the picture never falls back to coarse levels.
  return (
    old.side === box.side && AXES.some((axis) => Math.abs(box[axis] - old[axis]) > box.side / 2)
  );
}

/** The boxes to build next, coarsest first; or `shown` itself, if those are right for this eye. */
export function planBoxes(
  shown: readonly ClipBox[],
  settings: BoxSettings,
  eye: Vector,
): readonly ClipBox[] {
  const planned: ClipBox[] = [];
  let newBoxes = 0;
  for (let level = settings.coarsest; level >= settings.finest; level--) {
    const old = boxAtLevel(shown, level);
    const box = followEye(old, level, settings.side, eye);
    if (isMostlyNew(box, old) && ++newBoxes > NEW_BOXES_PER_STEP) break;
    planned.push(box);
  }
  return unlessSame(planned, shown);
}

function unlessSame(planned: ClipBox[], shown: readonly ClipBox[]): readonly ClipBox[] {
  const unchanged =
    planned.length === shown.length &&
    planned.every((box, i) => box.level === shown[i].level && sameBox(box, shown[i]));
  return unchanged ? shown : planned;
}

/** Plans every level at once and by the eye alone, so the boxes do not depend on where it has been. */
export const centreBoxes: typeof planBoxes = (shown, { coarsest, finest, side }, eye) =>
  unlessSame(
    Array.from({ length: coarsest - finest + 1 }, (_, i) =>
      followEye(undefined, coarsest - i, side, eye),
    ),
    shown,
  );

export function countNewBlocks(box: ClipBox, old: ClipBox | undefined): number {
  const overlap = (axis: keyof Vector): number =>
    old
      ? Math.max(
          0,
          Math.min(box[axis] + box.side, old[axis] + old.side) - Math.max(box[axis], old[axis]),
        )
      : 0;
  return box.side * box.side * box.side - overlap('x') * overlap('y') * overlap('z');
}
