// The objects that are known here, scattered and stored, found by place.
import { everyRegionNear, regionKey, regionKeyAt } from '../../terrain/edits/regions.ts';
import { Sites, TILE_METRES, type Site } from '../scatter/sites.ts';
import type { Hull } from '../shapes/hull.ts';
import {
  MAX_PROP_METRES,
  type Gap,
  type Prop,
  type PropRecord,
  type PropWrite,
  type Thing,
} from './prop.ts';
import type { Terrain } from '../../terrain/terrain.ts';

/** How far across the ground a scattered object that is no giant is taken to reach, since only its hull can tell. */
const SITE_REACH_METRES = 14;

export function reachOf(thing: Thing): number {
  return thing.reach ?? SITE_REACH_METRES;
}

export class Props {
  /** For reading, as the next three are. Changes go through `write` and `setHull`. */
  readonly records = new Map<number, PropRecord>();
  readonly loose = new Map<number, Prop>();
  /** By site. */
  readonly gaps = new Map<string, Gap>();
  /** By slot. Null is known to have nothing to collide with. */
  readonly hulls = new Map<string, Hull | null>();
  /** Goes up with every change. */
  revision = 0;
  private readonly byRegion = new Map<number, Set<Prop>>();

  constructor(public sites: Sites) {}

  /** With a terrain's sites, whichever recipe it has. */
  static on(terrain: Terrain): Props {
    const props = new Props(new Sites(terrain.land, terrain.field));
    terrain.onRemake((land) => props.replant(new Sites(land, terrain.field)));
    return props;
  }

  replant(sites: Sites): void {
    this.sites = sites;
    this.revision++;
  }

  /** A site's id also finds the prop that it has become. */
  find(id: Thing['id']): Thing | undefined {
    if (typeof id === 'string') {
      const gap = this.gaps.get(id);
      return gap ? this.find(gap.heir) : this.sites.find(id);
    }
    const record = this.records.get(id);
    return record?.kind === 'prop' ? record : undefined;
  }

  countInRegionAt(x: number, z: number): number {
    return this.byRegion.get(regionKeyAt(x, z))?.size ?? 0;
  }

  /** The things at rest that may reach into a square around a point, in an order that depends on nothing else. */
  standingAround(x: number, z: number, metres: number): Thing[] {
    const isNear = (thing: Thing): boolean =>
      Math.max(Math.abs(thing.x - x), Math.abs(thing.z - z)) <= metres + reachOf(thing);
    const props: Prop[] = [];
    everyRegionNear(x, z, metres + 1.5 * MAX_PROP_METRES, (column, row) => {
      for (const prop of this.byRegion.get(regionKey(column, row)) ?? [])
        if (!prop.isLoose && isNear(prop)) props.push(prop);
      return true;
    });

    const things: Thing[] = props.sort((a, b) => a.id - b.id);
    const isStanding = (site: Site): boolean => isNear(site) && !this.gaps.has(site.id);
    const tileAt = (centre: number, side: number): number =>
      Math.floor((centre + side * (metres + SITE_REACH_METRES)) / TILE_METRES);
    for (let row = tileAt(z, -1); row <= tileAt(z, 1); row++) {
      for (let column = tileAt(x, -1); column <= tileAt(x, 1); column++) {
        for (const site of this.sites.inTile(column, row))
          if (!site.reach && isStanding(site)) things.push(site);
      }
    }
    things.push(...this.sites.giantsAround(x, z, metres).filter(isStanding));
    return things;
  }

  /** The ids of the sites whose objects are gone. It is `before` itself if they are the same. */
  listClearedSites(before: ReadonlySet<string>): ReadonlySet<string> {
    const sites = [...this.gaps.keys()];
    const isSame = sites.length === before.size && sites.every((site) => before.has(site));
    return isSame ? before : new Set(sites);
  }

  write({ id, record }: PropWrite): void {
    this.revision++;
    this.forget(id);
    if (!record) return;
    this.records.set(id, record);
    if (record.kind === 'gap') return void this.gaps.set(record.site, record);
    if (record.isLoose) this.loose.set(id, record);
    const key = regionKeyAt(record.x, record.z);
    this.byRegion.set(key, (this.byRegion.get(key) ?? new Set<Prop>()).add(record));
  }

  removeWhere(test: (record: PropRecord) => boolean): void {
    for (const record of this.records.values())
      if (test(record)) this.write({ id: record.id, record: null });
  }

  /** Undefined makes it unknown again. */
  setHull(slot: string, hull: Hull | null | undefined): void {
    if (this.hulls.get(slot) === hull) return;
    this.revision++;
    if (hull === undefined) this.hulls.delete(slot);
    else this.hulls.set(slot, hull);
  }

  private forget(id: number): void {
    const old = this.records.get(id);
    if (!old) return;
    this.records.delete(id);
    this.loose.delete(id);
    if (old.kind === 'gap') {
      if (this.gaps.get(old.site) === old) this.gaps.delete(old.site);
      return;
    }
    const key = regionKeyAt(old.x, old.z);
    const neighbours = this.byRegion.get(key);
    neighbours?.delete(old);
    if (neighbours?.size === 0) this.byRegion.delete(key);
  }
}
