// Turns a model and where it stands into what the renderer draws.
import { createVector } from '../maths/vector.ts';
import { toWorld, type Placement } from '../voxels/props/placement.ts';
import type { Model } from '../voxels/shapes/model.ts';
import type { Shell } from '../voxels/shell.ts';
import type { VoxelInstance } from './scene.ts';

export function createInstance(
  { shells, pivot, voxelMetres }: Omit<Model, 'hull'>,
  placement: Placement,
  shell: Shell = shells[0],
): VoxelInstance {
  const { x, y, z, w } = placement.rotation;
  const floor = createVector(shell.size[0] / 2, 0, shell.size[2] / 2);
  return {
    shell,
    position: toWorld(floor, floor, placement, { pivot, cellMetres: voxelMetres }),
    rotation: Float32Array.of(x, y, z, w),
    voxelMetres: voxelMetres * placement.scale,
  };
}
