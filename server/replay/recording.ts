// One long recording, written to its file as it goes.
import type { FileHandle } from 'node:fs/promises';
import type { Chunk } from '../../shared/replay/file/chunks.ts';
import type { Header } from '../../shared/replay/file/documents.ts';
import { FileWriter, type FileTarget } from '../../shared/replay/file/file-writer.ts';

export type RecordingFile = Pick<FileHandle, 'appendFile' | 'datasync' | 'close'>;

export class Recording {
  /** It waits for a keyframe. */
  hasBegun = false;
  private readonly file: FileWriter;
  private hasFailed = false;

  /** After `onFailure` nothing more is written, and the file plays up to there. */
  constructor(
    header: Header,
    private readonly handle: RecordingFile,
    source: Omit<FileTarget, 'append'>,
    private readonly onFailure: (error: unknown) => void,
  ) {
    this.file = new FileWriter(header, { ...source, append: (bytes) => handle.appendFile(bytes) });
    this.watch(this.file.written);
  }

  get bytes(): number {
    return this.file.bytes;
  }

  add(chunk: Chunk): void {
    this.hasBegun ||= chunk.kind === 'keyframe';
    if (!this.hasBegun || this.hasFailed) return;
    this.file.add(chunk);
    const { written } = this.file;
    this.watch(chunk.kind === 'states' ? written.then(() => this.handle.datasync()) : written);
  }

  /** Never rejects. */
  async finish(): Promise<void> {
    try {
      await this.file.finish();
      await this.handle.datasync();
    } catch (error) {
      this.fail(error);
    }
    await this.handle.close().catch((error: unknown) => this.fail(error));
  }

  private watch(work: Promise<void>): void {
    work.catch((error: unknown) => this.fail(error));
  }

  private fail(error: unknown): void {
    if (this.hasFailed) return;
    this.hasFailed = true;
    this.onFailure(error);
  }
}
