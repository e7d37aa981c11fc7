// Octaves of noise over a whole grid. Each stage is a short loop of its own over one layer, which
// the processor can overlap; one long loop with every stage in it runs at a third of the speed.
import { fill } from './arithmetic';
import { LANE_BYTES, clamp, mulAdd, rowBytes, splat } from './lanes';
import { BLOCK_LAYER } from './layout';
import {
  AXIS_BYTES,
  COLUMNS_BYTES,
  PLANE_BYTES,
  PRIME_X,
  PRIME_Y,
  PRIME_Z,
  UNIT,
  crossPlane,
  fade,
  placeOnAxis,
} from './noise-cell';

const LATTICE_STEPS_PER_METRE: f32 = 2;
/** Groups of four columns in the largest grid. */
const MAX_GROUPS = BLOCK_LAYER / LANE_BYTES;

const columns = memory.data(MAX_GROUPS * COLUMNS_BYTES, 16);
const firstPlanes = memory.data(MAX_GROUPS * PLANE_BYTES, 16);
const secondPlanes = memory.data(MAX_GROUPS * PLANE_BYTES, 16);
const ridgeWeights = memory.data(BLOCK_LAYER, 16);

// The grid being sampled, in steps of the finest lattice.
let originX: i32 = 0;
let originY: i32 = 0;
let originZ: i32 = 0;
let step: i32 = 1;
let size: i32 = 0;
let groups: i32 = 0;

export function setLattice(x: i32, y: i32, z: i32, spacing: i32, samples: i32): void {
  originX = x;
  originY = y;
  originZ = z;
  step = spacing;
  size = samples;
  groups = (rowBytes(samples) * samples) / LANE_BYTES;
}

function octaveSeed(seed: i32, octave: i32): i32 {
  let mixed = (seed + octave * PRIME_Y) * 0x2c1b3c6d;
  mixed = (mixed ^ (mixed >>> 15)) * 0x297a2d39;
  return mixed ^ (mixed >>> 16);
}

/** Each octave's lattice is moved sideways by its seed, so that their cell walls do not line up. */
function placeColumns(warpX: usize, warpZ: usize, shift: i32, seed: i32): void {
  const firstX = i32x4.add(
    i32x4.splat(originX + (seed & 0xfffff)),
    i32x4(0, step, 2 * step, 3 * step),
  );
  const toSteps = splat(LATTICE_STEPS_PER_METRE);
  let group = 0;
  for (let row = 0; row < size; row++) {
    const z = i32x4.splat(originZ + row * step + (seed >>> 12));
    for (let column = 0; column < size; column += 4, group++) {
      const x = i32x4.add(firstX, i32x4.splat(column * step));
      const offsetX = f32x4.mul(v128.load(warpX + group * LANE_BYTES), toSteps);
      const offsetZ = f32x4.mul(v128.load(warpZ + group * LANE_BYTES), toSteps);
      const record = columns + group * COLUMNS_BYTES;
      inline.always(placeOnAxis(record, x, offsetX, shift, PRIME_X));
      inline.always(placeOnAxis(record + AXIS_BYTES, z, offsetZ, shift, PRIME_Z));
    }
  }
}

function crossPlanes(planes: usize, cellY: i32, seed: i32, withSlopes: bool): void {
  const planeSeed = i32x4.splat((cellY * PRIME_Y) ^ seed);
  for (let group = 0, count = groups; group < count; group++) {
    inline.always(
      crossPlane(
        planes + group * PLANE_BYTES,
        columns + group * COLUMNS_BYTES,
        planeSeed,
        withSlopes,
      ),
    );
  }
}

function addPlane(layer: usize, planes: usize, amplitude: f32): void {
  const weight = splat(amplitude * UNIT);
  for (let at = 0, bytes = groups * LANE_BYTES; at < bytes; at += LANE_BYTES) {
    v128.store(layer + at, mulAdd(v128.load(planes + 2 * at), weight, v128.load(layer + at)));
  }
}

