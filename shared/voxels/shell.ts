// A solid's surface as the GPU reads it: run-length columns behind a pointer map, at every power-of-two
// coarseness. After Sven Forstmann, "Research on Improving Methods for Visualizing Common Elements in
// Video Game Applications", chapter 4. shaders/voxels/columns.wesl reads this.
//
// A level starts with a word for each tile of 8 by 4 columns, which says at which word the tile starts.
// A tile is 16-bit halves. The first 32 say at which half each column's elements start, or are 0 if it
// has none, and all empty tiles are the same one. An element is 10 bits of voxels to skip, 5 bits of
// voxels to draw, and a bit that marks the column's last. The drawn voxels' colours are bytes that run
// backward from just before the elements, so that neither list needs a length.
import { findGlow, paletteShown, type Glow } from '../light/glow.ts';
import { halveSolid } from './halve.ts';
import {
  bottomOf,
  colourOf,
  countVoxels,
  keepColours,
  topOf,
  type Size,
  type Solid,
} from './solid.ts';
import { surfaceOf } from './surface.ts';
import type { Swatch, VoxelObject } from './voxel-object.ts';

export const TILE_WIDTH = 8;
export const TILE_DEPTH = 4;
const TILE_COLUMNS = TILE_WIDTH * TILE_DEPTH;
export const MAX_SKIP = 1023;
export const MAX_DRAW = 31;
export const LAST_ELEMENT = 0x8000;
/** The coarsest level is no more than this many voxels along any side. */
const COARSEST_SIDE = 4;
/** Glass takes a byte for each voxel. More than this is drawn as a shiny, opaque surface. */
const MAX_GLASS_VOXELS = 1 << 23;

/** Plain data, so that a worker can make it. */
export interface Shell {
  readonly size: Size;
  /** The finest first. Each voxel of one is filled if any of its eight in the one before is. */
  readonly levels: readonly Uint32Array<ArrayBuffer>[];
  readonly palette: readonly Swatch[];
  readonly isBlocky: boolean;
  /** The light that it sheds on its surroundings. */
  readonly glow?: Glow;
  /** If it has glass, it is drawn as these two. The glass is filled, so that its thickness can be measured. */
  readonly parts?: { readonly opaque: Shell | undefined; readonly glass: Shell };
}

/** Enough for a tile of the tallest columns with every other voxel filled. */
const tile = new Uint16Array(1 << 16);
const tileBytes = new Uint8Array(tile.buffer);

/** Writes a column into `tile` from the half at `start`, and returns where the next may go. */
function encodeColumn(
  { starts, runs }: Solid,
  column: number,
  slot: number,
  start: number,
): number {
  const [first, end] = [starts[column], starts[column + 1]];
  if (first === end) return start;
  let voxels = 0;
  for (let at = first; at < end; at++) voxels += topOf(runs[at]) - bottomOf(runs[at]);
  let next = (tile[slot] = start + Math.ceil(voxels / 2));
  let colourAt = next * 2;
  for (let at = first, height = 0; at < end;) {
    let skip = bottomOf(runs[at]) - height;
    let draw = 0;
    for (height += skip; at < end && bottomOf(runs[at]) === height; height = topOf(runs[at++])) {
      const length = topOf(runs[at]) - height;
      tileBytes.fill(colourOf(runs[at]), colourAt - length, colourAt);
      colourAt -= length;
      draw += length;
    }
    for (; skip > MAX_SKIP; skip -= MAX_SKIP) tile[next++] = MAX_SKIP;
    for (; draw > 0; draw -= MAX_DRAW, skip = 0)
      tile[next++] = skip + Math.min(draw, MAX_DRAW) * (MAX_SKIP + 1);
  }
  tile[next - 1] |= LAST_ELEMENT;
  return next;
}

