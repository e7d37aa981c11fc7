// A worker that surveys one land for the map, and paints the journal's pictures.
import { expose, transfer } from 'comlink';
import { createPose } from '../../shared/animation/skeleton.ts';
import { createBody } from '../../shared/creatures/body/body.ts';
import { createPlainSkin, type PlainSkin } from '../../shared/creatures/skin/skinned-model.ts';
import type { Species } from '../../shared/creatures/species.ts';
import type { Find } from '../../shared/exploring/atlas.ts';
import { Biomes } from '../../shared/terrain/biomes.ts';
import { Field } from '../../shared/terrain/field/field.ts';
import { Landmarks, type Landmark } from '../../shared/terrain/landmarks.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { SceneryPainter, type Scenery } from '../../shared/view/map/scenery.ts';
import { paintTile } from '../../shared/view/map/paint-tile.ts';
import { LandInks } from '../../shared/view/map/poster-colours.ts';
import { Relief } from '../../shared/view/map/relief.ts';
import { tileMetres, type MapTile } from '../../shared/view/map/tiles.ts';

/** Coarser tiles would have too many landmarks to show. */
const COARSEST_WITH_LANDMARKS = 5;

export interface PaintedTile {
  pixels: Uint8ClampedArray<ArrayBuffer>;
  landmarks: Landmark[];
}

export interface Ground {
  /** Of the land, or of the sea over it. */
  y: number;
  /** The biome's title, or "Sea". */
  title: string;
}

class Surveyor {
  private readonly field: Field;
  private readonly relief: Relief;
  private readonly inks: LandInks;
  private readonly biomes: Biomes;
  private readonly landmarks: Landmarks;
  private readonly scenery: SceneryPainter;

  constructor(private readonly land: Land) {
    this.field = new Field(land);
    this.relief = new Relief(this.field, land.recipe.seaLevel);
    this.inks = new LandInks(land.recipe);
    this.biomes = new Biomes(land.recipe, this.field);
    this.landmarks = new Landmarks(land, this.field);
    this.scenery = new SceneryPainter(land, this.field, this.relief);
  }

  paintTile(tile: MapTile): PaintedTile {
    const pixels = paintTile(this.relief, this.inks, this.land.recipe.seaLevel, tile);
    const side = tileMetres(tile.level);
    const [west, north] = [tile.x * side, tile.z * side];
    const landmarks =
      tile.level <= COARSEST_WITH_LANDMARKS
        ? this.landmarks.within(west, north, west + side, north + side)
        : [];
    return transfer({ pixels, landmarks }, [pixels.buffer]);
  }

  describe(x: number, z: number): Ground {
    const [y, { seaLevel }] = [this.relief.heightAt(x, z), this.land.recipe];
    return y < seaLevel ? { y: seaLevel, title: 'Sea' } : { y, title: this.biomes.at(x, z).title };
  }

  paintFind(find: Find): Scenery | undefined {
    return this.scenery.paint(find);
  }

  skinSpecies(species: Species): PlainSkin {
    const body = createBody(species);
    return createPlainSkin(body, createPose(body.skeleton));
  }
}

export type MapWorker = typeof Surveyor;

expose(Surveyor);
