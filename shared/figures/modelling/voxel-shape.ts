// A voxel object as a segment's shape: the faces of one of its coarser levels, in the unit box.
import { voxelMeshOf } from '../../film/scanline/voxel-mesh.ts';
import { FIRST_VALUE } from '../../film/scanline/mesh.ts';
import { clamp } from '../../maths/scalar.ts';
import { createShell } from '../../voxels/shell.ts';
import type { VoxelObject } from '../../voxels/voxel-object.ts';
import type { ShapeMesh } from './tessellate.ts';

/** It has at most this many cells along its longest side. */
const MAX_CELLS = 32;

function shade(colour: number, brightness: number): number {
  return [16, 8, 0].reduce(
    (sum, shift) => sum | (Math.round(((colour >> shift) & 0xff) * brightness) << shift),
    0,
  );
}

export function meshVoxels(object: VoxelObject): ShapeMesh {
  const shell = createShell(object);
  const { size, palette } = shell;
  const level = clamp(
    Math.ceil(Math.log2(Math.max(...size) / MAX_CELLS)),
    0,
    shell.levels.length - 1,
  );
  const { vertices, stride, indices: shared, swatches } = voxelMeshOf(shell, level);
  const [positions, normals, colours]: number[][] = [[], [], []];
  // A corner is shared only by faces of one colour.
  const numbers = new Map<number, number>();
  const indices = Uint32Array.from(shared, (vertex, corner) => {
    const swatch = swatches[Math.floor(corner / 6)];
    const known = numbers.get(vertex * 256 + swatch);
    if (known !== undefined) return known;
    const [x, y, z, ...rest] = vertices.subarray(vertex * stride, (vertex + 1) * stride);
    positions.push(x / size[0] + 0.5, y / size[1], z / size[2] + 0.5);
    normals.push(...size.map((side, axis) => rest[axis] * side));
    colours.push(shade(palette[swatch].colour, Math.sqrt(clamp(rest[FIRST_VALUE - 3], 0, 1))));
    numbers.set(vertex * 256 + swatch, numbers.size);
    return numbers.size - 1;
  });
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    colours: Uint32Array.from(colours),
    indices,
  };
}
