// Reads instances and their columns. shared/voxels/shell.ts has the format.
//
// Indices are kept in floats, in which they are exact, because a software GPU is slow at shifts.
import package::common::packing::{toIndex, unsignedHalves};

// client/render/voxels/instance-buffer.ts writes this. Lengths are in the finest level's voxels.
struct Instance {
  // Where the eye is in the object's grid.
  eye: vec3f,
  voxelMetres: f32,
  // From the world's axes to the grid's.
  toGrid: vec4f,
  size: vec3f,
  // Where the pool has a word for each level, which says where that starts.
  levels: u32,
  // The side of a cell in the finest level that has arrived, and in the coarsest.
  finest: f32,
  coarsest: f32,
  // Where its swatches start, among all objects'.
  palette: f32,
  // No part of it, or of any after it on its bearing, is nearer to the eye than this, along the ground, in metres.
  nearest: f32,
}

@group(1) @binding(0) var<storage> pool: array<u32>;
@group(1) @binding(1) var<storage> instances: array<Instance>;

const TILE = vec2f(8.0, 4.0);
// A point on a border is looked up this many voxels beyond it, so that it finds the cell ahead.
const NUDGE = 0.002;

struct Column {
  // The tile's first word, and the half within it at which the column's elements start. That is 0 if it has none.
  tile: u32,
  start: f32,
}

// The elements of a column so far. Heights are in cells.
struct Run {
  bottom: f32,
  top: f32,
  // How many voxels the column has below `top`.
  drawn: f32,
  next: f32,
  isLast: bool,
}

fn loadHalf(tile: u32, half: f32) -> f32 {
  let word = floor(half * 0.5);
  let halves = unsignedHalves(pool[tile + toIndex(word)]);
  return select(halves.x, halves.y, half > word + word) * 65536.0;
}

// The power of two at or below a number.
fn floorToPower(value: f32) -> f32 {
  return bitcast<f32>(bitcast<u32>(value) & 0x7f800000u);
}

// The side of a cell in the level whose voxels are about `wanted` of the finest wide.
fn cellFor(instance: Instance, wanted: f32) -> f32 {
  return floorToPower(clamp(wanted, instance.finest, instance.coarsest));
}

// `at` is in cells, each `cell` voxels wide, and must be within the grid.
fn findColumn(instance: Instance, cell: f32, at: vec2f) -> Column {
  // The level's number is the exponent of its cell.
  let level = pool[instance.levels + toIndex(f32(bitcast<i32>(cell)) * 0x1p-23 - 127.0)];
  let tilePlace = floor(at * (1.0 / TILE));
  let tile = level + pool[level + toIndex(tilePlace.y * ceil(instance.size.x / (cell * TILE.x)) + tilePlace.x)];
  let within = at - tilePlace * TILE;
  return Column(tile, loadHalf(tile, within.y * TILE.x + within.x));
}

fn beforeFirstRun(column: Column) -> Run {
  return Run(0.0, 0.0, 0.0, column.start, false);
}

// A column with no elements gives one empty run.
fn nextRun(column: Column, run: Run) -> Run {
  let element = select(32768.0, loadHalf(column.tile, run.next), column.start > 0.0);
  let high = floor(element * (1.0 / 1024.0));
  let draw = select(high, high - 32.0, high >= 32.0);
  let bottom = run.top + element - high * 1024.0;
  return Run(bottom, bottom + draw, run.drawn + draw, run.next + 1.0, high >= 32.0);
}

// The colour, from 1 to 255, of the run's voxel that is nearest to a height in cells.
fn colourIn(column: Column, run: Run, height: f32) -> f32 {
  let byte = column.start * 2.0 - 1.0 - run.drawn + run.top - clamp(floor(height), run.bottom, run.top - 1.0);
  let half = floor(byte * 0.5);
  let pair = loadHalf(column.tile, half);
  let high = floor(pair * (1.0 / 256.0));
  return select(pair - high * 256.0, high, byte > half + half);
}

// Keeps every part of a direction from zero, so that it can be divided by.
fn tilted(direction: vec3f) -> vec3f {
  return select(direction, vec3f(1e-9), abs(direction) < vec3f(1e-9));
}

// Only across the nearer border. Across both, a ray could slip between two voxels that share just an edge.
fn nudgeAcross(ahead: vec2f, borders: vec2f) -> vec2f {
  return select(vec2f(0.0, NUDGE), vec2f(NUDGE, 0.0), borders.x < borders.y) * (ahead * 2.0 - 1.0);
}
