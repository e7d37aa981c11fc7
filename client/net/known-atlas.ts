// What a client knows of its world's waypoints, finds and pings, of its home, and of where far friends are.
import {
  createAtlas,
  writeAtlas,
  type AtlasWrite,
  type Find,
  type Waypoint,
} from '../../shared/exploring/atlas.ts';
import { unpackWhereabouts, type Whereabouts } from '../../shared/exploring/whereabouts.ts';
import { createVector, type Vector } from '../../shared/maths/vector.ts';
import type { Listeners } from './link.ts';

const PING_MS = 10_000;

export interface Ping extends Vector {
  /** The player's id. */
  from: number;
  atMs: number;
}

/** Something that has just happened. What a client is told on joining is not news. */
export type AtlasNews = { type: 'find'; find: Find; isOwn: boolean } | { type: 'ping'; ping: Ping };

export class KnownAtlas {
  /** The player's id as a member, which waypoints and finds are credited to. */
  member = 0;
  /** Goes up when the waypoints, the finds or home change. */
  revision = 0;
  /** By player id, as of the last `locate` command. */
  whereabouts = new Map<number, Whereabouts>();
  private atlas = createAtlas();
  private spawn = createVector();
  /** The latest of each player's. */
  private readonly pings = new Map<number, Ping>();
  private readonly hearers = new Set<(news: AtlasNews) => void>();

  readonly listeners: Listeners = {
    atlas: ({ member, atlas }) => {
      this.member = member;
      this.atlas = atlas;
      this.whereabouts.clear();
      this.revision++;
    },
    atlasWrite: (write) => this.write(write),
    spawn: (spawn) => {
      this.spawn = spawn;
      this.revision++;
    },
    ping: ({ from, place }) => {
      const ping = { ...place, from, atMs: performance.now() };
      this.pings.set(from, ping);
      this.announce({ type: 'ping', ping });
    },
    whereabouts: (bytes) => {
      this.whereabouts = new Map(unpackWhereabouts(bytes).map((player) => [player.id, player]));
    },
  };

  get waypoints(): readonly Waypoint[] {
    return this.atlas.waypoints;
  }

  get finds(): readonly Find[] {
    return this.atlas.finds;
  }

  get hasOwnHome(): boolean {
    return this.atlas.homes.length > 0;
  }

  get home(): Vector {
    return this.atlas.homes.at(0) ?? this.spawn;
  }

  pingsAt(nowMs: number): Ping[] {
    for (const [from, { atMs }] of this.pings) if (nowMs - atMs > PING_MS) this.pings.delete(from);
    return [...this.pings.values()];
  }

  onNews(hear: (news: AtlasNews) => void): void {
    this.hearers.add(hear);
  }

  private write(write: AtlasWrite): void {
    const isNew = write.section === 'finds' && !this.finds.some(({ id }) => id === write.id);
    writeAtlas(this.atlas, write);
    this.revision++;
    if (isNew && write.entry)
      this.announce({ type: 'find', find: write.entry, isOwn: write.entry.finder === this.member });
  }

  private announce(news: AtlasNews): void {
    for (const hear of this.hearers) hear(news);
  }
}
