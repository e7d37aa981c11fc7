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

/** A changed look is a new object, which spares comparing every field of every player many times a second. */
const mirroredLooks = new WeakMap<Profile, Look | null>();

function isStale(profile: Profile, { name, role, look }: Member): boolean {
  return profile.name !== name || profile.role !== role || mirroredLooks.get(profile) !== look;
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
export function mirrorState(state: WorldState, world: LiveWorld): void {
  const { sessions, simulation, journal, replay } = world;
  state.recording = replay.recordingName !== undefined;
  state.recordingProblem = replay.problem;
  state.saving = !journal.isFailing;
  for (const { player, member } of sessions.values()) {
    const eid = simulation.entities.find(player);
    const character = state.characters.get(String(player));
    if (character && eid !== undefined) readCharacter(character, simulation.components, eid);
    const profile = state.profiles.get(String(player));
    if (profile && isStale(profile, member)) {
      profile.assign(profileOf(member));
      mirroredLooks.set(profile, member.look);
    }
  }
}
