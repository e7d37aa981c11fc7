// What the game offers to the parts of the page that take over its view: the editor and the look panel.
import type { Look } from '../../shared/characters/look.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import type { Director } from '../../shared/view/presentation.ts';
import type { GameClient } from '../net/game-client.ts';
import type { Notices } from '../ui/notices.ts';
import type { ObjectThumbnails } from '../ui/objects/thumbnails.ts';
import type { Wardrobe } from '../../shared/view/wardrobe.ts';

export interface GameHost {
  readonly client: GameClient;
  readonly wardrobe: Wardrobe;
  readonly thumbnails: ObjectThumbnails;
  /** Holds the picture. */
  readonly surface: HTMLElement;
  readonly notices: Notices;
  /** With nothing, gives the view back to the player. */
  direct(director: Director | undefined): void;
  wear(look: Look): void;
  /** Plays it in third person. */
  playEmote(emote: Extract<Command, { type: 'emote' }>): void;
  /** Puts one of the library's objects in the player's hand, ready to place. */
  takeObject(id: string): void;
  /** Treats files as if they had been dropped on the page. */
  openFiles(files: File[]): void;
}
