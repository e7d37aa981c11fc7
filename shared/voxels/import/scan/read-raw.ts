// Reads a scan that is nothing but its samples.
import { InputError } from '../../../errors.ts';
import { stemOf, type Source } from '../../../source.ts';
import type { Warnings } from '../conversion.ts';
import { findNumberType, type NumberType } from '../number-types.ts';
import { orientationOf } from '../orientation.ts';
import { quote } from '../text.ts';
import { countSamples, readSamples, type Volume } from './volume.ts';

/** By the bytes that there are for each sample. */
const USUAL_TYPES: Record<number, string | undefined> = {
  1: 'uint8',
  2: 'uint16',
  4: 'float32',
  8: 'float64',
};

export interface RawOptions {
  /** In samples. The first changes fastest. */
  dimensions?: readonly number[];
  /** Such as "uint8", "int16" or "float32". Samples are little-endian unless it ends in "be". */
  sampleType?: string;
}

export function parseSampleType(
  text: string,
): { type: NumberType; isLittleEndian: boolean } | undefined {
  const type = findNumberType(text) ?? findNumberType(text.replace(/[-_]?[lb]e$/i, ''));
  return type && { type, isLittleEndian: !/be$/i.test(text) };
}

/** As in "head_64x64x93_int16le.raw". */
export function readRawName(source: Pick<Source, 'name'>): RawOptions {
  const stem = stemOf(source);
  return {
    dimensions: /(\d+)x(\d+)x(\d+)/i.exec(stem)?.slice(1).map(Number),
    sampleType: /(u?int(8|16|32|64)|float(32|64))([-_]?[lb]e(?![a-z]))?/i.exec(stem)?.[0],
  };
}

export function readRaw(source: Source, options: RawOptions, warnings: Warnings): Volume {
  const { bytes } = source;
  const named = readRawName(source);
  const sides = options.dimensions ?? named.dimensions;
  if (!sides) throw new InputError('it is a raw scan, so its dimensions must be given');
  const given = options.sampleType ?? named.sampleType;
  const typeName = given ?? USUAL_TYPES[bytes.length / countSamples(sides)];
  if (typeName === undefined)
    throw new InputError(
      `its ${bytes.length} bytes are not ${sides.join('×')} samples of any type: it is cut off, or has other dimensions`,
    );
  const sample = parseSampleType(typeName);
  if (!sample) throw new InputError(`${quote(typeName)} is not a type of sample`);
  if (given === undefined) warnings.add(`no sample type is given, so ${typeName} is assumed`);

  const count = countSamples(sides, sample.type.bytes);
  if (bytes.length > count * sample.type.bytes)
    throw new InputError(
      `it has ${bytes.length} bytes, but ${sides.join('×')} samples of ${typeName} take only ${count * sample.type.bytes}`,
    );
  const sampleAt = readSamples(bytes, count, sample.type, sample.isLittleEndian);
  return { sides, spacing: [1, 1, 1], orientation: orientationOf('z'), sampleAt };
}
