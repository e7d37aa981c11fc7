// One world's writes on their way to the store: batched, in order, and retried until they are durable.
import { setTimeout as delay } from 'node:timers/promises';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import { unpackEdits } from '../../shared/terrain/edits/pack-edits.ts';
import { isInRegions, isInWindow, type Area } from '../../shared/terrain/edits/regions.ts';
import { unpackProps } from '../../shared/voxels/props/pack-props.ts';
import type { PropWrite } from '../../shared/voxels/props/prop.ts';
import { log } from '../log.ts';
import type {
  Commit,
  DocumentWrite,
  LogEntry,
  Member,
  PetWrite,
  PropCommit,
  Remade,
  Store,
  Undone,
} from './store.ts';
import type { AtlasWrite } from '../../shared/exploring/atlas.ts';

const RETRY_MS = 500;

interface Batch {
  commit: Commit;
  /** Called in order once the commit is durable. */
  waiting: ((undone: Undone) => void)[];
}

export class Journal {
  /** From a failed write until one succeeds. */
  isFailing = false;
  /** Oldest first. Only the last may still be added to, and only until it is sealed. */
  private readonly batches: Batch[] = [];
  private sealed = 0;
  private writing: Promise<void> | undefined;

  constructor(
    private readonly store: Store,
    private readonly world: number,
    /** Told of each commit once it is durable, after those who waited for parts of it. */
    private readonly onDurable: (added: Edit[], undone: Undone) => void,
  ) {}

  append(entry: LogEntry, onDurable: () => void): void {
    const batch = this.openBatch();
    batch.commit.entries.push(entry);
    batch.waiting.push(onDurable);
  }

  /** Starts at once, since other changes to objects wait for it. */
  undoLatestStroke(author: number, lastEditId: number): Promise<Undone> {
    const batch = this.openBatch();
    batch.commit.undo = { author, lastEditId, at: Date.now() };
    const undone = new Promise<Undone>((resolve) => batch.waiting.push(resolve));
    void this.flush();
    return undone;
  }

  saveProps(props: PropCommit, onDurable: () => void): void {
    const batch = this.openBatch();
    batch.commit.props.push(props);
    batch.waiting.push(onDurable);
  }

  /** The member is written as it is when its turn comes. */
  saveMember(member: Member, onDurable?: () => void): void {
    const batch = this.openBatch();
    if (!batch.commit.members.includes(member)) batch.commit.members.push(member);
    if (onDurable) batch.waiting.push(onDurable);
  }

  saveLand(remade: Remade, onDurable: () => void): void {
    const { commit, waiting } = this.openBatch();
    commit.remade = remade;
    waiting.push(onDurable);
  }

  savePet(write: PetWrite, onDurable?: () => void): void {
    const { commit, waiting } = this.openBatch();
    commit.pets = [...commit.pets.filter(({ id }) => id !== write.id), write];
    if (onDurable) waiting.push(onDurable);
  }

  saveAtlas(write: AtlasWrite, onDurable: () => void): void {
    const { commit, waiting } = this.openBatch();
    (commit.atlas ??= []).push(write);
    waiting.push(onDurable);
  }

  saveDocuments(writes: readonly DocumentWrite[], onDurable: () => void): void {
    const { commit, waiting } = this.openBatch();
    const isReplaced = (old: DocumentWrite): boolean =>
      writes.some(({ shelf, id }) => shelf === old.shelf && id === old.id);
    commit.documents = [...commit.documents.filter((old) => !isReplaced(old)), ...writes];
    waiting.push(onDurable);
  }

  /** Resolves once it is durable. It is not retried. */
  saveFile(hash: string, bytes: Uint8Array): Promise<void> {
    return this.store.addFile(this.world, hash, bytes);
  }

  /** Starts writing all that has been added so far. Resolves when it is durable. */
  flush(): Promise<void> {
    // While writes fail, saves gather in one open batch instead of piling up in many.
    if (!this.isFailing) this.sealed = this.batches.length;
    if (this.sealed > 0) this.writing ??= this.writeSealed();
    return this.writing ?? Promise.resolve();
  }

  /** The stored edits in the areas. */
  async readDurable(areas: readonly Area[]): Promise<Edit[]> {
    return unpackEdits(await this.store.readEdits(this.world, areas));
  }

  /** The same, with the accepted edits that are still on their way. */
  async readAccepted(areas: readonly Area[]): Promise<Edit[]> {
    const stored = await this.readDurable(areas);
    const pending = this.batches.flatMap(({ commit }) => commit.entries.map(({ edit }) => edit));
    return [...stored, ...pending.filter((edit) => isInWindow(edit, areas))];
  }

  /** Packed, as they are sent. */
  readDurableProps(areas: readonly Area[]): Promise<Uint8Array> {
    return this.store.readProps(this.world, areas);
  }

  async readAcceptedProps(area: Area): Promise<PropWrite[]> {
    const stored = unpackProps(await this.readDurableProps([area]));
    const pending = this.batches.flatMap(({ commit }) =>
      commit.props.flatMap(({ changes }) => changes),
    );
    const latest = new Map([...stored, ...pending].map(({ id, record }) => [id, { id, record }]));
    return [...latest.values()].filter(({ record }) => record && isInRegions(record, area));
  }

  private openBatch(): Batch {
    const last = this.batches.length > this.sealed ? this.batches.at(-1) : undefined;
    if (last && !last.commit.undo) return last;
    const batch = {
      commit: { entries: [], members: [], documents: [], props: [], pets: [] },
      waiting: [],
    };
    this.batches.push(batch);
    return batch;
  }

  private async writeSealed(): Promise<void> {
    while (this.sealed > 0) {
      const { commit, waiting } = this.batches[0];
      const undone = await this.commitUntilDurable(commit);
      this.batches.shift();
      this.sealed--;
      for (const notify of waiting) notify(undone);
      this.onDurable(
        commit.entries.map(({ edit }) => edit),
        undone,
      );
    }
    this.writing = undefined;
  }

  private async commitUntilDurable(commit: Commit): Promise<Undone> {
    for (;;) {
      try {
        const undone = await this.store.commit(this.world, commit);
        if (this.isFailing) {
          log.info('Writing works again');
          this.sealed = this.batches.length;
        }
        this.isFailing = false;
        return undone;
      } catch (error) {
        if (!this.isFailing)
          log.error({ err: error }, 'Cannot write; refusing new edits and retrying');
        this.isFailing = true;
        await delay(RETRY_MS);
      }
    }
  }
}
