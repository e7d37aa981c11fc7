// Names for joints and clips, which a file may leave empty or use twice.
import { MAX_NAME_LENGTH } from '../../animation/clip.ts';

const SUFFIX_ROOM = 10;

/** Returns a function that gives out each name once, and numbers it after that. */
export function createNamer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const stem = wanted.slice(0, MAX_NAME_LENGTH - SUFFIX_ROOM);
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}_${copy}`;
    taken.add(name);
    return name;
  };
}
