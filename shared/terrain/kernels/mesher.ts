// Surface nets (Sarah Gibson, "Constrained Elastic Surface Nets") for one block: a vertex in each
// cell that the surface crosses, and a quad across each lattice edge whose ends differ in sign.
//
// Each vertex also carries the vertex of its parent cell, one level coarser. Moving every vertex
// onto its parent turns the mesh into exactly the coarser mesh, because both levels agree on the
// signs of the samples they share. That one fact closes the seams and hides the level changes.
import { bumpAt } from './bumps';
import { cellGradient, cellVertex, holdsSurface, loadFace, normalise } from './cell';
import { mulAdd, splat, sumLanes } from './lanes';
import {
  BLOCK_APRON,
  BLOCK_CELLS,
  BLOCK_LAYER,
  BLOCK_ROW,
  BLOCK_SAMPLES,
  PARENT_SAMPLES,
  VERTEX_BYTES,
} from './layout';
import { writeSurface } from './surface';

export { describeSurface } from './surface';

const GRID_CELLS = BLOCK_SAMPLES - 1;
const PARENT_CELLS = GRID_CELLS / 2;
const HALF_BLOCK = BLOCK_CELLS / 2;
/** The height of the detail level's bumps, in cells. */
const BUMP_ON_FLAT: f32 = 0.1;
const BUMP_ON_STEEP: f32 = 0.32;

/** For each row of the grid, a bit for each solid sample. */
const solidRows = memory.data(BLOCK_SAMPLES * BLOCK_SAMPLES * 4);
/** For each cell, its vertex number plus one, or 0 until it has one. */
const cellVertices = memory.data(GRID_CELLS * GRID_CELLS * GRID_CELLS * 2, 16);
/** For each parent cell, its packed position and normal, and whether they are known yet. */
const parentVertices = memory.data(PARENT_CELLS * PARENT_CELLS * PARENT_CELLS * 16, 16);

// The block being meshed. Cells are counted from the corner of its grid, apron included.
let samples: usize = 0;
let parentSamples: usize = 0;
let isDetail: bool = false;
let gridCorner: v128 = i32x4.splat(0);
let stepsPerCell: i32 = 0;
let vertices: usize = 0;
let vertexCount: i32 = 0;
let nextIndex: usize = 0;

function findSolidRows(): void {
  for (let row = 0; row < BLOCK_SAMPLES * BLOCK_SAMPLES; row++) {
    let bits = 0;
    for (let x = 0; x < BLOCK_SAMPLES; x += 4) {
      bits |= i32x4.bitmask(f32x4.lt(v128.load(samples + row * BLOCK_ROW + x * 4), splat(0))) << x;
    }
    store<i32>(solidRows + row * 4, bits);
  }
}

function solidRow(y: i32, z: i32): i32 {
  return load<i32>(solidRows + (y * BLOCK_SAMPLES + z) * 4);
}

function sampleAddress(x: i32, y: i32, z: i32): usize {
  return samples + y * BLOCK_LAYER + z * BLOCK_ROW + x * 4;
}

/** Three 16-bit coordinates that wrap around, in the low half of the result. */
function packPosition(cell: v128, place: v128): v128 {
  const steps = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(place, splat(<f32>stepsPerCell))));
  const position = i32x4.add(i32x4.mul(cell, i32x4.splat(stepsPerCell)), steps);
  const wrapped = v128.and(position, i32x4(0xffff, 0xffff, 0xffff, 0));
  return i16x8.narrow_i32x4_u(wrapped, wrapped);
}

function packNormal(normal: v128): i32 {
  const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(normal, splat(127))));
  const halves = i16x8.narrow_i32x4_s(whole, whole);
  return i32x4.extract_lane(i8x16.narrow_i16x8_s(halves, halves), 0);
}

/** The gradient that goes with the last result of `parentPlace`. */
let parentGradient: v128 = f32x4.splat(0);

