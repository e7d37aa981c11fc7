// How players appear, and what designers change.
import { DEFAULT_CHARACTER } from '../../shared/characters/look.ts';
import { createRig } from '../../shared/library/character-document.ts';
import { idOfFile, freeTitle } from '../../shared/library/names.ts';
import type { Handler } from './handler.ts';

export const emote: Handler<'emote'> = {
  role: 'visitor',
  rate: { perSecond: 3, burst: 8 },
  isStored: false,
  apply({ world, session, command: { gesture, seconds }, reply }): void {
    world.enqueue({ type: 'gesture', player: session.player, gesture, seconds });
    reply({ ok: true });
  },
};

export const setLook: Handler<'setLook'> = {
  role: 'visitor',
  rate: { perSecond: 6, burst: 20 },
  isStored: true,
  apply({ world, session: { member }, command, reply }): void {
    member.look = command.look;
    world.journal.saveMember(member, () => reply({ ok: true }));
  },
};

/** A file that is already in the library stays as it is. A new one starts with the default character's styles. */
export const addCharacter: Handler<'addCharacter'> = {
  role: 'builder',
  rate: { perSecond: 0.2, burst: 8 },
  isStored: true,
  apply({ world: { library }, command: { name, file }, reply }): void {
    const id = idOfFile(file);
    const rig = createRig(library.accepted.characters[DEFAULT_CHARACTER].rig.styles);
    const set = {
      [id]: { name: freeTitle(library.accepted.characters, name), builds: { regular: file }, rig },
    };
    library.change([{ path: ['characters'], set, ifStill: { [id]: null } }], () =>
      reply({ ok: true }),
    );
  },
};

export const design: Handler<'design'> = {
  role: 'designer',
  rate: { perSecond: 30, burst: 60 },
  isStored: true,
  apply({ world, command, reply }): void {
    world.library.change(command.patches, () => reply({ ok: true }));
  },
};