function encodeLevel(solid: Solid): Uint32Array<ArrayBuffer> {
  const [width, , depth] = solid.size;
  const tilesPerRow = Math.ceil(width / TILE_WIDTH);
  const tileCount = tilesPerRow * Math.ceil(depth / TILE_DEPTH);
  let length = tileCount + TILE_COLUMNS / 2;
  let words = new Uint32Array(length * 2).fill(tileCount, 0, tileCount);
  for (let index = 0; index < tileCount; index++) {
    let halves = TILE_COLUMNS;
    for (let slot = 0; slot < TILE_COLUMNS; slot++) {
      const x = (index % tilesPerRow) * TILE_WIDTH + (slot % TILE_WIDTH);
      const z = Math.floor(index / tilesPerRow) * TILE_DEPTH + Math.floor(slot / TILE_WIDTH);
      if (x < width && z < depth) halves = encodeColumn(solid, z * width + x, slot, halves);
    }
    if (halves === TILE_COLUMNS) continue;
    const encoded = new Uint32Array(tile.buffer, 0, Math.ceil(halves / 2));
    if (length + encoded.length > words.length) {
      const full = words;
      words = new Uint32Array(2 * (length + encoded.length));
      words.set(full);
    }
    words[index] = length;
    words.set(encoded, length);
    length += encoded.length;
    encoded.fill(0);
  }
  return words.slice(0, length);
}

function encodeShell(finest: Solid, object: VoxelObject): Shell {
  const { palette, isBlocky } = object;
  let solid = finest;
  const levels = [encodeLevel(solid)];
  while (Math.max(...solid.size) > COARSEST_SIDE) {
    solid = halveSolid(solid, palette);
    levels.push(encodeLevel(solid));
  }
  return { size: finest.size, levels, palette: paletteShown(object), isBlocky };
}

export function createShell(object: VoxelObject, frame = 0): Shell {
  const solid = object.frames[frame];
  const whole = { ...encodeShell(surfaceOf(solid), object), glow: findGlow(object, solid) };
  const isGlass = (colour: number): boolean => object.palette[colour - 1].finish === 'glass';
  if (!object.palette.some(({ finish }) => finish === 'glass')) return whole;

  const glass = keepColours(solid, isGlass);
  if (glass.runs.length === 0 || countVoxels(glass) > MAX_GLASS_VOXELS) return whole;
  const rest = surfaceOf(keepColours(solid, (colour) => !isGlass(colour)));
  const opaque = rest.runs.length > 0 ? encodeShell(rest, object) : undefined;
  return { ...whole, parts: { opaque, glass: encodeShell(glass, object) } };
}

/** The part of it that hides what is behind, if any does. */
export function opaquePartOf(shell: Shell): Shell | undefined {
  return shell.parts ? shell.parts.opaque : shell;
}

/** All that it takes on the GPU: a word for each swatch, and its levels. */
export function bytesOf({ levels, palette, parts }: Shell): number {
  if (parts) return bytesOf(parts.glass) + (parts.opaque ? bytesOf(parts.opaque) : 0);
  return levels.reduce((sum, { byteLength }) => sum + byteLength, palette.length * 4);
}

export function levelSize({ size }: Shell, level: number): number[] {
  return size.map((side) => Math.ceil(side / (1 << level)));
}

/** Visits the filled voxels of one level, each with its colour's number. */
export function forEachVoxel(
  shell: Shell,
  level: number,
  visit: (x: number, y: number, z: number, colour: number) => void,
): void {
  const words = shell.levels[level];
  const halves = new Uint16Array(words.buffer, words.byteOffset, words.length * 2);
  const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
  const [width, , depth] = levelSize(shell, level);
  const tilesPerRow = Math.ceil(width / TILE_WIDTH);
  for (let z = 0; z < depth; z++) {
    for (let x = 0; x < width; x++) {
      const first =
        words[Math.floor(z / TILE_DEPTH) * tilesPerRow + Math.floor(x / TILE_WIDTH)] * 2;
      const start = halves[first + (z % TILE_DEPTH) * TILE_WIDTH + (x % TILE_WIDTH)];
      let colourAt = (first + start) * 2;
      for (let at = first + start, y = 0, isLast = start === 0; !isLast; at++) {
        y += halves[at] & MAX_SKIP;
        const top = y + (Math.floor(halves[at] / (MAX_SKIP + 1)) & MAX_DRAW);
        while (y < top) visit(x, y++, z, bytes[--colourAt]);
        isLast = halves[at] >= LAST_ELEMENT;
      }
    }
  }
}
