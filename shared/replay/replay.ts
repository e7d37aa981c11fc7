// An opened replay file. Opening checks every checksum and reads the small parts; the tracks are
// unpacked as they are needed.
import { z } from 'zod';
import { InputError } from '../errors.ts';
import { hashSchema } from '../library/names.ts';
import type { Snapshot } from '../simulation/snapshot.ts';
import { TICKS_PER_SECOND } from '../simulation/time.ts';
import { readLand } from '../terrain/recipe/check-land.ts';
import type { Land, Recipe } from '../terrain/recipe/recipe.ts';
import { findChunks, readChunk, type ChunkKind, type FoundChunk } from './file/chunks.ts';
import {
  bytesSchema,
  cameraKeySchema,
  eventSchema,
  headerSchema,
  reportSchema,
  type CameraKey,
  type Header,
  type ReplayEvent,
  type Report,
} from './file/documents.ts';
import { Layout } from './layout.ts';
import { BlobReader } from './tracks/blobs.ts';
import { readCheckpoint } from './tracks/checkpoints.ts';
import { readInputs, type InputRecord } from './tracks/inputs.ts';
import { readRemaking } from './tracks/keyframes.ts';
import type { Remaking } from './tracks/remaking.ts';

const fileSchema = z.object({ hash: hashSchema, bytes: bytesSchema });
const indexSchema = z.object({ keyframes: z.array(z.tuple([z.int(), z.int()])) });

/** A keyframe, and the states from its tick up to the next one's. */
export interface Segment {
  readonly keyframe: FoundChunk;
  readonly states: readonly FoundChunk[];
}

/** Both ends are included. */
export interface TickRange {
  readonly firstTick: number;
  readonly lastTick: number;
}

export interface ReplayPlayer {
  readonly id: number;
  readonly name: string;
}

function endOf({ key, ticks }: FoundChunk): number {
  return key + ticks;
}

function checkUnbroken(chunks: readonly FoundChunk[], firstTick: number): void {
  chunks.forEach((chunk, i) => {
    if (chunk.ticks === 0 || chunk.key !== (i > 0 ? endOf(chunks[i - 1]) : firstTick))
      throw new InputError(`it is damaged: ticks are missing before byte ${chunk.offset}`);
  });
}

function groupSegments(chunks: readonly FoundChunk[]): Segment[] {
  const segments: { keyframe: FoundChunk; states: FoundChunk[] }[] = [];
  for (const chunk of chunks) {
    if (chunk.kind === 'keyframe') segments.push({ keyframe: chunk, states: [] });
    else if (chunk.kind === 'states') segments.at(-1)?.states.push(chunk);
  }
  const whole = segments.filter(({ states }) => states.length > 0);
  for (const { keyframe, states } of whole) checkUnbroken(states, keyframe.key);
  return whole;
}

export class Replay {
  readonly header: Header;
  /** As the world was opened, which may be before the first tick. See `landAt`. */
  readonly land: Land;
  readonly layout: Layout;
  readonly blobs: BlobReader;
  readonly segments: readonly Segment[];
  readonly firstTick: number;
  readonly lastTick: number;
  /** It has no index, as after a crash, and holds what was written up to then. */
  readonly isCutOff: boolean;
  readonly events: readonly ReplayEvent[];
  readonly report: Report | undefined;
  /** In order of time. */
  readonly cameraKeys: readonly CameraKey[];
  /** The world's uploaded files, by hash. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  private readonly chunks: readonly FoundChunk[];
  private readonly lands = new Map<Recipe, Land>();

  /** Throws an InputError that names the cause. */
  constructor(readonly bytes: Uint8Array) {
    this.chunks = findChunks(bytes);
    this.isCutOff = this.chunks.at(-1)?.kind !== 'index';
    this.segments = groupSegments(this.chunks);
    const header = this.read('header', headerSchema).at(0);
    const last = this.segments.at(-1)?.states.at(-1);
    if (!header || !last)
      throw new InputError(
        `it ${this.isCutOff ? 'is cut off before' : 'ends before'} its first tick`,
      );
    this.header = header;
    this.firstTick = this.segments[0].keyframe.key;
    this.lastTick = endOf(last) - 1;
    this.checkOrder();
    this.land = readLand(header.seed, header.recipe);
    this.lands.set(this.land.recipe, this.land);
    this.layout = new Layout(header.layout);
    this.blobs = new BlobReader(this.all('blob'));
    this.events = this.read('events', z.array(eventSchema))
      .flat()
      .filter(({ tick }) => tick <= this.lastTick);
    this.report = this.read('report', reportSchema).at(0);
    const keys = this.read('camera', z.array(cameraKeySchema)).flat();
    this.cameraKeys = [...new Map(keys.map((key) => [key.tick, key])).values()].sort(
      (a, b) => a.tick - b.tick,
    );
    this.files = new Map(this.read('file', fileSchema).map(({ hash, bytes }) => [hash, bytes]));
  }

