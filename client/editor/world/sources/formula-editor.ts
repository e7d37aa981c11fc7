// A box to type a formula in. A mistake is marked where it is, and only a sound formula reaches the draft.
import { InputError } from '../../../../shared/errors.ts';
import { Field } from '../../../../shared/terrain/field/field.ts';
import { FormulaError } from '../../../../shared/terrain/formula/formula-error.ts';
import { parseFormula } from '../../../../shared/terrain/formula/parse-formula.ts';
import { COARSEST_LEVEL, createGridLayout } from '../../../../shared/terrain/lattice.ts';
import type { Recipe } from '../../../../shared/terrain/recipe/recipe.ts';
import type { FormulaExpression } from '../../../../shared/terrain/recipe/source-expressions.ts';
import { element, setText } from '../../../ui/element.ts';
import type { Binding, Fields } from '../../../ui/fields.ts';
import { hint } from '../../parts.ts';
import { FORMULA_EXAMPLES, USUAL_BAND } from './formula-examples.ts';
import { numberRow, numbersRow } from './number-rows.ts';
import { HEIGHT_LIMITS } from './shape-editors.ts';
import { partOf } from './source-list.ts';

const PROBLEM_ID = 'formula-problem';
/** At the coarsest level, its third cube is from 4 to 6 km up. */
const SKY_GRID = createGridLayout(8, 0, 8);

function findMistake(text: string, { fields }: Recipe): FormulaError | undefined {
  try {
    parseFormula(text, (name) => name === 'ground' || Object.hasOwn(fields, name));
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error;
    throw error;
  }
}

/** Whether it has rock high in the sky, as a pattern without end does. */
function fillsSky(shape: FormulaExpression, recipe: Recipe): boolean {
  try {
    const field = new Field({
      seed: '',
      recipe: { ...recipe, sources: [{ combine: 'replace', shape }] },
    });
    const sampler = field.createSampler(SKY_GRID);
    sampler.moveTo({ level: COARSEST_LEVEL, x: 0, y: 2, z: 0 });
    const samples = field.kernels.floatsAt(sampler.sample(field.program.density), SKY_GRID.count);
    return samples.some((density) => density < 0);
  } catch (error) {
    // The panel shows it, once the formula is in the draft.
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** A text box cannot style part of its text, so an unseen copy behind it carries the mark. */
function createFormulaBox(
  fields: Fields,
  formula: Binding<FormulaExpression>,
  recipe: () => Recipe,
): HTMLElement[] {
  const box = element('textarea', {
    ariaLabel: 'Formula',
    rows: 1,
    spellcheck: false,
    autocapitalize: 'off',
  });
  box.setAttribute('aria-describedby', PROBLEM_ID);
  const copy = element('div', { ariaHidden: 'true' });
  const problem = element('p', { id: PROBLEM_ID, className: 'problem', role: 'status' });
  const mark = (): boolean => {
    const text = box.value;
    const mistake = findMistake(text, recipe());
    const start = mistake?.position ?? text.length;
    const end = start + (mistake?.length ?? 0);
    // The last space gives a final empty line its height.
    copy.replaceChildren(
      text.slice(0, start),
      mistake ? element('mark', {}, text.slice(start, end)) : '',
      `${text.slice(end)} `,
    );
    box.ariaInvalid = String(mistake !== undefined);
    setText(problem, mistake ? `At character ${start + 1}, ${mistake.reason}.` : '');
    return !mistake;
  };
  let addedBand: FormulaExpression['between'];
  box.oninput = (): void => {
    if (!mark()) return;
    const typed = { ...formula.get(), text: box.value };
    // Heights that were put in here come out again when the formula no longer needs them.
    if (typed.between === undefined || typed.between.join() === addedBand?.join())
      addedBand = typed.between = fillsSky({ ...typed, between: undefined }, recipe())
        ? USUAL_BAND
        : undefined;
    formula.set(typed);
  };
  box.onchange = (): void => formula.commit?.();
  fields.watch(
    () => [formula.get().text],
    () => {
      if (box.value !== formula.get().text) box.value = formula.get().text;
      mark();
    },
  );
  return [element('div', { className: 'formula-box' }, copy, box), problem];
}

export function editFormula(
  fields: Fields,
  formula: Binding<FormulaExpression>,
  recipe: () => Recipe,
): HTMLElement[] {
  const examples = [
    ['', 'Choose…'] as const,
    ...FORMULA_EXAMPLES.map(({ title }) => [title, title] as const),
  ];
  const example = partOf(
    formula,
    ({ text }) => FORMULA_EXAMPLES.find((known) => known.text === text)?.title ?? '',
    (title, now) => {
      const { text, scale, between } =
        FORMULA_EXAMPLES.find((known) => known.title === title) ?? now;
      return { text, scale, between };
    },
  );
  const scale = partOf(
    formula,
    (own) => own.scale ?? 1,
    (metres) => ({ scale: metres }),
  );
  const isKept = partOf(
    formula,
    ({ between }) => between !== undefined,
    (isOn) => ({ between: isOn ? USUAL_BAND : undefined }),
  );
  const band = partOf(
    formula,
    ({ between }) => between ?? USUAL_BAND,
    (between) => ({ between }),
  );
  return [
    ...createFormulaBox(fields, formula, recipe),
    numberRow(fields, 'Metres a unit', { min: 0.01, max: 100_000 }, scale),
    fields.checkbox('Only between two heights', isKept),
    fields.when(
      () => isKept.get(),
      numbersRow(fields, 'Heights, m', ['from', 'to'], HEIGHT_LIMITS, band),
    ),
    fields.menu('Example', () => examples, example),
    hint(
      'Rock is where a comparison of x, y (up) and z holds. A plain number is a height. Use + − * / ^ mod xor, and, or, not, sin, abs, min, length, noise, fbm, if, and the names of layers, such as ground.',
    ),
  ];
}
