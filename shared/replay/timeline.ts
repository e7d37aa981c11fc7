// Who was there and what they did, for a replay's timeline and its summary.
import type { ReplayEvent } from './file/documents.ts';
import { Playback } from './playback.ts';
import type { Replay, ReplayPlayer } from './replay.ts';

/** What each type of event says that its player did. Commands that are not here are not noted. */
const DEEDS: Record<string, string | undefined> = {
  join: 'joined',
  leave: 'left',
  chat: 'said',
  marker: 'marked this',
  edit: 'reshaped the land',
  undo: 'undid a change',
  placeProp: 'placed an object',
  moveProp: 'moved an object',
  removeProp: 'removed an object',
  cutProp: 'sculpted an object',
  carryProp: 'picked up an object',
  throw: 'threw a ball',
  tend: 'handled a creature',
  releaseSpecies: 'released creatures',
  respawn: 'went back to the start',
  travel: 'travelled',
  ping: 'pinged a place',
  addWaypoint: 'added a waypoint',
  addCharacter: 'added a character',
  addBake: 'added a baked clip',
  addObject: 'added an object',
  remake: 'remade the land',
  design: 'changed the library',
};

export function isNoteworthy(type: string): boolean {
  return Object.hasOwn(DEEDS, type);
}

export function describeEvent({ type, name, text }: ReplayEvent): string {
  const deed = `${name} ${isNoteworthy(type) ? DEEDS[type] : type}`;
  return text ? `${deed}: ${text}` : deed;
}

/** In order of arrival. */
export function listPlayers(replay: Replay): ReplayPlayer[] {
  const there = [...new Playback(replay).world.tables.profiles.values()].sort(
    (a, b) => a.id - b.id,
  );
  const names = new Map(there.map(({ id, name }) => [id, name]));
  for (const { type, player, name } of replay.events) if (type === 'join') names.set(player, name);
  return Array.from(names, ([id, name]) => ({ id, name }));
}

/** Its events, with a marker where its report was made. */
export function listEvents(replay: Replay): ReplayEvent[] {
  const { report, events, firstTick, lastTick } = replay;
  if (!report || report.tick < firstTick || report.tick > lastTick) return [...events];
  const { tick, player, note: text } = report;
  const name = listPlayers(replay).find(({ id }) => id === player)?.name ?? 'Someone';
  return [...events, { tick, type: 'marker', player, name, text }].sort((a, b) => a.tick - b.tick);
}

/** As on a clock: 1:05.3, or 1:02:05.3. */
export function formatTime(seconds: number): string {
  const tenths = Math.round(seconds * 10);
  const minutes = Math.floor(tenths / 600);
  const rest = ((tenths % 600) / 10).toFixed(1).padStart(4, '0');
  return minutes < 60
    ? `${minutes}:${rest}`
    : `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${rest}`;
}

/** Seconds, or a time as `formatTime` writes it. */
export function parseTime(text: string): number | undefined {
  if (!/^(\d+:){0,2}(\d+\.?\d*|\.\d+)$/.test(text.trim())) return undefined;
  return text.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0);
}

export function describeCut({ seconds }: Replay): string {
  return `it is cut off, and holds the ${formatTime(seconds)} that were written before the cut`;
}
