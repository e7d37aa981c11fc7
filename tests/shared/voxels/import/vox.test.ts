import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hashCell } from '../../../../shared/maths/hash.ts';
import { exportVox } from '../../../../shared/voxels/export/export-vox.ts';
import {
  createChunk,
  joinChunks,
  type Pieces,
} from '../../../../shared/voxels/export/vox-chunks.ts';
import {
  countVoxels,
  createSolid,
  voxelAt,
  type Size,
  type Solid,
} from '../../../../shared/voxels/solid.ts';
import { importFile, swatchAt, toFloats } from '../../../support/object-files.ts';
import { objectOf } from '../../../support/voxels.ts';

type Attributes = Record<string, string>;

function model(size: number[], ...voxels: number[][]) {
  return [
    createChunk('SIZE', ...size),
    createChunk('XYZI', voxels.length, Uint8Array.from(voxels.flat())),
  ].flat();
}

const dot = (colour: number) => model([1, 1, 1], [0, 0, 0, colour]);
const group = (id: number, ...children: number[]) =>
  createChunk('nGRP', id, {}, children.length, ...children);
const shape = (id: number, index: number) => createChunk('nSHP', id, {}, 1, index, {});

/** Its child is the next node. */
function transform(id: number, keys: Attributes[], attributes: Attributes = {}, layer = 0) {
  return createChunk('nTRN', id, attributes, id + 1, -1, layer, keys.length, ...keys);
}

/** Colour 1 at the origin, and 2, 3 and 4 along x, y and z. */
const TRIPOD = model([2, 3, 4], [0, 0, 0, 1], [1, 0, 0, 2], [0, 2, 0, 3], [0, 0, 3, 4]);

const importVox = (...chunks: Pieces[]) => importFile('a.vox', joinChunks(chunks, 150));

function placesOf(solid: Solid) {
  const places: Record<number, string> = {};
  createSolid(solid.size, (x, y, z) => {
    if (voxelAt(solid, x, y, z)) places[voxelAt(solid, x, y, z)] = `${x} ${y} ${z}`;
    return 0;
  });
  return places;
}

