// Whole recipes: starting from a preset, and opening and saving files.
import { PRESETS, loadPreset } from '../../../assets/built-in-recipes.ts';
import { parseJson } from '../../../shared/documents.ts';
import { messageOf } from '../../../shared/errors.ts';
import { MAX_RECIPE_BYTES } from '../../../shared/terrain/recipe/grid.ts';
import { RECIPE_FORMAT, parseRecipe, type Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import { alignMaterials } from '../../../shared/terrain/recipe/rework.ts';
import { button, element } from '../../ui/element.ts';
import { chooseFiles, readFile, saveFile } from '../../ui/local-files.ts';
import { pictureOfPreset } from '../../ui/preset-picker.ts';
import type { Workbench } from '../panel.ts';
import { row, section, withTip } from '../parts.ts';
import type { Form } from './form.ts';
import type { RecipeDraft } from './recipe-draft.ts';

/** Leaves room for indentation, and for UTF-16. */
const MAX_FILE_BYTES = 3 * MAX_RECIPE_BYTES;

function startFrom(draft: RecipeDraft, recipe: Recipe): void {
  draft.step(`start from ${recipe.name}`, alignMaterials(recipe, draft.live.recipe));
}

/** Returns false for a file that is not a recipe, and throws an InputError for a recipe that is wrong. */
export async function openRecipe(draft: RecipeDraft, file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return false;
  const document = parseJson(await readFile(file, MAX_FILE_BYTES));
  if ((Object(document) as { format?: unknown }).format !== RECIPE_FORMAT) return false;
  startFrom(draft, parseRecipe(document));
  return true;
}

export function createStartDock({ host }: Workbench, form: Form): HTMLElement[] {
  const { draft } = form;
  const presets = PRESETS.map(({ id, title, summary }) => {
    const card = button(title, () => {
      loadPreset(id).then(
        (recipe) => startFrom(draft, recipe),
        (error: unknown) =>
          host.notices.showProblem(`${title} could not be loaded: ${messageOf(error)}.`),
      );
    });
    card.prepend(pictureOfPreset(id));
    return withTip(card, summary);
  });
  const save = (): void =>
    saveFile(`${draft.recipe.name}.json`, JSON.stringify(draft.recipe, null, 2));
  return [
    section(
      'Recipe',
      form.text('Name', ['name']),
      row(
        button('Open a file…', () => chooseFiles('.json', (files) => host.openFiles(files))),
        button('Save a file', save),
      ),
    ),
    section('Start from', element('div', { className: 'presets' }, element('div', {}, ...presets))),
  ];
}
