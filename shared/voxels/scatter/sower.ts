// Applies one scatter rule: decides whether anything stands at a spot, what it is, and how it stands.
import { cosDegrees, sinDegrees } from '../../maths/angles.ts';
import { hashText, randomFrom } from '../../maths/hash.ts';
import { lerp } from '../../maths/scalar.ts';
import type { RuleSteps } from '../../terrain/field/program.ts';
import { listLandmarkKinds } from '../../terrain/landmarks.ts';
import type { Land } from '../../terrain/recipe/recipe.ts';
import type { ScatterRule } from '../../terrain/recipe/scatter-rule.ts';
import type { Ground, Surface } from './ground.ts';
import { LandmarkSpots } from './landmark-spots.ts';
import { Draw, Spots, type Spot, type SpotSource } from './spots.ts';

/** A rule's first-ranked site is seen this many times as far as its last. */
export const SIGHT_SPREAD = 12;
/** Within this radius the slope at the middle tells where the ground is. Wider things feel for it. */
const NARROW_METRES = 1.6;
const RIM_POINTS = 6;
/** Roots and foundations go at least this far below the pivot, before scaling. */
const FOOTING_METRES = 0.2;
/** Far land is meshed so coarsely that small solids vanish, and what stands on them must go first. */
const SOLID_METRES_PER_SIGHT = 25;

export interface Foothold {
  /** Of the pivot. */
  readonly y: number;
  readonly sight: number;
}

export interface Sown {
  readonly object: string;
  readonly scale: number;
  /** On the land, and on the solid above it. It may stand on either, or on both. */
  readonly footholds: readonly (Foothold | undefined)[];
}

export class Sower {
  readonly spots: SpotSource;
  /** As rise over run. */
  private readonly steepness: readonly number[];

  constructor(
    private readonly land: Land,
    readonly rule: ScatterRule,
    private readonly steps: RuleSteps,
    private readonly ground: Ground,
  ) {
    const seed = hashText(`scatter.${rule.name}`, hashText(land.seed));
    const scatters = listLandmarkKinds(land.recipe).flatMap(({ name }, kind) =>
      rule.at?.includes(name) ? ground.field.landmarkScatter(kind) : [],
    );
    this.spots = rule.at ? new LandmarkSpots(seed, scatters) : new Spots(seed, rule.cell);
    this.steepness = rule.slope.map((degrees) => sinDegrees(degrees) / cosDegrees(degrees));
  }

  get isInCave(): boolean {
    return this.steps.floor !== undefined;
  }

  /** The rank beyond which sites have less sight than this. */
  lastRankWith(sight: number): number {
    return (this.rule.prominence / sight - 1 / SIGHT_SPREAD) / (1 - 1 / SIGHT_SPREAD);
  }

  /** Takes no account of other rules. */
  sow(spot: Spot): Sown | undefined {
    const { ground, rule } = this;
    const { hash, x, z } = spot;
    const luck = randomFrom(hash, Draw.chance);
    if (luck >= this.steps.greatestChance || this.spots.isCrowded(spot)) return undefined;
    ground.moveTo(x, z);
    if (!(luck < ground.flatValue(this.steps.chance))) return undefined;
    const object = this.chooseObject(randomFrom(hash, Draw.object));
    if (object === undefined) return undefined;
    const scale = lerp(rule.scale[0], rule.scale[1], randomFrom(hash, Draw.scale));
    // Both are found before either is settled, which moves the ground's sampler away.
    const surfaces = this.findSurfaces().map((surface) =>
      surface && this.suits(surface) ? surface : undefined,
    );
    const footholds = surfaces.map((surface) => {
      const y = surface && this.settle(spot, surface, scale);
      return surface && y !== undefined ? { y, sight: this.sightOf(spot, surface) } : undefined;
    });
    return footholds.some(Boolean) ? { object, scale, footholds } : undefined;
  }

  /** The lower and the upper, at the place that the ground has been moved to. */
  private findSurfaces(): (Surface | undefined)[] {
    const { ground, rule, steps } = this;
    if (steps.floor !== undefined) return [ground.caveFloor(steps.floor), undefined];
    return [
      rule.aloft === true ? undefined : ground.floor(),
      rule.aloft === false ? undefined : ground.roof(),
    ];
  }

  /** Roughly a share `prominence / sight` of the sites has at least each sight. */
  private sightOf({ hash }: Spot, { solidMetres = Infinity }: Surface): number {
    const sight = this.rule.prominence / lerp(1 / SIGHT_SPREAD, 1, randomFrom(hash, Draw.rank));
    return Math.min(sight, solidMetres / SOLID_METRES_PER_SIGHT);
  }

  private chooseObject(luck: number): string | undefined {
    const { weights } = this.steps;
    const shares = weights.map(({ step }) => Math.max(this.ground.flatValue(step), 0));
    let left = luck * shares.reduce((sum, share) => sum + share);
    return weights.find((_, index) => (left -= shares[index]) < 0)?.object;
  }

  private suits(surface: Surface): boolean {
    const { height } = this.rule;
    const aboveSea = surface.y - this.land.recipe.seaLevel;
    return (
      aboveSea >= height[0] &&
      aboveSea <= height[1] &&
      surface.steepness >= this.steepness[0] &&
      surface.steepness <= this.steepness[1] &&
      this.ground.hasHeadroom(surface, this.isInCave)
    );
  }

  /** Sinks it until its footing meets the ground all round. Gives nothing where the rim is too uneven. */
  private settle({ x, z }: Spot, { y, steepness }: Surface, scale: number): number | undefined {
    const radius = this.rule.footprint * scale;
    let drop = steepness * radius;
    if (radius > NARROW_METRES) {
      const limit = this.steepness[1] * radius;
      drop = 0;
      for (let point = 0; point < RIM_POINTS; point++) {
        const degrees = (point * 360) / RIM_POINTS;
        this.ground.moveTo(
          x + Math.round(radius * sinDegrees(degrees)),
          z + Math.round(radius * cosDegrees(degrees)),
        );
        const rim = this.ground.search(y, y - limit - 1, y + limit + 1, this.isInCave);
        if (!rim || Math.abs(rim.y - y) > limit) return undefined;
        drop = Math.max(drop, y - rim.y);
      }
    }
    return y - Math.max(0, drop - FOOTING_METRES * scale);
  }
}
