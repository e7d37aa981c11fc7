// A world's objects while it is open. A change to one must wait for a thread, and builds on the change
// before it, so changes take turns.
import { InputError } from '../../shared/errors.ts';
import { Surroundings } from '../../shared/physics/surroundings.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import type { Change } from '../../shared/simulation/tick-input.ts';
import { slotOf, type PropChange, type PropWrite } from '../../shared/voxels/props/prop.ts';
import { Props } from '../../shared/voxels/props/props.ts';
import { log } from '../log.ts';
import type { Journal } from '../storage/journal.ts';
import type { PropStroke } from '../storage/store.ts';
import { HullLoader } from './hull-loader.ts';
import type { ShapeThreads } from './shape-threads.ts';

/** What the objects need from their world. */
export interface PropHost {
  readonly simulation: Simulation;
  readonly journal: Journal;
  /** Must also apply the change to `accepted`. */
  enqueue(change: Change): void;
  publishProps(changes: readonly PropChange[]): void;
}

export class LiveProps {
  /** Ahead of the simulation's by the changes that wait for the next tick. */
  readonly accepted: Props;
  readonly surroundings: Surroundings;
  readonly hulls: HullLoader;
  /** How many jobs have not finished. */
  backlog = 0;
  private lastTurn = Promise.resolve();

  constructor(
    private readonly host: PropHost,
    readonly threads: ShapeThreads,
    /** Records and strokes are numbered from one count. */
    private lastId: number,
  ) {
    this.accepted = new Props(host.simulation.props.sites);
    host.simulation.terrain.onRemake(() => this.accepted.replant(host.simulation.props.sites));
    this.surroundings = new Surroundings(host.simulation.probe, this.accepted);
    this.hulls = new HullLoader(threads, this.accepted, (change) => host.enqueue(change));
  }

  takeId(): number {
    return ++this.lastId;
  }

  /** Resolves when this job and all before it are done. A job that throws an InputError has been refused. */
  inTurn(job: () => unknown, onRefused?: (reason: string) => void): Promise<void> {
    this.backlog++;
    return (this.lastTurn = this.lastTurn.then(async () => {
      try {
        await job();
      } catch (error) {
        if (!(error instanceof InputError)) log.error({ err: error }, 'Cannot change an object');
        onRefused?.(error instanceof InputError ? error.message : 'The server could not do that.');
      }
      this.backlog--;
    }));
  }

  /** Applies, stores and then broadcasts. Without a stroke there is nothing to undo, as when a prop lands. */
  write(writes: readonly PropWrite[], stroke?: PropStroke, onDurable?: () => void): void {
    const { host, accepted } = this;
    const changes = writes.map((write) => ({
      ...write,
      before: accepted.records.get(write.id) ?? null,
    }));
    host.enqueue({ type: 'writeProps', writes });
    host.journal.saveProps({ changes, stroke }, () => {
      host.publishProps(changes);
      onDurable?.();
    });
  }

  /** Applies what an undo has already stored. */
  async restore(changes: readonly PropChange[]): Promise<void> {
    for (const { record } of changes) {
      if (record?.kind !== 'prop') continue;
      // Without a hull it is still restored, and the loader reports why.
      const hull = await this.hulls.hullOf(record.shape).catch(() => undefined);
      if (hull) this.hulls.supply(slotOf(record), hull);
    }
    const writes = changes.map(({ id, record }) => ({ id, record }));
    if (writes.length > 0) this.host.enqueue({ type: 'writeProps', writes });
  }
}
