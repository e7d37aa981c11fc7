import { encode as encodePng } from 'fast-png';
import { encode as encodeJpeg } from 'jpeg-js';
import { describe, expect, it } from 'vitest';
import { STONE_COLOUR } from '../../../../shared/voxels/import/mesh/mesh.ts';
import { countVoxels, voxelAt } from '../../../../shared/voxels/solid.ts';
import type { VoxelObject } from '../../../../shared/voxels/voxel-object.ts';
import {
  CUBE,
  PLY_POSITION,
  SAVED_FORMS,
  createPrism,
  importFile,
  parsePoints,
  swatchAt,
  toBinaryStl,
  toBytes,
  toObj,
  toPly,
  toPlyHeader,
  toTextStl,
  type Contents,
} from '../../../support/object-files.ts';
import { createTexturePng } from '../../../support/rigs.ts';

const SMALL = { resolution: 8 };
const WEDGE = createPrism(parsePoints('0 0, 2.5 0, 0 1.5'), 1.25);
const TEXTS = { obj: toObj(WEDGE), ply: toPly(WEDGE).toString(), stl: toTextStl(WEDGE) };
const SQUARE = '0 0 0\n1 0 0\n1 1 0\n0 1 0\n';
const TEXTURED_OBJ = `mtllib my look.mtl\n${SQUARE.replace(/^(?=.)/gm, 'v ')}vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl Material #1\nf 1/1 2/2 3/3 4/4\n`;
/** Those of the test texture, in reading order. */
const SQUARES = [0xe62828, 0x28c83c, 0x3250e6, 0xf0dc32];

const wedge = (await importFile('wedge.obj', TEXTS.obj, SMALL)).solid;

function cornersOf(object: VoxelObject) {
  return [
    [1, 6],
    [6, 6],
    [1, 1],
    [6, 1],
  ].map(([x, y]) => swatchAt(object, x, y, 0)?.colour);
}

function importTextured(image: Uint8Array | undefined, more = '') {
  const mtl = `newmtl Material #1\nKd 0 0 1\nmap_Kd -s 1 1 1 C:\\art\\my skin.png\n${more}`;
  return importFile('a.obj', TEXTURED_OBJ, SMALL, {
    'my look.mtl': mtl,
    ...(image && { 'my skin.png': image }),
  });
}

