// Turns a MagicaVoxel file into frames of one size, cropped to the voxels that show.
import { mat4d, vec3d } from 'wgpu-matrix';
import { InputError, checkCount } from '../../../errors.ts';
import { MAX_SIDE_VOXELS, type Size, type Solid } from '../../solid.ts';
import { partOf, type Conversion, type OnProgress, type Warnings } from '../conversion.ts';
import { MAX_COLUMNS, MAX_PLACED_VOXELS } from '../limits.ts';
import { SlabWriter } from '../slab-writer.ts';
import { readChunks } from './chunks.ts';
import { readModels, type Model } from './models.ts';
import { readPalette } from './palette.ts';
import { readScene, type Instance } from './scene.ts';

/** A figure is commonly drawn some 15 to 20 voxels tall. */
const VOXEL_METRES = 0.1;
const MAX_LENGTH_METRES = 32;
/** A quarter turn about x: the file's z is our y, and its y is our -z. */
const Z_UP_TO_Y_UP = mat4d.create(1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1);

interface Placed extends Model {
  /** From a voxel's coordinates in its model to its whole coordinates in ours. */
  matrix: Float64Array;
}

function place({ model, matrix }: Instance, models: readonly Model[]): Placed {
  // A model turns about the corner of a voxel, so it is their middles that must be followed.
  const toMiddle = models[model].size.map((side) => 0.5 - Math.floor(side / 2));
  const placed = mat4d.translate(mat4d.multiply(Z_UP_TO_Y_UP, matrix), toMiddle);
  for (let axis = 0; axis < 3; axis++) placed[12 + axis] -= 0.5;
  return { ...models[model], matrix: placed };
}

function measure(all: readonly Placed[]): { low: number[]; size: Size } {
  const corners = all.flatMap(({ corners = [], matrix }) =>
    corners.map((corner) => vec3d.transformMat4(corner, matrix)),
  );
  if (corners.length === 0) throw new InputError('it has no voxels that are shown');
  const low = corners.reduce((least, corner) => vec3d.min(least, corner));
  const high = corners.reduce((most, corner) => vec3d.max(most, corner));
  const [width, height, depth] = high.map((value, axis) => value - low[axis] + 1);
  if (Math.max(width, height, depth) > MAX_SIDE_VOXELS)
    throw new InputError(
      `its scene is ${width}×${height}×${depth} voxels, more than the limit of ${MAX_SIDE_VOXELS} a side`,
    );
  return { low: [...low], size: [width, height, depth] };
}

function countListed(models: readonly Model[]): number {
  return models.reduce((sum, { voxels }) => sum + voxels.length / 4, 0);
}

function forEachVoxel(
  frame: readonly Placed[],
  low: readonly number[],
  visit: (x: number, y: number, z: number, colour: number) => void,
): void {
  for (const { voxels, matrix } of frame) {
    const coordinate = (at: number, axis: number): number =>
      matrix[axis] * voxels[at] +
      matrix[4 + axis] * voxels[at + 1] +
      matrix[8 + axis] * voxels[at + 2] +
      (matrix[12 + axis] - low[axis]);
    for (let at = 0; at < voxels.length; at += 4)
      if (voxels[at + 3] > 0)
        visit(coordinate(at, 0), coordinate(at, 1), coordinate(at, 2), voxels[at + 3]);
  }
}

/** Where instances overlap, the later one shows. */
function compose(
  frame: readonly Placed[],
  { low, size }: { low: number[]; size: Size },
  colours: Uint8Array,
  onProgress: OnProgress,
): Solid {
  // A counting sort into slabs. Each cursor goes from the start of its slab to the end.
  const cursors = new Uint32Array(size[2] + 1);
  forEachVoxel(frame, low, (_x, _y, z) => cursors[z + 1]++);
  for (let z = 0; z < size[2]; z++) cursors[z + 1] += cursors[z];
  const sorted = new Uint32Array(cursors[size[2]]);
  forEachVoxel(frame, low, (x, y, z, colour) => {
    sorted[cursors[z]++] = (x << 20) | (y << 8) | colours[colour];
  });

  const writer = new SlabWriter(size);
  for (let z = 0, at = 0; z < size[2]; z++) {
    for (; at < cursors[z]; at++)
      writer.set(sorted[at] >>> 20, (sorted[at] >>> 8) & 0xfff, sorted[at] & 0xff);
    writer.endSlab();
    onProgress((z + 1) / size[2]);
  }
  return writer.finish();
}

export function readVox(
  bytes: Uint8Array,
  warnings: Warnings,
  onProgress?: OnProgress,
): Conversion {
  const chunks = readChunks(bytes);
  const models = readModels(chunks, warnings);
  const { palette, colours } = readPalette(chunks);
  const frames = readScene(chunks, models.length, warnings).map((instances) =>
    instances.map((instance) => place(instance, models)),
  );
  checkCount(countListed(frames.flat()), MAX_PLACED_VOXELS, 'voxels over all its frames');
  const box = measure(frames.flat());
  checkCount(box.size[0] * box.size[2] * frames.length, MAX_COLUMNS, 'columns over all its frames');
  return {
    voxelMetres: Math.min(VOXEL_METRES, MAX_LENGTH_METRES / Math.max(...box.size)),
    isBlocky: true,
    palette,
    frames: frames.map((frame, i) =>
      compose(frame, box, colours, partOf(onProgress, i / frames.length, (i + 1) / frames.length)),
    ),
    sourceVoxels: countListed(models),
  };
}
