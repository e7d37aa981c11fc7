// Has hulls made for the objects around everything that moves, ahead of need, and lets go of them
// afterwards. Both reach the simulation as changes, so it never depends on a thread's timing.
import { readVector } from '../../shared/entities.ts';
import type { Library } from '../../shared/library/library.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import type { Change } from '../../shared/simulation/tick-input.ts';
import { TICKS_PER_SECOND, TICK_MS } from '../../shared/simulation/time.ts';
import { gatherHulls } from '../../shared/voxels/props/gather-hulls.ts';
import type { Props } from '../../shared/voxels/props/props.ts';
import type { Hull } from '../../shared/voxels/shapes/hull.ts';
import { OnDemand } from '../../shared/voxels/shapes/on-demand.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import { log } from '../log.ts';
import type { ShapeThreads } from './shape-threads.ts';

const KEEP_TICKS = 30 * TICKS_PER_SECOND;

export class HullLoader {
  private readonly hulls: OnDemand<Hull>;
  /** By slot. */
  private readonly wantedAtTick = new Map<string, number>();
  private tick = 0;

  constructor(
    private readonly threads: ShapeThreads,
    private readonly props: Props,
    private readonly enqueue: (change: Change) => void,
  ) {
    this.hulls = new OnDemand({
      make: (shape) => threads.hullOf(shape),
      onFailure: ({ source }, error) =>
        log.error({ err: error, object: source.name }, 'Cannot work out an object’s shape'),
    });
  }

  async hullOf(shape: Shape): Promise<Hull> {
    return this.hulls.peek(shape) ?? this.threads.hullOf(shape);
  }

  /** For a hull that is at hand, and must arrive in the same tick as its prop. */
  supply(slot: string, hull: Hull): void {
    this.hulls.offer(hull);
    this.set(slot, hull);
  }

  update(
    { entities, components: { Position, Creature }, tick }: Simulation,
    library: Library,
  ): void {
    const { hulls } = this;
    this.tick = tick;
    // Creatures are always near a player, and make do with the hulls that are there.
    const places = entities
      .with(Position)
      .filter((eid) => !entities.has(eid, Creature))
      .map((eid) => readVector(createVector(), Position, eid));
    const wanted = gatherHulls(this.props, places, library, (slot, shape, rank) => {
      return hulls.get(slot, shape, rank) ?? (hulls.hasFailed(shape) ? null : undefined);
    });
    hulls.update(tick * TICK_MS);
    for (const [slot, hull] of wanted) if (hull !== undefined) this.set(slot, hull);
    for (const [slot, wantedAtTick] of this.wantedAtTick) {
      if (tick - wantedAtTick < KEEP_TICKS) continue;
      this.wantedAtTick.delete(slot);
      this.enqueue({ type: 'dropHull', slot });
    }
  }

  private set(slot: string, hull: Hull | null): void {
    this.wantedAtTick.set(slot, this.tick);
    const known = this.props.hulls.get(slot);
    if (known === undefined || known?.key !== hull?.key)
      this.enqueue({ type: 'setHull', slot, hull });
  }
}
