// Reads Biovision's BVH: a tree of joints, and a row of numbers for each frame.
import { quat } from 'wgpu-matrix';
import { InputError } from '../../errors.ts';
import { RADIANS_PER_DEGREE } from '../../maths/angles.ts';
import { refuseOtherFormats, type Source } from '../../source.ts';
import { TextReader, decodeText, quote, toPlainBytes } from '../../voxels/import/text.ts';
import { MAX_NAME_LENGTH, type Clip, type Track } from '../clip.ts';
import type { Joint } from '../skeleton.ts';

export const MAX_BVH_BYTES = 64 << 20;
const MAX_JOINTS = 512;
/** A longer frame time is in other units than seconds, or is a mistake. */
const MAX_FRAME_SECONDS = 10;

interface Channel {
  joint: number;
  axis: number;
  isRotation: boolean;
}

export interface Bvh {
  /** Each End Site is a joint too. */
  skeleton: Joint[];
  clip: Clip;
  warnings: string[];
}

class BvhReader {
  private readonly skeleton: Joint[] = [];
  private readonly channels: Channel[] = [];
  private readonly warnings: string[] = [];
  /** One that has been looked at, and not yet taken. */
  private next: string | undefined;

  constructor(private readonly text: TextReader) {}

  read(name: string): Bvh {
    if (!this.takes('HIERARCHY'))
      throw new InputError('it is not a BVH file: it does not begin with "HIERARCHY"');
    this.expect('ROOT');
    do this.readJoint(-1, this.readName());
    while (this.takes('ROOT'));
    this.expect('MOTION');
    this.expect('Frames');
    const frames = this.readNumber();
    if (!Number.isInteger(frames) || frames < 1)
      this.text.fail(`it says that it has ${frames} frames`);
    this.expect('Frame');
    this.expect('Time');
    const frameSeconds = this.readNumber();
    if (frameSeconds <= 0 || frameSeconds > MAX_FRAME_SECONDS)
      this.text.fail(`its frame time must be above 0 and at most ${MAX_FRAME_SECONDS} seconds`);
    const rows = this.readRows(frames);
    const times = Float32Array.from(rows, (_, frame) => frame * frameSeconds);
    const tracks = this.skeleton.flatMap((_, joint) => this.tracksOf(joint, rows, times));
    const clip = { name, seconds: times[times.length - 1], tracks };
    return { skeleton: this.skeleton, clip, warnings: this.warnings };
  }

  private take(): string | undefined {
    const word = this.next ?? this.text.word();
    this.next = undefined;
    return word;
  }

  private takes(keyword: string): boolean {
    this.next ??= this.text.word();
    const isThere = this.next?.toLowerCase() === keyword.toLowerCase();
    if (isThere) this.next = undefined;
    return isThere;
  }

  private expect(keyword: string): void {
    if (this.takes(keyword)) return;
    if (this.next === undefined) throw new InputError(`it is cut off where "${keyword}" should be`);
    this.text.fail(`there is ${quote(this.next)} where "${keyword}" should be`);
  }

  private readNumber(): number {
    return this.text.finite(this.take());
  }