/** Folds the octave and lets it show only near the crests of the one before. */
function addRidges(layer: usize, planes: usize, amplitude: f32): void {
  for (let at = 0, bytes = groups * LANE_BYTES; at < bytes; at += LANE_BYTES) {
    const folded = mulAdd(f32x4.abs(v128.load(planes + 2 * at)), splat(-1.4 * UNIT), splat(1));
    const crest = clamp(folded, 0, 1);
    const value = f32x4.mul(f32x4.mul(crest, crest), v128.load(ridgeWeights + at));
    v128.store(ridgeWeights + at, clamp(f32x4.add(value, value), 0, 1));
    v128.store(layer + at, mulAdd(value, splat(amplitude), v128.load(layer + at)));
  }
}

/** `t` is the layer's place between the two planes. */
function addBetweenPlanes(layer: usize, below: usize, above: usize, t: f32, amplitude: f32): void {
  const upper = f32x4.extract_lane(fade(splat(t)), 0);
  const belowValue = splat((1 - upper) * amplitude * UNIT);
  const belowSlope = f32x4.mul(belowValue, splat(t));
  const aboveValue = splat(upper * amplitude * UNIT);
  const aboveSlope = f32x4.mul(aboveValue, splat(t - 1));
  for (let at = 0, bytes = groups * LANE_BYTES; at < bytes; at += LANE_BYTES) {
    let sum = mulAdd(v128.load(below + 2 * at), belowValue, v128.load(layer + at));
    sum = mulAdd(v128.load(below + 2 * at, 16), belowSlope, sum);
    sum = mulAdd(v128.load(above + 2 * at), aboveValue, sum);
    v128.store(layer + at, mulAdd(v128.load(above + 2 * at, 16), aboveSlope, sum));
  }
}

function clampSums(out: usize, bytes: i32): void {
  for (let at = out; at < out + bytes; at += LANE_BYTES)
    v128.store(at, clamp(v128.load(at), -1, 1));
}

/**
 * Octaves that depend on x and z only, clamped to [-1, 1]. Ridged ones follow F. Kenton Musgrave's
 * ridged multifractal.
 */
export function flatNoise(
  out: usize,
  warpX: usize,
  warpZ: usize,
  seed: i32,
  shift: i32,
  octaves: i32,
  firstAmplitude: f32,
  gain: f32,
  ridged: bool,
): void {
  const bytes = groups * LANE_BYTES;
  fill(out, bytes, 0);
  if (ridged) fill(ridgeWeights, bytes, 1);
  for (let octave = 0, amplitude = firstAmplitude; octave < octaves; octave++, amplitude *= gain) {
    const ownSeed = octaveSeed(seed, octave);
    placeColumns(warpX, warpZ, shift - octave, ownSeed);
    crossPlanes(firstPlanes, 0, ownSeed, false);
    if (ridged) addRidges(out, firstPlanes, amplitude);
    else addPlane(out, firstPlanes, amplitude);
  }
  clampSums(out, bytes);
}

function addOctave(out: usize, shift: i32, seed: i32, amplitude: f32): void {
  let below = firstPlanes;
  let above = secondPlanes;
  let cell = (originY >> shift) - 2;
  for (let index = 0; index < size; index++) {
    const y = originY + index * step;
    const layer = out + index * groups * LANE_BYTES;
    if (step >= 1 << shift) {
      // On so coarse a grid every layer lies on a plane. The sums come out the same, to the bit.
      crossPlanes(below, y >> shift, seed, false);
      addPlane(layer, below, amplitude);
      continue;
    }
    for (; cell < y >> shift; cell++) {
      const spare = below;
      below = above;
      above = spare;
      crossPlanes(above, cell + 2, seed, true);
    }
    addBetweenPlanes(
      layer,
      below,
      above,
      <f32>(y & ((1 << shift) - 1)) / <f32>(1 << shift),
      amplitude,
    );
  }
}

/** Octaves of 3D noise, clamped to [-1, 1]. Upright wavelengths are divided by 2^squash. */
export function volumeNoise(
  out: usize,
  warpX: usize,
  warpZ: usize,
  seed: i32,
  shift: i32,
  octaves: i32,
  firstAmplitude: f32,
  gain: f32,
  squash: i32,
): void {
  const bytes = groups * LANE_BYTES * size;
  fill(out, bytes, 0);
  for (let octave = 0, amplitude = firstAmplitude; octave < octaves; octave++, amplitude *= gain) {
    const ownSeed = octaveSeed(seed, octave);
    placeColumns(warpX, warpZ, shift - octave, ownSeed);
    addOctave(out, shift - octave - squash, ownSeed, amplitude);
  }
  clampSums(out, bytes);
}
