// How far each vertex has moved onto its parent. Toward the edge of its box a level turns gradually
// into the next one, so there is nothing to pop when the box moves, and no crack where they meet.
// shaders/terrain/morph.wesl does the same on the GPU.
import { clamp, ramp } from '../../maths/scalar.ts';
import { AXES, createVector, type Vector } from '../../maths/vector.ts';
import { BLOCK_CELLS, blockMetres, voxelMetres } from '../lattice.ts';
import { MAX_DRIFT_CELLS, type ClipBox } from './clip-boxes.ts';

/** Vertices this many cells from a seam are the ones that two levels share, bumps included. */
export const SEAM_CELLS = 1.5;
/** The seam's hold on vertices fades over this many cells more. */
export const SEAM_FADE_CELLS = 1.5;

/** One level's morph. Distances are in metres, measured along the axis on which they are greatest. */
export interface Morph {
  box: ClipBox;
  inner: ClipBox | undefined;
  outer: ClipBox | undefined;
  /** Follows the eye, but never so far from the box's centre that the morph would be cut short. */
  centre: Vector;
  /** 0 for a level that has just appeared and still looks like its parent; then it grows to 1. */
  grown: number;
}

export function boxHalfMetres(box: ClipBox): number {
  return (box.side / 2) * blockMetres(box.level);
}

export function boxCentreMetres(box: ClipBox, axis: keyof Vector): number {
  return (box[axis] + box.side / 2) * blockMetres(box.level);
}

/** The point nearest to the eye that a level's morph may be centred on. */
export function morphCentreFor(box: ClipBox, eye: Vector, axis: keyof Vector): number {
  const drift = MAX_DRIFT_CELLS * voxelMetres(box.level);
  const middle = boxCentreMetres(box, axis);
  return clamp(eye[axis], middle - drift, middle + drift);
}

/** Morphing starts beyond the farthest that the inner box can reach... */
export function morphStartMetres({ side, level }: ClipBox): number {
  return (((side * BLOCK_CELLS) / 2 + MAX_DRIFT_CELLS) / 2 + SEAM_CELLS) * voxelMetres(level);
}

/** ...and ends before the nearest that the level's own edge can come. */
export function morphEndMetres({ side, level }: ClipBox): number {
  return ((side * BLOCK_CELLS) / 2 - MAX_DRIFT_CELLS - SEAM_CELLS) * voxelMetres(level);
}

/** The morphs of boxes, coarsest first, that have stood around an eye for some time. */
export function createMorphs(boxes: readonly ClipBox[], eye: Vector): Morph[] {
  return boxes.map((box, i) => {
    const centre = createVector();
    for (const axis of AXES) centre[axis] = morphCentreFor(box, eye, axis);
    return {
      box,
      inner: boxes.at(i + 1),
      outer: i > 0 ? boxes[i - 1] : undefined,
      centre,
      grown: 1,
    };
  });
}

/** Cells of `level` by which a point lies outside a box; negative inside it. */
function cellsOutside(box: ClipBox, point: Vector, level: number): number {
  let farthest = 0;
  for (const axis of AXES)
    farthest = Math.max(farthest, Math.abs(point[axis] - boxCentreMetres(box, axis)));
  return (farthest - boxHalfMetres(box)) / voxelMetres(level);
}

/** From 0, at the vertex's own place, to 1, at its parent's. Exactly so along the two seams. */
export function morphAmount({ box, inner, outer, centre, grown }: Morph, point: Vector): number {
  if (!outer) return 0;
  const gap = Math.max(
    Math.abs(point.x - centre.x),
    Math.abs(point.y - centre.y),
    Math.abs(point.z - centre.z),
  );
  const byDistance = Math.max(ramp(gap, morphStartMetres(box), morphEndMetres(box)), 1 - grown);
  const offSeam = (cells: number): number => ramp(cells, SEAM_CELLS, SEAM_CELLS + SEAM_FADE_CELLS);
  const atLeast = 1 - offSeam(-cellsOutside(box, point, box.level));
  const atMost = inner ? offSeam(cellsOutside(inner, point, box.level)) : 1;
  return Math.min(Math.max(byDistance, atLeast), atMost);
}
