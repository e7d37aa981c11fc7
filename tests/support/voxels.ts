// Small voxel objects, and plain, slow ways to read them.
import { quat, vec3d } from 'wgpu-matrix';
import { toTuple, type Vector } from '../../shared/maths/vector.ts';
import type { VoxelInstance } from '../../shared/view/scene.ts';
import {
  LAST_ELEMENT,
  MAX_DRAW,
  MAX_SKIP,
  TILE_DEPTH,
  TILE_WIDTH,
  createShell,
} from '../../shared/voxels/shell.ts';
import { createSolid, voxelAt, type Size, type Solid } from '../../shared/voxels/solid.ts';
import { matte, type VoxelObject } from '../../shared/voxels/voxel-object.ts';

export function objectOf(solid: Solid, changes: Partial<VoxelObject> = {}): VoxelObject {
  const palette = Array.from({ length: 255 }, (_, i) =>
    matte((i * 0x3d5b9f + 0x808080) & 0xffffff),
  );
  return { name: 'test', voxelMetres: 0.1, isBlocky: false, palette, frames: [solid], ...changes };
}

export function instanceOf(
  object: VoxelObject,
  position: Vector,
  rotation = quat.identity(),
  shell = createShell(object),
): VoxelInstance {
  return { shell, position, rotation, voxelMetres: object.voxelMetres };
}

/** Every voxel of one encoded level, read as the format's description says. */
export function decodeLevel(words: Uint32Array, size: Size) {
  return createSolid(size, (x, y, z) => {
    const start =
      words[
        Math.floor(z / TILE_DEPTH) * Math.ceil(size[0] / TILE_WIDTH) + Math.floor(x / TILE_WIDTH)
      ] * 4;
    const halves = new Uint16Array(words.buffer, start);
    const first = halves[(z % TILE_DEPTH) * TILE_WIDTH + (x % TILE_WIDTH)];
    for (let at = first, height = 0, drawn = 0; first > 0; at++) {
      const draw = (halves[at] >> 10) & MAX_DRAW;
      height += halves[at] & MAX_SKIP;
      if (y >= height && y < height + draw)
        return new Uint8Array(words.buffer, start)[first * 2 - 1 - drawn - (y - height)];
      if (halves[at] & LAST_ELEMENT) break;
      height += draw;
      drawn += draw;
    }
    return 0;
  });
}

/** Steps a ray from voxel to voxel. Returns how many of its own lengths it goes, and the colour there. */
export function castOnCpu(
  solid: Solid,
  { position, rotation, voxelMetres }: VoxelInstance,
  from: Vector,
  ray: number[],
  nearest: number,
) {
  const toGrid = (vector: ArrayLike<number>) =>
    vec3d.scale(vec3d.transformQuat(Array.from(vector), quat.conjugate(rotation)), 1 / voxelMetres);
  const origin = vec3d.add(toGrid(vec3d.subtract(toTuple(from), toTuple(position))), [
    solid.size[0] / 2,
    0,
    solid.size[2] / 2,
  ]);
  const direction = toGrid(ray);
  const crossings = (axis: number) =>
    [0, solid.size[axis]].map((side) => (side - origin[axis]) / direction[axis]);
  const end = Math.min(...[0, 1, 2].map((axis) => Math.max(...crossings(axis))));
  for (
    let range = Math.max(nearest, ...[0, 1, 2].map((axis) => Math.min(...crossings(axis))));
    range < end;
  ) {
    const [x, y, z] = vec3d.floor(vec3d.addScaled(origin, direction, range + 1e-9));
    const colour = voxelAt(solid, x, y, z);
    if (colour > 0) return { range, colour };
    range = Math.max(
      range + 1e-9,
      Math.min(
        ...[x, y, z].map((at, axis) =>
          Math.abs(direction[axis]) < 1e-12
            ? Infinity
            : (at + Number(direction[axis] > 0) - origin[axis]) / direction[axis],
        ),
      ),
    );
  }
  return undefined;
}
