// The most that a file may have to be imported as an object. docs/voxel-import.md lists these.

export const MAX_FILE_BYTES = 256 << 20;
export const MAX_VERTICES = 15_000_000;
export const MAX_TRIANGLES = 5_000_000;
export const MAX_POLYGON_CORNERS = 10_000;
export const MAX_PRIMITIVES = 100_000;
/** Of all of a mesh's textures together. */
export const MAX_TEXELS = 2 * 8192 * 8192;
/** The area of a mesh's triangles, in voxel faces. It bounds the time that voxelising takes. */
export const MAX_AREA_VOXELS = 400_000_000;
/** Stretches of one colour in a column. More would not fit in an object file. */
export const MAX_RUNS = 48_000_000;
/** What a .vox scene places, over all of its frames. */
export const MAX_PLACED_VOXELS = 64_000_000;
/** Over all frames. */
export const MAX_COLUMNS = 64_000_000;
/** A node of a .vox scene counts once for each place in which it is used. */
export const MAX_SCENE_NODES = 100_000;
export const MAX_SCAN_BYTES = 512 << 20;
