// Reading and replacing one value deep in a recipe, which is never changed in place.
import { lookUp } from '../../library/names.ts';

/** Keys and indices from the top. Joined with dots, it is how errors name a place. */
export type Path = readonly (string | number)[];

type Container = Readonly<Record<string, unknown>>;

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) => (value instanceof Object ? lookUp(value as Container, String(key)) : undefined),
    root,
  );
}

/** Undefined removes the value, and in a list closes the gap. */
export function withValueAt<Root>(root: Root, path: Path, value: unknown): Root {
  if (path.length === 0) return value as Root;
  const [key, ...deeper] = path;
  const inner = withValueAt(valueAt(root, [key]), deeper, value);
  if (Array.isArray(root))
    return root.toSpliced(Number(key), 1, ...(inner === undefined ? [] : [inner])) as Root;
  const entries = Object.entries({ ...root, [key]: inner });
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined)) as Root;
}
