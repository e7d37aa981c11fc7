// Reads a replay's state track at any tick, in any order. No simulation is involved.
import { z } from 'zod';
import { validate } from '../documents.ts';
import { InputError, messageOf } from '../errors.ts';
import { librarySchema, ownPart } from '../library/library.ts';
import { EntityTable } from './entity-table.ts';
import { readChunk } from './file/chunks.ts';
import { bytesSchema } from './file/documents.ts';
import type { Replay, Segment } from './replay.ts';
import { fillTable, readRuns, type ReadRun } from './tracks/entity-runs.ts';
import { readKeyframe } from './tracks/keyframes.ts';
import { changeSchema } from './tracks/rows.ts';
import {
  applyChange,
  createWorldChange,
  type WorldChange,
  type WorldState,
} from './world-state.ts';

/** Enough to play either way across a keyframe. */
const KEPT_SEGMENTS = 2;

const statesSchema = z.tuple([bytesSchema, z.array(z.tuple([z.int(), changeSchema]))]);

/** As much of a segment as has been read, which is always from its start. */
interface Unpacked {
  readonly runs: ReadRun[][];
  readonly changes: { tick: number; change: WorldChange }[];
}

export class Playback {
  /** As of the last seek. Its tables are changed in place. */
  world: WorldState;
  /** Goes up whenever `world` may have changed. */
  revision = 0;
  private readonly unpacked = new Map<Segment, Unpacked>();
  /** `world` is this segment's keyframe with this many of its changes. */
  private segment: Segment;
  private applied = 0;

  constructor(readonly replay: Replay) {
    [this.segment] = replay.segments;
    this.world = readKeyframe(this.segment.keyframe, replay.blobs);
  }

  seek(tick: number): WorldState {
    const segment = this.replay.segmentAt(tick);
    // The keyframe has its own tick's change in it already.
    const due = this.unpackTo(segment, tick).changes.filter(
      (entry) => entry.tick > segment.keyframe.key && entry.tick <= tick,
    );
    if (segment !== this.segment || due.length < this.applied) {
      this.world = readKeyframe(segment.keyframe, this.replay.blobs);
      [this.segment, this.applied] = [segment, 0];
      this.revision++;
    }
    const { library } = this.world;
    try {
      for (; this.applied < due.length; this.applied++, this.revision++)
        applyChange(this.world, due[this.applied].change);
      if (this.world.library !== library)
        validate(librarySchema, ownPart(library, this.world.library));
    } catch (error) {
      throw new InputError(`it is damaged: a change to its library: ${messageOf(error)}`);
    }
    return this.world;
  }

  /** What happened to the world in just that tick. */
  changeAt(tick: number): WorldChange {
    const { changes } = this.unpackTo(this.replay.segmentAt(tick), tick);
    return changes.find((entry) => entry.tick === tick)?.change ?? createWorldChange();
  }

  entitiesAt(tick: number, table = new EntityTable(this.replay.layout)): EntityTable {
    const segment = this.replay.segmentAt(tick);
    const index = segment.states.findLastIndex(({ key }) => key <= tick);
    return fillTable(
      table,
      this.unpackTo(segment, tick).runs[index],
      tick - segment.states[index].key,
    );
  }

  private unpackTo(segment: Segment, tick: number): Unpacked {
    const { unpacked } = this;
    const known = unpacked.get(segment) ?? { runs: [], changes: [] };
    unpacked.delete(segment);
    unpacked.set(segment, known);
    for (const old of unpacked.keys()) if (unpacked.size > KEPT_SEGMENTS) unpacked.delete(old);

    const { states } = segment;
    for (let i = known.runs.length; i < states.length && states[i].key <= tick; i++) {
      const going = known.runs
        .at(-1)
        ?.filter((run) => run.start + run.ticks === states[i - 1].ticks);
      readChunk(states[i], statesSchema, ([runs, changes]) => {
        known.runs.push(readRuns(runs, states[i].ticks, this.replay.layout, going ?? []));
        for (const [offset, change] of changes)
          known.changes.push({ tick: states[i].key + offset, change });
      });
    }
    return known;
  }
}
