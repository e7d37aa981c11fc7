// One dab of a tool on a shape: what the shape becomes, and what falls off it.
import { InputError } from '../../errors.ts';
import { AXES, addScaled, createVector, scale, subtract, type Vector } from '../../maths/vector.ts';
import type { Carver } from './carver.ts';
import type { Carving } from './carving.ts';
import { findPiecesAround, type Piece } from './cut-pieces.ts';
import { createHull, type Hull } from './hull.ts';
import {
  MAX_CUTS,
  MAX_CUT_RADIUS_VOXELS,
  keyOf,
  type Cut,
  type DabTool,
  type Shape,
} from './shape.ts';

/** A loose piece with fewer voxels than this, or than this share of the dab's, crumbles away. */
const CRUMB_VOXELS = 40;
const CRUMB_SHARE = 0.05;
const MAX_FALLING_PIECES = 6;
/** Beyond the largest this many, specks are left hanging, which bounds the cuts that one dab makes. */
const MAX_DROPS = 100;

/** Lengths are in metres before scaling, along the shape's own axes. */
export interface Dab {
  tool: DabTool;
  /** From the pivot. */
  offset: Vector;
  radius: number;
  colour: number;
  /** Whether the object stands on the ground as it was made to. */
  isStanding: boolean;
}

export interface Part {
  shape: Shape;
  hull: Hull;
  /** From the old pivot to this one. */
  offset: Vector;
}

export interface Sculpted {
  /** Nothing if it has been carved away. */
  rest: Part | undefined;
  pieces: Part[];
}

function withCuts(shape: Shape, ...cuts: Cut[]): Shape {
  return { ...shape, cuts: [...shape.cuts, ...cuts] };
}

function toCut({ tool, offset, radius, colour }: Dab, carving: Carving): Cut {
  const { corner, pivot, voxelMetres, frames } = carving;
  const voxels = Math.min(Math.floor(radius / voxelMetres), MAX_CUT_RADIUS_VOXELS);
  const centre = addScaled(createVector(), pivot, offset, 1 / voxelMetres);
  const { size } = frames[0];
  if (AXES.some((axis, i) => Math.abs(centre[axis] - size[i] / 2) > size[i] / 2 + voxels + 2))
    throw new InputError('That is beside the object.');
  const [x, y, z] = AXES.map((axis) => Math.floor(centre[axis]) + corner[axis]);
  return { tool, x, y, z, radius: voxels, colour: tool === 'carve' ? 0 : colour };
}

function pieceCut(tool: 'keep' | 'drop', { voxel }: Piece): Cut {
  return { tool, ...voxel, radius: 0, colour: 0 };
}

/** What is rooted stays, or failing that the largest piece. */
function findLoose(carving: Carving, cut: Cut, isStanding: boolean): Piece[] {
  const pieces = findPiecesAround(carving, cut);
  const loose = pieces.filter(({ isRooted }) => !(isRooted && isStanding));
  return loose.slice(Number(loose.length === pieces.length), MAX_DROPS);
}

function pivotInDocument({ corner, pivot }: Carving): Vector {
  return addScaled(createVector(), corner, pivot, 1);
}

export async function sculpt(carver: Carver, shape: Shape, dab: Dab): Promise<Sculpted> {
  if (shape.cuts.length >= MAX_CUTS) {
    throw new InputError(
      'This object has had all the changes that one can hold. Save it to the palette and place that, to go on.',
    );
  }
  const before = await carver.carve(shape);
  const toPart = async (part: Shape): Promise<Part | undefined> => {
    const carving = await carver.carve(part);
    if (carving.frames[0].runs.length === 0) return undefined;
    const shift = subtract(createVector(), pivotInDocument(carving), pivotInDocument(before));
    const offset = scale(shift, carving.voxelMetres);
    return { shape: part, hull: createHull(keyOf(part), carving), offset };
  };

  const cut = toCut(dab, before);
  const after = withCuts(shape, cut);
  const loose =
    cut.tool === 'carve' ? findLoose(await carver.carve(after), cut, dab.isStanding) : [];
  const least = Math.max(CRUMB_VOXELS, CRUMB_SHARE * 4 * cut.radius * cut.radius * cut.radius);
  const pieces: Part[] = [];
  for (const piece of loose.filter(({ voxels }) => voxels >= least).slice(0, MAX_FALLING_PIECES)) {
    const part = await toPart(withCuts(after, pieceCut('keep', piece)));
    if (part) pieces.push(part);
  }
  const rest = await toPart(withCuts(after, ...loose.map((piece) => pieceCut('drop', piece))));
  return { rest, pieces };
}
