// Turns a model and where it stands into what the renderer draws.
import { clamp } from '../maths/scalar.ts';
import { copyVector, createVector } from '../maths/vector.ts';
import { toWorld, type Placement } from '../voxels/props/placement.ts';
import type { Model } from '../voxels/shapes/model.ts';
import type { Shell } from '../voxels/shell.ts';
import type { BrushPreview, VoxelInstance } from './scene.ts';

const PREVIEW_GLOW = 0.3;
const MARK_COLOUR = 0xffc95c;

const glowingShells = new WeakMap<Shell, Shell>();

/** The same shell with a light of its own, which tells a preview from the real thing. */
export function glowing(shell: Shell): Shell {
  const lit = glowingShells.get(shell) ?? {
    ...shell,
    parts: undefined,
    palette: shell.palette.map(({ colour }) => ({ colour, finish: 'glow', amount: PREVIEW_GLOW })),
  };
  glowingShells.set(shell, lit);
  return lit;
}

/** Puts the brush's ring around the foot of an object. */
export function markFoot(
  brush: BrushPreview,
  { shells, voxelMetres }: Model,
  placement: Placement,
): void {
  const [width, , depth] = shells[0].size;
  const radius = (Math.max(width, depth) * voxelMetres * placement.scale) / 2;
  copyVector(brush.centre, placement);
  brush.radius = clamp(radius * 1.2, 0.2, 1.5 + radius / 6);
  brush.colour = MARK_COLOUR;
}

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
