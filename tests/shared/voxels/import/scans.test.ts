import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { countVoxels, voxelAt } from '../../../../shared/voxels/solid.ts';
import {
  SAVED_FORMS,
  importFile,
  toBytes,
  toFloats,
  type Contents,
} from '../../../support/object-files.ts';

/** 6 by 5 by 4 samples of noisy air, with a block of 4 by 3 by 2 whose first corner is the densest. */
const VALUES = Array.from({ length: 120 }, (_, i) => {
  const [x, y, z] = [i % 6, Math.floor(i / 6) % 5, Math.floor(i / 30)];
  if (x < 1 || x > 4 || y < 1 || y > 3 || z < 1 || z > 2) return i % 7;
  return x + y + z === 3 ? 120 : 100;
});
const BYTES = Uint8Array.from(VALUES);
const shorts = () => Buffer.from(Int16Array.from(VALUES).buffer);

function header(type: string, encoding: string, ...lines: string[]) {
  return [
    'NRRD0004',
    `type: ${type}`,
    'dimension: 3',
    'sizes: 6 5 4',
    `encoding: ${encoding}`,
    ...lines,
    '',
    '',
  ].join('\n');
}

const TEXT = `${header('double', 'text')}${VALUES.join(' ')}\n`;
const block = await importFile('a.nrrd', TEXT);

describe('a scan', () => {
  it('is cut between its air and its matter, stood up, cropped and coloured by value', () => {
    const { solid, threshold } = block;
    expect([solid.size, countVoxels(solid), Math.round(threshold ?? 0)]).toEqual([
      [4, 2, 3],
      24,
      53,
    ]);
    expect(voxelAt(solid, 0, 0, 2)).toBeGreaterThan(voxelAt(solid, 0, 0, 0));
  });

  it.each<[string, Contents, Record<string, Contents>?]>([
    ['bytes', toBytes(header('unsigned char', 'raw'), BYTES)],
    ['big-endian shorts', toBytes(header('short', 'raw', 'endian: big'), shorts().swap16())],
    [
      'gzipped floats',
      toBytes(header('float', 'gzip', 'endian: little'), gzipSync(toFloats(VALUES))),
    ],
    [
      '64-bit integers',
      toBytes(
        header('int64', 'raw', 'endian: little'),
        new Uint8Array(BigInt64Array.from(VALUES, BigInt).buffer),
      ),
    ],
    ['hexadecimal', header('uint8', 'hex') + Buffer.from(BYTES).toString('hex')],
    ['a series of one', TEXT.replace('6 5 4', '6 5 4 1')],
    [
      'a detached file',
      header('uint8', 'raw', 'line skip: 1', 'byte skip: 2', 'data file: b.raw').trim(),
      { 'b.raw': toBytes('title\n..', BYTES) },
    ],
    [
      'the end of a file',
      header('uint8', 'raw', 'byte skip: -1', 'datafile: b.raw'),
      { 'b.raw': toBytes('anything', BYTES) },
    ],
    [
      'numbered files',
      header('uint8', 'raw', 'data file: s%02d 1 2 1'),
      { s01: BYTES.subarray(0, 60), s02: BYTES.subarray(60) },
    ],
    [
      'listed files',
      header('uint8', 'raw', 'data file: LIST', 'a', 'b'),
      { a: BYTES.subarray(0, 60), b: BYTES.subarray(60) },
    ],
  ])('reads the same from NRRD with %s', async (_, contents, files = {}) => {
    expect((await importFile('a.dat', contents, {}, files)).solid).toEqual(block.solid);
  });

  it.each(Object.entries(SAVED_FORMS))('reads the same with %s', async (_, save) => {
    expect((await importFile('A.NRRD', save(TEXT))).solid).toEqual(block.solid);
  });

  it('reads the same raw, with a layout that is given, named or assumed', async () => {
    const results = [
      await importFile('a.bin', shorts().swap16(), {
        dimensions: [6, 5, 4],
        sampleType: 'int16be',
      }),
      await importFile('a_6x5x4_float32.RAW', toFloats(VALUES)),
      await importFile('a.raw', shorts(), { dimensions: [6, 5, 4] }),
    ];
    for (const { solid } of results) expect(solid).toEqual(block.solid);
    expect(results.map(({ warnings }) => warnings.length)).toEqual([0, 0, 1]);
  });

  it('respects its spacing and its directions, a resolution and a threshold', async () => {
    const withField = async (line: string) =>
      (await importFile('a.nrrd', toBytes(header('uint8', 'raw', line), BYTES))).solid;
    expect((await withField('spacings: 0.5 0.5 2')).size).toEqual([4, 8, 3]);
    const turned = await withField('space directions: (0,0,-1) (0,1,0) (1,0,0)');
    expect([turned.size, voxelAt(turned, 0, 3, 2)]).toEqual([
      [2, 4, 3],
      voxelAt(block.solid, 0, 0, 2),
    ]);
    expect((await importFile('a.nrrd', TEXT, { resolution: 16 })).solid.size).toEqual([16, 8, 12]);
    expect(countVoxels((await importFile('a.nrrd', TEXT, { threshold: 120 })).solid)).toBe(1);
    await expect(importFile('a.nrrd', TEXT, { threshold: 121 })).rejects.toThrow(
      'its values run from 0 to 120',
    );
  });

  it.each<[string, string, Contents]>([
    ['it has 119 of its 120 bytes', 'a.nrrd', toBytes(header('uint8', 'raw'), BYTES.subarray(1))],
    ['it has 118 of its 120 samples', 'a.nrrd', TEXT.slice(0, -5)],
    [
      'its gzip data is damaged or cut off',
      'a.nrrd',
      toBytes(header('uint8', 'gzip'), gzipSync(BYTES).subarray(0, 30)),
    ],
    [
      'it unpacks to more than',
      'a.nrrd',
      toBytes(header('uint8', 'gzip'), gzipSync(new Uint8Array(3 << 20))),
    ],
    ['more than the limit of 2048 a side', 'a.nrrd', TEXT.replace('6 5 4', '6 5 99999')],
    ['more than the limit of 512 MB', 'a.nrrd', TEXT.replace('6 5 4', '2000 2000 2000')],
    ['it has 2 dimensions', 'a.nrrd', TEXT.replace('6 5 4', '30 4')],
    ['"endian"', 'a.nrrd', toBytes(header('short', 'raw'), shorts())],
    ['its encoding is "bzip2"', 'a.nrrd', header('uint8', 'bzip2')],
    ['its data file "b.raw" is missing', 'a.nhdr', header('uint8', 'raw', 'data file: b.raw')],
    ['its dimensions must be given', 'a.raw', BYTES],
    ['take only 100', 'a_5x5x4_uint8.raw', BYTES],
    ['it is blank', 'a_5x5x4.raw', new Uint8Array(100)],
  ])('is refused with %s', async (cause, name, contents) => {
    await expect(importFile(name, contents)).rejects.toThrow(cause);
  });
});
