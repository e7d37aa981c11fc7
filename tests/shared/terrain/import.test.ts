import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../shared/errors.ts';
import { readPng } from '../../../shared/png.ts';
import { importHeightMap } from '../../../shared/terrain/import/import-height-map.ts';
import { importVolume } from '../../../shared/terrain/import/import-volume.ts';
import { packGrid, unpackGrid, type Grid } from '../../../shared/terrain/recipe/grid.ts';
import { SAMPLES, readSample } from '../../support/importing.ts';
import { writePng, type PngOptions } from '../../support/png.ts';

const sourceOf = (name: string, bytes: Uint8Array) => ({
  name,
  bytes,
  readResource: () => Promise.resolve(undefined),
});
const toTerrainRgb = (metres: number) =>
  [16, 8, 0].map((shift) => (Math.round((metres + 10_000) * 10) >> shift) & 0xff);

function valuesOf(grid: Grid) {
  const [low, high] = grid.values;
  return Array.from(
    unpackGrid(grid, ''),
    (sample) => low + (sample / (2 ** grid.bits - 1)) * (high - low),
  );
}

describe('a PNG', () => {
  const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
  const KINDS = Object.entries(DEPTHS).flatMap(([type, depths]) =>
    depths.map((depth) => [Number(type), depth]),
  );

  it.each(KINDS)(
    'of colour type %i and depth %i is read exactly, interlaced or not',
    (type, depth) => {
      const channels = [1, 0, 3, 1, 2, 0, 4][type];
      const full = 2 ** depth - 1;
      const palette =
        type === 3 ? Array.from({ length: full + 1 }, (_, i) => [255 - i, i, 7]) : undefined;
      const samplesAt = (x: number, y: number) =>
        Array.from(
          { length: channels },
          (_, i) => (x * 7919 + y * y * 104_729 + i * 31) % (full + 1),
        );
      for (const [width, height, isInterlaced] of [
        [13, 11, false],
        [13, 11, true],
        [1, 2, true],
      ] as const) {
        const { sampleAt } = readPng(
          writePng([width, height], samplesAt, { type, depth, isInterlaced, palette }),
        );
        const pixels = Array.from({ length: width * height }, (_, pixel) => pixel);
        expect(pixels.map((pixel) => [0, 1, 2, 3].map((i) => sampleAt(pixel, i)))).toEqual(
          pixels.map((pixel) => {
            const own = samplesAt(pixel % width, Math.floor(pixel / width));
            if (palette) return [...palette[own[0]], 255];
            return (channels < 3 ? [own[0], own[0], ...own, full] : [...own, full]).slice(0, 4);
          }),
        );
      }
    },
  );
});

