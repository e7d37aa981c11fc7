// The library's characters and their builds, as a menu lists them.
import type { Library } from '../../shared/library/library.ts';
import { lookUp } from '../../shared/library/names.ts';
import type { Option } from './fields.ts';

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function listByName(documents: Readonly<Record<string, { name: string }>>): Option[] {
  return Object.entries(documents).map(([id, { name }]) => [id, name]);
}

export function listBuilds({ characters }: Library, character: string): Option[] {
  return Object.keys(lookUp(characters, character)?.builds ?? {}).map((build) => [
    build,
    capitalise(build),
  ]);
}
