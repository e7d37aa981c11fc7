// Turns the sites around the eye into groups of instances, a patch to a group, and keeps them up to date.
import type { Library } from '../../library/library.ts';
import { lengthOf, type Vector } from '../../maths/vector.ts';
import type { Land, Recipe } from '../../terrain/recipe/recipe.ts';
import type { Site } from '../../voxels/scatter/sites.ts';
import { SIGHT_SPREAD } from '../../voxels/scatter/sower.ts';
import type { Model } from '../../voxels/shapes/model.ts';
import type { OnDemand } from '../../voxels/shapes/on-demand.ts';
import type { VoxelInstance } from '../scene.ts';
import { createInstance } from '../voxel-instances.ts';
import { Patches, metresToPatch, patchKeyOfSite, type Patch, type SiteFinder } from './patches.ts';
import { SiteModels, type Slot } from './site-models.ts';
import { EXACT_METRES, limitMetres } from './thinning.ts';
import { haveSameSites } from '../../terrain/recipe/compare.ts';

/** Models are asked for this often. */
const REFRESH_MS = 250;
/** Groups are rebuilt until they add up to this many sites, and the rest wait for the next frame. */
const SITES_PER_UPDATE = 300;
/** The rarest, most prominent things are not worth looking for farther than this many thinning distances. */
const GREATEST_SIGHT = SIGHT_SPREAD;

export interface ForestView {
  readonly eye: Vector;
  readonly nowMs: number;
  readonly thinningMetres: number;
  readonly library: Library;
  readonly models: OnDemand<Model>;
  readonly clearedSites: ReadonlySet<string>;
}

/** A site as it was last drawn. An instance that has not changed stays the same object, and keeps its shadow. */
interface Planting {
  readonly site: Site;
  readonly slot: Slot;
  model: Model | undefined;
  instance: VoxelInstance | undefined;
}

interface Stand {
  readonly patch: Patch;
  /** By site id. */
  readonly plantings: Map<string, Planting>;
  readonly slots: readonly Slot[];
  group: readonly VoxelInstance[];
}

export class Forest {
  private patches: Patches;
  private readonly models = new SiteModels();
  private readonly stands = new Map<number, Stand>();
  private readonly stale = new Set<Stand>();
  private shown: (readonly VoxelInstance[])[] | undefined;
  private clearedSites: ReadonlySet<string> = new Set();
  private thinningMetres = 0;
  private refreshedMs = -Infinity;
  private library: Library | undefined;
  /** Whether patches have changed since models were last asked for. */
  private needsRefresh = true;

  constructor(
    private recipe: Recipe,
    private readonly finder: SiteFinder,
  ) {
    this.patches = this.createPatches(finder);
  }

  /** How many patches, models and groups are still to come. */
  get pending(): number {
    return this.patches.pending + this.models.pending + this.stale.size + Number(this.needsRefresh);
  }

  /** The list and its groups are replaced when they change, and never changed in place. */
  get groups(): readonly (readonly VoxelInstance[])[] {
    if (this.shown) return this.shown;
    const shown = [];
    for (const { group } of this.stands.values()) if (group.length > 0) shown.push(group);
    return (this.shown = shown);
  }

  update(view: ForestView): void {
    this.patches.update(view.eye, view.thinningMetres);
    if (view.thinningMetres !== this.thinningMetres) this.rethin(view.thinningMetres);
    if (view.nowMs - this.refreshedMs >= REFRESH_MS || view.library !== this.library)
      this.refreshModels(view);
    if (view.clearedSites !== this.clearedSites) this.clear(view.clearedSites);
    if (this.stale.size > 0) this.rebuildNearest(view.eye);
  }

  /** Starts again, if this land has other sites. */
  standOn(land: Land): void {
    const before = this.recipe;
    this.recipe = land.recipe;
    if (before === land.recipe || haveSameSites(before, land.recipe)) return;
    for (const key of this.stands.keys()) this.replaceStand(key, undefined);
    this.patches = this.createPatches((requests) => this.finder(requests, land));
  }

