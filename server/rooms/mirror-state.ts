// Copies what clients need from a live world into the state that Colyseus sends.
import { readCharacter } from '../../shared/characters/character-components.ts';
import { defaultLook, type Look } from '../../shared/characters/look.ts';
import { CharacterState, Profile, type WorldState } from '../../shared/protocol/state.ts';
import type { Member } from '../storage/store.ts';
import type { LiveWorld } from './live-world.ts';
import type { Session } from './session.ts';

function profileOf({ id, name, role, look }: Member): Look & { name: string; role: string } {
  return { name, role, ...(look ?? defaultLook(id)) };
}

/** Returns the part that only this player may see. */
export function addToState(state: WorldState, { player, member }: Session): CharacterState {
  const character = new CharacterState();
  state.profiles.set(String(player), new Profile(profileOf(member)));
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
    state.profiles.get(String(player))?.assign(profileOf(member));
  }
}