describe('a .vox file', () => {
  it('turns from z-up to y-up without mirroring', async () => {
    const { solid, object, sourceVoxels } = await importVox(TRIPOD);
    expect(placesOf(solid)).toEqual({ 1: '0 0 2', 2: '1 0 2', 3: '0 0 0', 4: '0 3 2' });
    expect([solid.size, object.isBlocky, sourceVoxels]).toEqual([[2, 4, 3], true, 4]);
  });

  it('has the default palette if it brings none', async () => {
    const { palette } = (await importVox(dot(1))).object;
    expect(
      [1, 2, 7, 37, 215, 216, 226, 236, 255].map((number) => palette[number - 1].colour),
    ).toEqual([
      0xffffff, 0xffffcc, 0xffccff, 0xccffff, 0x000033, 0xee0000, 0x00ee00, 0x0000ee, 0x111111,
    ]);
  });

  it('keeps its colours under an index map, in the order that the map shows them', async () => {
    const order = new Uint8Array(256).map((_, i) => 255 - i);
    const { object } = await importVox(dot(2), createChunk('IMAP', order));
    expect([swatchAt(object, 0, 0, 0)?.colour, object.palette[0].colour]).toEqual([
      0xffffcc, 0x111111,
    ]);
  });

  it('keeps glass and glow, in the new form and the old', async () => {
    const { object } = await importVox(
      dot(1),
      createChunk('MATL', 1, { _type: '_glass', _trans: '0.75' }),
      createChunk('MATL', 2, { _type: '_emit', _weight: '0.25' }),
      createChunk('MATL', 3, { _type: '_metal', _trans: '1' }),
      createChunk('MATT', 4, 3, toFloats([0.5]), 0),
      createChunk('MATL', 256, { _type: '_glass' }),
    );
    expect(object.palette.slice(0, 4).map(({ finish, amount }) => `${finish} ${amount}`)).toEqual([
      'glass 0.75',
      'glow 0.25',
      'matte 0',
      'glow 0.5',
    ]);
  });

  it('turns a model about its pivot, within its turned and moved parents', async () => {
    // A quarter turn about z, taking x to y.
    const turned = { _r: '17', _t: '10 0 0' };
    const { solid } = await importVox(
      TRIPOD,
      dot(9),
      transform(0, [{}]),
      group(1, 2, 6),
      transform(2, [turned]),
      group(3, 4),
      transform(4, [{ _t: '3 0 2' }]),
      shape(5, 0),
      transform(6, [{}]),
      shape(7, 1),
    );
    expect(placesOf(solid)).toEqual({
      1: '10 0 1',
      2: '10 0 0',
      3: '8 0 1',
      4: '10 3 1',
      9: '0 0 3',
    });
  });

  it('leaves out hidden nodes and layers, and counts each model once', async () => {
    const { solid, sourceVoxels, warnings } = await importVox(
      dot(1),
      dot(2),
      transform(0, [{}]),
      group(1, 2, 4, 6, 8),
      transform(2, [{}]),
      shape(3, 0),
      transform(4, [{ _t: '2 0 0' }]),
      shape(5, 0),
      transform(6, [{ _t: '5 0 0' }], { _hidden: '1' }),
      shape(7, 1),
      transform(8, [{ _t: '7 0 0' }], {}, 3),
      shape(9, 1),
      createChunk('LAYR', 3, { _hidden: '1' }, -1),
    );
    expect([solid.size, countVoxels(solid), sourceVoxels, warnings.length]).toEqual([
      [3, 1, 1],
      2,
      2,
      1,
    ]);
  });

  it('has a frame for each packed model, or for each step of its keys', async () => {
    const packed = await importVox(createChunk('PACK', 2), dot(1), dot(2));
    expect(packed.object.frames.map(placesOf)).toEqual([{ 1: '0 0 0' }, { 2: '0 0 0' }]);
    const keyed = await importVox(
      dot(1),
      dot(2),
      transform(0, [{ _f: '0' }, { _f: '2', _t: '4 0 0' }]),
      createChunk('nSHP', 1, {}, 2, 1, { _f: '2' }, 0, { _f: '0' }),
    );
    expect(keyed.object.frames.map(placesOf)).toEqual([
      { 1: '0 0 0' },
      { 1: '2 0 0' },
      { 2: '4 0 0' },
    ]);
  });

  it('grows to a resolution, and shrinks to one without losing thin parts', async () => {
    const resize = (resolution: number) =>
      importFile('a.vox', joinChunks([TRIPOD]), { resolution });
    const [large, small] = [await resize(12), await resize(2)];
    expect([large.solid.size, countVoxels(large.solid)]).toEqual([[6, 12, 9], 4 * 27]);
    expect(large.object.voxelMetres * 12).toBeCloseTo(0.4);
    expect([small.solid.size, countVoxels(small.solid)]).toEqual([[1, 2, 2], 3]);
  });

  it.each<[string, Pieces[]]>([
    ['promises more than it holds', [createChunk('SIZE', 1, 1, 1), createChunk('XYZI', 2e9)]],
    ['outside the limit of 256 a side', [model([1, 1e9, 1])]],
    ['1 of its 3 models', [createChunk('PACK', 3), dot(1)]],
    ['no voxels that are shown', [model([1, 1, 1])]],
    ['its scene contains itself', [dot(1), transform(0, [{}]), group(1, 0)]],
    [
      'nodes in its scene',
      [dot(1), ...Array.from({ length: 40 }, (_, id) => group(id, id + 1, id + 1)), shape(40, 0)],
    ],
    ['model 5, which is not there', [dot(1), shape(0, 5)]],
    ['is not a rotation', [dot(1), transform(0, [{ _r: '0' }]), shape(1, 0)]],
    ['frames, more than the limit', [dot(1), transform(0, [{ _f: '9999' }]), shape(1, 0)]],
    [
      'more than the limit of 2048 a side',
      [dot(1), group(0, 1, 2), transform(1, [{ _t: '5000 0 0' }]), shape(2, 0)],
    ],
  ])('is refused with "%s"', async (cause, chunks) => {
    await expect(importVox(...chunks)).rejects.toThrow(cause);
  });

  it('is refused wherever it is cut off', async () => {
    const bytes = joinChunks([TRIPOD, transform(0, [{}]), shape(1, 0)]);
    for (let length = 4; length < bytes.length; length++)
      await expect(importFile('a.vox', bytes.subarray(0, length))).rejects.toThrow('it is cut off');
  });
});

describe('exporting to .vox', () => {
  it('gives back the same voxels, frames and materials, even across tiles', async () => {
    const side = fc.integer({ min: 1, max: 4 });
    const sizes = fc.tuple(fc.constantFrom(1, 256, 257, 601), side, side, fc.nat(2));
    await fc.assert(
      fc.asyncProperty(sizes, fc.integer({ min: 1, max: 3 }), async ([a, b, c, turn], length) => {
        const sides = [a, b, c, a, b];
        const size: Size = [sides[turn], sides[turn + 1], sides[turn + 2]];
        const frames = Array.from({ length }, (_, frame) =>
          createSolid(size, (x, y, z) => {
            const isCorner = [0, a + b + c - 3].includes(x + y + z);
            return isCorner ? 255 : Math.max(0, hashCell(x, y, z + frame * 999) % 256);
          }),
        );
        const object = objectOf(frames[0], { frames });
        Object.assign(object.palette[3], { finish: 'glass', amount: 0 });
        Object.assign(object.palette[254], { finish: 'glow', amount: 0.3 });
        const back = (await importFile('a.vox', exportVox(object))).object;
        expect([back.frames, back.palette]).toEqual([frames, object.palette]);
      }),
      { numRuns: 20 },
    );
  });
});
