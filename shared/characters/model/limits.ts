// The most that a character may have. docs/characters.md lists these.

export { MAX_SOURCE_BYTES, MAX_UNPACKED_BYTES } from '../../gltf/limits.ts';

export const MAX_ASSET_BYTES = 32 << 20;
export const MAX_VERTICES = 250_000;
export const MAX_TRIANGLES = 500_000;
export const MAX_JOINTS = 512;
export const MAX_MATERIALS = 64;
export const MAX_CLIPS = 128;
export const MAX_LEVELS = 4;
/** A longer chain is split. */
export const MAX_SPLINE_BONES = 5;
