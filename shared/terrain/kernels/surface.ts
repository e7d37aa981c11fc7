// What the surface is like at a vertex: its climate, its paint and how deep it has been cut.
import { loadFace } from './cell';
import { clamp, mulAdd, rowBytes, splat, sumFour, sumLanes } from './lanes';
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

function loadPaintFace(at: usize): v128 {
  return i32x4.extend_low_i16x8_u(v128.load32_lane(at + (row >> 1), v128.load32_zero(at), 1));
}

/** A paint sample is a material in its low byte and a strength in its high byte; so is the result. */
function blendPaint(cell: i32, bottomWeights: v128, topWeights: v128): u16 {
  const bottom = loadPaintFace(paint + (cell >> 1));
  const top = loadPaintFace(paint + ((cell + layer) >> 1));
  if (!v128.any_true(v128.or(bottom, top))) return 0;
  const fromBottom = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(bottom, 8)), bottomWeights);
  const fromTop = f32x4.mul(f32x4.convert_i32x4_s(i32x4.shr_u(top, 8)), topWeights);

  // The heaviest corner gives the material. Floats above 0 sort as integers do, so it rides in their low bits.
  const lowByte = i32x4.splat(0xff);
  let heaviest = i32x4.max_s(
    v128.bitselect(bottom, fromBottom, lowByte),
    v128.bitselect(top, fromTop, lowByte),
  );
  heaviest = i32x4.max_s(heaviest, v128.shuffle<i32>(heaviest, heaviest, 2, 3, 0, 1));
  const material = max(i32x4.extract_lane(heaviest, 0), i32x4.extract_lane(heaviest, 1)) & 0xff;
  return <u16>(material | (min(<i32>(sumLanes(f32x4.add(fromBottom, fromTop)) + 0.5), 255) << 8));
}

function cutAt(offset: i32): v128 {
  return f32x4.sub(loadFace(density + offset, 4, row), loadFace(uncut + offset, 4, row));
}

/** Fills in a vertex's surface bytes. `place` is inside the cell (x, y, z) of the described grids. */
export function writeSurface(vertex: usize, x: i32, y: i32, z: i32, place: v128): void {
  const rest = f32x4.sub(splat(1), place);
  const weights = f32x4.mul(
    v128.shuffle<f32>(rest, place, 0, 4, 0, 4),
    v128.shuffle<f32>(rest, place, 2, 2, 6, 6),
  );
  const topWeights = f32x4.mul(weights, v128.shuffle<f32>(place, place, 1, 1, 1, 1));
  const bottomWeights = f32x4.sub(weights, topWeights);
  const column = x * 4 + z * row;
  const cell = column + y * layer;

  // Lanes: warmth, wetness, and the depth of the cut.
  const blended = sumFour(
    f32x4.mul(inline.always(loadFace(warmth + column, 4, row)), weights),
    f32x4.mul(inline.always(loadFace(wetness + column, 4, row)), weights),
    mulAdd(
      inline.always(cutAt(cell)),
      bottomWeights,
      f32x4.mul(inline.always(cutAt(cell + layer)), topWeights),
    ),
    splat(0),
  );
  const shares = clamp(
    f32x4.mul(
      f32x4.add(blended, f32x4(1, 1, -depthSlack, 0)),
      f32x4(0.5, 0.5, 1 / MAX_DEPTH_METRES, 0),
    ),
    0,
    1,
  );
  const bytes = i32x4.trunc_sat_f32x4_s(
    f32x4.mul(v128.shuffle<f32>(shares, f32x4.sqrt(shares), 0, 1, 6, 3), f32x4(255, 255, 127, 0)),
  );
  store<u16>(vertex, paint ? inline.always(blendPaint(cell, bottomWeights, topWeights)) : 0, 6);
  v128.store8_lane(vertex, bytes, 0, 14);
  v128.store8_lane(vertex, bytes, 4, 15);
  v128.store8_lane(vertex, bytes, 8, 19);
}