describe('a mesh file', () => {
  it.each<[string, Contents]>([
    ['text PLY', TEXTS.ply],
    ['little-endian PLY', toPly(WEDGE, 'binary_little_endian')],
    ['big-endian PLY', toPly(WEDGE, 'binary_big_endian')],
    ['text STL', TEXTS.stl],
    ['STL in capitals', TEXTS.stl.toUpperCase()],
    ['binary STL that begins with "solid"', toBinaryStl(WEDGE)],
    ['OBJ with negative indices', toObj(WEDGE, (vertex) => `${vertex - 6}//1`)],
    ['OBJ with decimal commas', TEXTS.obj.replaceAll('.', ',')],
    ['OBJ with carried-on lines', TEXTS.obj.replaceAll('f ', 'f \\\n')],
    ['OBJ with an unused vertex', `${TEXTS.obj}v 90 90 90 # stray\n`],
  ])('gives the same voxels as %s, whatever it is named', async (_, contents) => {
    const { solid, object, warnings } = await importFile('WRONG.PLY', contents, SMALL);
    expect([solid, object.palette[0].colour, warnings]).toEqual([wedge, STONE_COLOUR, []]);
  });

  it.each(Object.entries(SAVED_FORMS))('reads the same with %s', async (_, save) => {
    for (const [extension, text] of Object.entries(TEXTS))
      expect((await importFile(`a.${extension}`, save(text), SMALL)).solid).toEqual(wedge);
  });

  it('keeps the notch in a concave face', async () => {
    const shape = createPrism(parsePoints('0 0, 4 0, 4 4, 3 4, 3 1, 1 1, 1 4, 0 4'), 2);
    const { solid } = await importFile('u.obj', toObj(shape), { resolution: 16 });
    expect([voxelAt(solid, 8, 6, 0), voxelAt(solid, 8, 6, 4), voxelAt(solid, 2, 10, 4)]).toEqual([
      0, 0, 1,
    ]);
  });

  it('stands on the axis that is said to be up', async () => {
    const { solid } = await importFile('a.obj', TEXTS.obj, { resolution: 10, up: 'z' });
    expect([solid.size, voxelAt(solid, 9, 2, 5), voxelAt(solid, 9, 2, 0)]).toEqual([
      [10, 5, 6],
      1,
      0,
    ]);
  });

  it.each<[string, string, Contents]>([
    ['it is empty', 'a.obj', ''],
    ['it is cut off within its header', 'a.ply', TEXTS.ply.slice(0, 40)],
    ['it is cut off: it has 4 of its 5 "face" entries', 'a.ply', TEXTS.ply.slice(0, -5)],
    ['it is cut off', 'a.ply', toPly(WEDGE, 'binary_big_endian').subarray(0, -1)],
    ['its header promises at least', 'a.ply', TEXTS.ply.replace('vertex 6', 'vertex 9000000')],
    [
      '4000000000 vertices, more than the limit',
      'a.ply',
      TEXTS.ply.replace('vertex 6', 'vertex 4000000000'),
    ],
    [
      'its header has a damaged line',
      'a.ply',
      TEXTS.ply.replace('element face', '\x1b[1melement face'),
    ],
    ['it is cut off: it has 483 of its 484 bytes', 'a.stl', toBinaryStl(WEDGE).subarray(0, -1)],
    ['triangles, more than the limit', 'a.stl', toBinaryStl(WEDGE).fill(0xff, 80, 84)],
    ['it does not end with "endsolid"', 'a.stl', TEXTS.stl.slice(0, -20)],
    ['it is cut off at line 11', 'a.obj', TEXTS.obj.slice(0, -5)],
    ['it is cut off within its last face', 'a.obj', TEXTURED_OBJ.slice(0, -3)],
    ['index out of range: vertex 8 of 6', 'a.obj', `${TEXTS.obj}f 1 2 9\n`],
    ['line 2: "nan" is not a finite number', 'a.obj', TEXTS.obj.replace('2.5', 'nan')],
    ['its mesh has no size', 'a.obj', 'v 1 1 1\nf 1 1 1\n'],
    ['it is a zip archive', 'a.obj', 'PK\x03\x04'],
    ['it is not a .vox, PLY', 'notes.txt', 'Dear reader'],
  ])('is refused when %s', async (cause, name, contents) => {
    await expect(importFile(name, contents, SMALL)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(cause) as string,
    });
  });
});

describe('an OBJ file', () => {
  it('takes a texture the right way up, from wherever its material says that it was', async () => {
    const { object, warnings } = await importTextured(createTexturePng());
    expect([cornersOf(object), warnings]).toEqual([SQUARES, []]);
  });

  it.each([
    ['JPEG', encodeJpeg({ width: 8, height: 8, data: new Uint8Array(256).fill(0x80) }, 100).data],
    [
      '16-bit grey PNG',
      encodePng({ width: 1, height: 1, channels: 1, depth: 16, data: Uint16Array.of(0x8080) }),
    ],
    [
      'indexed PNG',
      encodePng({
        width: 1,
        height: 1,
        channels: 1,
        data: Uint8Array.of(1),
        palette: [
          [0, 0, 0],
          [128, 128, 128],
        ],
      }),
    ],
  ])('takes a texture in %s', async (_, image) => {
    expect(cornersOf((await importTextured(image)).object)[0]).toBe(0x808080);
  });

  it('is cut away where a mask is clear', async () => {
    const data = Uint8Array.of(9, 9, 9, 0, 9, 9, 9, 255);
    const { object } = await importTextured(
      encodePng({ width: 2, height: 1, data }),
      'map_d my skin.png',
    );
    expect(cornersOf(object)).toEqual([undefined, 0x090909, undefined, 0x090909]);
  });

  it.each([
    ['is missing', undefined],
    ['is damaged or cut off', createTexturePng().subarray(0, 45)],
  ])("has its material's colour, and a warning, when the image %s", async (cause, image) => {
    const { object, warnings } = await importTextured(image);
    expect([cornersOf(object)[0], warnings]).toEqual([0x0000ff, [expect.stringContaining(cause)]]);
  });

  it('takes vertex colours', async () => {
    const { object } = await importFile('a.obj', TEXTS.obj.replace(/^v .*/gm, '$& 1 0.2 0'), SMALL);
    expect(object.palette.map(({ colour }) => colour)).toEqual([0xff3300]);
  });
});

