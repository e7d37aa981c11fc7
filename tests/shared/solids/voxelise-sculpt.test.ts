import { describe, expect, it } from 'vitest';
import { createPiece, type Piece } from '../../../shared/solids/clay/clay.ts';
import { prepareMesh } from '../../../shared/solids/clay/prepare-mesh.ts';
import { createShape } from '../../../shared/solids/shapes.ts';
import { addMiddles, splitEdges } from '../../../shared/solids/split-edges.ts';
import { voxeliseSculpt } from '../../../shared/solids/voxelise-sculpt.ts';
import { countVoxels, voxelAt } from '../../../shared/voxels/solid.ts';
import { isSolidAt, pickAt, pull, sculptOf } from '../../support/clay.ts';
import { CUBE, swatchAt, toTriangles } from '../../support/object-files.ts';

const [RED, BLUE] = [0xff0000, 0x0000ff];
const ball = createPiece('ball', { colour: RED });
const box = createPiece('box', { colour: RED });
const voxelise = (...pieces: Piece[]) => voxeliseSculpt(sculptOf(...pieces), 'Clay', 24);
const count = (...pieces: Piece[]) => countVoxels(voxelise(...pieces).frames[0]);

describe('voxelising', () => {
  it('fills a box, though lines run along its edges', () => expect(count(box)).toBe(24 ** 3));

  it('finds nothing in A − A, and A in A ∪ A and A ∩ A', () => {
    expect(() => voxelise(ball, { ...ball, operator: 'difference' })).toThrow(/no clay to be seen/);
    for (const operator of ['union', 'intersection'] as const)
      expect(count(ball, { ...ball, operator })).toBe(count(ball));
  });

  it('unites boxes that share a face, each in its colour, with no wall between', () => {
    const pieces = [box, { ...box, place: [1, 0, 0], colour: BLUE }];
    const object = voxelise(...pieces);
    expect(countVoxels(object.frames[0])).toBe(24 * 12 * 12);
    expect([11, 12].map((x) => swatchAt(object, x, 6, 6)?.colour)).toEqual([RED, BLUE]);
    expect(pickAt(pieces, [0, 0.01, 0.02], [1, 0.01, 0.02])?.point[0]).toBeCloseTo(1.5);
  });

  it('fits the grid to what is shown, and gives a cut the cutter’s colour', () => {
    const cutter = { ...box, sizeMetres: 4, place: [0, 2, 0], colour: BLUE };
    const object = voxelise(box, { ...cutter, operator: 'difference' });
    expect(object.frames[0].size).toEqual([24, 12, 24]);
    expect(object.voxelMetres).toBeCloseTo(1 / 24);
    expect([10, 11].map((y) => swatchAt(object, 9, y, 9)?.colour)).toEqual([RED, BLUE]);
  });

  it('agrees with the rules at every voxel of a tunnel with a history', () => {
    const dented = pull(box, { from: [0, 3, 0], by: [0, -0.6, 0], rule: 'add' });
    const sculpt = sculptOf(pull(dented, { from: [0, 0, 3], by: [0.1, 0, -2] }));
    const [solid] = voxeliseSculpt(sculpt, 'Tunnel', 16).frames;
    expect(sculpt.sheets.length).toBeGreaterThan(1);
    expect(voxelAt(solid, 8, 8, 0)).toBe(0);
    for (let at = 0; at < 16 ** 3; at++) {
      const [x, y, z] = [at & 15, (at >> 4) & 15, at >> 8];
      const middle = [x, y, z].map((cell) => (cell + 0.5) / 16 - 0.5);
      expect(voxelAt(solid, x, y, z) > 0).toBe(isSolidAt(sculpt, middle));
    }
  });

  it('refuses a resolution out of range', () =>
    expect(() => voxeliseSculpt(sculptOf(box), 'Box', 1000)).toThrow(/from 16 to 256/));
});

describe('a mesh from a file', () => {
  const read = async (triangles: number[][]) => {
    // No two triangles share a vertex, as in an STL file.
    const positions = Float32Array.from(triangles.flat().flatMap((vertex) => CUBE.points[vertex]));
    const indices = Uint32Array.from(triangles.flat().keys());
    return createPiece(await prepareMesh({ positions, indices }, new Set()));
  };
  const triangles = toTriangles(CUBE);

  it('is welded, and turned the right way out', async () => {
    expect(count(await read(triangles))).toBe(24 ** 3);
    expect(count(await read(triangles.map((corners) => corners.toReversed())))).toBe(24 ** 3);
  });

  it('can be pulled in the middle of a large face', async () => {
    const [from, towards] = [3, 0].map((z) => [0.2, -0.1, z]);
    const pulled = pull(await read(triangles), { from, towards, by: [0, 0, 1], radiusMetres: 0.2 });
    expect(pickAt([pulled], from, towards)?.point[2]).toBeGreaterThan(1.3);
    expect(pickAt([pulled], [-0.2, 0.1, 3], [-0.2, 0.1, 0])?.point[2]).toBeCloseTo(0.5);
  });

  it('takes no sheet if it is open, is not cut, and becomes a shell', async () => {
    const open = await read(triangles.slice(2));
    const { parts, sheets } = sculptOf(open);
    expect(sheets).toEqual([]);
    expect(parts[0].mesh.triangles.every((bits, at) => at % 4 < 3 || bits === 0)).toBe(true);
    expect(pickAt([open], [3, 0, 0])?.point[0]).toBeCloseTo(0.5);
    expect(count(open)).toBe(24 ** 3 - 22 * 22 * 23);
    expect(count(ball, open, { ...box, sizeMetres: 2, operator: 'difference' })).toBe(count(open));
  });

  it('is simplified if it is large, and stays closed', async () => {
    const coarse = createShape('ball');
    const split = splitEdges(coarse, () => true);
    const warnings = new Set<string>();
    const positions = addMiddles(coarse.positions, split);
    const mesh = await prepareMesh({ positions, indices: split.indices }, warnings);
    expect([...warnings].join()).toMatch(/simplified/);
    expect(mesh.indices.length / 3).toBeLessThanOrEqual(8000);
    expect(mesh.isClosed).toBe(true);
  });

  it('is refused if it has no surface', () =>
    expect(read([[0, 1, 1]])).rejects.toThrow(/any area/));
});
