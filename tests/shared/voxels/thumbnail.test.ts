import { describe, expect, it } from 'vitest';
import { fitToWorld } from '../../../shared/voxels/import/size.ts';
import { createCarving } from '../../../shared/voxels/shapes/carving.ts';
import { createSolid, type Solid } from '../../../shared/voxels/solid.ts';
import { paintThumbnail } from '../../../shared/voxels/thumbnail/paint-thumbnail.ts';
import { matte } from '../../../shared/voxels/voxel-object.ts';
import { objectOf } from '../../support/voxels.ts';

const [RED, BLUE] = [1, 2];

function paint(solid: Solid, footingMetres = 0) {
  const object = objectOf(solid, { palette: [matte(0xff0000), matte(0x0000ff)] });
  const { pixels, metres } = paintThumbnail(createCarving(object, footingMetres));
  const count = (channel: number) =>
    pixels.filter(
      (value, at) => at % 4 === channel && value > 80 && pixels[at - channel + 3] === 255,
    ).length;
  return { red: count(0), blue: count(2), metres };
}

describe('a thumbnail', () => {
  it('shows only what is above the ground', () => {
    const { red, blue, metres } = paint(
      createSolid([10, 15, 10], (_, y) => (y < 5 ? BLUE : RED)),
      0.5,
    );
    expect([red > 10_000, blue, metres]).toEqual([true, 0, [1, 1, 1]]);
  });

  it('of a large object shows its thin skin, and not its inside', () => {
    const isInside = (x: number, y: number, z: number) => x % 299 > 0 && y % 39 > 0 && z % 39 > 0;
    const { red, blue } = paint(
      createSolid([300, 40, 40], (x, y, z) => (isInside(x, y, z) ? BLUE : RED)),
    );
    expect([red > 2000, blue]).toEqual([true, 0]);
  });

  it('of nothing is clear', () => {
    expect(paint(createSolid([3, 3, 3], () => 0))).toMatchObject({ red: 0, blue: 0 });
  });
});

it('an object that is too long to place is made smaller, with a warning', () => {
  const warnings: string[] = [];
  const long = objectOf(
    createSolid([128, 1, 1], () => 1),
    { voxelMetres: 1 },
  );
  expect(fitToWorld(long, undefined, warnings).voxelMetres).toBe(0.5);
  expect(warnings).toEqual(['it is made smaller, to the limit of 64 m']);
});
