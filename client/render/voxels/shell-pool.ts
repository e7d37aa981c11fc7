// The shells that are on the GPU, in one buffer of a fixed size. Levels arrive coarse first, a little
// each frame, and only as fine as something in view needs. When there is no room, what is least wanted goes.
import { assert } from '../../../shared/errors.ts';
import type { Shell } from '../../../shared/voxels/shell.ts';
import { FINISHES, MAX_SWATCHES } from '../../../shared/voxels/voxel-object.ts';
import { RangeAllocator } from '../range-allocator.ts';

/** A hit has 16 bits for its swatch. */
const MAX_SWATCH_WORDS = 1 << 16;

export interface Budget {
  /** The size of the pool, and what may be sent to it in one frame. */
  bytes: number;
  bytesPerFrame: number;
}

export interface Resident {
  readonly shell: Shell;
  /** Where its table of levels starts in the pool, and its palette among the swatches. */
  readonly table: number;
  readonly palette: number;
  /** Where each level that has room starts. */
  readonly starts: Map<number, number>;
  /** The finest level that has wholly arrived. It is one past the coarsest until any has. */
  finest: number;
  /** Of the level after that. */
  wordsSent: number;
  /** Infinity if nothing in view wears it. */
  wanted: number;
}

export class ShellPool {
  readonly columns: GPUBuffer;
  readonly swatches: GPUBuffer;
  private readonly residents = new Map<Shell, Resident>();
  private readonly room: RangeAllocator;
  private readonly swatchRoom = new RangeAllocator(MAX_SWATCH_WORDS);

  constructor(
    private readonly device: GPUDevice,
    private readonly budget: Budget,
  ) {
    const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST;
    this.columns = device.createBuffer({ label: 'voxel columns', size: budget.bytes, usage });
    this.swatches = device.createBuffer({
      label: 'voxel swatches',
      size: MAX_SWATCH_WORDS * 4,
      usage,
    });
    this.room = new RangeAllocator(budget.bytes / 4);
  }

  /** Nothing until its coarsest level has arrived. */
  find(shell: Shell | undefined): Resident | undefined {
    const resident = shell && this.residents.get(shell);
    return resident && resident.finest < resident.shell.levels.length ? resident : undefined;
  }

  /** `wanted` is the finest level needed of each shell in view. Returns whether anything was sent. */
  stream(wanted: ReadonlyMap<Shell, number>): boolean {
    for (const resident of this.residents.values())
      resident.wanted = wanted.get(resident.shell) ?? Infinity;
    for (const [shell, level] of wanted) if (!this.residents.has(shell)) this.admit(shell, level);

    let hasSent = false;
    const waiting = [...this.residents.values()].filter(({ finest, wanted }) => finest > wanted);
    for (let words = this.budget.bytesPerFrame / 4; words > 0 && waiting.length > 0;) {
      // The smallest missing level of all goes first, so everything shows roughly before anything does finely.
      const [resident] = waiting.sort((a, b) => nextLevelOf(a).length - nextLevelOf(b).length);
      const sent = this.send(resident, words);
      words -= sent;
      hasSent ||= sent > 0;
      if (sent === 0 || resident.finest <= resident.wanted) waiting.shift();
    }
    return hasSent;
  }

  private admit(shell: Shell, wanted: number): void {
    const { levels, palette, isBlocky } = shell;
    assert(palette.length <= MAX_SWATCHES, 'a palette fits a byte');
    const table = this.allocate(this.room, levels.length);
    const firstSwatch =
      table === undefined ? undefined : this.allocate(this.swatchRoom, palette.length + 1);
    if (table === undefined) return;
    if (firstSwatch === undefined) return this.room.free(table);
    const words = Uint32Array.from(
      palette,
      ({ colour, finish, amount }) =>
        colour |
        (Math.round(amount * 31) << 24) |
        (FINISHES.indexOf(finish) << 29) |
        (Number(isBlocky) << 31),
    );
    // Colours count from 1.
    this.device.queue.writeBuffer(this.swatches, (firstSwatch + 1) * 4, words);
    this.residents.set(shell, {
      shell,
      table,
      palette: firstSwatch,
      starts: new Map(),
      finest: levels.length,
      wordsSent: 0,
      wanted,
    });
  }

  /** Returns how many words went, which is none if there is no room. */
  private send(resident: Resident, mostWords: number): number {
    const { queue } = this.device;
    const level = resident.finest - 1;
    const words = nextLevelOf(resident);
    const start = resident.starts.get(level) ?? this.allocate(this.room, words.length);
    if (start === undefined) return 0;
    resident.starts.set(level, start);
    const count = Math.min(mostWords, words.length - resident.wordsSent);
    queue.writeBuffer(
      this.columns,
      (start + resident.wordsSent) * 4,
      words,
      resident.wordsSent,
      count,
    );
    resident.wordsSent += count;
    if (resident.wordsSent === words.length) {
      queue.writeBuffer(this.columns, (resident.table + level) * 4, Uint32Array.of(start));
      Object.assign(resident, { finest: level, wordsSent: 0 });
    }
    return count;
  }

  private allocate(room: RangeAllocator, words: number): number | undefined {
    let start = room.allocate(words);
    while (start === undefined && this.evict()) start = room.allocate(words);
    return start;
  }

  /** Drops the finest level of whichever shell has most that is not needed. Returns whether there was any. */
  private evict(): boolean {
    const finestHeld = ({ starts, shell }: Resident): number =>
      Math.min(shell.levels.length, ...starts.keys());
    const spareWords = (resident: Resident): number =>
      resident.shell.levels.at(finestHeld(resident))?.length ?? 0;
    const resident = [...this.residents.values()]
      .filter((candidate) => finestHeld(candidate) < candidate.wanted)
      .sort((a, b) => spareWords(b) - spareWords(a))
      .at(0);
    if (!resident) return false;
    const level = finestHeld(resident);
    const start = resident.starts.get(level);
    if (start === undefined) {
      this.room.free(resident.table);
      this.swatchRoom.free(resident.palette);
      return this.residents.delete(resident.shell);
    }
    this.room.free(start);
    resident.starts.delete(level);
    Object.assign(resident, { finest: level + 1, wordsSent: 0 });
    return true;
  }
}

function nextLevelOf({ shell, finest }: Resident): Uint32Array<ArrayBuffer> {
  return shell.levels[finest - 1];
}
