// What builders add to the palette.
import { freeTitle, idOfFile } from '../../shared/library/names.ts';
import type { ObjectDocument } from '../../shared/library/object-document.ts';
import type { Handler } from './handler.ts';

/** A file that is already in the library stays as it is. */
export const addObject: Handler<'addObject'> = {
  role: 'builder',
  rate: { perSecond: 0.2, burst: 24 },
  isStored: true,
  apply({ world: { library }, command: { name, file, footingMetres }, reply }): void {
    const id = idOfFile(file);
    const title = freeTitle(library.accepted.objects, name);
    const document: ObjectDocument = { kind: 'file', name: title, file, footingMetres };
    library.change([{ path: ['objects'], set: { [id]: document }, ifStill: { [id]: null } }], () =>
      reply({ ok: true }),
    );
  },
};
