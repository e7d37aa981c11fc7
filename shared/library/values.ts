// The plain values that documents are made of.
import { lookUp } from './names.ts';

export type Container = Readonly<Record<string, unknown>>;

export function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b || !isContainer(a) || !isContainer(b)) return a === b;
  if (Array.isArray(a))
    return (
      Array.isArray(b) && a.length === b.length && a.every((item, i) => isSameValue(item, b[i]))
    );
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => isSameValue(a[key], lookUp(b, key)))
  );
}
