// The objects that a land's recipe scatters. They follow from the seed alone, so none is stored or sent.
import { randomFrom } from '../../maths/hash.ts';
import { rotationAboutUp } from '../../maths/rotation.ts';
import type { Field } from '../../terrain/field/field.ts';
import { GridCache } from '../../terrain/grid-cache.ts';
import { WORLD_LIMIT_METRES, type GridAddress } from '../../terrain/lattice.ts';
import type { Land } from '../../terrain/recipe/recipe.ts';
import type { Placement } from '../props/placement.ts';
import { Ground } from './ground.ts';
import { Sower } from './sower.ts';
import { Draw, type Spot } from './spots.ts';

export const TILE_METRES = 32;
/** A site's variant is below this, and wraps around the number that its object has. */
export const SITE_VARIANTS = 16;

/** From this many to twice as many tiles are remembered. */
const REMEMBERED_TILES = 2048;
const LAST_TILE = WORLD_LIMIT_METRES / TILE_METRES;
/** No fewer than the cells of one rule that can touch one side of a tile. */
const CELLS_A_SIDE = 17;
const ID_PATTERN = /^(-?\d{1,8}):(-?\d{1,8}):\d{1,5}$/;

export interface Site extends Placement {
  /** Its tile and its number there, like "3:-7:12". Numbers have gaps. */
  readonly id: string;
  /** The id of a document in the world's library. */
  readonly object: string;
  readonly variant: number;
  /** How far away it is drawn, as a multiple of the distance at which forests start to thin. */
  readonly sight: number;
  /** The radius in metres within which it touches the ground. */
  readonly footprint: number;
  /** In metres, if it is a giant. */
  readonly reach?: number;
}

interface Tile extends GridAddress {
  readonly sites: readonly Site[];
}

export class Sites {
  private readonly sowers: readonly Sower[];
  private readonly tiles = new GridCache<Tile>(REMEMBERED_TILES);

  constructor(land: Land, field: Field) {
    const rules = land.recipe.scatter ?? [];
    const ground = new Ground(field);
    this.sowers = rules.map(
      (rule, index) => new Sower(land, rule, field.program.scatter.rules[index], ground),
    );
  }

  /** The sites whose positions are in one tile. The same objects come back while the tile is remembered. */
  inTile(x: number, z: number): readonly Site[] {
    let tile = this.tiles.get(0, x, 0, z);
    if (!tile) this.tiles.add((tile = { level: 0, x, y: 0, z, sites: this.withSight(x, z, 0) }));
    return tile.sites;
  }

  /** The giants that may reach into a square around a point. */
  giantsAround(x: number, z: number, metres: number): Site[] {
    const giants = new Set<Site>();
    for (const { rule, spots } of this.sowers) {
      if (rule.reach === undefined) continue;
      const half = Math.ceil(metres + rule.reach) + 1;
      for (const spot of spots.within(Math.floor(x) - half, Math.floor(z) - half, 2 * half)) {
        const tile = this.inTile(
          Math.floor(spot.x / TILE_METRES),
          Math.floor(spot.z / TILE_METRES),
        );
        for (const site of tile) if (site.reach) giants.add(site);
      }
    }
    return [...giants];
  }

  /** Takes all the sites of a tile from whoever has found them already, such as a worker. */
  offer(x: number, z: number, sites: readonly Site[]): void {
    if (!this.tiles.get(0, x, 0, z)) this.tiles.add({ level: 0, x, y: 0, z, sites });
  }

  /** Any text may be given. */
  find(id: string): Site | undefined {
    const match = ID_PATTERN.exec(id);
    if (!match) return undefined;
    return this.inTile(Number(match[1]), Number(match[2])).find((site) => site.id === id);
  }

  /** Those of a tile's sites that have at least this sight. The others cost next to nothing. */
  withSight(tileX: number, tileZ: number, leastSight: number): Site[] {
    const sites: Site[] = [];
    if (!(Math.abs(tileX) <= LAST_TILE && Math.abs(tileZ) <= LAST_TILE)) return sites;
    const left = tileX * TILE_METRES;
    const near = tileZ * TILE_METRES;
    this.sowers.forEach((sower, rule) => {
      const { spots } = sower;
      const lastRank = sower.lastRankWith(leastSight);
      if (lastRank < 0) return;
      for (const spot of spots.within(left, near, TILE_METRES, lastRank)) {
        const sown = sower.sow(spot);
        if (!sown || this.isInClearing(spot, rule)) continue;
        const row = rule * CELLS_A_SIDE + spot.row - spots.firstCellFrom(near);
        const cell = row * CELLS_A_SIDE + spot.column - spots.firstCellFrom(left);
        sown.footholds.forEach((foothold, storey) => {
          if (!foothold || foothold.sight < leastSight) return;
          sites.push({
            id: `${tileX}:${tileZ}:${cell * sown.footholds.length + storey}`,
            object: sown.object,
            variant: Math.floor(randomFrom(spot.hash, Draw.variant) * SITE_VARIANTS),
            sight: foothold.sight,
            footprint: sower.rule.footprint * sown.scale,
            ...(sower.rule.reach && { reach: sower.rule.reach }),
            x: spot.x,
            y: foothold.y,
            z: spot.z,
            rotation: rotationAboutUp(randomFrom(spot.hash, Draw.turn) * 360),
            scale: sown.scale,
          });
        });
      }
    });
    return sites;
  }

  /** A clearing holds even if its maker is kept out by another, so that no answer needs a chain of others. */
  private isInClearing({ x, z }: Spot, rule: number): boolean {
    return this.sowers.slice(0, rule).some((earlier) => {
      const { clearing } = earlier.rule;
      if (clearing === 0 || earlier.isInCave !== this.sowers[rule].isInCave) return false;
      const reach = Math.floor(clearing);
      const isNear = (other: Spot): boolean =>
        (other.x - x) * (other.x - x) + (other.z - z) * (other.z - z) < clearing * clearing;
      return earlier.spots
        .within(x - reach, z - reach, 2 * reach + 1)
        .some((other) => isNear(other) && earlier.sow(other) !== undefined);
    });
  }
}
