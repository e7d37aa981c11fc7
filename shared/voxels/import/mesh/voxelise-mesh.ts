// Turns a triangle mesh into a solid: closed and nearly closed pieces are filled, and open ones stay shells.
import { InputError } from '../../../errors.ts';
import { clamp } from '../../../maths/scalar.ts';
import type { Size, Solid } from '../../solid.ts';
import type { Swatch } from '../../voxel-object.ts';
import { partOf, type OnProgress } from '../conversion.ts';
import { MAX_AREA_VOXELS } from '../limits.ts';
import { capHoles } from './cap-holes.ts';
import { fillEnclosed } from './fill-enclosed.ts';
import { measureAreas, measureMesh, type GridMesh, type Mesh } from './mesh.ts';
import { createQuantiser } from './quantise.ts';
import { rasterise } from './rasterise.ts';

/** A side that rounding has taken this little past a whole number of voxels does not get another. */
const SLACK_VOXELS = 1e-3;

export interface VoxeliseOptions {
  /** Whether to keep only the surface, with its holes left open. */
  isHollow?: boolean;
  onProgress?: OnProgress;
}

export interface Voxelised {
  solid: Solid;
  palette: Swatch[];
  /** The side of a voxel, in the mesh's units. */
  voxelUnits: number;
  closedHoles: number;
}

function fitToGrid(
  mesh: Mesh,
  resolution: number,
): { fitted: GridMesh; size: Size; voxelUnits: number } {
  const { low, extents } = measureMesh(mesh);
  const voxelUnits = Math.max(...extents) / resolution;
  const sides = extents.map((extent) => Math.max(1, Math.ceil(extent / voxelUnits - SLACK_VOXELS)));
  const margins = sides.map((side, axis) => (side - extents[axis] / voxelUnits) / 2);
  const positions = new Float32Array(mesh.positions.length).map((_, at) => {
    const axis = at % 3;
    const place = (mesh.positions[at] - low[axis]) / voxelUnits + margins[axis];
    return clamp(place || 0, 0, sides[axis]);
  });
  return { fitted: { ...mesh, positions }, size: [sides[0], sides[1], sides[2]], voxelUnits };
}

/** `resolution` is the number of voxels along the longest side. */
export function voxeliseMesh(
  mesh: Mesh,
  resolution: number,
  { isHollow = false, onProgress }: VoxeliseOptions = {},
): Voxelised {
  const { fitted, size, voxelUnits } = fitToGrid(mesh, resolution);
  const areas = measureAreas(fitted);
  if (areas.reduce((sum, area) => sum + area, 0) > MAX_AREA_VOXELS)
    throw new InputError(
      `at this resolution its surface is more than the limit of ${MAX_AREA_VOXELS} voxels; choose a lower one`,
    );
  const quantiser = createQuantiser(mesh.paint, areas);
  const closed = isHollow ? { mesh: fitted, holes: 0 } : capHoles(fitted, areas);
  const shell = rasterise(closed.mesh, size, quantiser, partOf(onProgress, 0, 0.7));
  const solid = isHollow ? shell : fillEnclosed(shell, partOf(onProgress, 0.7, 1));
  return { solid, palette: quantiser.palette, voxelUnits, closedHoles: closed.holes };
}
