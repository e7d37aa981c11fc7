// Everything that designers have made for one world: documents by id, on a shelf for each kind.
// A library is never changed in place, so whatever is the same object has not changed.
import { z } from 'zod';
import { styleSchema } from '../characters/styles/style.ts';
import { speciesSchema } from '../creatures/species.ts';
import { characterSchema } from './character-document.ts';
import { clipDocumentSchema } from './clip-document.ts';
import type { FileKind } from './file-kind.ts';
import { idSchema } from './names.ts';
import { fileUsesOfObject, objectDocumentSchema } from './object-document.ts';

export const SHELVES = {
  styles: styleSchema,
  characters: characterSchema,
  objects: objectDocumentSchema,
  species: speciesSchema,
  clips: clipDocumentSchema,
};
export type Shelf = keyof typeof SHELVES;
export const SHELF_NAMES = Object.keys(SHELVES) as Shelf[];

export const MAX_DOCUMENTS_PER_SHELF = 128;

export type Library = {
  readonly [Name in Shelf]: Readonly<Record<string, z.infer<(typeof SHELVES)[Name]>>>;
};

export const librarySchema = z.object(
  Object.fromEntries(
    SHELF_NAMES.map((shelf) => [shelf, z.record(idSchema, SHELVES[shelf]).default({})]),
  ),
) as unknown as z.ZodType<Library>;

export function createLibrary(shelfOf: (shelf: Shelf) => object = () => ({})): Library {
  return Object.fromEntries(SHELF_NAMES.map((shelf) => [shelf, shelfOf(shelf)])) as Library;
}

/** A world keeps only what is its own, and that hides a built-in document with the same id. */
export function overlay(builtIn: Library, own: Library): Library {
  return createLibrary((shelf) => ({ ...builtIn[shelf], ...own[shelf] }));
}

export function ownPart(builtIn: Library, whole: Library): Library {
  return createLibrary((shelf) =>
    Object.fromEntries(
      Object.entries(whole[shelf]).filter(([id, document]) => document !== builtIn[shelf][id]),
    ),
  );
}

/** The name of each file that a document needs, and what the document takes it to be. */
export function fileUsesOf({ characters, objects }: Library): [string, FileKind][] {
  const builds = Object.values(characters).flatMap(({ builds }) => Object.values(builds));
  return [
    ...builds.map((file): [string, FileKind] => [file, 'character']),
    ...Object.values(objects).flatMap(fileUsesOfObject),
  ];
}

export function filesOf(library: Library): string[] {
  return fileUsesOf(library).map(([file]) => file);
}
