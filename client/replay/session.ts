// What the parts of the viewer share: the replay, where it has got to, and what the viewer has added to it.
import { lookUp } from '../../shared/library/names.ts';
import type { CameraKey, ReplayEvent } from '../../shared/replay/file/documents.ts';
import type { Replay, ReplayPlayer, TickRange } from '../../shared/replay/replay.ts';
import { listEvents, listPlayers } from '../../shared/replay/timeline.ts';
import type { ReplayWorld } from '../../shared/view/replay/replay-world.ts';
import { Transport } from '../../shared/view/replay/transport.ts';

/** A marked moment is opened this long before it, so that it can be seen coming. */
const LEAD_TICKS = 90;

export type Viewpoint = { kind: 'free' | 'path' } | { kind: 'behind' | 'eyes'; player: number };

export class Session {
  readonly replay: Replay;
  readonly transport: Transport;
  readonly players: readonly ReplayPlayer[];
  viewpoint: Viewpoint;
  /** The entity that is being inspected. */
  selected: number | undefined;
  readonly overlays = { colliders: false, changes: false };
  /** The next three are replaced when they change. This is the part that is saved or filmed. */
  cut: TickRange;
  cameraKeys: readonly CameraKey[];
  events: readonly ReplayEvent[];
  /** Those of the events that are not in the file. */
  readonly markers: ReplayEvent[] = [];
  hasUnsavedWork = false;

  constructor(
    readonly world: ReplayWorld,
    /** Of its file, without the ending. */
    readonly title: string,
  ) {
    const replay = (this.replay = world.replay);
    const { firstTick, lastTick, report } = replay;
    this.transport = new Transport(replay);
    this.players = listPlayers(replay);
    this.cut = { firstTick, lastTick };
    this.cameraKeys = replay.cameraKeys;
    this.events = listEvents(replay);
    const player = (this.players.find(({ id }) => id === report?.player) ?? this.players.at(0))?.id;
    this.viewpoint = player === undefined ? { kind: 'free' } : { kind: 'behind', player };
    if (this.cameraKeys.length > 0) this.viewpoint = { kind: 'path' };
    if (report && report.tick <= lastTick && this.cameraKeys.length === 0)
      this.transport.seek(report.tick - LEAD_TICKS);
  }

  /** The whole tick that is on show. */
  get tick(): number {
    return Math.floor(this.transport.tick);
  }

  /** An end that would pass the other takes that one to its own end of the replay. */
  setCut(end: keyof TickRange): void {
    const { tick, replay } = this;
    const cut = { ...this.cut, [end]: tick };
    const whole = { firstTick: replay.firstTick, lastTick: replay.lastTick };
    this.cut = cut.firstTick < cut.lastTick ? cut : { ...whole, [end]: tick };
  }

  /** With nothing, removes the key at that tick. */
  setCameraKey(tick: number, key: CameraKey | undefined): void {
    const others = this.cameraKeys.filter((other) => other.tick !== tick);
    this.cameraKeys = [...others, ...(key ? [key] : [])].sort((a, b) => a.tick - b.tick);
    if (this.cameraKeys.length === 0 && this.viewpoint.kind === 'path')
      this.viewpoint = { kind: 'free' };
    this.hasUnsavedWork = true;
  }

  /** From behind each player who is there to their own view, and on to the next. */
  stepViewpoint(): void {
    const { viewpoint } = this;
    if (viewpoint.kind === 'behind') return void (this.viewpoint = { ...viewpoint, kind: 'eyes' });
    const there = this.world.profiles();
    const next =
      there.find(({ id }) => 'player' in viewpoint && id > viewpoint.player) ?? there.at(0);
    if (next) this.viewpoint = { kind: 'behind', player: next.id };
  }

  addMarker(tick: number, text: string): void {
    const marker = { tick, type: 'marker', player: 0, name: 'A viewer', text };
    this.markers.push(marker);
    this.events = [...this.events, marker].sort((a, b) => a.tick - b.tick);
    this.hasUnsavedWork = true;
  }

  nameOf(entity: number): string | undefined {
    const card = this.world.cards.get(entity);
    const species = card && lookUp(this.world.library.current.species, card.species)?.name;
    return this.world.profileOf(entity)?.name ?? (card?.name || species);
  }
}
