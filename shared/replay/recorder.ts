// Follows a running simulation, and all else that its players can see, into both tracks.
import type { Library } from '../library/library.ts';
import type { Patch } from '../library/patch.ts';
import { isSameValue } from '../library/values.ts';
import type { Vector } from '../maths/vector.ts';
import type { Simulation } from '../simulation/simulation.ts';
import { saveSimulation } from '../simulation/snapshot.ts';
import type { Change } from '../simulation/tick-input.ts';
import type { Edit } from '../terrain/edits/edit.ts';
import {
  PROP_RING,
  isInRegions,
  isInWindow,
  regionKeyAt,
  type Area,
} from '../terrain/edits/regions.ts';
import type { PropWrite } from '../voxels/props/prop.ts';
import { EntityCapture } from './entity-table.ts';
import type { Chunk, Deflate } from './file/chunks.ts';
import type { ReplayEvent } from './file/documents.ts';
import { currentLayout } from './layout.ts';
import { KEYFRAME_TICKS, TrackWriter } from './track-writer.ts';
import type { InputRecord } from './tracks/inputs.ts';
import {
  applyChange,
  createWorldChange,
  createWorldState,
  mirrorTable,
  putRow,
  type TableName,
  type Tables,
  type WorldState,
} from './world-state.ts';

export class Recorder {
  private readonly writer: TrackWriter;
  private readonly capture: EntityCapture;
  private readonly world: WorldState;
  /** For the next tick to be recorded. */
  private change = createWorldChange();
  private events: Omit<ReplayEvent, 'tick'>[] = [];
  private lastRecord: InputRecord | undefined;

  constructor(
    private readonly simulation: Simulation,
    library: Library,
    deflate: Deflate,
    emit: (chunk: Chunk) => void,
  ) {
    this.writer = new TrackWriter(deflate, emit);
    this.capture = new EntityCapture(simulation, currentLayout());
    this.world = createWorldState(library);
    for (const edit of simulation.terrain.edits.values()) this.addEdit(edit);
    this.writeProps(Array.from(simulation.props.records, ([id, record]) => ({ id, record })));
  }

  note(event: Omit<ReplayEvent, 'tick'>): void {
    this.events.push(event);
  }

  patch(patches: readonly Patch[]): void {
    this.change.patches.push(...patches);
  }

  /** Makes a table the same as these rows. Call it at most once a tick for each. */
  mirror<Name extends TableName>(name: Name, rows: Tables[Name]): void {
    mirrorTable(this.change, name, this.world.tables[name], rows);
  }

  /** Takes in what a player has been sent from storage. Where the simulation has loaded, it knows better. */
  learn(edits: readonly Edit[], props: readonly PropWrite[]): void {
    for (const edit of edits) if (!this.isLoadedAt(edit)) this.addEdit(edit);
    const { records } = this.simulation.props;
    this.writeProps(
      props.filter(({ id, record }) => record && !this.isLoadedAt(record) && !records.has(id)),
    );
  }

  /** Lets go of what is outside all of the players' windows, so that memory does not grow with travel. */
  forgetOutside(everyWindow: readonly (readonly Area[])[]): void {
    const windows = [...new Map(everyWindow.map((one) => [JSON.stringify(one[0]), one])).values()];
    const { edits, props } = this.world.tables;
    for (const edit of edits.values())
      if (!this.isLoadedAt(edit) && !windows.some((window) => isInWindow(edit, window)))
        putRow(this.change, 'edits', edit.id, null);
    for (const prop of props.values()) {
      const isSeen = windows.some((window) => isInRegions(prop, window[PROP_RING]));
      if (!isSeen && !this.simulation.props.records.has(prop.id))
        putRow(this.change, 'props', prop.id, null);
    }
  }

  /** Call straight after each tick. */
  recordTick(): void {
    const { simulation, world, change, writer } = this;
    const { tick, input } = simulation;
    for (const applied of input.changes) this.follow(applied);
    applyChange(world, change);
    const entities = this.capture.capture();
    const record: InputRecord = (this.lastRecord = { input, hash: this.capture.hash() });
    if (tick % KEYFRAME_TICKS === 0) record.exact = entities.named();
    const events = this.events.map((event) => ({ ...event, tick }));
    if (writer.add({ tick, entities, world, change, events, record }))
      writer.addCheckpoint(saveSimulation(simulation));
    [this.change, this.events] = [createWorldChange(), []];
  }

  /** Emits everything up to the last tick, as the end of a file needs. */
  flush(): void {
    if (this.lastRecord) this.lastRecord.exact ??= this.capture.table.named();
    this.writer.flush();
  }

  /** Makes the next tick one at which a file can begin. */
  restart(): void {
    this.writer.restart();
  }

  private isLoadedAt({ x, z }: Vector): boolean {
    return this.simulation.loadedRegions.has(regionKeyAt(x, z));
  }

  private addEdit(edit: Edit): void {
    const isKnown = this.world.tables.edits.has(edit.id) && !this.change.tables.edits?.has(edit.id);
    if (!isKnown) putRow(this.change, 'edits', edit.id, edit);
  }

  private writeProps(writes: readonly PropWrite[]): void {
    for (const { id, record } of writes) {
      const known = this.change.tables.props?.has(id) ? undefined : this.world.tables.props.get(id);
      if (!isSameValue(known, record)) putRow(this.change, 'props', id, record);
    }
  }

  /** A region that is unloaded can still be seen, so it stays. */
  private follow(change: Change): void {
    if (change.type === 'addEdit') this.addEdit(change.edit);
    else if (change.type === 'loadRegion') for (const edit of change.edits) this.addEdit(edit);
    else if (change.type === 'remake')
      this.world.remaking = { recipe: change.recipe, spawn: change.spawn };
    else if (change.type === 'writeProps') this.writeProps(change.writes);
    else if (change.type === 'removeEdits')
      for (const id of change.ids) putRow(this.change, 'edits', id, null);
  }
}
