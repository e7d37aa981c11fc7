// Formulas to start from.
import type { Range } from '../../../../shared/terrain/recipe/values.ts';

/** The heights that a pattern is kept between, if it would fill all space. */
export const USUAL_BAND: Range = [-32, 128];

interface FormulaExample {
  readonly title: string;
  readonly text: string;
  readonly scale: number;
  readonly between?: Range;
}

/** The first is what a new formula starts as. The last three are from Sven Forstmann's thesis. */
export const FORMULA_EXAMPLES: readonly FormulaExample[] = [
  { title: 'Waves', text: 'y < 20 + 14 * sin(x / 30) * cos(z / 30)', scale: 1 },
  { title: 'Hills of noise', text: '30 + 90 * fbm(x / 400, z / 400)', scale: 1 },
  { title: 'A hollow ball', text: '50 < length(x, y - 70, z) < 60 and abs(x) > 12', scale: 1 },
  {
    title: 'Columns on the land',
    text: 'length(x mod 40 - 20, z mod 40 - 20) < 4 and y < ground + 25',
    scale: 1,
  },
  {
    title: 'A gyroid',
    text: 'abs(sin x * cos y + sin y * cos z + sin z * cos x) < 0.3',
    scale: 20,
    between: USUAL_BAND,
  },
  { title: 'Xor cubes', text: '(x xor y xor z) mod 1000 < 357', scale: 0.5, between: USUAL_BAND },
  { title: 'Tilted slabs', text: '(x + y + z) mod 1000 < 500', scale: 0.15, between: USUAL_BAND },
  { title: 'Sine hollows', text: 'sin x + sin y + sin z < 2', scale: 12, between: USUAL_BAND },
];
