// Keeps the sites around the eye, in square patches. A far patch holds only those that can be seen from so far.
import { lengthOf, type Vector } from '../../maths/vector.ts';
import { TILE_METRES, type Site, type Sites } from '../../voxels/scatter/sites.ts';
import { LEAST_LIMIT_METRES } from './thinning.ts';
import type { Land } from '../../terrain/recipe/recipe.ts';

const PATCH_TILES = 4;
const PATCH_METRES = PATCH_TILES * TILE_METRES;
/** Patches are chosen afresh when the eye has gone this far, and for an eye that is LEAD_METRES nearer. */
const REPLAN_METRES = 20;
const LEAD_METRES = 40;
/** There can be thousands, so an update looks at no more than this many. */
const PATCHES_PER_UPDATE = 700;
/** A patch is asked for with this much less sight than it needs, so that it serves for a while. */
const SPARE_SIGHT = 0.75;
/** One that holds this much less than it needs is thinned. */
const WASTED_SIGHT = 0.4;
/** A request is for about this many whole patches' worth of sites, so that its answer is quick to take in. */
const REQUEST_PATCHES = 2;

export interface PatchRequest {
  readonly x: number;
  readonly z: number;
  readonly leastSight: number;
}

/** A patch is replaced when its sites change. */
export interface Patch extends PatchRequest {
  readonly sites: readonly Site[];
}

/** Answers with the sites of each patch, usually from a worker. Without `land`, they are those of its first. */
export type SiteFinder = (requests: PatchRequest[], land?: Land) => Promise<Site[][]>;

export function findPatch(sites: Sites, { x, z, leastSight }: PatchRequest): Site[] {
  const found: Site[] = [];
  for (let row = 0; row < PATCH_TILES; row++)
    for (let column = 0; column < PATCH_TILES; column++)
      found.push(...sites.withSight(x * PATCH_TILES + column, z * PATCH_TILES + row, leastSight));
  return found;
}

/** Spares `sites` from finding again what a whole patch holds. */
export function offerPatch(
  sites: Sites,
  { x, z, leastSight }: PatchRequest,
  found: readonly Site[],
): void {
  if (leastSight > 0) return;
  for (let row = z * PATCH_TILES; row < (z + 1) * PATCH_TILES; row++)
    for (let column = x * PATCH_TILES; column < (x + 1) * PATCH_TILES; column++)
      sites.offer(
        column,
        row,
        found.filter(({ id }) => id.startsWith(`${column}:${row}:`)),
      );
}

/** Along the ground, to its nearest point. */
export function metresToPatch({ x, z }: Pick<Patch, 'x' | 'z'>, eye: Vector): number {
  const across = Math.abs((x + 0.5) * PATCH_METRES - eye.x) - PATCH_METRES / 2;
  const along = Math.abs((z + 0.5) * PATCH_METRES - eye.z) - PATCH_METRES / 2;
  return lengthOf(Math.max(0, across), 0, Math.max(0, along));
}

/** Exact anywhere within the world's limits. */
function keyOf(x: number, z: number): number {
  return x * 0x100_0000 + z;
}

export function patchKeyOfSite(id: string): number {
  const [x, z] = id.split(':').map((tile) => Math.floor(Number(tile) / PATCH_TILES));
  return keyOf(x, z);
}

export class Patches {
  private readonly held = new Map<number, Patch>();
  /** The nearest is last. */
  private wanted: PatchRequest[] = [];
  private asked: PatchRequest[] = [];
  private plan: { eye: Vector; thinningMetres: number } | undefined;
  private planning: Generator<void> | undefined;

  /** `onChange` is told of each patch that arrives, is replaced or is dropped. */
  constructor(
    private readonly finder: SiteFinder,
    private readonly greatestSight: number,
    private readonly onChange: (key: number, patch: Patch | undefined) => void,
  ) {}

  get pending(): number {
    return this.wanted.length + this.asked.length + Number(this.planning !== undefined);
  }

  update(eye: Vector, thinningMetres: number): void {
    const { plan } = this;
    if (this.asked.length > 0 || this.greatestSight === 0) return;
    const isStale =
      plan?.thinningMetres !== thinningMetres ||
      lengthOf(eye.x - plan.eye.x, 0, eye.z - plan.eye.z) > REPLAN_METRES;
    if (isStale) this.planning ??= this.replan({ ...eye }, thinningMetres);
    if (this.planning?.next().done) this.planning = undefined;
    if (!this.planning && this.wanted.length > 0) void this.askForNearest();
  }

  private *replan(eye: Vector, thinningMetres: number): Generator<void> {
    this.plan = { eye, thinningMetres };
    let visited = 0;
    const sightFor = (place: Pick<Patch, 'x' | 'z'>): number => {
      const metres = metresToPatch(place, eye) - LEAD_METRES;
      return metres < LEAST_LIMIT_METRES ? 0 : metres / thinningMetres;
    };
    for (const [key, patch] of this.held) {
      if (++visited % PATCHES_PER_UPDATE === 0) yield;
      const leastSight = sightFor(patch) * SPARE_SIGHT;
      if (leastSight > this.greatestSight) this.set(key, undefined);
      else if (leastSight > 1 && patch.leastSight < leastSight * WASTED_SIGHT) {
        const sites = patch.sites.filter(({ sight }) => sight >= leastSight);
        this.set(key, { ...patch, leastSight, sites });
      }
    }

    const farthest = Math.max(this.greatestSight * thinningMetres, LEAST_LIMIT_METRES);
    const reach = Math.ceil((farthest + LEAD_METRES) / PATCH_METRES);
    const [middleX, middleZ] = [eye.x, eye.z].map((at) => Math.floor(at / PATCH_METRES));
    const wanted: (PatchRequest & { metres: number })[] = [];
    for (let z = middleZ - reach; z <= middleZ + reach; z++) {
      for (let x = middleX - reach; x <= middleX + reach; x++) {
        if (++visited % PATCHES_PER_UPDATE === 0) yield;
        const sight = sightFor({ x, z });
        if (sight > this.greatestSight) continue;
        if ((this.held.get(keyOf(x, z))?.leastSight ?? Infinity) <= sight) continue;
        const metres = metresToPatch({ x, z }, eye);
        wanted.push({ x, z, leastSight: sight * SPARE_SIGHT, metres });
      }
    }
    this.wanted = wanted.sort((a, b) => b.metres - a.metres);
  }

  private async askForNearest(): Promise<void> {
    for (let worth = 0; worth < REQUEST_PATCHES;) {
      const request = this.wanted.pop();
      if (!request) break;
      this.asked.push(request);
      worth += 1 / Math.max(1, request.leastSight * request.leastSight);
    }
    const found = await this.finder(this.asked);
    this.asked.forEach((request, index) =>
      this.set(keyOf(request.x, request.z), { ...request, sites: found[index] }),
    );
    this.asked = [];
  }

  private set(key: number, patch: Patch | undefined): void {
    if (patch) this.held.set(key, patch);
    else this.held.delete(key);
    this.onChange(key, patch);
  }
}
