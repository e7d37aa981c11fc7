// A box to type a formula in. A mistake is marked where it is, and only a sound formula reaches the draft.
import { FormulaError } from '../../../../shared/terrain/formula/formula-error.ts';
import { parseFormula } from '../../../../shared/terrain/formula/parse-formula.ts';
import type { Recipe } from '../../../../shared/terrain/recipe/recipe.ts';
import type { FormulaExpression } from '../../../../shared/terrain/recipe/source-expressions.ts';
import { element, setText } from '../../../ui/element.ts';
import type { Binding, Fields } from '../../../ui/fields.ts';
import { hint } from '../../parts.ts';
import { FORMULA_EXAMPLES } from './formula-examples.ts';
import { numberRow } from './number-rows.ts';
import { partOf } from './source-list.ts';

const PROBLEM_ID = 'formula-problem';

function findMistake(text: string, { fields }: Recipe): FormulaError | undefined {
  try {
    parseFormula(text, (name) => name === 'ground' || Object.hasOwn(fields, name));
    return undefined;
  } catch (error) {
    if (error instanceof FormulaError) return error;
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
  box.oninput = (): void => void (mark() && formula.set({ ...formula.get(), text: box.value }));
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
      const { text, scale } = FORMULA_EXAMPLES.find((known) => known.title === title) ?? now;
      return { text, scale };
    },
  );
  const scale = partOf(
    formula,
    (own) => own.scale ?? 1,
    (metres) => ({ scale: metres }),
  );
  return [
    ...createFormulaBox(fields, formula, recipe),
    numberRow(fields, 'Metres a unit', { min: 0.01, max: 100_000 }, scale),
    fields.menu('Example', () => examples, example),
    hint(
      'Rock is where a comparison of x, y (up) and z holds. A plain number is a height. Use + − * / ^ mod xor, and, or, not, sin, abs, min, length, noise, fbm, if, and the names of layers, such as ground.',
    ),
  ];
}