  get seconds(): number {
    return this.secondsAt(this.lastTick);
  }

  /** Whether it has an input track. */
  get isVerifiable(): boolean {
    return this.all('checkpoint').at(0)?.key === this.firstTick && this.all('inputs').length > 0;
  }

  secondsAt(tick: number): number {
    return (tick - this.firstTick) / TICKS_PER_SECOND;
  }

  /** It may fall between two. */
  tickAt(seconds: number): number {
    return this.firstTick + seconds * TICKS_PER_SECOND;
  }

  segmentAt(tick: number): Segment {
    return this.segments.findLast(({ keyframe }) => keyframe.key <= tick) ?? this.segments[0];
  }

  /** The recipe and the spawn point that the world had then. */
  remakingAt(tick: number): Remaking {
    const remaking = readRemaking(this.segmentAt(tick).keyframe, this.blobs);
    return remaking ?? { recipe: this.land.recipe, spawn: this.header.spawn };
  }

  /** The same object for as long as the recipe stayed the same. */
  landAt(tick: number): Land {
    const { recipe } = this.remakingAt(tick);
    const land = this.lands.get(recipe) ?? readLand(this.land.seed, recipe);
    this.lands.set(recipe, land);
    return land;
  }

  /** The ticks at which the simulation can be started, in order. */
  checkpointTicks(): number[] {
    return this.all('checkpoint').map(({ key }) => key);
  }

  checkpointAt(tick: number): Snapshot | undefined {
    const chunk = this.all('checkpoint').find(({ key }) => key === tick);
    return (
      chunk &&
      readCheckpoint(chunk, { land: this.landAt(tick), layout: this.layout, blobs: this.blobs })
    );
  }

  /** From one tick to the end. */
  *inputsFrom(firstTick: number): Generator<InputRecord, undefined> {
    for (const chunk of this.all('inputs')) {
      if (endOf(chunk) <= firstTick || chunk.key > this.lastTick) continue;
      yield* readInputs(chunk, this.blobs, (tick) => this.remakingAt(tick)).slice(
        Math.max(0, firstTick - chunk.key),
      );
    }
  }

  private all(kind: ChunkKind): FoundChunk[] {
    return this.chunks.filter((chunk) => chunk.kind === kind);
  }

  private read<Body>(kind: ChunkKind, schema: z.ZodType<Body>): Body[] {
    return this.all(kind).map((chunk) => readChunk(chunk, schema, (body) => body));
  }

  /** Checksums cannot show that a whole chunk has gone. */
  private checkOrder(): void {
    const inputs = this.all('inputs');
    checkUnbroken(this.all('states'), this.firstTick);
    checkUnbroken(inputs, this.firstTick);
    const inputsEnd = inputs.length > 0 ? endOf(inputs[inputs.length - 1]) - 1 : this.lastTick;
    if (inputsEnd < this.lastTick)
      throw new InputError('it is damaged: its last inputs are missing');
    if (inputsEnd > this.lastTick && !this.isCutOff)
      throw new InputError('it is damaged: its last states are missing');
    const found = this.all('keyframe').map(({ key, offset }) => [key, offset]);
    for (const { keyframes } of this.read('index', indexSchema))
      if (keyframes.join() !== found.join())
        throw new InputError('it is damaged: its keyframes are not where its index says');
  }
}
