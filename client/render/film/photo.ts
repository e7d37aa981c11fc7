// Draws a still of any size, in tiles. Each is drawn with a margin that holds every pixel that its own read.
import { InputError, assert } from '../../../shared/errors.ts';
import type { Still } from '../../../shared/film/frame-renderer.ts';
import type { BlockMesh } from '../../../shared/terrain/mesh/vertex-format.ts';
import type { Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import type { Quality } from '../../../shared/terrain/streaming/clip-boxes.ts';
import type { Scene } from '../../../shared/view/scene.ts';
import { intersection, widened, type Area } from '../area.ts';
import { PICTURE_FORMAT } from '../gpu.ts';
import { EDGE_REACH_PIXELS } from '../present-pass.ts';
import { VOXEL_SETTINGS } from '../quality.ts';
import { readTexture, validated } from '../read-back.ts';
import { Renderer } from '../renderer.ts';
import { createTarget } from '../targets.ts';
import { VOXEL_REACH_PIXELS } from '../voxels/voxel-pass.ts';
import { Belongings } from './belongings.ts';

const MAX_PHOTO_PIXELS = 16384;
/** With its margins, a tile is then about as dear as a frame on a large screen. */
const TILE_PIXELS = 2048;
/** A tile that drops fragments is drawn again: with more room, then by peeling layers, then by peeling ids. */
const MAX_TRIES = 4;

export interface PhotoRequest {
  recipe: Recipe;
  quality: Quality;
  width: number;
  height: number;
  meshes: Iterable<BlockMesh>;
  /** Each tile reads it again, so it must not change until the photo is done. */
  scene: Scene;
  /** The side of a tile, without its margin. */
  tilePixels?: number;
}

function cutIntoTiles(picture: Area, side: number): Area[] {
  const tiles: Area[] = [];
  for (let top = 0; top < picture.bottom; top += side)
    for (let left = 0; left < picture.right; left += side)
      tiles.push(intersection({ left, top, right: left + side, bottom: top + side }, picture));
  return tiles;
}

function withMargin(tile: Area, picture: Area, { objects, standingObjects }: Scene): Area {
  const hasVoxels = objects.length + standingObjects.length > 0;
  const margin = EDGE_REACH_PIXELS + (hasVoxels ? VOXEL_REACH_PIXELS : 0);
  const area = intersection(widened(tile, margin), picture);
  // Shaders take differences within squares of four pixels, which must be the same squares in every tile.
  return { ...area, left: area.left & ~1, top: area.top & ~1 };
}

function paste({ data, width }: Still, tile: Area, drawn: Area, pixels: Uint8Array): void {
  for (let y = tile.top; y < tile.bottom; y++) {
    const from = (y - drawn.top) * (drawn.right - drawn.left) + tile.left - drawn.left;
    const row = pixels.subarray(from * 4, (from + tile.right - tile.left) * 4);
    data.set(row, (y * width + tile.left) * 4);
  }
}

/** `onProgress` is told the share that is done, after each tile. */
export async function drawPhoto(
  gpu: GPUDevice,
  { recipe, quality, width, height, meshes, scene, tilePixels = TILE_PIXELS }: PhotoRequest,
  onProgress?: (share: number) => void,
): Promise<Still> {
  if (
    ![width, height].every(
      (side) => Number.isInteger(side) && side >= 1 && side <= MAX_PHOTO_PIXELS,
    )
  )
    throw new InputError(`a photo's sides must be from 1 to ${MAX_PHOTO_PIXELS} whole pixels`);
  assert(tilePixels >= 1, 'a tile has pixels');
  const picture = { left: 0, top: 0, right: width, bottom: height };
  const tiles = cutIntoTiles(picture, Math.floor(tilePixels));
  const isTiled = tiles.length > 1;
  assert(
    !isTiled || scene.figures.every(({ column }) => column === undefined),
    'figures in columns are drawn in one piece',
  );

  const photo = { width, height, data: new Uint8Array(width * height * 4) };
  const belongings = new Belongings(gpu);
  const { device } = belongings;
  try {
    const settings = { ...VOXEL_SETTINGS, bytesPerFrame: Infinity };
    const renderer = new Renderer(device, PICTURE_FORMAT, recipe, settings);
    renderer.updateTerrain({ meshes: [...meshes], emptied: [] });
    for (const [index, kept] of tiles.entries()) {
      const area = withMargin(kept, picture, scene);
      const tile = isTiled ? { area, pictureWidth: width, pictureHeight: height } : undefined;
      const size = [area.right - area.left, area.bottom - area.top];
      const output = createTarget(device, 'photo', PICTURE_FORMAT, size);
      const pixels = await validated(device, async () => {
        for (let tries = 0; tries < MAX_TRIES; tries++) {
          renderer.draw(scene, output, quality, { resolution: 1, isStill: true, tile });
          if ((await renderer.seeThrough.countDropped()) === 0) break;
        }
        return readTexture(device, output, 4);
      });
      output.destroy();
      paste(photo, kept, area, pixels);
      onProgress?.((index + 1) / tiles.length);
    }
    return photo;
  } finally {
    belongings.destroy();
  }
}
