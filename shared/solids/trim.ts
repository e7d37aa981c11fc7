// The trim of a sculpt: the parts of its meshes that are shown, because they have solid on just one side.
import { vec3, vec3d, type Vec3 } from 'wgpu-matrix';
import { boundsOf } from '../maths/points.ts';
import { lerp } from '../maths/scalar.ts';
import type { Ray } from '../view/picking.ts';
import { LineCaster, scanGrid, walkCrossings, type Box, type Crossing } from './crossings.ts';
import { isInside, type Sculpt, type Sheet, type SheetMesh } from './sheets.ts';

export type Shown = Pick<Sculpt, 'parts' | 'sheets'>;

export function meshesOf({ parts }: Shown): SheetMesh[] {
  return parts.map(({ mesh }) => mesh);
}

/** A mesh is open or closed as a whole, so its first triangle tells. */
export function isOpen({ triangles }: SheetMesh): boolean {
  return triangles[3] === 0;
}

export function positionsOf({ vertices, stride }: SheetMesh): Float32Array {
  return new Float32Array((vertices.length / stride) * 3).map(
    (_, at) => vertices[Math.floor(at / 3) * stride + (at % 3)],
  );
}

/** Where a line passes into the solid or out of it, or through an open mesh. */
export function findTrim(sheets: readonly Sheet[], crossings: readonly Crossing[]): Crossing[] {
  const trim: Crossing[] = [];
  let wasInside = false;
  walkCrossings(crossings, (windings, here) => {
    const isChange = isInside(sheets, windings) !== wasInside;
    if (isChange) wasInside = !wasInside;
    const shown = here.findLast(({ bits }) => isChange || bits === 0);
    if (shown) trim.push(shown);
  });
  return trim;
}

/** In metres from the sculpt's position. */
export interface Sight extends Ray {
  /** How much of the ray is cut away. Where the cut passes through solid, its cap hides the rest. */
  cutRange?: number;
}

/** The first face shown along a ray. */
export function pickSculpt(
  sculpt: Shown,
  { from, direction, cutRange = 0 }: Sight,
): (Crossing & { point: Vec3 }) | undefined {
  const aside = Math.abs(direction[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0];
  const across = vec3d.normalize(vec3d.cross(aside, direction));
  const up = vec3d.cross(direction, across);
  const place = [vec3.dot(from, across), vec3.dot(from, up)];
  const start = vec3.dot(from, direction);
  const caster = new LineCaster(meshesOf(sculpt), [across, up, direction], {
    low: place,
    high: place,
    cells: 1,
  });
  const trim = findTrim(sculpt.sheets, caster.cross(place[0], place[1]));
  const passed = trim.filter(({ depth }) => depth <= start + cutRange);
  const isCapped = cutRange > 0 && passed.filter(({ bits }) => bits !== 0).length % 2 === 1;
  const hit = isCapped ? undefined : trim.at(passed.length);
  return hit && { ...hit, point: vec3.addScaled(from, direction, hit.depth - start) };
}

function boundMeshes(meshes: SheetMesh[]): { low: number[]; high: number[] } {
  const corners = meshes.flatMap((mesh) => {
    const { low, high } = boundsOf(positionsOf(mesh));
    return [...low, ...high];
  });
  return boundsOf(Float32Array.from(corners));
}

function boundTrim(sculpt: Shown, within: Box, lines: number): Box | undefined {
  const meshes = meshesOf(sculpt);
  const { low, high } = boundMeshes(meshes.filter(isOpen));
  const placeOf = (cell: readonly number[], axis: number): number =>
    lerp(within.low[axis], within.high[axis], (cell[axis] + 0.5) / lines);
  for (let along = 0; along < 3; along++)
    scanGrid(meshes, within, [lines, lines, lines], along, (crossings, cell) => {
      for (const { depth } of findTrim(sculpt.sheets, crossings)) {
        for (let axis = 0; axis < 3; axis++) {
          const place = axis === along ? depth : placeOf(cell, axis);
          low[axis] = Math.min(low[axis], place);
          high[axis] = Math.max(high[axis], place);
        }
      }
    });
  return low[0] <= high[0] ? { low, high } : undefined;
}

/**
 * The box around what is shown, if anything is, found with `lines` squared lines along each axis. It may be far
 * smaller than the box around the meshes, so a second look is taken from closer.
 */
export function measureShown(sculpt: Shown, lines: number): Box | undefined {
  const whole = boundMeshes(meshesOf(sculpt));
  const rough = boundTrim(sculpt, whole, lines);
  const widen = (corner: readonly number[], cells: number): number[] =>
    corner.map((value, axis) => value + (cells * (whole.high[axis] - whole.low[axis])) / lines);
  return (
    rough && boundTrim(sculpt, { low: widen(rough.low, -2), high: widen(rough.high, 2) }, lines)
  );
}
