// Parts that several chunks refer to by number, and that a file holds only once.
import { encode } from '@msgpack/msgpack';
import type { z } from 'zod';
import { InputError } from '../../errors.ts';
import {
  createChunk,
  readChunk,
  type Chunk,
  type Deflate,
  type FoundChunk,
} from '../file/chunks.ts';

export class BlobWriter {
  private count = 0;

  constructor(private readonly deflate: Deflate) {}

  create(value: unknown, files: readonly string[] = []): Chunk {
    const label = { kind: 'blob', key: this.count++, files } as const;
    return createChunk(this.deflate, label, encode(value, { ignoreUndefined: true }));
  }
}

export class BlobReader {
  private readonly chunks: Map<number, FoundChunk>;
  /** A blob that is read again is the same object, so whatever was made from it can be kept. */
  private readonly values = new WeakMap<z.ZodType, Map<number, unknown>>();

  constructor(chunks: readonly FoundChunk[]) {
    this.chunks = new Map(chunks.map((chunk) => [chunk.key, chunk]));
  }

  read<Value>(number: number, schema: z.ZodType<Value>): Value {
    const values = this.values.get(schema) ?? new Map<number, unknown>();
    this.values.set(schema, values);
    if (values.has(number)) return values.get(number) as Value;
    const chunk = this.chunks.get(number);
    if (!chunk) throw new InputError(`it refers to blob ${number}, which is missing`);
    return readChunk(chunk, schema, (value) => (values.set(number, value), value));
  }
}
