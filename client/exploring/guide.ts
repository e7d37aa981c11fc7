// What the pages of the explorer's book are given, and what each must offer.
import type { Vector } from '../../shared/maths/vector.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import type { Place } from '../../shared/protocol/join.ts';
import type { Pose } from '../../shared/simulation/tick-input.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import type { GameClient } from '../net/game-client.ts';

export const PAGE_NAMES = ['map', 'journal', 'players'] as const;
export type PageName = (typeof PAGE_NAMES)[number];

/** The game, as the book sees it. */
export interface Explorer {
  readonly client: GameClient;
  land(): Land;
  pose(): Pose;
  /** Resolves to what to tell the player. */
  copyLink(place: Place): Promise<string>;
  /** Gives the mouse back to the game. */
  resume(): void;
}

export interface Guide extends Explorer {
  /** Shows a refusal, or else `news`. A journey closes the book. */
  send(command: Command, news?: string): void;
  say(text: string): void;
  /** Turns to the map, with a pin chosen or else the bare place. */
  showOnMap(key: string, place: Vector): void;
}

export interface Page {
  readonly view: HTMLElement;
  open?(): void;
  close?(): void;
  /** Called on each frame while it is open. */
  update(nowMs: number, seconds: number): void;
}
