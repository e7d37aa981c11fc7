// What presentation reads of a world, whether that comes from a server or from a replay.
import type { Card } from '../creatures/pet.ts';
import type { Library } from '../library/library.ts';
import type { Profile } from '../replay/world-state.ts';
import type { Stage } from './presentation.ts';

export interface ShownWorld {
  readonly tracks: Stage['tracks'];
  /** By entity id. */
  readonly cards: ReadonlyMap<number, Card>;
  /** Each player's last line of chat. */
  readonly speeches: ReadonlyMap<number, { text: string; atMs: number }>;
  /** The revision goes up whenever the library may have changed. */
  readonly library: { readonly current: Library; readonly revision: number };
  readonly clearedSites: ReadonlySet<string>;
  profileOf(player: number): Profile | undefined;
}

export function readWorld(
  world: ShownWorld,
): Pick<Stage, 'tracks' | 'cardOf' | 'lookOf' | 'speechOf' | 'library' | 'clearedSites'> {
  return {
    tracks: world.tracks,
    cardOf: (creature) => world.cards.get(creature),
    lookOf: (player) => world.profileOf(player)?.look,
    speechOf: (player) => world.speeches.get(player),
    library: () => world.library.current,
    clearedSites: () => world.clearedSites,
  };
}
