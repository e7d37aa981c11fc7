import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { halveSolid } from '../../../shared/voxels/halve.ts';
import { decodeObject, encodeObject } from '../../../shared/voxels/object-file.ts';
import { createShell } from '../../../shared/voxels/shell.ts';
import { MAX_SIDE_VOXELS, createSolid, voxelAt, type Solid } from '../../../shared/voxels/solid.ts';
import { surfaceOf } from '../../../shared/voxels/surface.ts';
import { createRandom } from '../../support/land.ts';
import { decodeLevel, objectOf } from '../../support/voxels.ts';

const side = (most: number) => fc.integer({ min: 1, max: most });

/** Columns switch between air and colours at random, from hardly ever to every voxel. Some grids are as tall as any may be. */
const solids = fc
  .tuple(
    fc.oneof(
      fc.tuple(side(19), side(40), side(11)),
      fc.tuple(side(3), side(MAX_SIDE_VOXELS), side(3)),
    ),
    fc.constantFrom(0.0007, 0.05, 0.3, 1),
    fc.constantFrom(0.1, 0.5, 0.95),
    fc.integer(),
  )
  .map(([size, change, fill, seed]) => {
    const random = createRandom(seed);
    let colour = 0;
    return createSolid(size, (_x, y) => {
      if (y === 0 || random() < change)
        colour = random() < fill ? 1 + Math.floor(random() * 255) : 0;
      return colour;
    });
  });

const SIDES = [
  [1, 0, 0],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, 1],
  [0, 0, -1],
];

function forAny(check: (solid: Solid) => void) {
  fc.assert(
    fc.property(solids, (solid) => void check(solid)),
    { numRuns: 40 },
  );
}

describe('any grid', () => {
  it('comes back from its file as it was', () =>
    forAny((solid) =>
      expect(decodeObject(encodeObject(objectOf(solid)))).toEqual(objectOf(solid)),
    ));

  it('has as its surface the voxels that touch air', () =>
    forAny((solid) => {
      const isExposed = (x: number, y: number, z: number) =>
        SIDES.some(([i, j, k]) => voxelAt(solid, x + i, y + j, z + k) === 0);
      expect(surfaceOf(solid)).toEqual(
        createSolid(solid.size, (x, y, z) => (isExposed(x, y, z) ? voxelAt(solid, x, y, z) : 0)),
      );
    }));

  it('comes back from every level of its shell', () =>
    forAny((solid) => {
      const { levels, palette } = createShell(objectOf(solid));
      let expected = surfaceOf(solid);
      for (const level of levels) {
        expect(decodeLevel(level, expected.size)).toEqual(expected);
        expected = halveSolid(expected, palette);
      }
    }));

  it('halves to voxels that are filled where any of their eight is, in one of those colours', () =>
    forAny((solid) => {
      const halved = halveSolid(solid, objectOf(solid).palette);
      const wrong = createSolid(halved.size, (x, y, z) => {
        const colours = Array.from({ length: 8 }, (_, i) =>
          voxelAt(solid, 2 * x + (i & 1), 2 * y + ((i >> 1) & 1), 2 * z + (i >> 2)),
        );
        const colour = voxelAt(halved, x, y, z);
        return Number(colour === 0 ? colours.some(Boolean) : !colours.includes(colour));
      });
      expect(wrong.runs).toHaveLength(0);
    }));
});

it('the fullest tile that there can be still fits its 16-bit pointers', () => {
  const comb = createSolid([8, MAX_SIDE_VOXELS, 4], (x, y, z) =>
    y % 2 === 0 ? 1 + ((x + y + z) % 255) : 0,
  );
  expect(decodeLevel(createShell(objectOf(comb)).levels[0], comb.size)).toEqual(comb);
});

it('a damaged object file is refused with the cause', () => {
  const solid = createSolid([2, 4, 2], () => 9);
  expect(() => decodeObject(encodeObject(objectOf(solid)).subarray(0, 60))).toThrow('cut off');
  expect(() =>
    decodeObject(encodeObject(objectOf(solid, { palette: objectOf(solid).palette.slice(0, 3) }))),
  ).toThrow('frames.0.colours');
  expect(() => decodeObject(encodeObject(objectOf({ ...solid, size: [2, 3, 2] })))).toThrow(
    'taller',
  );
  expect(() => decodeObject(encodeObject(objectOf({ ...solid, size: [2, 4, 3] })))).toThrow(
    'frames.0.counts',
  );
});
