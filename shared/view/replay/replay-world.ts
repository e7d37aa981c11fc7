// A replay at one moment, in the form that presentation takes a live world in.
import type { Card } from '../../creatures/pet.ts';
import type { Library } from '../../library/library.ts';
import { isSameValue } from '../../library/values.ts';
import { clamp } from '../../maths/scalar.ts';
import { Playback } from '../../replay/playback.ts';
import type { Replay } from '../../replay/replay.ts';
import type { Profile, Tables } from '../../replay/world-state.ts';
import { TICK_MS } from '../../simulation/time.ts';
import { Probe } from '../../terrain/probe.ts';
import { Terrain } from '../../terrain/terrain.ts';
import { Props } from '../../voxels/props/props.ts';
import type { ShownWorld } from '../shown-world.ts';
import { RecordedMotion } from './recorded-motion.ts';
import type { Remaking } from '../../replay/tracks/remaking.ts';

export class ReplayWorld implements ShownWorld {
  readonly playback: Playback;
  readonly tracks: RecordedMotion;
  readonly probe: Probe;
  readonly props: Props;
  readonly speeches = new Map<number, { text: string; atMs: number }>();
  readonly library: { current: Library; revision: number };
  cards = new Map<number, Card>();
  clearedSites: ReadonlySet<string> = new Set();
  /** It may fall between two. */
  tick: number;
  private readonly chat;
  private revision = -1;
  private remaking: Remaking | undefined;

  constructor(readonly replay: Replay) {
    const terrain = new Terrain(replay.land);
    this.playback = new Playback(replay);
    this.tracks = new RecordedMotion(this.playback);
    this.probe = new Probe(terrain);
    this.props = Props.on(terrain);
    this.library = { current: this.playback.world.library, revision: 0 };
    this.chat = replay.events.filter(({ type }) => type === 'chat');
    this.goTo((this.tick = replay.firstTick));
  }

  /** The world's clock. */
  get nowMs(): number {
    return this.tick * TICK_MS;
  }

  profileOf(player: number): Profile | undefined {
    return this.playback.world.tables.profiles.get(player);
  }

  /** Those who are there now, in order of arrival. */
  profiles(): Profile[] {
    const all = [...this.playback.world.tables.profiles.values()];
    return all.filter(({ id }) => this.tracks.find(id)).sort((a, b) => a.id - b.id);
  }

  goTo(anyTick: number): void {
    const { playback, replay, speeches } = this;
    const tick = (this.tick = clamp(anyTick, replay.firstTick, replay.lastTick));
    const { tables, library, remaking } = playback.seek(Math.floor(tick));
    this.tracks.goTo(tick);
    speeches.clear();
    for (const line of this.chat)
      if (line.tick <= tick)
        speeches.set(line.player, { text: line.text ?? '', atMs: line.tick * TICK_MS });
    if (playback.revision === this.revision) return;
    this.revision = playback.revision;
    if (remaking !== this.remaking) this.probe.terrain.remake(replay.landAt(tick));
    this.remaking = remaking;
    this.followEdits(tables);
    this.followProps(tables);
    this.followCards(tables);
    this.followLibrary(library);
  }

  private followEdits({ edits }: Tables): void {
    const { terrain } = this.probe;
    terrain.removeEditsWhere(({ id }) => !edits.has(id));
    if (edits.size > terrain.edits.size) for (const edit of edits.values()) terrain.addEdit(edit);
  }

  // What is equal to what is shown already is left alone, since caches go by identity.

  private followProps({ props: wanted }: Tables): void {
    const { props, clearedSites } = this;
    props.removeWhere(({ id }) => !wanted.has(id));
    for (const [id, record] of wanted)
      if (!isSameValue(props.records.get(id), record)) props.write({ id, record });
    this.clearedSites = props.listClearedSites(clearedSites);
  }

  private followCards({ cards }: Tables): void {
    const before = this.cards;
    this.cards = new Map();
    for (const [id, card] of cards) {
      const old = before.get(id);
      this.cards.set(id, old && isSameValue(old, card) ? old : card);
    }
  }

  private followLibrary(library: Library): void {
    if (isSameValue(library, this.library.current)) return;
    this.library.current = library;
    this.library.revision++;
  }
}
