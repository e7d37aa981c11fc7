// A live world's waypoints, finds and homes, and the news of them that players get.
import { writeAtlas, type Atlas, type AtlasWrite } from '../../shared/exploring/atlas.ts';
import { copyVector, createVector, type Vector } from '../../shared/maths/vector.ts';
import type { ServerMessages } from '../../shared/protocol/messages.ts';
import { Allowance, type Rate } from '../access/allowance.ts';
import type { Journal } from '../storage/journal.ts';
import type { Session } from './session.ts';

/** Pings and changes to waypoints reach everyone, so a whole world shares this limit. */
const NEWS_RATE: Rate = { perSecond: 8, burst: 64 };

export class LiveAtlas {
  /** With the writes that are still on their way to the store. */
  readonly accepted: Atlas;
  private readonly news = new Allowance(NEWS_RATE);
  private lastWaypointId: number;
  private toldSpawn: Vector | undefined;

  constructor(
    private readonly stored: Atlas,
    private readonly journal: Journal,
    private readonly sessions: ReadonlyMap<number, Session>,
  ) {
    this.accepted = structuredClone(stored);
    this.lastWaypointId = Math.max(0, ...stored.waypoints.map(({ id }) => id));
  }

  nextWaypointId(): number {
    return ++this.lastWaypointId;
  }

  /** Spends from the world's allowance, and says whether there was enough. */
  spendOnNews(): boolean {
    return this.news.spend(1, performance.now());
  }

  greet({ member, send }: Session, spawn: Vector): void {
    const homes = this.stored.homes.filter(({ id }) => id === member.id);
    send('atlas', { member: member.id, atlas: { ...this.stored, homes } });
    send('spawn', copyVector(createVector(), spawn));
    this.toldSpawn ??= spawn;
  }

  /** Tells everyone if it is not the one that they know. */
  followSpawn(spawn: Vector): void {
    if (spawn === this.toldSpawn) return;
    this.toldSpawn = spawn;
    this.tell('spawn', copyVector(createVector(), spawn));
  }

  /** A home is told only to its member. */
  write(write: AtlasWrite, onDurable?: () => void): void {
    writeAtlas(this.accepted, write);
    this.journal.saveAtlas(write, () => {
      writeAtlas(this.stored, write);
      this.tell('atlasWrite', write, write.section === 'homes' ? write.id : undefined);
      onDurable?.();
    });
  }

  /** To everyone, or to one member. It comes out of their budgets for motion. */
  tell<Name extends 'atlasWrite' | 'spawn' | 'ping'>(
    name: Name,
    message: ServerMessages[Name],
    onlyMember?: number,
  ): void {
    const roughBytes = JSON.stringify(message).length;
    for (const { member, feed, send } of this.sessions.values()) {
      if (onlyMember !== undefined && member.id !== onlyMember) continue;
      send(name, message);
      feed.liveBytes += roughBytes;
    }
  }
}