describe('a PLY file', () => {
  const RGB = ['red', 'green', 'blue'].map((name) => `property uchar ${name}`);
  const LIST = 'property list uchar int vertex_index';
  const importPly = (lines: string[], body: string) =>
    importFile(
      'a.ply',
      toPlyHeader('ascii', 'element vertex 4', ...PLY_POSITION, ...lines) + body,
      SMALL,
      { 'a b.png': createTexturePng() },
    );

  it('blends vertex colours, and passes over elements that it does not know', async () => {
    const vertices = '0 0 0 0 0 0\n1 0 0 160 0 0\n1 1 0 160 0 0\n0 1 0 0 0 0\n';
    const { object } = await importPly(
      [...RGB, 'element edge 1', LIST, 'element face 1', LIST],
      `${vertices}2 0 1\n4 0 1 2 3\n`,
    );
    expect(cornersOf(object)).toEqual([30 << 16, 130 << 16, 30 << 16, 130 << 16]);
  });

  it('takes face colours', async () => {
    const { object } = await importPly(
      ['element face 2', LIST, ...RGB],
      `${SQUARE}3 0 1 2 0 0 7\n3 0 2 3 0 0 9\n`,
    );
    expect([cornersOf(object)[0], cornersOf(object)[3]]).toEqual([9, 7]);
  });

  it('takes a texture', async () => {
    const lines = [
      'comment TextureFile a b.png',
      'element face 1',
      LIST,
      'property list uchar float texcoord',
    ];
    const { object } = await importPly(lines, `${SQUARE}4 0 1 2 3 8 0 0 1 0 1 1 0 1\n`);
    expect(cornersOf(object)).toEqual(SQUARES);
  });

  it('reads strips, and bare points', async () => {
    const strips = await importPly(['element tristrips 1', LIST], `${SQUARE}8 0 1 3 2 -1 0 1 3\n`);
    const points = await importPly([], SQUARE);
    expect([countVoxels(strips.solid), countVoxels(points.solid)]).toEqual([64, 4]);
  });

  it('may have a Windows header before binary data', async () => {
    const bytes = toPly(WEDGE, 'binary_little_endian');
    const end = bytes.indexOf('end_header\n') + 11;
    const header = bytes.subarray(0, end).toString().replaceAll('\n', '\r\n');
    expect((await importFile('a.ply', toBytes(header, bytes.subarray(end)), SMALL)).solid).toEqual(
      wedge,
    );
  });
});

describe('a binary STL file', () => {
  it.each([
    ['VisCAM', 'part', 0x801f, 0x0000ff],
    ['Materialise', 'COLOR=abcd', 0x001f, 0xff0000],
    ['Materialise, for the whole part', 'COLOR=abcd', 0x8000, 0x616263],
  ])('takes colours in the way of %s', async (_, title, spare, colour) => {
    const { object } = await importFile('a.stl', toBinaryStl(CUBE, title, spare), SMALL);
    expect(object.palette[0].colour).toBe(colour);
  });
});
