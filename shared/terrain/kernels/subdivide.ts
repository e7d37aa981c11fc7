// Doubles a grid's resolution, for the detail level: 12³ samples in, a block's 19³ out.
import { BLOCK_LAYER, BLOCK_ROW, BLOCK_SAMPLES, PARENT_SAMPLES } from './layout';

const PARENT_ROW = PARENT_SAMPLES * 4;
const PARENT_LAYER = PARENT_ROW * PARENT_SAMPLES;
const finerInY = memory.data(PARENT_LAYER * BLOCK_SAMPLES, 16);
const finerInZ = memory.data(PARENT_ROW * BLOCK_SAMPLES * BLOCK_SAMPLES, 16);

/**
 * The value halfway from b to c, on a cubic through all four. The bend is dropped at creases, where
 * it would ring, and never changes the sign between two samples that agree, so that a grid with no
 * surface gains none.
 */
function midpoint(a: v128, b: v128, c: v128, d: v128): v128 {
  const zero = f32x4.splat(0);
  const bendB = f32x4.sub(f32x4.add(a, c), f32x4.add(b, b));
  const bendC = f32x4.sub(f32x4.add(b, d), f32x4.add(c, c));
  const gentler = f32x4.pmax(f32x4.pmin(bendB, bendC), f32x4.pmin(f32x4.pmax(bendB, bendC), zero));
  const straight = f32x4.mul(f32x4.add(b, c), f32x4.splat(0.5));
  const limit = f32x4.mul(f32x4.add(f32x4.abs(b), f32x4.abs(c)), f32x4.splat(0.4));
  const bend = f32x4.mul(gentler, f32x4.splat(0.125));
  return f32x4.sub(straight, f32x4.pmin(f32x4.pmax(bend, f32x4.neg(limit)), limit));
}

/** Refines across slices of `bytes` each. Output slice 0 is input slice 1. */
function refineSlices(out: usize, input: usize, bytes: i32): void {
  for (let slice = 0; slice < BLOCK_SAMPLES; slice++) {
    const before = input + (slice >> 1) * bytes;
    for (let at = 0; at < bytes; at += 16) {
      let value = v128.load(before + bytes + at);
      if (slice & 1) {
        const next = v128.load(before + 2 * bytes + at);
        value = inline.always(
          midpoint(v128.load(before + at), value, next, v128.load(before + 3 * bytes + at)),
        );
      }
      v128.store(out + slice * bytes + at, value);
    }
  }
}

function refineRow(out: usize, input: usize): void {
  for (let group = 0; group < 3; group++) {
    const before = input + group * 16;
    const even = v128.load(before, 4);
    const odd = inline.always(
      midpoint(v128.load(before), even, v128.load(before, 8), v128.load(before, 12)),
    );
    v128.store(out + group * 32, v128.shuffle<f32>(even, odd, 0, 4, 1, 5));
    if (group < 2) v128.store(out + group * 32, v128.shuffle<f32>(even, odd, 2, 6, 3, 7), 16);
  }
}

export function subdivide(out: usize, parent: usize): void {
  refineSlices(finerInY, parent, PARENT_LAYER);
  for (let y = 0; y < BLOCK_SAMPLES; y++) {
    const layer = finerInZ + y * PARENT_ROW * BLOCK_SAMPLES;
    refineSlices(layer, finerInY + y * PARENT_LAYER, PARENT_ROW);
    for (let z = 0; z < BLOCK_SAMPLES; z++) {
      refineRow(out + y * BLOCK_LAYER + z * BLOCK_ROW, layer + z * PARENT_ROW);
    }
  }
}
