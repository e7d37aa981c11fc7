// What the surface is like at a vertex: its climate, its paint and how deep it has been cut.
import { loadFace } from './cell';
import { rowBytes, splat, sumLanes } from './lanes';
import { MAX_DEPTH_METRES } from './layout';

let density: usize = 0;
let uncut: usize = 0;
let paint: usize = 0;
let warmth: usize = 0;
let wetness: usize = 0;
let row: i32 = 0;
let layer: i32 = 0;
let depthSlack: f32 = 0;

/**
 * Names the grids that describe the next block's surface. `paintGrid` is 0 where nothing was edited.
 * Cuts shallower than `slack` metres are taken to be sampling error.
 */
export function describeSurface(
  size: i32,
  densityGrid: usize,
  uncutGrid: usize,
  paintGrid: usize,
  warmthGrid: usize,
  wetnessGrid: usize,
  slack: f32,
): void {
  density = densityGrid;
  uncut = uncutGrid;
  paint = paintGrid;
  warmth = warmthGrid;
  wetness = wetnessGrid;
  row = rowBytes(size);
  layer = row * size;
  depthSlack = slack;
}

function blendFace(grid: usize, weights: v128): f32 {
  return sumLanes(f32x4.mul(loadFace(grid, 4, row), weights));
}

function blendCell(grid: usize, weights: v128, up: f32): f32 {
  return blendFace(grid, weights) * (1 - up) + blendFace(grid + layer, weights) * up;
}

function climateByte(value: f32): u8 {
  return <u8>(min<f32>(max<f32>(value, -1), 1) * 127.5 + 127.5);
}

const cornerWeights = memory.data(32, 16);

/** A paint sample is a material in its low byte and a strength in its high byte; so is the result. */
function blendPaint(cell: i32, weights: v128, up: f32): u16 {
  v128.store(cornerWeights, f32x4.mul(weights, splat(1 - up)));
  v128.store(cornerWeights, f32x4.mul(weights, splat(up)), 16);
  let total: f32 = 0;
  let heaviest: f32 = 0;
  let material = 0;
  for (let corner = 0; corner < 8; corner++) {
    const at = cell + (corner & 1) * 4 + ((corner >> 1) & 1) * row + (corner >> 2) * layer;
    const sample = <i32>load<u16>(paint + (at >> 1));
    const weight = load<f32>(cornerWeights + corner * 4) * <f32>(sample >> 8);
    total += weight;
    if (weight > heaviest) {
      heaviest = weight;
      material = sample & 0xff;
    }
  }
  return <u16>(material | (min(<i32>(total + 0.5), 255) << 8));
}

/** Fills in a vertex's surface bytes. `place` is inside the cell (x, y, z) of the described grids. */
export function writeSurface(vertex: usize, x: i32, y: i32, z: i32, place: v128): void {
  const u = f32x4.extract_lane(place, 0);
  const up = f32x4.extract_lane(place, 1);
  const w = f32x4.extract_lane(place, 2);
  const weights = f32x4.mul(f32x4(1 - u, u, 1 - u, u), f32x4(1 - w, 1 - w, w, w));
  const column = x * 4 + z * row;
  const cell = column + y * layer;

  store<u16>(vertex, paint ? blendPaint(cell, weights, up) : 0, 6);
  store<u8>(vertex, climateByte(blendFace(warmth + column, weights)), 14);
  store<u8>(vertex, climateByte(blendFace(wetness + column, weights)), 15);
  if (density != uncut) {
    const cut = blendCell(density + cell, weights, up) - blendCell(uncut + cell, weights, up);
    const depth = min<f32>(max<f32>(cut - depthSlack, 0), MAX_DEPTH_METRES);
    store<i8>(vertex, <i8>(sqrt(depth / MAX_DEPTH_METRES) * 127), 19);
  }
}
