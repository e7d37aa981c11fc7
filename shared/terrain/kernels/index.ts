// The terrain's WebAssembly SIMD kernels, in AssemblyScript. They use only operations that
// WebAssembly defines to the bit, so every machine gets the same land.
//
// A grid holds `size` samples a side, in rows along x padded to a multiple of four, then z, then y.
// A flat grid is one such layer. Pointers and strides are in bytes.

export { combine, curve, fill, fillHeights, measure, squareRoot } from './arithmetic';
export { applyBrush } from './brush';
export { applyTerm, calculate } from './formula';
export { describeSurface, meshBlock } from './mesher';
export { flatNoise, setLattice, volumeNoise } from './noise';
export { addSolid, solidDistance } from './solids';
export { subdivide } from './subdivide';

/** Memory is never freed: it goes with the instance. */
export function allocate(bytes: i32): usize {
  return heap.alloc(bytes);
}