/** A parent cell that misses the surface still needs one place, for its children to shrink to. */
function meanOfChildren(x: i32, y: i32, z: i32): v128 {
  let sum = splat(0);
  let count: f32 = 0;
  parentGradient = splat(0);
  for (let child = 0; child < 8; child++) {
    const offset = i32x4(child & 1, child >> 2, (child >> 1) & 1, 0);
    const at = sampleAddress(2 * x + (child & 1), 2 * y + (child >> 2), 2 * z + ((child >> 1) & 1));
    const bottom = loadFace(at, 4, BLOCK_ROW);
    const top = loadFace(at + BLOCK_LAYER, 4, BLOCK_ROW);
    if (!holdsSurface(bottom, top)) continue;
    sum = f32x4.add(sum, f32x4.add(cellVertex(bottom, top), f32x4.convert_i32x4_s(offset)));
    parentGradient = f32x4.add(parentGradient, cellGradient);
    count++;
  }
  return f32x4.div(sum, splat(2 * count));
}

function parentPlace(x: i32, y: i32, z: i32): v128 {
  // Without a grid of its own, the parent level is every second sample of this one.
  const stepX = parentSamples ? 4 : 8;
  const stepZ = parentSamples ? PARENT_SAMPLES * 4 : 2 * BLOCK_ROW;
  const stepY = parentSamples ? PARENT_SAMPLES * stepZ : 2 * BLOCK_LAYER;
  const first = parentSamples ? parentSamples + stepX + stepY + stepZ : samples;
  const at = first + x * stepX + y * stepY + z * stepZ;
  const bottom = loadFace(at, stepX, stepZ);
  const top = loadFace(at + stepY, stepX, stepZ);
  if (!holdsSurface(bottom, top)) return meanOfChildren(x, y, z);
  const place = cellVertex(bottom, top);
  parentGradient = cellGradient;
  return place;
}

function writeParent(vertex: usize, x: i32, y: i32, z: i32): void {
  const known = parentVertices + ((y * PARENT_CELLS + z) * PARENT_CELLS + x) * 16;
  if (!load<i32>(known, 12)) {
    const cell = i32x4.add(i32x4.shr_s(gridCorner, 1), i32x4(x, y, z, 0));
    v128.store64_lane(known, packPosition(cell, parentPlace(x, y, z)), 0);
    store<i32>(known, packNormal(normalise(parentGradient)), 8);
    store<i32>(known, 1, 12);
  }
  store<i64>(vertex, load<i64>(known), 8);
  store<i32>(vertex, load<i32>(known, 8), 20);
}

function writeOwn(vertex: usize, cell: v128, place: v128, normal: v128): void {
  v128.store64_lane(vertex, packPosition(cell, place), 0);
  store<i32>(vertex, packNormal(normal), 16);
}

/** Pushes the vertex along its normal by noise, most on cliffs, and tilts the normal to match. */
function writeDisplaced(vertex: usize, cell: v128, place: v128, normal: v128): void {
  const bump = inline.always(bumpAt(cell, place));
  const upward = f32x4.extract_lane(normal, 1);
  const height = splat(
    upward > 0 ? BUMP_ON_STEEP + (BUMP_ON_FLAT - BUMP_ON_STEEP) * upward * upward : BUMP_ON_STEEP,
  );
  const slope = f32x4.mul(f32x4.replace_lane(bump, 3, 0), height);
  const across = mulAdd(normal, splat(-sumLanes(f32x4.mul(slope, normal))), slope);
  const moved = mulAdd(normal, f32x4.mul(v128.shuffle<f32>(bump, bump, 3, 3, 3, 3), height), place);
  writeOwn(vertex, cell, moved, normalise(f32x4.sub(normal, across)));
}

function createVertex(x: i32, y: i32, z: i32): void {
  const vertex = vertices + vertexCount++ * VERTEX_BYTES;
  const at = sampleAddress(x, y, z);
  const place = inline.always(
    cellVertex(loadFace(at, 4, BLOCK_ROW), loadFace(at + BLOCK_LAYER, 4, BLOCK_ROW)),
  );
  const normal = normalise(cellGradient);
  const cell = i32x4.add(gridCorner, i32x4(x, y, z, 0));
  writeParent(vertex, x >> 1, y >> 1, z >> 1);
  if (isDetail) {
    writeDisplaced(vertex, cell, place, normal);
    const inParent = f32x4.add(place, f32x4.convert_i32x4_s(i32x4(x & 1, y & 1, z & 1, 0)));
    writeSurface(vertex, (x >> 1) + 1, (y >> 1) + 1, (z >> 1) + 1, f32x4.mul(inParent, splat(0.5)));
  } else {
    writeOwn(vertex, cell, place, normal);
    writeSurface(vertex, x, y, z, place);
  }
}

