// One chunk of the input track: what entered the simulation in each tick, and a hash of what came of it.
import { encode } from '@msgpack/msgpack';
import { z } from 'zod';
import type { MoveInput } from '../../characters/move-input.ts';
import { createTickInput, type Change, type TickInput } from '../../simulation/tick-input.ts';
import type { NamedEntity } from '../entity-table.ts';
import {
  createChunk,
  readChunk,
  type Chunk,
  type Deflate,
  type FoundChunk,
} from '../file/chunks.ts';
import { bytesSchema } from '../file/documents.ts';
import { VarintReader, VarintWriter } from '../file/varints.ts';
import type { BlobReader } from './blobs.ts';
import { EXACT, anyNumberSchema } from './checkpoints.ts';
import { readHull, type HullWriter } from './hulls.ts';
import { editsFromPlanes, editsToPlanes } from './planes.ts';
import type { Remaking } from './remaking.ts';

const MOVE_FIELDS = ['forward', 'right', 'yaw', 'pitch', 'buttons'] as const;
const MAX_MOVES_PER_TICK = 256;

export interface InputRecord {
  readonly input: TickInput;
  readonly hash: number;
  /** Now and then: every entity, unrounded, which shows a difference too small for the state track. */
  exact?: NamedEntity[];
}

/** For each player: their id, how many moves each tick has, and then each field's changes from move to move. */
function packMoves(records: readonly InputRecord[]): Uint8Array {
  const writer = new VarintWriter();
  const players = new Set(records.flatMap(({ input }) => Object.keys(input.moves)));
  for (const player of Array.from(players, Number)) {
    const byTick = records.map(({ input }) => input.moves[player] ?? []);
    const moves = byTick.flat();
    writer.unsigned(player);
    for (const { length } of byTick) writer.unsigned(length);
    for (const field of MOVE_FIELDS)
      moves.forEach((move, i) => writer.signed(move[field] - (i > 0 ? moves[i - 1][field] : 0)));
  }
  return writer.finish();
}

function unpackMoves(bytes: Uint8Array, inputs: readonly TickInput[]): void {
  const reader = new VarintReader(bytes);
  const createMove = (): MoveInput => ({ forward: 0, right: 0, yaw: 0, pitch: 0, buttons: 0 });
  while (!reader.isDone) {
    const player = reader.unsigned();
    const moves = inputs.flatMap((input) => {
      const length = reader.unsigned(MAX_MOVES_PER_TICK);
      return (input.moves[player] = Array.from({ length }, createMove));
    });
    for (const field of MOVE_FIELDS)
      moves.reduce((last, move) => (move[field] = last + reader.signed()), 0);
  }
}

/** A change as it is stored: the same, but with its edits packed, its hull in a blob and its recipe in the keyframe. */
const storedChangeSchema = z.looseObject({
  type: z.string(),
  edit: bytesSchema.optional(),
  edits: bytesSchema.optional(),
  hull: z.int().nullable().optional(),
});

function packChange(change: Change, hulls: HullWriter, blobs: Chunk[]): object {
  if (change.type === 'remake') return { type: change.type };
  if (change.type === 'addEdit') return { ...change, edit: editsToPlanes([change.edit]) };
  if (change.type === 'loadRegion') return { ...change, edits: editsToPlanes(change.edits) };
  return change.type === 'setHull' ? { ...change, hull: hulls.refer(change.hull, blobs) } : change;
}

function unpackChange(stored: z.infer<typeof storedChangeSchema>, blobs: BlobReader): Change {
  const { edit, edits, hull } = stored;
  return {
    ...stored,
    ...(edit && { edit: editsFromPlanes(edit)[0] }),
    ...(edits && { edits: editsFromPlanes(edits) }),
    ...(hull !== undefined && { hull: readHull(hull, blobs) }),
  } as Change;
}

const namedEntitySchema = z.tuple([
  z.int(),
  z.record(z.string(), z.record(z.string(), anyNumberSchema)),
]);

/** Moves; hashes; and for the ticks that have them, counted from the first, changes and exact entities. */
const inputsSchema = z.tuple([
  bytesSchema,
  bytesSchema,
  z.array(z.tuple([z.int(), z.array(storedChangeSchema)])),
  z.array(z.tuple([z.int(), z.array(namedEntitySchema)])),
]);

export function writeInputs(
  firstTick: number,
  records: readonly InputRecord[],
  hulls: HullWriter,
  deflate: Deflate,
): Chunk {
  const blobs: Chunk[] = [];
  const body = [
    packMoves(records),
    Uint32Array.from(records, ({ hash }) => hash),
    records.flatMap(({ input: { changes } }, i) =>
      changes.length > 0 ? [[i, changes.map((change) => packChange(change, hulls, blobs))]] : [],
    ),
    records.flatMap(({ exact }, i) => (exact ? [[i, exact]] : [])),
  ];
  const label = { kind: 'inputs', key: firstTick, ticks: records.length, blobs } as const;
  return createChunk(deflate, label, encode(body, EXACT));
}

export function readInputs(
  chunk: FoundChunk,
  blobs: BlobReader,
  remakingAt: (tick: number) => Remaking,
): InputRecord[] {
  return readChunk(chunk, inputsSchema, ([moves, hashes, changes, exact]) => {
    const words = new DataView(hashes.buffer, hashes.byteOffset, hashes.byteLength);
    const records = Array.from({ length: chunk.ticks }, (_, i): InputRecord => ({
      input: createTickInput(),
      hash: words.getUint32(4 * i, true),
    }));
    unpackMoves(
      moves,
      records.map(({ input }) => input),
    );
    for (const [i, stored] of changes)
      records[i].input.changes = stored.map((change) =>
        change.type === 'remake'
          ? { type: 'remake', ...remakingAt(chunk.key + i) }
          : unpackChange(change, blobs),
      );
    for (const [i, entities] of exact) records[i].exact = entities;
    return records;
  });
}
