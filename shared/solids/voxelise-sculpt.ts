// Turns what a sculpt shows into voxels. A voxel is solid if its middle is inside.
import { InputError } from '../errors.ts';
import { clamp } from '../maths/scalar.ts';
import { createQuantiser } from '../voxels/import/mesh/quantise.ts';
import { rasterise } from '../voxels/import/mesh/rasterise.ts';
import { clampVoxelMetres } from '../voxels/import/size.ts';
import { createSolid, voxelAt, type Size } from '../voxels/solid.ts';
import { matte, type VoxelObject } from '../voxels/voxel-object.ts';
import { scanGrid, walkCrossings, type Box } from './crossings.ts';
import { isInside, type SheetMesh } from './sheets.ts';
import { findTrim, isOpen, measureShown, meshesOf, positionsOf, type Shown } from './trim.ts';

/** Voxels along the longest side. The whole grid is held in memory. */
export const RESOLUTIONS = { min: 16, max: 256 };
/** The fewest lines along each side with which the extent of what is shown is measured. */
const LEAST_MEASURING_LINES = 96;

interface Grid extends Box {
  size: Size;
  voxelMetres: number;
  /** For each voxel, 1 more than the part that colours it. x changes fastest, then y. */
  voxels: Uint8Array;
}

function createGrid(sculpt: Shown, resolution: number): Grid {
  const box = measureShown(sculpt, Math.max(resolution, LEAST_MEASURING_LINES));
  if (!box) throw new InputError('there is no clay to be seen');
  const { low, high } = box;
  const extents = high.map((value, axis) => value - low[axis]);
  const voxelMetres = Math.max(...extents) / resolution;
  const [x, y, z] = extents.map((extent) => Math.max(1, Math.round(extent / voxelMetres)));
  const cornerOn = (side: number): number[] =>
    [x, y, z].map((voxels, axis) => (low[axis] + high[axis] + side * voxels * voxelMetres) / 2);
  const voxels = new Uint8Array(x * y * z);
  return { low: cornerOn(-1), high: cornerOn(1), size: [x, y, z], voxelMetres, voxels };
}

/** The first voxel along an axis whose middle is beyond a depth. */
function voxelAfter({ low, size, voxelMetres }: Grid, axis: number, depth: number): number {
  return clamp(Math.round((depth - low[axis]) / voxelMetres), 0, size[axis]);
}

function indexOf({ size }: Grid, [x, y, z]: readonly number[]): number {
  return (z * size[1] + y) * size[0] + x;
}

/** The inside takes the colour of the last piece that added it. */
function fillInside(grid: Grid, sculpt: Shown): void {
  const { sheets } = sculpt;
  const meshes = meshesOf(sculpt);
  const adders = meshes.flatMap(({ triangles }, part) => {
    let bits = 0;
    for (let at = 3; at < triangles.length; at += 4) bits |= triangles[at];
    const own = sheets.filter((_, sheet) => (bits >> sheet) & 1);
    return own.at(-1)?.operator === 'union' ? { part, own, first: Math.log2(bits & -bits) } : [];
  });
  scanGrid(meshes, grid, grid.size, 1, (crossings, cell) =>
    walkCrossings(crossings, (windings, [{ depth }], nextDepth) => {
      if (!isInside(sheets, windings)) return;
      const adder = adders.findLast(({ own, first }) => isInside(own, windings.subarray(first)));
      const [foot, top] = [indexOf(grid, cell), voxelAfter(grid, 1, nextDepth)];
      for (let y = voxelAfter(grid, 1, depth); y < top; y++)
        grid.voxels[foot + y * grid.size[0]] = (adder?.part ?? 0) + 1;
    }),
  );
}

/** The outside takes the colour of the face that is shown there, which in a cut is the cutter's. */
function paintOutside(grid: Grid, sculpt: Shown): void {
  for (let axis = 0; axis < 3; axis++)
    scanGrid(meshesOf(sculpt), grid, grid.size, axis, (crossings, cell) => {
      const closed = crossings.filter(({ bits }) => bits !== 0);
      findTrim(sculpt.sheets, closed).forEach(({ depth, part }, order) => {
        // Ways in and ways out alternate, and the solid is behind a way out.
        const voxel = voxelAfter(grid, axis, depth) - (order % 2);
        if (voxel < 0 || voxel >= grid.size[axis]) return;
        const at = indexOf(grid, cell.with(axis, voxel));
        if (grid.voxels[at] > 0) grid.voxels[at] = part + 1;
      });
    });
}

/** An open mesh has no inside, so it becomes the voxels that it touches. */
function addShell(grid: Grid, mesh: SheetMesh, part: number): void {
  const { low, size, voxelMetres, voxels } = grid;
  const positions = positionsOf(mesh).map((value, at) =>
    clamp((value - low[at % 3]) / voxelMetres, 0, size[at % 3]),
  );
  const indices = mesh.triangles.filter((_, at) => at % 4 < 3);
  const plain = createQuantiser(undefined, new Float32Array());
  const shell = rasterise({ positions, indices }, size, plain, () => undefined);
  for (let z = 0, at = 0; z < size[2]; z++)
    for (let y = 0; y < size[1]; y++)
      for (let x = 0; x < size[0]; x++, at++) if (voxelAt(shell, x, y, z)) voxels[at] = part + 1;
}

/** `resolution` is the number of voxels along the longest side of what is shown. */
export function voxeliseSculpt(sculpt: Shown, name: string, resolution: number): VoxelObject {
  const { min, max } = RESOLUTIONS;
  if (!Number.isInteger(resolution) || resolution < min || resolution > max)
    throw new InputError(`the resolution must be a whole number from ${min} to ${max}`);
  const grid = createGrid(sculpt, resolution);
  fillInside(grid, sculpt);
  paintOutside(grid, sculpt);
  sculpt.parts.forEach(({ mesh }, part) => isOpen(mesh) && addShell(grid, mesh, part));
  const { size, voxels } = grid;
  const solid = createSolid(size, (x, y, z) => voxels[(z * size[1] + y) * size[0] + x]);
  if (solid.runs.length === 0)
    throw new InputError('it is thinner than a voxel everywhere; choose a higher resolution');
  return {
    name,
    voxelMetres: clampVoxelMetres(grid.voxelMetres),
    isBlocky: false,
    palette: sculpt.parts.map(({ colour }) => matte(colour)),
    frames: [solid],
  };
}