describe('a height map', () => {
  const hill = (x: number, y: number) => (x + 2 * y) / 93;

  it.each<[string, PngOptions, (share: number) => number[], number]>([
    ['grey', {}, (share) => [Math.round(share * 255)], 1],
    ['grey', { type: 4, depth: 16 }, (share) => [Math.round(share * 0xffff), 0xffff], 1],
    ['grey', { type: 2 }, (share) => Array<number>(3).fill(Math.round(share * 255)), 1],
    [
      'terrain-rgb',
      { type: 6, isInterlaced: true },
      (share) => [...toTerrainRgb(share * 900), 255],
      900,
    ],
    [
      'terrarium',
      { type: 2 },
      (share) => [128, Math.floor(share * 200), Math.floor(((share * 200) % 1) * 256)],
      200,
    ],
  ])('is found to be %s from %j', (encoding, options, toSamples, highest) => {
    const map = importHeightMap(writePng([32, 32], (x, y) => toSamples(hill(x, y)), options));
    expect(map).toMatchObject({ encoding, warnings: [] });
    const errors = valuesOf(map.grid).map((value, at) =>
      Math.abs(value / highest - hill(at % 32, at >> 5)),
    );
    expect(Math.max(...errors)).toBeLessThan(0.004);
  });

  it('takes an encoding that it is given, and puts what is blank at its lowest', () => {
    const png = writePng([4, 1], (x) => (x === 0 ? [0, 0, 0] : toTerrainRgb(100 * x)), { type: 2 });
    expect(importHeightMap(png)).toMatchObject({
      heights: [100, 300],
      warnings: [expect.stringContaining('blank')],
    });
    expect(importHeightMap(png, 'grey').encoding).toBe('grey');
  });

  it.each([8, 16])('of a few levels, saved in %i bits, becomes an even slope', (depth) => {
    const png = writePng([200, 4], (x) => [Math.round(x / 20) * (depth === 8 ? 1 : 257)], {
      depth,
    });
    const row = valuesOf(importHeightMap(png).grid).slice(220, 380);
    const rises = row.slice(1).map((value, i) => (value - row[i]) * 255 * 20);
    expect(Math.min(...rises)).toBeGreaterThan(0.7);
    expect(Math.max(...rises)).toBeLessThan(1.3);
  });

  it.each([1, 8, 16])('of black and white, saved in %i bits, keeps its cliff', (depth) => {
    const png = writePng([40, 1], (x) => [x < 20 ? 0 : 2 ** depth - 1], { depth });
    const row = valuesOf(importHeightMap(png).grid);
    expect(row[20] - row[19]).toBeGreaterThan(0.99);
  });

  it('is shrunk if it is large', () => {
    const map = importHeightMap(writePng([2049, 2], (x) => [x], { depth: 16 }));
    expect(map).toMatchObject({
      factor: 2,
      grid: { size: [1025, 1, 1] },
      warnings: [expect.stringContaining('shrunk')],
    });
  });

  it('is refused with the cause, however it is damaged', () => {
    const png = writePng([9, 9], (x, y) => [x * y]);
    for (const [bytes, cause] of [
      [new Uint8Array(), 'empty'],
      [Buffer.from('II*\0'), 'TIFF'],
      [Buffer.from('heights'), 'not a PNG'],
      [png.subarray(0, 70), 'cut off'],
      [writePng([2, 2], () => [9, 0], { type: 4 }), 'blank'],
      [writePng([8193, 1], () => [0], { depth: 1 }), 'limit of 8192'],
    ] as const)
      expect(() => importHeightMap(bytes)).toThrow(cause);
    fc.assert(
      fc.property(fc.nat(png.length - 1), fc.nat(255), (place, byte) => {
        try {
          expect(
            importHeightMap(png.map((own, at) => (at === place ? byte : own))).heights.every(
              Number.isFinite,
            ),
          ).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

it('a grid unpacks to what was packed', () => {
  const samples = fc.oneof(
    fc.uint8Array({ minLength: 24, maxLength: 24 }),
    fc.uint16Array({ minLength: 24, maxLength: 24 }),
  );
  fc.assert(
    fc.property(samples, (given) => {
      expect(unpackGrid(packGrid(given, [4, 2, 3], [0, 1]), '')).toEqual(given);
    }),
    { seed: 1 },
  );
});

it('a scan is stood upright and evenly spaced, and keeps its values', async () => {
  const slices = new Uint16Array(4 * 4 * 3).map((_, at) => (at < 16 ? 1000 : 200));
  const { grid, threshold } = await importVolume(
    sourceOf('a_4x4x3_uint16.raw', new Uint8Array(slices.buffer)),
    { spacing: [1, 1, 2] },
  );
  expect(grid).toMatchObject({ size: [4, 6, 4], values: [200, 1000] });
  expect(threshold).toBeCloseTo(600, -1);
  expect(valuesOf(grid).map((value) => value > threshold)).toEqual(
    Array.from({ length: 96 }, (_, at) => at < 32),
  );
  await expect(importVolume(sourceOf('a.raw', Uint8Array.of(1, 2)))).rejects.toThrow(
    'dimensions must be given',
  );
});

it.runIf(SAMPLES)('other people’s height maps and scans are read', async () => {
  expect(importHeightMap(readSample('../heightmap/fuji_terrain_rgb.png'))).toMatchObject({
    encoding: 'terrain-rgb',
    heights: [13.7, 3751],
  });
  const name = '../volume/BallBinary30x30x30_gz.nrrd';
  expect((await importVolume(sourceOf(name, readSample(name)))).grid.size).toEqual([30, 30, 30]);
});
