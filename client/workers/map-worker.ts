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
import { Dioramas } from '../../shared/view/map/diorama.ts';
import { paintTile } from '../../shared/view/map/paint-tile.ts';
import { LandInks } from '../../shared/view/map/poster-colours.ts';
import { Relief } from '../../shared/view/map/relief.ts';
import { tileMetres, type MapTile } from '../../shared/view/map/tiles.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import { Sites, TILE_METRES } from '../../shared/voxels/scatter/sites.ts';

/** Coarser tiles would have too many landmarks to show. */
const COARSEST_WITH_LANDMARKS = 5;
const BIOME_RADIUS_METRES = 140;
/** A biome is first found at its border, so its picture is of a better place within this many of those radii. */
const BIOME_SEARCH = 5;
/** Along each axis from there: the tiles whose objects are counted. */
const SAMPLED_TILES = [-4, -2, 0, 2, 4];

export interface PaintedTile {
  pixels: Uint8ClampedArray<ArrayBuffer>;
  landmarks: Landmark[];
}

export interface Scenery {
  pixels: Uint8ClampedArray<ArrayBuffer>;
  /** The ids of the objects that stand there, those that cover the most ground first. */
  objects: string[];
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
  private readonly dioramas: Dioramas;
  private readonly sites: Sites;

  constructor(private readonly land: Land) {
    this.field = new Field(land);
    this.relief = new Relief(this.field, land.recipe.seaLevel);
    this.inks = new LandInks(land.recipe);
    this.biomes = new Biomes(land.recipe, this.field);
    this.landmarks = new Landmarks(land, this.field);
    this.dioramas = new Dioramas(this.field, land.recipe);
    this.sites = new Sites(land, this.field);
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

  /** Nothing if the recipe has changed, and what was found is no longer there. */
  paintFind(find: Find): Scenery | undefined {
    return find.subject === 'biome' ? this.paintBiome(find) : this.paintLandmark(find);
  }

  skinSpecies(species: Species): PlainSkin {
    const body = createBody(species);
    return createPlainSkin(body, createPose(body.skeleton));
  }

  private paintBiome(find: Find): Scenery | undefined {
    const index = this.land.recipe.biomes.findIndex(({ name }) => name === find.kind);
    if (index < 0) return undefined;
    const { x, z } = this.findHeartland(find, index);
    const centre = { x, y: this.describe(x, z).y, z };
    const { climate } = this.land.recipe.biomes[index];
    const pixels = this.dioramas.paint({
      centre,
      radius: BIOME_RADIUS_METRES,
      depth: 0.3,
      climate,
    });
    return { pixels, objects: this.listCommonObjects(x, z) };
  }

  private paintLandmark({ kind, x, z }: Find): Scenery | undefined {
    const centre = this.landmarks.near(x, z, 0).find((landmark) => landmark.kind === kind);
    if (!centre) return undefined;
    const radius = 1.25 * centre.radius;
    const ground = Math.max(this.field.groundAt(x, z), this.land.recipe.seaLevel);
    const depth = clamp((centre.y - ground) / radius + 0.3, 0.3, 0.9);
    const climate = this.field.climateAt(x, z);
    return { pixels: this.dioramas.paint({ centre, radius, depth, climate }), objects: [] };
  }

  private listCommonObjects(x: number, z: number): string[] {
    const counts = new Map<string, number>();
    const [column, row] = [x, z].map((metres) => Math.floor(metres / TILE_METRES));
    for (const down of SAMPLED_TILES)
      for (const across of SAMPLED_TILES)
        for (const { object, footprint } of this.sites.inTile(column + across, row + down))
          counts.set(object, (counts.get(object) ?? 0) + footprint);
    return [...counts].sort((a, b) => b[1] - a[1]).map(([object]) => object);
  }

  private findHeartland({ x, z }: Find, biome: number): { x: number; z: number } {
    let best = { x, z, score: -Infinity };
    for (let row = -BIOME_SEARCH; row <= BIOME_SEARCH; row++) {
      for (let column = -BIOME_SEARCH; column <= BIOME_SEARCH; column++) {
        const place = { x: x + column * BIOME_RADIUS_METRES, z: z + row * BIOME_RADIUS_METRES };
        const isDry = this.field.groundAt(place.x, place.z) >= this.land.recipe.seaLevel;
        const purity = this.biomes.at(place.x, place.z).weights[biome];
        const score = purity + Number(isDry) / 2 - Math.hypot(row, column) / 100;
        if (score > best.score) best = { ...place, score };
      }
    }
    return best;
  }
}

export type MapWorker = typeof Surveyor;

expose(Surveyor);
