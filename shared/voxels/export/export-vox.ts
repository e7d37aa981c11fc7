// Writes a voxel object as a MagicaVoxel file. One that is too large for a model becomes a scene of tiles.
import { InputError } from '../../errors.ts';
import { MAX_PLACED_VOXELS } from '../import/limits.ts';
import { MAX_MODEL_SIDE } from '../import/vox/chunks.ts';
import { bottomOf, colourOf, countVoxels, topOf, type Size, type Solid } from '../solid.ts';
import { MAX_SWATCHES, type Swatch, type VoxelObject } from '../voxel-object.ts';
import { createChunk, joinChunks, type Pieces } from './vox-chunks.ts';

const NONE = -1;
const [ROOT_NODE, GROUP_NODE, FIRST_TILE_NODE] = [0, 1, 2];

/** In the file's axes: its x is ours, its y is our -z, and its z is our y. */
interface Tile {
  corner: number[];
  sides: number[];
}

function listTiles([width, height, depth]: Size): Tile[] {
  const whole = [width, depth, height];
  const [xs, ys, zs] = whole.map((side) =>
    Array.from({ length: Math.ceil(side / MAX_MODEL_SIDE) }, (_, i) => i * MAX_MODEL_SIDE),
  );
  const corners = zs.flatMap((z) => ys.flatMap((y) => xs.map((x) => [x, y, z])));
  return corners.map((corner) => ({
    corner,
    sides: corner.map((start, axis) => Math.min(MAX_MODEL_SIDE, whole[axis] - start)),
  }));
}

/** Four bytes for each voxel: x, y, z and its colour. `scratch` has room for any tile. */
function listVoxels(
  { size, starts, runs }: Solid,
  { corner, sides }: Tile,
  scratch: Uint8Array,
): Uint8Array {
  let length = 0;
  for (let y = 0; y < sides[1]; y++) {
    for (let x = 0; x < sides[0]; x++) {
      const column = (size[2] - 1 - corner[1] - y) * size[0] + corner[0] + x;
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        const top = Math.min(topOf(runs[at]) - corner[2], sides[2]);
        for (let z = Math.max(bottomOf(runs[at]) - corner[2], 0); z < top; z++) {
          scratch[length++] = x;
          scratch[length++] = y;
          scratch[length++] = z;
          scratch[length++] = colourOf(runs[at]);
        }
      }
    }
  }
  return scratch.slice(0, length);
}

/** Each tile has a model for every frame, and the whole stands on the middle of the floor. */
function writeScene(tiles: readonly Tile[], { name, frames }: VoxelObject): Pieces[] {
  const [width, , depth] = frames[0].size;
  const origin = [width >> 1, depth >> 1, 0];
  const nodes = tiles.map((_, tile) => FIRST_TILE_NODE + tile * 2);
  return [
    createChunk('nTRN', ROOT_NODE, {}, GROUP_NODE, NONE, NONE, 1, {}),
    createChunk('nGRP', GROUP_NODE, {}, nodes.length, ...nodes),
    ...tiles.flatMap(({ corner, sides }, tile) => {
      const pivot = corner.map((start, axis) => start + (sides[axis] >> 1) - origin[axis]);
      const keys = frames.flatMap((_, frame) => [tile * frames.length + frame, { _f: `${frame}` }]);
      return [
        createChunk('nTRN', nodes[tile], { _name: name }, nodes[tile] + 1, NONE, 0, 1, {
          _t: pivot.join(' '),
        }),
        createChunk('nSHP', nodes[tile] + 1, {}, frames.length, ...keys),
      ];
    }),
    createChunk('LAYR', 0, {}, NONE),
  ];
}

function writePalette(palette: readonly Swatch[]): Pieces[] {
  const colours = new Uint8Array((MAX_SWATCHES + 1) * 4);
  palette.forEach(({ colour }, i) => colours.set([colour >> 16, colour >> 8, colour, 0xff], i * 4));
  const materials = palette.flatMap(({ finish, amount }, i) => {
    if (finish === 'matte') return [];
    const text = `${amount}`;
    const properties: Record<string, string> =
      finish === 'glass'
        ? { _type: '_glass', _trans: text, _alpha: text }
        : { _type: '_emit', _emit: text };
    return [createChunk('MATL', i + 1, properties)];
  });
  return [createChunk('RGBA', colours), ...materials];
}

export function exportVox(object: VoxelObject): Uint8Array {
  const { frames, palette } = object;
  const counts = frames.map(countVoxels);
  const total = counts.reduce((sum, count) => sum + count);
  if (total === 0) throw new InputError('it has no voxels');
  if (total > MAX_PLACED_VOXELS)
    throw new InputError(
      `it has ${total} voxels, more than the limit of ${MAX_PLACED_VOXELS} for a .vox file; export it hollow, or at a lower resolution`,
    );
  const scratch = new Uint8Array(
    Math.min(Math.max(...counts), MAX_MODEL_SIDE * MAX_MODEL_SIDE * MAX_MODEL_SIDE) * 4,
  );
  const tiles = listTiles(frames[0].size)
    .map((tile) => ({ ...tile, lists: frames.map((frame) => listVoxels(frame, tile, scratch)) }))
    .filter(({ lists }) => lists.some(({ length }) => length > 0));
  const models = tiles.flatMap(({ sides, lists }) =>
    lists.flatMap((voxels) => [
      createChunk('SIZE', ...sides),
      createChunk('XYZI', voxels.length / 4, voxels),
    ]),
  );
  return joinChunks([...models, ...writeScene(tiles, object), ...writePalette(palette)]);
}
