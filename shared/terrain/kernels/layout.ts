// The sizes that the kernels share with lattice.ts and mesh/vertex-format.ts, which explain them.

export const BLOCK_CELLS: i32 = 16;
export const BLOCK_APRON: i32 = 2;
export const BLOCK_SAMPLES: i32 = 19;
export const BLOCK_ROW: i32 = 20 * 4;
export const BLOCK_LAYER: i32 = BLOCK_ROW * BLOCK_SAMPLES;
export const PARENT_SAMPLES: i32 = 12;

export const VERTEX_BYTES: i32 = 24;
export const MAX_DEPTH_METRES: f32 = 32;
