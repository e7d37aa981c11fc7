// The last five minutes of a world, in memory. It is trimmed a keyframe at a time, so it may be a little longer.
import type { Chunk } from '../../shared/replay/file/chunks.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';

export const TAPE_TICKS = 300 * TICKS_PER_SECOND;

export class Tape {
  /** The first is a keyframe. */
  chunks: Chunk[] = [];

  add(chunk: Chunk): void {
    this.chunks.push(chunk);
    if (chunk.kind !== 'states') return;
    const first = this.chunks.findLastIndex(
      ({ kind, key }) => kind === 'keyframe' && key < chunk.key + chunk.ticks - TAPE_TICKS,
    );
    if (first > 0) this.chunks = this.chunks.slice(first);
  }
}
