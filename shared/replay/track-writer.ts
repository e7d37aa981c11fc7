// Turns one tick after another into the chunks of both tracks.
import { encode } from '@msgpack/msgpack';
import { filesOf } from '../library/library.ts';
import type { Snapshot } from '../simulation/snapshot.ts';
import { TICKS_PER_SECOND } from '../simulation/time.ts';
import type { EntityTable } from './entity-table.ts';
import { createChunk, type Chunk, type Deflate } from './file/chunks.ts';
import type { ReplayEvent } from './file/documents.ts';
import { BlobWriter } from './tracks/blobs.ts';
import { writeCheckpoint } from './tracks/checkpoints.ts';
import { RunWriter } from './tracks/entity-runs.ts';
import { HullWriter } from './tracks/hulls.ts';
import { writeInputs, type InputRecord } from './tracks/inputs.ts';
import { KeyframeWriter } from './tracks/keyframes.ts';
import { packChange } from './tracks/rows.ts';
import { isEmpty, type WorldChange, type WorldState } from './world-state.ts';

/** What a crash can lose, with half a second left for the write. */
const CHUNK_TICKS = 1.5 * TICKS_PER_SECOND;
/** What a seek may have to read. */
export const KEYFRAME_TICKS = 30 * TICKS_PER_SECOND;

/** One tick, as it ended. */
export interface Moment {
  readonly tick: number;
  readonly entities: EntityTable;
  /** With the change already in it. */
  readonly world: WorldState;
  readonly change: WorldChange;
  readonly events: readonly ReplayEvent[];
  /** Every moment of a replay has one, or none has. */
  readonly record: InputRecord | undefined;
}

interface Pending {
  readonly firstTick: number;
  ticks: number;
  readonly changes: [offset: number, change: unknown][];
  readonly files: string[];
  readonly events: ReplayEvent[];
  readonly records: InputRecord[];
}

export class TrackWriter {
  private readonly keyframes: KeyframeWriter;
  private readonly hulls: HullWriter;
  private runs = new RunWriter();
  private pending: Pending | undefined;
  private keyframeTick = -Infinity;
  private remaking: WorldState['remaking'];

  constructor(
    private readonly deflate: Deflate,
    private readonly emit: (chunk: Chunk) => void,
  ) {
    const blobs = new BlobWriter(deflate);
    this.keyframes = new KeyframeWriter(blobs, deflate);
    this.hulls = new HullWriter(blobs);
  }

  /** Returns whether the moment is a keyframe. */
  add({ tick, entities, world, change, events, record }: Moment): boolean {
    const isKeyframe =
      tick >= this.keyframeTick + KEYFRAME_TICKS || world.remaking !== this.remaking;
    this.remaking = world.remaking;
    if (isKeyframe || this.pending?.ticks === CHUNK_TICKS) this.flush();
    this.keyframes.notice(change);
    if (isKeyframe) {
      this.keyframeTick = tick;
      this.runs = new RunWriter();
      this.emit(this.keyframes.write(tick, world));
    }
    const pending = (this.pending ??= {
      firstTick: tick,
      ticks: 0,
      changes: [],
      files: [],
      events: [],
      records: [],
    });
    this.runs.add(entities);
    if (!isEmpty(change)) pending.changes.push([pending.ticks, packChange(change, pending.files)]);
    if (change.patches.length > 0) pending.files.push(...filesOf(world.library));
    pending.events.push(...events);
    if (record) pending.records.push(record);
    pending.ticks++;
    return isKeyframe;
  }

  /** Of the moment that was added last. */
  addCheckpoint(snapshot: Snapshot): void {
    this.emit(writeCheckpoint(snapshot, this.hulls, this.deflate));
  }

  /** Makes the next moment a keyframe. */
  restart(): void {
    this.keyframeTick = -Infinity;
  }

  /** Emits all that has been added. The states go last, since they decide how long a cut-off file is. */
  flush(): void {
    const { pending, deflate } = this;
    if (!pending) return;
    this.pending = undefined;
    const { firstTick: key, ticks, changes, files, events, records } = pending;
    const pack = (body: unknown): Uint8Array => encode(body, { ignoreUndefined: true });
    if (records.length > 0) this.emit(writeInputs(key, records, this.hulls, deflate));
    if (events.length > 0)
      this.emit(createChunk(deflate, { kind: 'events', key, ticks }, pack(events)));
    const states = pack([this.runs.finish(), changes]);
    this.emit(createChunk(deflate, { kind: 'states', key, ticks, files }, states));
  }
}
