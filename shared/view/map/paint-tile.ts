// Paints one tile of the map: the land's colours with hill shading and contours, a banded sea, and a pale shore.
import { lerp, ramp, smoothRamp, wrap } from '../../maths/scalar.ts';
import { lengthOf } from '../../maths/vector.ts';
import { voxelMetres } from '../../terrain/lattice.ts';
import { lightInk, mixInk, setSeaInk, type Ink, type LandInks } from './poster-colours.ts';
import type { Relief } from './relief.ts';
import { PIXELS_PER_CELL, TILE_CELLS, TILE_PIXELS, type MapTile } from './tiles.ts';

/** A tile's samples, with one more all round for slopes. */
const SIDE = TILE_CELLS + 3;
/** From the north-west, as readers of maps expect. */
const TO_SUN = { x: -0.55, y: 0.63, z: -0.55 };
/** By level, in metres. */
const CONTOURS = [5, 5, 10, 20, 50, 100, 200, 400, 800, 1600];
const CONTOUR_INK: Ink = [70, 52, 48];
const SHORE_INK: Ink = [255, 248, 226];
const PAPER_INK: Ink = [255, 240, 208];

function readTables(relief: Relief, { level, x, z }: MapTile): Record<string, Float32Array> {
  const [height, warmth, wetness, east, south] = [0, 1, 2, 3, 4].map(
    () => new Float32Array(SIDE * SIDE),
  );
  for (let at = 0; at < SIDE * SIDE; at++) {
    const column = x * TILE_CELLS + (at % SIDE) - 1;
    const sample = relief.read(level, column, z * TILE_CELLS + Math.floor(at / SIDE) - 1);
    [height[at], warmth[at], wetness[at]] = [sample.height, sample.warmth, sample.wetness];
  }
  for (let at = SIDE; at < SIDE * (SIDE - 1); at++) {
    east[at] = (height[at + 1] - height[at - 1]) / (2 * voxelMetres(level));
    south[at] = (height[at + SIDE] - height[at - SIDE]) / (2 * voxelMetres(level));
  }
  return { height, warmth, wetness, east, south };
}

function blend(table: Float32Array, u: number, v: number): number {
  const at = Math.floor(v) * SIDE + Math.floor(u);
  const north = lerp(table[at], table[at + 1], u % 1);
  return lerp(north, lerp(table[at + SIDE], table[at + SIDE + 1], u % 1), v % 1);
}

/** Rows of red, green, blue and opacity, from the north. */
export function paintTile(
  relief: Relief,
  inks: LandInks,
  seaLevel: number,
  tile: MapTile,
): Uint8ClampedArray<ArrayBuffer> {
  const tables = readTables(relief, tile);
  const pixels = new Uint8ClampedArray(TILE_PIXELS * TILE_PIXELS * 4).fill(255);
  const pixelMetres = voxelMetres(tile.level) / PIXELS_PER_CELL;
  const interval = CONTOURS[tile.level];
  // Coarse samples flatten the hills, so their shading is exaggerated.
  const steepening = 1.2 + 0.12 * tile.level;
  const [ink, sea]: Ink[] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (let pixel = 0; pixel < TILE_PIXELS * TILE_PIXELS; pixel++) {
    const u = 1 + ((pixel % TILE_PIXELS) + 0.5) / PIXELS_PER_CELL;
    const v = 1 + (Math.floor(pixel / TILE_PIXELS) + 0.5) / PIXELS_PER_CELL;
    const height = blend(tables.height, u, v);
    const east = blend(tables.east, u, v);
    const south = blend(tables.south, u, v);
    const risePerPixel = Math.max(lengthOf(east, 0, south) * pixelMetres, 1e-3);
    const pixelsInland = (height - seaLevel) / risePerPixel;

    if (pixelsInland > -1) {
      const upness = 1 / lengthOf(east, 1, south);
      inks.set(ink, height, upness, blend(tables.warmth, u, v), blend(tables.wetness, u, v));
      mixInk(ink, PAPER_INK, 0.14);
      const facing = TO_SUN.y - steepening * (east * TO_SUN.x + south * TO_SUN.z);
      lightInk(ink, 0.16 + (0.9 * facing) / lengthOf(east * steepening, 1, south * steepening));
      const pixelsToContour =
        Math.abs(wrap(height - seaLevel + interval / 2, interval) - interval / 2) / risePerPixel;
      // Contours fade where they would run together, and where the ground is too level to place them.
      const clarity =
        ramp(interval / risePerPixel, 2.5, 7) * ramp(risePerPixel / pixelMetres, 0.005, 0.03);
      mixInk(ink, CONTOUR_INK, 0.16 * clarity * ramp(pixelsToContour, 1, 0.2));
    }
    if (pixelsInland < 0.5) {
      setSeaInk(sea, seaLevel - height, 0.6 * risePerPixel);
      mixInk(sea, SHORE_INK, 0.8 * smoothRamp(pixelsInland, -2, -0.6));
      mixInk(ink, sea, ramp(pixelsInland, 0.5, -0.5));
    }
    pixels.set(ink, pixel * 4);
  }
  return pixels;
}
