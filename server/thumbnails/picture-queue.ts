// Makes pictures one at a time, and keeps the latest, so that no stream of requests can take more than
// one core or a fixed amount of memory.

export const MAX_WAITING = 16;
/** Thumbnails are about 100 kB each. */
export const MAX_KEPT = 200;
/** A picture, or a failure to make it, is kept this long even if its subject changes... */
export const LEAST_AGE_MS = 30_000;
/** ...and no longer than this, since a version does not tell of everything, such as an undo. */
export const MOST_AGE_MS = 30 * 60_000;

export class QueueFull extends Error {}

interface Entry {
  version: string;
  picture: Promise<Uint8Array>;
  /** Endless until it is finished. */
  finishedMs: number;
  hasFailed: boolean;
}

export class PictureQueue {
  /** By key, with the one that was asked for longest ago first. */
  private readonly entries = new Map<string, Entry>();
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(private readonly nowMs: () => number) {}

  /** With too many waiting, it gives an old picture if there is one, and otherwise fails with QueueFull. */
  get(key: string, version: string, make: () => Promise<Uint8Array>): Promise<Uint8Array> {
    let entry = this.entries.get(key);
    if (!(entry && this.isFresh(entry, version)) && this.waiting < MAX_WAITING)
      entry = this.enqueue(version, make);
    if (!entry) return Promise.reject(new QueueFull());
    this.entries.delete(key);
    this.entries.set(key, entry);
    if (this.entries.size > MAX_KEPT) this.entries.delete([...this.entries.keys()][0]);
    return entry.picture;
  }

  private isFresh(entry: Entry, version: string): boolean {
    const isCurrent = entry.version === version && !entry.hasFailed;
    return this.nowMs() - entry.finishedMs < (isCurrent ? MOST_AGE_MS : LEAST_AGE_MS);
  }

  private enqueue(version: string, make: () => Promise<Uint8Array>): Entry {
    const entry = {
      version,
      picture: this.last.then(make),
      finishedMs: Infinity,
      hasFailed: false,
    };
    const finish = (hasFailed: boolean): void => {
      Object.assign(entry, { hasFailed, finishedMs: this.nowMs() });
      this.waiting--;
    };
    this.waiting++;
    this.last = entry.picture.then(
      () => finish(false),
      () => finish(true),
    );
    return entry;
  }
}
