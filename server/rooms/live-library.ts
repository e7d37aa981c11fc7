// A world's library while it is open: checks each change, has it stored, and then tells everyone.
import { BUILT_IN_FILES, BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { validate } from '../../shared/documents.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import { FILE_KIND_NOUNS, type FileKind } from '../../shared/library/file-kind.ts';
import {
  MAX_DOCUMENTS_PER_SHELF,
  SHELF_NAMES,
  SHELVES,
  fileUsesOf,
  overlay,
  ownPart,
  type Library,
  type Shelf,
} from '../../shared/library/library.ts';
import { idSchema, lookUp } from '../../shared/library/names.ts';
import { applyPatches, type Patch } from '../../shared/library/patch.ts';
import { isSameValue } from '../../shared/library/values.ts';
import type { Journal } from '../storage/journal.ts';
import type { DocumentWrite, StoredLibrary } from '../storage/store.ts';

function listWrites(before: Library, after: Library): DocumentWrite[] {
  return SHELF_NAMES.flatMap((shelf) => {
    const [old, fresh]: Readonly<Record<string, object>>[] = [before[shelf], after[shelf]];
    const ids = Object.keys({ ...old, ...fresh }).filter(
      (id) => lookUp(old, id) !== lookUp(fresh, id),
    );
    return ids.map((id) => ({ shelf, id, document: lookUp(fresh, id) ?? null }));
  });
}

function checkDocument(shelf: Shelf, id: string, document: object): void {
  try {
    validate(idSchema, id);
    // Clients apply the very same patches, so nothing may be filled in or tidied here.
    if (!isSameValue(validate<object>(SHELVES[shelf], document), document))
      throw new InputError('it has a field missing or untidy');
  } catch (error) {
    throw new InputError(`That change would break "${id}": ${messageOf(error)}.`);
  }
}

export class LiveLibrary {
  /** With every accepted change, including those still on their way to the store. */
  accepted: Library;
  /** The sizes in bytes of the files that have been uploaded here, by hash. */
  readonly files: Map<string, number>;
  /** Known for the files that were in use when the world opened, and those uploaded since. */
  private readonly kinds: Map<string, FileKind>;
  private durable: Library;

  constructor(
    stored: StoredLibrary,
    private readonly journal: Journal,
    private readonly broadcast: (patches: Patch[]) => void,
  ) {
    this.accepted = this.durable = overlay(BUILT_IN_LIBRARY, stored.documents);
    this.files = stored.fileSizes;
    this.kinds = new Map(fileUsesOf(this.accepted));
  }

  /** What a newcomer is sent. Clients already have what is built in. */
  get own(): Library {
    return ownPart(BUILT_IN_LIBRARY, this.durable);
  }

  /** Call once the file is stored. */
  noteUpload(hash: string, kind: FileKind, bytes: number): void {
    this.files.set(hash, bytes);
    this.kinds.set(hash, kind);
  }

  /** Applies all of the patches, or throws an InputError and applies none. */
  change(patches: readonly Patch[], onDurable: () => void): void {
    const { library, applied } = applyPatches(this.accepted, patches);
    const writes = listWrites(this.accepted, library);
    for (const { shelf, id, document } of writes) {
      const count = Object.keys(library[shelf]).length;
      if (count > Math.max(MAX_DOCUMENTS_PER_SHELF, Object.keys(this.accepted[shelf]).length))
        throw new InputError(`A world can have at most ${MAX_DOCUMENTS_PER_SHELF} ${shelf}.`);
      if (document !== null) checkDocument(shelf, id, document);
      else if (Object.hasOwn(BUILT_IN_LIBRARY[shelf], id))
        throw new InputError('What is built in cannot be deleted.');
    }
    const changed = ownPart(this.accepted, library);
    for (const [file, kind] of fileUsesOf(changed)) this.checkUse(file, kind);

    this.accepted = library;
    this.journal.saveDocuments(writes, () => {
      this.durable = library;
      if (applied.length > 0) this.broadcast(applied);
      onDurable();
    });
  }

  /** A stored file of unknown kind passes, so that a deletion can be undone after a restart. */
  private checkUse(file: string, wanted: FileKind): void {
    if (!this.files.has(file) && !BUILT_IN_FILES.includes(file))
      throw new InputError('That file has not been uploaded to this world.');
    const kind = this.kinds.get(file) ?? wanted;
    if (kind !== wanted)
      throw new InputError(
        `That file is ${FILE_KIND_NOUNS[kind]}, not ${FILE_KIND_NOUNS[wanted]}.`,
      );
  }
}
