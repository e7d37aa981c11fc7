import { filesOf } from '../../shared/library/library.ts';
import { filesOfRecord } from '../../shared/voxels/props/prop.ts';
import type { WholeWorld } from './store.ts';

/** The files of a world's library, of its props, and of any prop that an undo could bring back. */
export function filesNeeded({
  library,
  props,
  propLog,
}: Pick<WholeWorld, 'library' | 'props' | 'propLog'>): Set<string> {
  const records = [...props, ...propLog.map(({ before }) => before)];
  return new Set([...filesOf(library), ...records.flatMap(filesOfRecord)]);
}
