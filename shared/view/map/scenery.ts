// Chooses and paints the piece of land that stands for a biome or a landmark in the field journal.
import type { Find } from '../../exploring/atlas.ts';
import { setDirection } from '../../maths/angles.ts';
import { clamp } from '../../maths/scalar.ts';
import { createVector, type Vector } from '../../maths/vector.ts';
import { Biomes } from '../../terrain/biomes.ts';
import type { Field } from '../../terrain/field/field.ts';
import { Landmarks } from '../../terrain/landmarks.ts';
import type { Land } from '../../terrain/recipe/recipe.ts';
import { Sites, TILE_METRES } from '../../voxels/scatter/sites.ts';
import { Dioramas } from './diorama.ts';
import type { Relief } from './relief.ts';

const BIOME_RADIUS_METRES = 140;
/** A biome is first found at its border, so its picture is of a better place within this many of those radii. */
const BIOME_SEARCH = 5;
/** Along each axis from there: the tiles whose objects are counted. */
const SAMPLED_TILES = [-4, -2, 0, 2, 4];
/** In metres. Small plants count by their footprints, and a ruin for no more than a tree. */
const TREE_FOOTPRINT = 1.2;

export interface Scenery {
  pixels: Uint8ClampedArray<ArrayBuffer>;
  /** The ids of the objects that stand there, the most telling first. */
  objects: string[];
}

export class SceneryPainter {
  private readonly biomes: Biomes;
  private readonly dioramas: Dioramas;
  private readonly sites: Sites;

  constructor(
    private readonly land: Land,
    private readonly field: Field,
    private readonly relief: Relief,
  ) {
    this.biomes = new Biomes(land.recipe, field);
    this.dioramas = new Dioramas(field, land.recipe);
    this.sites = new Sites(land, field);
  }

  /** Nothing if the recipe has changed, and what was found is no longer there. */
  paint(find: Find): Scenery | undefined {
    return find.subject === 'biome' ? this.paintBiome(find) : this.paintLandmark(find);
  }

  private paintBiome(find: Find): Scenery | undefined {
    const index = this.land.recipe.biomes.findIndex(({ name }) => name === find.kind);
    if (index < 0) return undefined;
    const { x, z } = this.findHeartland(find, index);
    const radius = BIOME_RADIUS_METRES;
    const rim = this.rimOf(x, z, radius);
    const centre = { x, y: rim[rim.length / 2], z };
    const { climate } = this.land.recipe.biomes[index];
    const pixels = this.dioramas.paint({
      centre,
      radius,
      depth: this.depthUnder(centre, radius),
      climate,
    });
    return { pixels, objects: this.listCommonObjects(x, z) };
  }

  private paintLandmark({ kind, x, z }: Find): Scenery | undefined {
    const centre = new Landmarks(this.land, this.field)
      .near(x, z, 0)
      .find((landmark) => landmark.kind === kind);
    if (!centre) return undefined;
    const radius = 1.25 * centre.radius;
    // One that is underground is shown with its roof taken off.
    const isCave =
      this.field.groundAt(x, z) > centre.y + centre.radius / 2 && this.dioramas.isAirAt(centre);
    const pixels = this.dioramas.paint({
      centre,
      radius,
      climate: this.field.climateAt(x, z),
      depth: isCave ? 0.4 : this.depthUnder(centre, radius),
      isCave,
    });
    // At the scale of a landmark, only a giant is worth showing.
    const rules =
      this.land.recipe.scatter?.filter(
        ({ at, reach }) => at?.includes(kind) && (isCave || reach !== undefined),
      ) ?? [];
    return { pixels, objects: rules.flatMap(({ objects }) => Object.keys(objects)) };
  }

  /** The heights of the land or the sea round a circle, from the lowest up. */
  private rimOf(x: number, z: number, radius: number): number[] {
    return Array.from({ length: 8 }, (_, i) => setDirection(createVector(), i * 45, 0))
      .map((way) => this.relief.heightAt(x + way.x * radius, z + way.z * radius))
      .map((height) => Math.max(height, this.land.recipe.seaLevel))
      .sort((a, b) => a - b);
  }

  /** As a share of the radius: enough to leave some rock under the whole rim. */
  private depthUnder({ x, y, z }: Vector, radius: number): number {
    const [lowest] = this.rimOf(x, z, radius);
    return clamp((y - lowest) / radius + 0.15, 0.3, 0.9);
  }

  private listCommonObjects(x: number, z: number): string[] {
    const counts = new Map<string, number>();
    const [column, row] = [x, z].map((metres) => Math.floor(metres / TILE_METRES));
    for (const down of SAMPLED_TILES)
      for (const across of SAMPLED_TILES)
        for (const { object, footprint } of this.sites.inTile(column + across, row + down))
          counts.set(object, (counts.get(object) ?? 0) + Math.min(footprint, TREE_FOOTPRINT));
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
