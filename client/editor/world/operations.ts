// A recipe's operations in plain words, and what each starts as.
import type { Expression } from '../../../shared/terrain/recipe/expression.ts';

export type Operation = Exclude<Expression, number | string>;

interface Kind {
  readonly title: string;
  /** `old` is what stood there before, which is kept as an operand where there is one. */
  create(old: Expression): Operation;
}

function listOf(
  op: 'add' | 'subtract' | 'multiply' | 'min' | 'max',
  title: string,
  neutral: number,
): Kind {
  const create = (old: Expression): Operation => {
    const operands =
      typeof old === 'object' && 'of' in old && Array.isArray(old.of) ? old.of : [old, neutral];
    return { op, of: operands };
  };
  return { title, create };
}

function noiseOf(op: 'noise' | 'ridges' | 'noise3', title: string): Kind {
  const create = (old: Expression): Operation =>
    typeof old === 'object' && 'wavelength' in old
      ? { ...old, op }
      : { op, wavelength: 256, octaves: 4 };
  return { title, create };
}

export const OPERATIONS: Readonly<Partial<Record<string, Kind>>> = {
  noise: noiseOf('noise', 'Rolling noise'),
  ridges: noiseOf('ridges', 'Sharp ridges'),
  noise3: noiseOf('noise3', '3D noise'),
  curve: {
    title: 'A curve of',
    create: (of) => ({
      op: 'curve',
      of,
      points: [
        [-1, -1],
        [1, 1],
      ],
    }),
  },
  add: listOf('add', 'The sum of', 0),
  subtract: listOf('subtract', 'The first, less the rest', 0),
  multiply: listOf('multiply', 'The product of', 1),
  min: listOf('min', 'The least of', 0),
  max: listOf('max', 'The greatest of', 0),
  abs: { title: 'The size of', create: (of) => ({ op: 'abs', of }) },
  mix: { title: 'A blend', create: (from) => ({ op: 'mix', from, to: 0, by: 0.5 }) },
  biomes: {
    title: 'Different by biome',
    create: (otherwise) => ({ op: 'biomes', of: {}, otherwise }),
  },
  scatter: {
    title: 'Scattered solids',
    create: () => ({
      op: 'scatter',
      shape: 'ball',
      cell: 256,
      chance: 0.5,
      radius: [10, 30],
      margin: 8,
      on: 0,
      lift: [40, 80],
    }),
  },
  near: {
    title: 'Nearness to solids',
    create: (old) => ({ op: 'near', field: typeof old === 'string' ? old : 'arches' }),
  },
  formula: {
    title: 'A formula',
    create: () => ({ op: 'formula', text: '8 * sin(x / 40) * sin(z / 40)' }),
  },
};

export function powersOfTwo(least: number, most: number): number[] {
  return Array.from({ length: Math.log2(most / least) + 1 }, (_, i) => least * 2 ** i);
}
