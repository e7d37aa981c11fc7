import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { vec3d } from 'wgpu-matrix';
import type { Mesh } from '../../../../shared/voxels/import/mesh/mesh.ts';
import { createQuantiser } from '../../../../shared/voxels/import/mesh/quantise.ts';
import { rasterise } from '../../../../shared/voxels/import/mesh/rasterise.ts';
import { voxeliseMesh } from '../../../../shared/voxels/import/mesh/voxelise-mesh.ts';
import { countVoxels, createSolid, voxelAt, type Solid } from '../../../../shared/voxels/solid.ts';
import { CUBE, toTriangles, type Shape } from '../../../support/object-files.ts';

function toMesh(shape: Shape): Mesh {
  return {
    positions: Float32Array.from(shape.points.flat()),
    indices: Uint32Array.from(toTriangles(shape).flat()),
  };
}

/** A ball of rings from the top down. With bumps it is lumpy, but never far from its radius of 1. */
function createBall(rings: number, bumps = [0]): Shape {
  const shape: Shape = { points: [], faces: [] };
  for (let ring = 0; ring <= rings; ring++) {
    for (let side = 0; side < rings; side++) {
      const [down, around] = [(ring / rings) * Math.PI, (side / rings) * 2 * Math.PI];
      const [at, next] = [ring * rings + side, ring * rings + ((side + 1) % rings)];
      const radius = 1 + (ring % rings === 0 ? 0 : bumps[at % bumps.length]);
      const direction = [
        Math.sin(down) * Math.cos(around),
        Math.cos(down),
        Math.sin(down) * Math.sin(around),
      ];
      shape.points.push(direction.map((value) => value * radius));
      if (ring < rings) shape.faces.push([at, next, next + rings, at + rings]);
    }
  }
  return shape;
}

/** A plain flood from outside the grid, which may squeeze between voxels diagonally. */
function fillByFlood(shell: Solid) {
  const keyOf = (x: number, y: number, z: number) => ((x + 1) * 64 + y + 1) * 64 + z + 1;
  const reached = new Uint8Array(64 ** 3);
  const waiting = [[-1, -1, -1]];
  for (const [x, y, z] of waiting) {
    for (let step = 0; step < 27; step++) {
      const next = [
        x + (step % 3) - 1,
        y + (Math.floor(step / 3) % 3) - 1,
        z + Math.floor(step / 9) - 1,
      ] as const;
      if (next.some((value, axis) => value < -1 || value > shell.size[axis])) continue;
      if (reached[keyOf(...next)] || voxelAt(shell, ...next)) continue;
      reached[keyOf(...next)] = 1;
      waiting.push([...next]);
    }
  }
  return createSolid(shell.size, (x, y, z) => 1 - reached[keyOf(x, y, z)]);
}

/** The test of Tomas Akenine-Möller, "Fast 3D Triangle-Box Overlap Testing", without its shortcuts. */
function overlaps(triangle: number[][], middle: number[], half: number) {
  const corners = triangle.map((corner) => vec3d.subtract(corner, middle));
  const edges = corners.map((corner, i) => vec3d.subtract(corners[(i + 1) % 3], corner));
  const units = [0, 1, 2].map((axis) => [0, 1, 2].map((i) => Number(i === axis)));
  const crossed = edges.flatMap((edge) => units.map((unit) => vec3d.cross(edge, unit)));
  return [...units, vec3d.cross(edges[0], edges[1]), ...crossed].every((axis) => {
    const reach = half * (Math.abs(axis[0]) + Math.abs(axis[1]) + Math.abs(axis[2]));
    const along = corners.map((corner) => vec3d.dot(corner, axis));
    return Math.min(...along) <= reach && Math.max(...along) >= -reach;
  });
}

const middleOf = (solid: Solid) =>
  voxelAt(solid, solid.size[0] >> 1, solid.size[1] >> 1, solid.size[2] >> 1);

