// Draws a scene with no GPU: a scanline Z-buffer with Phong lighting, which keeps what stands still for
// as long as the camera does. After Murat Aktıhanoğlu, "MARS: A Tool-Based Modeling, Animation and
// Parallel Rendering System". See docs/scanline.md.
import type { Recipe } from '../../terrain/recipe/recipe.ts';
import type { BuildResult, Share } from '../../terrain/streaming/box-builder.ts';
import {
  BOX_SETTINGS,
  viewDistanceMetres,
  type Quality,
} from '../../terrain/streaming/clip-boxes.ts';
import type { Scene } from '../../view/scene.ts';
import { describeLight, type FrameRenderer, type Still } from '../frame-renderer.ts';
import type { Outlook } from './atmosphere.ts';
import type { Band } from './bands.ts';
import { Compositor } from './compositor.ts';
import { ConstantLayer, piecesInView } from './constant-layer.ts';
import { BOX_FLOATS, EdgeBoxes } from './edge-boxes.ts';
import { LandBlocks } from './land-blocks.ts';
import { Lens } from './lens.ts';
import { moversOf } from './movers.ts';
import type { Drawable } from './piece.ts';
import { SceneLight } from './scene-light.ts';
import { objectDrawables, placeOrder } from './voxel-objects.ts';

/** What lighting a pixel of sky, and one of a solid, cost in edge boxes. */
const [SKY_WEIGHT, SOLID_WEIGHT] = [1, 3];

export interface ScanlineSettings {
  recipe: Recipe;
  width: number;
  height: number;
  /** Says how far the land reaches, and so where the haze must hide it. */
  quality: Quality;
}

/** A constant layer, with copies of what it was drawn from. */
interface Kept {
  view: string;
  groups: Scene['standingObjects'];
  compositor: Compositor;
}

export class ScanlineRenderer implements FrameRenderer {
  /** How many times what stands still has been drawn. */
  layersDrawn = 0;
  private readonly land: LandBlocks;
  private readonly boxes: EdgeBoxes;
  private outlook: Outlook;
  private readonly whole: Band;
  private kept: Kept | undefined;

  constructor(private readonly settings: ScanlineSettings) {
    const { recipe, height, quality } = settings;
    this.land = new LandBlocks(recipe);
    this.boxes = new EdgeBoxes(height);
    this.outlook = {
      seaLevel: recipe.seaLevel,
      viewMetres: viewDistanceMetres(BOX_SETTINGS[quality]),
    };
    this.whole = { top: 0, bottom: height };
  }

  /** How many blocks the last frame's movers and their shadows touched. */
  get dirtyBlocks(): number {
    return this.kept?.compositor.dirty.size ?? 0;
  }

  updateTerrain(result: BuildResult): void {
    if (result.meshes.length + result.emptied.length > 0 || result.land) this.kept = undefined;
    if (result.land) this.outlook = { ...this.outlook, seaLevel: result.land.recipe.seaLevel };
    this.land.update(result);
  }

  draw(scene: Scene): Promise<Still> {
    const { width, height } = this.settings;
    return Promise.resolve({ width, height, data: this.drawBand(scene, this.whole) });
  }

  /** Those lines of the picture, to the byte, as RGBA. */
  drawBand(scene: Scene, band: Band): Uint8Array {
    const compositor = this.compositorFor(scene, band);
    compositor.draw(moversOf(scene));
    return compositor.pixels.slice();
  }

  /** The work on each line that is due to one share of the scene. The shares' weights are to be summed. */
  weighLines(scene: Scene, { index, count }: Share): number[] {
    // The kept layer may still need the land's meshes as they were morphed for it.
    this.kept = undefined;
    const lens = this.lensFor(scene, this.whole);
    const all = [
      ...this.sceneryOf(scene, lens),
      ...moversOf(scene).map(({ drawable }) => drawable),
    ];
    const dealt = all.filter((_, i) => i % count === index);
    this.boxes.fill(piecesInView(dealt, lens), lens);
    return Array.from(
      this.boxes.lengths,
      (length, y) =>
        length / BOX_FLOATS +
        (SKY_WEIGHT * lens.width) / count +
        (SOLID_WEIGHT - SKY_WEIGHT) * Math.min(this.boxes.pixelsOn(y), lens.width / count),
    );
  }

  private lensFor(scene: Scene, band: Band): Lens {
    const { width, height, quality } = this.settings;
    return new Lens(scene.camera, width, height, band, new SceneLight(scene, quality));
  }

  private sceneryOf({ morphs, standingObjects }: Scene, { eye }: Lens): Drawable[] {
    const objects = objectDrawables(standingObjects.flat().sort(placeOrder), eye);
    return [...this.land.drawablesFor(morphs, eye), ...objects];
  }

  private compositorFor(scene: Scene, band: Band): Compositor {
    const view = JSON.stringify([scene.camera, scene.morphs, describeLight(scene), band]);
    const groups = [...scene.standingObjects];
    const { kept } = this;
    if (
      kept?.view === view &&
      kept.groups.length === groups.length &&
      kept.groups.every((group, i) => group === groups[i])
    )
      return kept.compositor;

    const lens = this.lensFor(scene, band);
    const layer = new ConstantLayer(lens, this.sceneryOf(scene, lens), this.outlook, this.boxes);
    this.layersDrawn++;
    this.kept = { view, groups, compositor: new Compositor(layer, this.boxes) };
    return this.kept.compositor;
  }
}
