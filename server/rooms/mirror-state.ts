// Copies what clients need from a live world into the state that Colyseus sends.
import { readCharacter } from '../../shared/characters/character-components.ts';
import { CharacterState, Profile, type WorldState } from '../../shared/protocol/state.ts';
import type { LiveWorld } from './live-world.ts';
import type { Session } from './session.ts';

const PLAYER_COLOURS = [
  0xe8593f, 0x2f8fd6, 0xf2b631, 0x9b5fc0, 0x25b09b, 0xee7fa8, 0x4a56b8, 0xf28a30,
];

/** Returns the part that only this player may see. */
export function addToState(state: WorldState, { player, member }: Session): CharacterState {
  const colour = PLAYER_COLOURS[(member.id - 1) % PLAYER_COLOURS.length];
  const character = new CharacterState();
  state.profiles.set(String(player), new Profile({ name: member.name, role: member.role, colour }));
  state.characters.set(String(player), character);
  return character;
}

export function removeFromState(state: WorldState, { player }: Session): void {
  state.profiles.delete(String(player));
  state.characters.delete(String(player));
}

/** Colyseus sends only the fields that this changes. */
export function mirrorState(state: WorldState, { sessions, simulation, journal }: LiveWorld): void {
  state.saving = !journal.isFailing;
  for (const { player, member } of sessions.values()) {
    const eid = simulation.entities.find(player);
    const character = state.characters.get(String(player));
    if (character && eid !== undefined) readCharacter(character, simulation.components, eid);
    state.profiles.get(String(player))?.assign({ name: member.name, role: member.role });
  }
}