describe('voxelising a mesh', () => {
  it('takes the voxels that a triangle overlaps, and no others', () => {
    const coordinate = fc.integer({ min: 0, max: 6 * 64 }).map((steps) => steps / 64);
    const corner = fc.tuple(coordinate, coordinate, coordinate);
    fc.assert(
      fc.property(fc.tuple(corner, corner, corner), (triangle) => {
        const mesh = {
          positions: Float32Array.from(triangle.flat()),
          indices: Uint32Array.of(0, 1, 2),
        };
        const solid = rasterise(
          mesh,
          [6, 6, 6],
          createQuantiser(undefined, new Float32Array()),
          () => undefined,
        );
        const wrong = createSolid(solid.size, (x, y, z) => {
          const isFilled = voxelAt(solid, x, y, z) > 0;
          // A triangle that only grazes a voxel may go either way.
          return Number(
            overlaps(triangle, [x + 0.5, y + 0.5, z + 0.5], isFilled ? 0.5001 : 0.4999) !==
              isFilled,
          );
        });
        expect(countVoxels(wrong)).toBe(0);
      }),
    );
  });

  it('leaves no hole in a closed mesh, even a diagonal one, and fills all that it encloses', () => {
    const bumps = fc.array(
      fc.integer({ min: -20, max: 20 }).map((share) => share / 100),
      { minLength: 1, maxLength: 11 },
    );
    fc.assert(
      fc.property(
        fc.integer({ min: 6, max: 30 }),
        bumps,
        fc.integer({ min: 10, max: 24 }),
        (rings, lumps, resolution) => {
          const mesh = toMesh(createBall(rings, lumps));
          const shell = voxeliseMesh(mesh, resolution, { isHollow: true }).solid;
          const { solid } = voxeliseMesh(mesh, resolution);
          const sealed = fillByFlood(shell);
          expect([middleOf(shell), middleOf(sealed), Math.max(...solid.size)]).toEqual([
            0,
            1,
            resolution,
          ]);
          const missed = createSolid(solid.size, (x, y, z) =>
            Number(voxelAt(sealed, x, y, z) > voxelAt(solid, x, y, z)),
          );
          expect(countVoxels(missed)).toBe(0);
        },
      ),
      { numRuns: 20 },
    );
  });

  it('gives a ball its volume, and a cube all of its grid', () => {
    const volume = countVoxels(voxeliseMesh(toMesh(createBall(64)), 200).solid);
    expect(volume / ((Math.PI / 6) * 200 ** 3)).toBeCloseTo(1.02, 1);
    expect(countVoxels(voxeliseMesh(toMesh(CUBE), 49).solid)).toBe(49 ** 3);
  });

  it('fills a mesh with a small hole, but leaves a bowl and a lidless box as shells', () => {
    const ball = createBall(16);
    const voxelise = (shape: Shape, dropped: number) =>
      voxeliseMesh(toMesh({ ...shape, faces: shape.faces.slice(dropped) }), 40);
    const results = [voxelise(ball, 16), voxelise(ball, 16 * 6), voxelise(CUBE, 1)];
    expect(results.map(({ solid }) => middleOf(solid))).toEqual([1, 0, 0]);
    expect(results.map(({ closedHoles }) => closedHoles)).toEqual([1, 0, 0]);
  });

  it('fills pieces that cross, however they are wound, and not the air between pieces', () => {
    const shifts = [0, 0.5, 3];
    const points = shifts.flatMap((shift) => CUBE.points.map(([x, y, z]) => [x, y + shift, z]));
    const faces = shifts.flatMap((_, piece) =>
      CUBE.faces.map((face, i) =>
        (i % 2 ? face : face.toReversed()).map((vertex) => vertex + piece * 8),
      ),
    );
    const { solid } = voxeliseMesh(toMesh({ points, faces }), 40);
    expect([3, 7, 12, 22, 35].map((y) => voxelAt(solid, 5, y, 5))).toEqual([1, 1, 1, 0, 1]);
  });

  it('colours the inside from the nearest face', () => {
    const { solid, palette } = voxeliseMesh(
      { ...toMesh(CUBE), paint: (triangle) => triangle >> 1 },
      32,
    );
    const nearFaces = [
      [16, 16, 3],
      [16, 16, 28],
      [16, 3, 16],
      [28, 16, 16],
      [16, 28, 16],
      [3, 16, 16],
    ];
    expect(nearFaces.map(([x, y, z]) => palette[voxelAt(solid, x, y, z) - 1].colour)).toEqual([
      0, 1, 2, 3, 4, 5,
    ]);
  });

  it('brings thousands of colours down to 255 that are close to them', () => {
    const paint = (_: number, second: number, third: number) =>
      (Math.round(second * 255) << 16) | Math.round(third * 255);
    const quantiser = createQuantiser(paint, Float32Array.of(1000));
    expect(quantiser.palette).toHaveLength(255);
    for (let red = 0; red < 200; red += 13) {
      const { colour } = quantiser.palette[quantiser.nearest((red << 16) | 40) - 1];
      expect(Math.hypot((colour >> 16) - red, (colour & 0xff) - 40)).toBeLessThan(12);
    }
  });

  it('refuses a surface that would take too long, before starting on it', () => {
    const faces = Array.from({ length: 200 }, () => CUBE.faces[0]);
    expect(() => voxeliseMesh(toMesh({ ...CUBE, faces }), 2048)).toThrow('choose a lower one');
  });
});