function vertexOf(x: i32, y: i32, z: i32): u16 {
  const slot = cellVertices + ((y * GRID_CELLS + z) * GRID_CELLS + x) * 2;
  if (!load<u16>(slot)) {
    createVertex(x, y, z);
    store<u16>(slot, <u16>vertexCount);
  }
  return load<u16>(slot) - 1;
}

/** a, b, c, d run anticlockwise seen from the edge's far end. The diagonal is the same at every level. */
function addQuad(a: u16, b: u16, c: u16, d: u16, solidAtNearEnd: bool): void {
  const second = solidAtNearEnd ? b : d;
  const fourth = solidAtNearEnd ? d : b;
  store<u16>(nextIndex, a);
  store<u16>(nextIndex, second, 2);
  store<u16>(nextIndex, c, 4);
  store<u16>(nextIndex, a, 6);
  store<u16>(nextIndex, c, 8);
  store<u16>(nextIndex, fourth, 10);
  nextIndex += 12;
}

/** Adds a quad for each sign change on the edges that start at the `owned` samples of one row. */
function meshRow(y: i32, z: i32, owned: i32): void {
  const solid = solidRow(y, z);
  const changesInX = (solid ^ (solid >> 1)) & owned;
  const changesInY = (solid ^ solidRow(y + 1, z)) & owned;
  const changesInZ = (solid ^ solidRow(y, z + 1)) & owned;
  for (let left = changesInX | changesInY | changesInZ; left; left &= left - 1) {
    const x = ctz(left);
    const bit = 1 << x;
    const inside = (solid & bit) != 0;
    const own = vertexOf(x, y, z);
    if (changesInX & bit) {
      addQuad(own, vertexOf(x, y - 1, z), vertexOf(x, y - 1, z - 1), vertexOf(x, y, z - 1), inside);
    }
    if (changesInY & bit) {
      addQuad(own, vertexOf(x, y, z - 1), vertexOf(x - 1, y, z - 1), vertexOf(x - 1, y, z), inside);
    }
    if (changesInZ & bit) {
      addQuad(own, vertexOf(x - 1, y, z), vertexOf(x - 1, y - 1, z), vertexOf(x, y - 1, z), inside);
    }
  }
}

/**
 * Meshes the block whose first cell is (cellX, cellY, cellZ), leaving out the octants that are set in
 * `covered` (bit x + 2z + 4y). Writes the vertex and index counts to `counts`.
 */
export function meshBlock(
  grid: usize,
  parentGrid: usize,
  detail: bool,
  cellX: i32,
  cellY: i32,
  cellZ: i32,
  covered: i32,
  steps: i32,
  vertexOut: usize,
  indexOut: usize,
  counts: usize,
): void {
  samples = grid;
  parentSamples = parentGrid;
  isDetail = detail;
  gridCorner = i32x4(cellX - BLOCK_APRON, cellY - BLOCK_APRON, cellZ - BLOCK_APRON, 0);
  stepsPerCell = steps;
  vertices = vertexOut;
  vertexCount = 0;
  nextIndex = indexOut;
  memory.fill(cellVertices, 0, GRID_CELLS * GRID_CELLS * GRID_CELLS * 2);
  memory.fill(parentVertices, 0, PARENT_CELLS * PARENT_CELLS * PARENT_CELLS * 16);
  findSolidRows();

  for (let y = 0; y < BLOCK_CELLS; y++) {
    for (let z = 0; z < BLOCK_CELLS; z++) {
      const hidden = covered >> ((z / HALF_BLOCK) * 2 + (y / HALF_BLOCK) * 4);
      const owned = (hidden & 1 ? 0 : 0x00ff) | (hidden & 2 ? 0 : 0xff00);
      meshRow(y + BLOCK_APRON, z + BLOCK_APRON, owned << BLOCK_APRON);
    }
  }
  store<i32>(counts, vertexCount);
  store<i32>(counts, (<i32>(nextIndex - indexOut)) >> 1, 4);
}
