// A source of noise: hills, ridges, or land that is pushed about in all three directions.
import type { Expression, NoiseExpression } from '../../../../shared/terrain/recipe/expression.ts';
import type { Binding, Fields } from '../../../ui/fields.ts';
import { numberRow } from './number-rows.ts';
import { keyOf, partOf, type SourceList } from './source-list.ts';

const KINDS = { noise: 'Hills', ridges: 'Ridges', noise3: 'Overhangs' };
const WAVELENGTHS = [32, 64, 128, 256, 512, 1024, 2048, 4096];
/** The last octave of the shortest wavelength is then a metre. */
const MAX_OCTAVES = 6;

interface Noise {
  op: NoiseExpression['op'];
  wavelength: number;
  octaves: number;
  /** How far it rises from, and falls below, the height `level`. */
  metres: number;
  level: number;
}

export const FIRST_NOISE: Noise = {
  op: 'noise',
  wavelength: 256,
  octaves: 4,
  metres: 60,
  level: 20,
};

export function writeNoise({ op, wavelength, octaves, metres, level }: Noise): Expression {
  const relief: Expression = { op: 'multiply', of: [{ op, wavelength, octaves }, metres] };
  const height: Expression = { op: 'add', of: [relief, level] };
  return op === 'noise3' ? { op: 'subtract', of: ['y', height] } : height;
}

function operandsOf(expression: Expression | undefined, op: string): (Expression | undefined)[] {
  const isOfOp = typeof expression === 'object' && expression.op === op && 'of' in expression;
  return isOfOp && Array.isArray(expression.of) ? expression.of : [];
}

/** Nothing unless `writeNoise` would give just this shape. */
export function readNoise(shape: Expression): Noise | undefined {
  const [relief, level] = operandsOf(operandsOf(shape, 'subtract')[1] ?? shape, 'add');
  const [source, metres] = operandsOf(relief, 'multiply');
  if (typeof source !== 'object' || !('wavelength' in source)) return undefined;
  if (typeof metres !== 'number' || typeof level !== 'number') return undefined;
  const noise = {
    op: source.op,
    wavelength: source.wavelength,
    octaves: source.octaves ?? 1,
    metres,
    level,
  };
  return JSON.stringify(writeNoise(noise)) === JSON.stringify(shape) ? noise : undefined;
}

export function editNoise(fields: Fields, list: SourceList): HTMLElement[] {
  const noise: Binding<Noise> = {
    get: () => readNoise(list.chosen?.shape ?? 0) ?? FIRST_NOISE,
    set: (changed) => list.update({ shape: writeNoise(changed) }),
    commit: () => list.host.commit(),
  };
  const widths = WAVELENGTHS.map((metres) => [String(metres), `${metres} m`] as const);
  const width = partOf(
    noise,
    ({ wavelength }) => String(wavelength),
    (text) => ({ wavelength: Number(text) }),
  );
  return [
    fields.choice('Kind of noise', KINDS, keyOf(noise, 'op')),
    fields.menu('Width of features', () => widths, width),
    numberRow(
      fields,
      'Octaves of detail',
      { min: 1, max: MAX_OCTAVES, isWhole: true },
      keyOf(noise, 'octaves'),
    ),
    numberRow(fields, 'Relief, m', { min: 0, max: 3000 }, keyOf(noise, 'metres')),
    numberRow(fields, 'Mean height, m', { min: -3000, max: 3000 }, keyOf(noise, 'level')),
  ];
}