  private createPatches(finder: SiteFinder): Patches {
    const prominence = Math.max(0, ...(this.recipe.scatter ?? []).map((rule) => rule.prominence));
    const patches: Patches = new Patches(
      finder,
      Math.min(prominence * SIGHT_SPREAD, GREATEST_SIGHT),
      // An answer may come after the land that it is about has gone.
      (key, patch) => void (patches === this.patches && this.replaceStand(key, patch)),
    );
    return patches;
  }

  private replaceStand(key: number, patch: Patch | undefined): void {
    const old = this.stands.get(key);
    if (old) this.stale.delete(old);
    this.stands.delete(key);
    this.shown = undefined;
    if (!patch || patch.sites.length === 0) return;
    const plantings = new Map<string, Planting>();
    for (const site of patch.sites) {
      const fresh = { site, slot: this.models.slotOf(site), model: undefined, instance: undefined };
      plantings.set(site.id, old?.plantings.get(site.id) ?? fresh);
    }
    const slots = [...new Set(Array.from(plantings.values(), ({ slot }) => slot))];
    const stand = { patch, plantings, slots, group: old?.group ?? [] };
    this.stands.set(key, stand);
    this.stale.add(stand);
    this.needsRefresh = true;
  }

  private rethin(thinningMetres: number): void {
    this.thinningMetres = thinningMetres;
    for (const stand of this.stands.values()) this.stale.add(stand);
  }

  private refreshModels({ eye, nowMs, library, models }: ForestView): void {
    this.refreshedMs = nowMs;
    this.library = library;
    this.needsRefresh = false;
    this.models.forgetDistances();
    for (const { patch, plantings, slots } of this.stands.values()) {
      const metres = metresToPatch(patch, eye);
      if (metres > EXACT_METRES) {
        for (const slot of slots) slot.metres = Math.min(slot.metres, metres);
        continue;
      }
      for (const { site, slot } of plantings.values())
        slot.metres = Math.min(slot.metres, lengthOf(site.x - eye.x, 0, site.z - eye.z));
    }
    const changed = this.models.refresh(library, models);
    if (changed.size === 0) return;
    for (const stand of this.stands.values())
      if (stand.slots.some((slot) => changed.has(slot))) this.stale.add(stand);
  }

  /** At once, so that a site and the prop that takes its place never show together. */
  private clear(clearedSites: ReadonlySet<string>): void {
    const before = this.clearedSites;
    this.clearedSites = clearedSites;
    const changed = [...before, ...clearedSites].filter(
      (id) => before.has(id) !== clearedSites.has(id),
    );
    const keys = new Set(changed.map(patchKeyOfSite));
    for (const key of keys) {
      const stand = this.stands.get(key);
      if (stand) this.rebuild(stand);
    }
  }

  private rebuildNearest(eye: Vector): void {
    const nearestFirst = Array.from(this.stale, (stand) => ({
      stand,
      metres: metresToPatch(stand.patch, eye),
    })).sort((a, b) => a.metres - b.metres);
    let sites = 0;
    for (const { stand } of nearestFirst) {
      if (sites >= SITES_PER_UPDATE) break;
      sites += stand.plantings.size;
      this.rebuild(stand);
    }
  }

  private rebuild(stand: Stand): void {
    this.stale.delete(stand);
    const group: VoxelInstance[] = [];
    for (const planting of stand.plantings.values()) {
      const instance = this.instanceOf(planting);
      if (instance && !this.clearedSites.has(planting.site.id)) group.push(instance);
    }
    const isSame =
      group.length === stand.group.length && group.every((item, i) => item === stand.group[i]);
    if (isSame) return;
    stand.group = group;
    this.shown = undefined;
  }

  private instanceOf(planting: Planting): VoxelInstance | undefined {
    const { site, slot, instance } = planting;
    const { model } = slot;
    const fromMetres = this.thinningMetres;
    if (planting.model === model && instance?.thinning?.fromMetres === fromMetres) return instance;
    const untilMetres = limitMetres(Math.min(site.sight, GREATEST_SIGHT), fromMetres);
    planting.model = model;
    planting.instance = model && {
      ...createInstance(model, site),
      thinning: { fromMetres, untilMetres },
    };
    return planting.instance;
  }
}
