// The voxels that stand in for a mesh that moves: for collision, aiming, thumbnails and carving.
import { AXES, createVector } from '../../../maths/vector.ts';
import { clampVoxelMetres } from '../size.ts';
import { createCarving, type Carving } from '../../shapes/carving.ts';
import { measureMesh, type Mesh } from './mesh.ts';
import { voxeliseMesh } from './voxelise-mesh.ts';

/** The mesh is in metres, and its origin becomes the pivot. */
export function voxeliseInPlace(name: string, mesh: Mesh, resolution: number): Carving {
  const { solid, palette, voxelUnits } = voxeliseMesh(mesh, resolution);
  const { low, extents } = measureMesh(mesh);
  const pivot = createVector();
  AXES.forEach(
    (axis, i) => (pivot[axis] = solid.size[i] / 2 - (low[i] + extents[i] / 2) / voxelUnits),
  );
  const voxelMetres = clampVoxelMetres(voxelUnits);
  return {
    ...createCarving({ name, voxelMetres, isBlocky: false, palette, frames: [solid] }, 0),
    pivot,
  };
}
