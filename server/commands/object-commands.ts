// What builders add to the palette.
import { freeTitle, idOfFile } from '../../shared/library/names.ts';
import type { ObjectDocument } from '../../shared/library/object-document.ts';
import type { LiveLibrary } from '../rooms/live-library.ts';
import type { Handler } from './handler.ts';

/** A file that is already in the library stays as it is. */
function list(
  library: LiveLibrary,
  document: ObjectDocument & { file: string },
  onDurable: () => void,
): void {
  const id = idOfFile(document.file);
  const named = { ...document, name: freeTitle(library.accepted.objects, document.name) };
  library.change([{ path: ['objects'], set: { [id]: named }, ifStill: { [id]: null } }], onDurable);
}

const ADDING = { role: 'builder', rate: { perSecond: 0.2, burst: 24 }, isStored: true } as const;

export const addObject: Handler<'addObject'> = {
  ...ADDING,
  apply({ world, command: { name, file, footingMetres }, reply }): void {
    list(world.library, { kind: 'file', name, file, footingMetres }, () => reply({ ok: true }));
  },
};

export const addBake: Handler<'addBake'> = {
  ...ADDING,
  apply({ world, command: { name, file }, reply }): void {
    list(world.library, { kind: 'bake', name, file }, () => reply({ ok: true }));
  },
};
