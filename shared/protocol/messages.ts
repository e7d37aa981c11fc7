// The messages that the server sends, by name.
import type { CardUpdate } from '../creatures/pet.ts';
import type { Library } from '../library/library.ts';
import type { Patch } from '../library/patch.ts';
import type { Region } from '../terrain/edits/regions.ts';
import type { CommandResult } from './commands.ts';
import type { Atlas, AtlasWrite } from '../exploring/atlas.ts';
import type { Vector } from '../maths/vector.ts';

/** The one message that a client sends, besides its movement input. */
export const COMMAND_MESSAGE = 'command';

/** Says which land a world has. */
export interface LandNotice {
  seed: string;
  /** Of the recipe's JSON. */
  hash: string;
  /** That JSON, unless it is large and must be fetched. */
  recipe?: string;
  /** Whether there was a recipe before it, to go back to. */
  hasPrevious: boolean;
  /** The name of the designer who has just applied it. */
  by?: string;
}

export interface ServerMessages {
  /** Opens each connection and each resumption. The client forgets the edits and entities it knew. */
  welcome: { id: number; yaw: number; pitch: number; land: LandNotice };
  land: LandNotice;
  /** Packed by pack-edits.ts. */
  edits: Uint8Array;
  undone: number[];
  /** Packed by pack-props.ts. */
  props: Uint8Array;
  /** Every edit and prop in the window around this region has been sent, and no others will be. */
  window: Region;
  /** Packed by motion.ts. Sent on schedule even when empty, so it also shows that the line is alive. */
  motion: Uint8Array;
  /** Before the first motion of each creature, and at each change. */
  cards: CardUpdate[];
  /** The world's own documents, after each welcome. Patches to them follow as they are stored. */
  library: Library;
  patches: Patch[];
  /** After each welcome. Its only home is that of `member`, who is the player. Writes follow as they are stored. */
  atlas: { member: number; atlas: Atlas };
  atlasWrite: AtlasWrite;
  /** Where home is for a player who has set none. After each welcome, and when it moves. */
  spawn: Vector;
  ping: { from: number; place: Vector };
  /** Packed by whereabouts.ts. */
  whereabouts: Uint8Array;
  chat: { from: number; name: string; text: string };
  result: CommandResult & { ref: number };
}

export type Send = <Name extends keyof ServerMessages>(
  name: Name,
  message: ServerMessages[Name],
) => void;
