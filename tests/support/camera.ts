// Takes small pictures of scenes with the game's renderer, and compares them.
import { openGpu } from '../../cli/gpu.ts';
import { PICTURE_FORMAT } from '../../client/render/gpu.ts';
import { VOXEL_SETTINGS } from '../../client/render/quality.ts';
import { readTexture, validated } from '../../client/render/read-back.ts';
import { Renderer } from '../../client/render/renderer.ts';
import { createTarget } from '../../client/render/targets.ts';
import type { BlockMesh } from '../../shared/terrain/mesh/vertex-format.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import type { Scene } from '../../shared/view/scene.ts';

export const [WIDTH, HEIGHT] = [160, 120];

export async function openCamera(recipe: Recipe, meshes: BlockMesh[] = []) {
  const device = await openGpu();
  const settings = { ...VOXEL_SETTINGS, bytesPerFrame: Infinity };
  const renderer = new Renderer(device, PICTURE_FORMAT, recipe, settings);
  const output = createTarget(device, 'picture', PICTURE_FORMAT, [WIDTH, HEIGHT]);
  renderer.updateTerrain({ meshes, emptied: [] });
  const shoot = (scene: Scene) =>
    validated(device, async () => {
      do renderer.draw(scene, output, 'low', { resolution: 1, isStill: true });
      while ((await renderer.seeThrough.countDropped()) > 0);
      return readTexture(device, output, 4);
    });
  return { renderer, shoot };
}

export function colourAt(picture: Uint8Array, x = WIDTH / 2, y = HEIGHT / 2) {
  const at = (y * WIDTH + x) * 4;
  return [...picture.subarray(at, at + 3)];
}

/** How many pixels are more than so many levels apart in any channel. */
export function countChanged(a: Uint8Array, b: Uint8Array, levels = 0) {
  let count = 0;
  for (let at = 0; at < a.length; at += 4)
    count += Number([0, 1, 2, 3].some((lane) => Math.abs(a[at + lane] - b[at + lane]) > levels));
  return count;
}
