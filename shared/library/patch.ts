// Changes to a library. A patch sets single values (a curve's point, some texels, a joint's style), so
// designers who change different values both keep their work, and on the same value the later wins.
import { z } from 'zod';
import { InputError } from '../errors.ts';
import type { Library } from './library.ts';
import { lookUp } from './names.ts';
import { isContainer, isSameValue, type Container } from './values.ts';

const MAX_DEPTH = 6;

const keySchema = z
  .string()
  .max(200)
  .refine((key) => key !== '__proto__', 'cannot be used as a name');
const valuesSchema = z.record(keySchema, z.unknown());

export const patchSchema = z.object({
  /** From the library down to an object or a list: the shelf, a document's id, and so on. */
  path: z.array(keySchema).min(1).max(MAX_DEPTH),
  /** New values by key or index. Null removes one. */
  set: valuesSchema,
  /** For undoing: each value is set only if it is still this, and so nobody else's work is undone. */
  ifStill: valuesSchema.optional(),
});
export type Patch = z.infer<typeof patchSchema>;

function findContainer(library: Library, path: readonly string[]): Container | undefined {
  let value: unknown = library;
  for (const key of path) value = isContainer(value) ? lookUp(value, key) : undefined;
  return isContainer(value) ? value : undefined;
}

/** What a patch would overwrite. Nothing if its place is gone. */
export function readReplaced(library: Library, { path, set }: Patch): Patch['set'] | undefined {
  const container = findContainer(library, path);
  return (
    container &&
    Object.fromEntries(Object.keys(set).map((key) => [key, lookUp(container, key) ?? null]))
  );
}

function setWithin(
  container: Container,
  [key, ...deeper]: readonly (string | undefined)[],
  values: Container,
): object {
  const set =
    key === undefined ? values : { [key]: setWithin(container[key] as Container, deeper, values) };
  if (!Array.isArray(container))
    return Object.fromEntries(
      Object.entries({ ...container, ...set }).filter(([, value]) => value !== null),
    );
  if (!Object.keys(set).every((index) => /^\d+$/.test(index) && Object.hasOwn(container, index)))
    throw new InputError('A list has no such place.');
  return Object.assign([...(container as unknown[])], set);
}

/** Returns the new library, and the patches as they took effect. Any whose place has been deleted has none. */
export function applyPatches(
  library: Library,
  patches: readonly Patch[],
): { library: Library; applied: Patch[] } {
  const applied: Patch[] = [];
  for (const patch of patches) {
    const { path, ifStill } = patch;
    const present = readReplaced(library, patch);
    if (!present) continue;
    const entries = Object.entries(patch.set).filter(
      ([key, value]) =>
        !isSameValue(value, present[key]) && (!ifStill || isSameValue(ifStill[key], present[key])),
    );
    if (entries.length === 0) continue;
    const set = Object.fromEntries(entries);
    library = setWithin(library, path, set) as Library;
    applied.push({ path, set });
  }
  return { library, applied };
}
