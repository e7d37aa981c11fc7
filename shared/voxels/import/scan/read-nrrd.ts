// Reads a scan in Gordon Kindlmann's NRRD ("nearly raw raster data") format.
import { InputError } from '../../../errors.ts';
import type { Source } from '../../../source.ts';
import { findNumberType } from '../number-types.ts';
import { orientationOf, type Orientation } from '../orientation.ts';
import { quote, splitHeader, splitWords, toNumber, toPlainBytes } from '../text.ts';
import { readNrrdData, type NrrdHeader } from './nrrd-data.ts';
import { countSamples, type Volume } from './volume.ts';

function readHeader(bytes: Uint8Array): NrrdHeader {
  const { lines, body } = splitHeader(toPlainBytes(bytes), (line) => line === '');
  if (!lines.some((line) => /^NRRD\d/i.test(line)))
    throw new InputError('it is not a NRRD file: it does not begin with "NRRD"');
  const fields = new Map<string, string>();
  for (const [i, line] of lines.entries()) {
    const field = /^([a-z][a-z\s]*):(?!=)(.*)/i.exec(line);
    if (!field) continue;
    const name = field[1].toLowerCase().replace(/\s/g, '');
    fields.set(name, field[2].trim());
    if (name === 'datafile' && /^\s*LIST\b/.test(field[2]))
      return { fields, listed: lines.slice(i + 1).filter(Boolean) };
  }
  return { fields, listed: [], body };
}

/** For each axis, the step from one sample to the next, toward the patient's left, back and head. */
function readDirections({ fields }: NrrdHeader): number[][] | undefined {
  const space = fields.get('space') ?? '';
  const signs = [/^(right|RAS)/i.test(space) ? -1 : 1, /anterior|^.AS/i.test(space) ? -1 : 1, 1];
  const vectors = fields.get('spacedirections')?.match(/\([^()]*\)/g) ?? [];
  const directions = vectors.map((vector) =>
    vector
      .slice(1, -1)
      .split(',')
      .map((word, axis) => Number(word) * signs[axis]),
  );
  const isUsable = (step: number[]): boolean =>
    step.length === 3 && Math.hypot(...step) > 0 && step.every(Number.isFinite);
  return directions.length === 3 && directions.every(isUsable) ? directions : undefined;
}

/** Each axis is taken to run along whichever of the patient's it is nearest to. */
function orient(directions: number[][] | undefined): Orientation {
  const upright = orientationOf('z');
  if (!directions) return upright;
  const nearest = directions.map((step) => {
    const lengths = step.map(Math.abs);
    return lengths.indexOf(Math.max(...lengths));
  });
  if (new Set(nearest).size < 3) return upright;
  return upright.map(({ axis: along, sign }) => {
    const axis = nearest.indexOf(along);
    return { axis, sign: sign * Math.sign(directions[axis][along]) };
  });
}

export async function readNrrd(source: Source): Promise<Volume> {
  const header = readHeader(source.bytes);
  const need = (name: string): string => {
    const value = header.fields.get(name);
    if (value !== undefined) return value;
    throw new InputError(
      header.body ? `its header has no "${name}" field` : 'it is cut off within its header',
    );
  };
  const sizes = splitWords(need('sizes')).map(Number);
  // A scan may be written as a series of one, or with one channel.
  const isKept = (_: unknown, axis: number): boolean => sizes.length === 3 || sizes[axis] !== 1;
  const sides = sizes.filter(isKept);
  if (sides.length !== 3)
    throw new InputError(
      `it has ${sizes.length} dimensions, and only a volume of 3 with one value a sample can be read`,
    );
  const type = findNumberType(need('type'));
  if (!type) throw new InputError(`its type, ${quote(need('type'))}, is not a type of number`);
  const sampleAt = await readNrrdData(source, header, type, countSamples(sides, type.bytes));

  const directions = readDirections(header);
  const spacings = splitWords(header.fields.get('spacings') ?? '')
    .filter(isKept)
    .map(toNumber);
  const spacing = sides.map((_, axis) => {
    const step = directions ? Math.hypot(...directions[axis]) : Math.abs(spacings[axis]);
    return step > 0 && step < Infinity ? step : 1;
  });
  return { sides, spacing, orientation: orient(directions), sampleAt };
}
