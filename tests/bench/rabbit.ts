// A closed, crouching, long-eared animal with a bumpy, mottled coat, as triangles.
import isosurface from 'isosurface';
import type { Mesh } from '../../shared/voxels/import/mesh/mesh.ts';

/** Each is a centre and three radii. */
const LUMPS = [
  [0.1, 0.3, 0, 0.36, 0.29, 0.29],
  [-0.18, 0.36, 0, 0.22, 0.24, 0.22],
  [-0.32, 0.62, 0.05, 0.17, 0.14, 0.14],
  [-0.24, 0.84, -0.06, 0.07, 0.16, 0.035],
  [-0.24, 0.84, 0.16, 0.07, 0.16, 0.035],
  [0.14, 0.17, 0.22, 0.2, 0.16, 0.12],
  [0.14, 0.17, -0.22, 0.2, 0.16, 0.12],
  [-0.24, 0.06, 0.12, 0.14, 0.06, 0.07],
  [-0.24, 0.06, -0.12, 0.14, 0.06, 0.07],
  [0.45, 0.17, 0, 0.08, 0.08, 0.08],
];

function field(x: number, y: number, z: number) {
  const blend = LUMPS.reduce(
    (sum, [cx, cy, cz, rx, ry, rz]) =>
      sum +
      Math.exp(
        -40 * Math.min(rx, ry, rz) * (Math.hypot((x - cx) / rx, (y - cy) / ry, (z - cz) / rz) - 1),
      ),
    0,
  );
  return -Math.log(blend) / 40 + 0.004 * Math.sin(x * 70) * Math.sin(y * 60) * Math.sin(z * 80);
}

export function createRabbitMesh(): Mesh {
  const { positions, cells } = isosurface.surfaceNets([128, 128, 96], field, [
    [-0.6, -0.1, -0.45],
    [0.6, 1.1, 0.45],
  ]);
  // Neighbouring voxels differ in colour, so that nothing is saved by runs of one.
  const paint = (triangle: number, u: number, v: number) =>
    0x805030 + 0x010101 * Math.floor((triangle * 37 + u * 50 + v * 90) % 120);
  return {
    positions: Float32Array.from(positions.flat()),
    indices: Uint32Array.from(cells.flat()),
    paint,
  };
}
