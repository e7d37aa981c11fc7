// Puts chunks into one file, in order, each after whatever it needs that the file does not have yet.
import { encode } from '@msgpack/msgpack';
import { joinBytes } from '../../binary-asset.ts';
import { TICKS_PER_SECOND } from '../../simulation/time.ts';
import { createChunk, createSignature, type Chunk, type Deflate } from './chunks.ts';
import type { Header } from './documents.ts';

/**
 * Checkpoints hold the physics engine's whole state, which can outweigh minutes of play. Those after the
 * first only make cutting quicker, so they are kept this far apart, and to this share of the bytes between.
 */
const CHECKPOINT_EVERY_TICKS = 120 * TICKS_PER_SECOND;
const CHECKPOINT_SHARE = 0.1;

export interface FileTarget {
  append(bytes: Uint8Array): Promise<void>;
  /** Gives nothing for a file that is part of the game. */
  readFile(hash: string): Promise<Uint8Array | undefined>;
  readonly deflate: Deflate;
}

export class FileWriter {
  /** How many have been appended. */
  bytes = 0;
  /** Resolves when all that has been added is appended. After a failure nothing more is, and this rejects. */
  written: Promise<void>;
  private readonly blobs = new Set<number>();
  private readonly files = new Set<string>();
  private readonly keyframes: [tick: number, offset: number][] = [];
  private lastCheckpoint: { tick: number; end: number } | undefined;

  constructor(
    header: Header,
    private readonly target: FileTarget,
  ) {
    this.written = this.append(createSignature());
    this.addDocument('header', header);
  }

  add(chunk: Chunk): void {
    this.written = this.written.then(() => this.write(chunk));
  }

  addDocument(kind: 'header' | 'report' | 'camera', document: object): void {
    this.add(this.pack(kind, document));
  }

  /** Only a file that ends with its index is known to be whole. */
  finish(): Promise<void> {
    return this.written.then(() => this.write(this.pack('index', { keyframes: this.keyframes })));
  }

  private pack(kind: Chunk['kind'], document: object): Chunk {
    return createChunk(this.target.deflate, { kind }, encode(document, { ignoreUndefined: true }));
  }

  private async isWorthKeeping(checkpoint: Chunk): Promise<boolean> {
    const last = this.lastCheckpoint;
    if (!last) return true;
    if (checkpoint.key < last.tick + CHECKPOINT_EVERY_TICKS) return false;
    return (await checkpoint.bytes).length <= CHECKPOINT_SHARE * (this.bytes - last.end);
  }

  private async write(chunk: Chunk): Promise<void> {
    if (chunk.kind === 'checkpoint' && !(await this.isWorthKeeping(chunk))) return;
    for (const hash of chunk.files) {
      const bytes = this.files.has(hash) ? undefined : await this.target.readFile(hash);
      this.files.add(hash);
      if (bytes) await this.write(this.pack('file', { hash, bytes }));
    }
    for (const blob of chunk.blobs) {
      if (!this.blobs.has(blob.key)) await this.write(blob);
      this.blobs.add(blob.key);
    }
    if (chunk.kind === 'keyframe') this.keyframes.push([chunk.key, this.bytes]);
    await this.append(await chunk.bytes);
    if (chunk.kind === 'checkpoint') this.lastCheckpoint = { tick: chunk.key, end: this.bytes };
  }

  private append(bytes: Uint8Array): Promise<void> {
    this.bytes += bytes.length;
    return this.target.append(bytes);
  }
}

/** Makes a whole file in memory. */
export async function assembleFile(
  header: Header,
  source: Omit<FileTarget, 'append'>,
  fill: (file: FileWriter) => void | Promise<void>,
): Promise<Uint8Array<ArrayBuffer>> {
  const pieces: Uint8Array[] = [];
  const append = (bytes: Uint8Array): Promise<void> => Promise.resolve(void pieces.push(bytes));
  const file = new FileWriter(header, { ...source, append });
  await fill(file);
  await file.finish();
  return joinBytes(pieces);
}
