// Makes new replay files from old ones: a part of one, or one whose states are simulated afresh.
import { describeCreatures } from '../../shared/creatures/describe-creatures.ts';
import { isSameValue } from '../../shared/library/values.ts';
import { EntityCapture, EntityTable } from '../../shared/replay/entity-table.ts';
import { deflateHere } from '../../shared/replay/file/chunks.ts';
import type { CameraKey, Header, ReplayEvent } from '../../shared/replay/file/documents.ts';
import { assembleFile } from '../../shared/replay/file/file-writer.ts';
import { currentLayout } from '../../shared/replay/layout.ts';
import { Playback } from '../../shared/replay/playback.ts';
import type { Replay, TickRange } from '../../shared/replay/replay.ts';
import { KEYFRAME_TICKS, TrackWriter } from '../../shared/replay/track-writer.ts';
import { mirrorTable, type Tables } from '../../shared/replay/world-state.ts';
import { saveSimulation, type Snapshot } from '../../shared/simulation/snapshot.ts';
import { resimulate } from './resimulation.ts';

export interface Cut extends TickRange {
  /** In place of the file's own. */
  cameraKeys?: readonly CameraKey[];
  /** Added to the file's own events. */
  markers?: readonly ReplayEvent[];
  /** Leaves out the input track, for which physics would be needed. */
  isForWatching?: boolean;
}

function rewrite(
  replay: Replay,
  header: Header,
  cameraKeys: readonly CameraKey[],
  fill: (writer: TrackWriter) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const readFile = (hash: string): Promise<Uint8Array | undefined> =>
    Promise.resolve(replay.files.get(hash));
  return assembleFile(header, { deflate: deflateHere, readFile }, (file) => {
    if (replay.report) file.addDocument('report', replay.report);
    if (cameraKeys.length > 0) file.addDocument('camera', cameraKeys);
    const writer = new TrackWriter(deflateHere, (chunk) => file.add(chunk));
    fill(writer);
    writer.flush();
  });
}

function groupByTick(events: readonly ReplayEvent[]): Map<number, ReplayEvent[]> {
  const groups = new Map<number, ReplayEvent[]>();
  for (const event of events) groups.set(event.tick, [...(groups.get(event.tick) ?? []), event]);
  return groups;
}

/** Nothing if this version's simulation no longer arrives at what was recorded. */
function findCheckpoint(replay: Replay, tick: number): Snapshot | undefined {
  if (!replay.isVerifiable) return undefined;
  // A snapshot's values go by position, and a cut keeps its file's layout.
  if (!isSameValue(replay.layout.document, currentLayout().document)) return undefined;
  for (const { simulation, capture, record } of resimulate(replay, tick)) {
    if (capture.hash() !== record.hash) break;
    if (simulation.tick === tick) return saveSimulation(simulation);
  }
  return undefined;
}

/** Both tracks are copied as they were recorded. The input track needs a start, and is left out if none can be had. */
export function trimReplay(replay: Replay, cut: Cut): Promise<Uint8Array<ArrayBuffer>> {
  const { firstTick, lastTick, cameraKeys = replay.cameraKeys, markers = [] } = cut;
  const start = cut.isForWatching ? undefined : findCheckpoint(replay, firstTick);
  const records = start && replay.inputsFrom(firstTick);
  const checkpointTicks = new Set(start ? replay.checkpointTicks() : []);
  const events = groupByTick([...replay.events, ...markers]);
  const playback = new Playback(replay);
  const table = new EntityTable(replay.layout);
  return rewrite(replay, replay.header, cameraKeys, (writer) => {
    for (let tick = firstTick; tick <= lastTick; tick++) {
      const isFirst = tick === firstTick;
      const record = records?.next().value;
      writer.add({
        tick,
        entities: playback.entitiesAt(tick, table),
        world: playback.seek(tick),
        change: playback.changeAt(tick),
        events: events.get(tick) ?? [],
        record,
      });
      const checkpoint = isFirst ? start : checkpointTicks.has(tick) && replay.checkpointAt(tick);
      if (checkpoint) writer.addCheckpoint(checkpoint);
    }
  });
}

/** The same inputs, with the states and hashes that this version makes of them. */
export function rerecordReplay(replay: Replay): Promise<Uint8Array<ArrayBuffer>> {
  const layout = currentLayout();
  const events = groupByTick(replay.events);
  const playback = new Playback(replay);
  const header = { ...replay.header, layout: layout.document };
  return rewrite(replay, header, replay.cameraKeys, (writer) => {
    let capture: EntityCapture | undefined;
    let cards: Tables['cards'] = new Map();
    for (const { simulation, record: old } of resimulate(replay)) {
      const { tick } = simulation;
      const entities = (capture ??= new EntityCapture(simulation, layout)).capture();
      const isPinned = tick % KEYFRAME_TICKS === 0 || tick === replay.lastTick;
      const exact = isPinned ? entities.named() : undefined;
      const record = { input: old.input, hash: capture.hash(), exact };

      // Other creatures may have come out this time, so their cards are made again.
      const { tables, library, remaking } = playback.seek(tick);
      const recorded = playback.changeAt(tick);
      const change = { ...recorded, tables: { ...recorded.tables } };
      delete change.tables.cards;
      const before = cards;
      cards = describeCreatures(simulation, before, (id) => {
        const card = tables.cards.get(id);
        return card?.isPet ? card : undefined;
      });
      mirrorTable(change, 'cards', before, cards);
      const world = { library, remaking, tables: { ...tables, cards } };
      if (writer.add({ tick, entities, world, change, events: events.get(tick) ?? [], record }))
        writer.addCheckpoint(saveSimulation(simulation));
    }
  });
}