  /** Up to its brace, since names may have spaces. */
  private readName(): string {
    const words: string[] = [];
    while (!this.takes('{')) {
      if (this.next === undefined || /^(\}|offset)$/i.test(this.next)) this.expect('{');
      words.push(this.take() ?? '');
    }
    return words.join(' ');
  }

  private readJoint(parent: number, wanted: string): void {
    const { skeleton } = this;
    if (skeleton.length === MAX_JOINTS) this.text.fail(`it has more than ${MAX_JOINTS} joints`);
    const joint = skeleton.length;
    const short = wanted.slice(0, MAX_NAME_LENGTH - 8);
    const name = skeleton.some((other) => other.name === short) ? `${short} ${joint}` : short;
    this.expect('OFFSET');
    const translation = [0, 1, 2].map(() => this.readNumber());
    skeleton.push({ name, parent, translation, rotation: [0, 0, 0, 1], scale: [1, 1, 1] });
    if (this.takes('CHANNELS')) this.readChannels(joint);
    for (;;) {
      if (this.takes('JOINT')) this.readJoint(joint, this.readName());
      else if (this.takes('End')) {
        this.readName();
        this.readJoint(joint, `${name} end`);
      } else return this.expect('}');
    }
  }

  private readChannels(joint: number): void {
    const count = this.readNumber();
    if (!Number.isInteger(count) || count < 0 || count > 6)
      this.text.fail(`a joint cannot have ${count} channels`);
    for (let i = 0; i < count; i++) {
      const word = this.take() ?? '';
      const [, axis, kind] =
        /^([xyz])(position|rotation)$/.exec(word.toLowerCase()) ??
        this.text.fail(`${quote(word)} is not a channel, such as Xposition or Zrotation`);
      this.channels.push({ joint, axis: 'xyz'.indexOf(axis), isRotation: kind === 'rotation' });
    }
  }

  /** A frame is a line. Otherwise one number too few would shift all the rest to other joints. */
  private readRows(promised: number): Float32Array[] {
    const { text, channels } = this;
    if (channels.length === 0) throw new InputError('it has no channels, so nothing in it moves');
    const rows: Float32Array[] = [];
    for (let words = text.line(); words; words = text.line()) {
      if (words.length !== channels.length)
        text.fail(`a frame has ${words.length} numbers, for ${channels.length} channels`);
      rows.push(Float32Array.from(words, (word) => text.finite(word)));
      if (!rows[rows.length - 1].every(Number.isFinite)) text.fail('a number is too large');
    }
    // Exporters often count one frame more or less than they write.
    if (rows.length === 0 || rows.length < promised - 1)
      throw new InputError(`it is cut off: it has ${rows.length} of its ${promised} frames`);
    if (rows.length !== promised)
      this.warnings.push(`it says that it has ${promised} frames, and has ${rows.length}`);
    return rows;
  }

  /** Rotations are multiplied in the order of their channels, and a position takes the offset's place. */
  private tracksOf(joint: number, rows: readonly Float32Array[], times: Float32Array): Track[] {
    const { name, translation } = this.skeleton[joint];
    const own = this.channels.flatMap((channel, column) =>
      channel.joint === joint ? { ...channel, column } : [],
    );
    const [turns, shifts] = [true, false].map((kind) =>
      own.filter(({ isRotation }) => isRotation === kind),
    );
    const trackOf = (
      property: Track['property'],
      width: number,
      read: (row: Float32Array) => ArrayLike<number>,
    ): Track => {
      const values = new Float32Array(rows.length * width);
      rows.forEach((row, frame) => values.set(read(row), frame * width));
      return { joint: name, property, interpolation: 'linear', times, values };
    };
    const turnBy = [quat.rotateX, quat.rotateY, quat.rotateZ];
    const readTurn = (row: Float32Array): Float32Array =>
      turns.reduce<Float32Array>(
        (turn, { axis, column }) => turnBy[axis](turn, row[column] * RADIANS_PER_DEGREE, turn),
        quat.identity(),
      );
    const readPlace = (row: Float32Array): number[] =>
      shifts.reduce((place, { axis, column }) => place.with(axis, row[column]), translation);
    return [
      ...(shifts.length > 0 ? [trackOf('translation', 3, readPlace)] : []),
      ...(turns.length > 0 ? [trackOf('rotation', 4, readTurn)] : []),
    ];
  }
}

export function isBvh({ name, bytes }: Source): boolean {
  return (
    /\.bvh$/i.test(name) ||
    /^\s*HIERARCHY\s/i.test(decodeText(toPlainBytes(bytes.subarray(0, 256))))
  );
}

export function readBvh(name: string, bytes: Uint8Array): Bvh {
  const text = decodeText(toPlainBytes(bytes));
  if (text.trim() === '') throw new InputError('it is empty');
  refuseOtherFormats(text.slice(0, 100));
  // Braces and colons may touch the words beside them.
  const spaced = text.replace(/[{}]/g, ' $& ').replace(/\b(frames|time)[ \t]*:/gi, '$1 ');
  return new BvhReader(new TextReader(spaced)).read(name);
}
