// One player's stay in a world.
import type { Send } from '../../shared/protocol/messages.ts';
import { Allowance, type Rate } from '../access/allowance.ts';
import type { Member, PropStroke } from '../storage/store.ts';
import { EditFeed, type Onlooker } from './edit-feed.ts';

export class Session {
  readonly feed: EditFeed;
  /** The stroke that this player's next edit continues, and how many edits it has. */
  stroke = { id: 0, length: 0 };
  /** The same for a dab on an object. */
  propStroke: PropStroke | undefined;
  /** By type: when a deed of this player's was last put on the replay's timeline. */
  readonly notedAtTicks = new Map<string, number>();
  isRemaking = false;
  private readonly allowances = new Map<Rate, Allowance>();

  constructor(
    /** The id of the player's entity. One member may have several, in several tabs. */
    readonly player: number,
    readonly member: Member,
    readonly send: Send,
    onlooker: Onlooker,
  ) {
    this.feed = new EditFeed(send, onlooker);
  }

  /** Spends from this player's own allowance at a rate, and says whether there was enough. */
  spend(rate: Rate, cost = 1): boolean {
    const allowance = this.allowances.get(rate) ?? new Allowance(rate);
    this.allowances.set(rate, allowance);
    return allowance.spend(cost, performance.now());
  }
}
