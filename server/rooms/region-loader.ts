// Reads the edits and props around everything that moves, ahead of need, and lets go of them afterwards. Both
// reach the simulation as changes, so a recording holds the very tick at which they happened.
import type { Simulation } from '../../shared/simulation/simulation.ts';
import type { Change } from '../../shared/simulation/tick-input.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import {
  NEEDED_WITHIN_METRES,
  areaAround,
  everyRegionNear,
  regionKey,
  type Region,
} from '../../shared/terrain/edits/regions.ts';
import { log } from '../log.ts';
import type { Journal } from '../storage/journal.ts';

/** More than a second of the fastest flight beyond what is needed. */
const LOOKAHEAD_METRES = 100;
const KEEP_TICKS = 30 * TICKS_PER_SECOND;

export class RegionLoader {
  /** Those that are loaded or being read, by `regionKey`. */
  private readonly regions = new Map<number, Region & { wantedAtTick: number; isRead: boolean }>();

  constructor(
    private readonly journal: Journal,
    private readonly enqueue: (change: Change) => void,
  ) {}

  /** Has the regions around a place read, and kept for a while. */
  want(x: number, z: number, metres: number, tick: number): void {
    everyRegionNear(x, z, metres, (column, row) => {
      const region = this.regions.get(regionKey(column, row));
      if (region) region.wantedAtTick = tick;
      else void this.load({ x: column, z: row }, tick);
      return true;
    });
  }

  update({ entities, components: { Position, Creature }, tick }: Simulation): void {
    for (const eid of entities.with(Position)) {
      const metres = entities.has(eid, Creature) ? NEEDED_WITHIN_METRES : LOOKAHEAD_METRES;
      this.want(Position.x[eid], Position.z[eid], metres, tick);
    }
    for (const [key, { x, z, wantedAtTick, isRead }] of this.regions) {
      if (!isRead || tick - wantedAtTick < KEEP_TICKS) continue;
      this.regions.delete(key);
      this.enqueue({ type: 'unloadRegion', region: { x, z } });
    }
  }

  private async load(region: Region, tick: number): Promise<void> {
    const key = regionKey(region.x, region.z);
    const entry = { ...region, wantedAtTick: tick, isRead: false };
    this.regions.set(key, entry);
    try {
      const area = areaAround(region, 0);
      const [edits, writes] = await Promise.all([
        this.journal.readAccepted([area]),
        this.journal.readAcceptedProps(area),
      ]);
      this.enqueue({ type: 'loadRegion', region, edits });
      if (writes.length > 0) this.enqueue({ type: 'writeProps', writes });
      entry.isRead = true;
    } catch (error) {
      log.error({ err: error }, 'Cannot read a region; will try again');
      this.regions.delete(key);
    }
  }
}
