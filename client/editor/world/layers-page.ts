// The page of layers: a recipe's fields, each an expression that others can use by name.
import { lookUp } from '../../../shared/library/names.ts';
import type { Expression } from '../../../shared/terrain/recipe/expression.ts';
import { withValueAt, type Path } from '../../../shared/terrain/recipe/paths.ts';
import { addToField } from '../../../shared/terrain/recipe/rework.ts';
import { button } from '../../ui/element.ts';
import type { Option } from '../../ui/fields.ts';
import { hint, row, section } from '../parts.ts';
import { ExpressionView } from './expression-view.ts';
import type { Form } from './form.ts';
import { askForFreeName } from './list-chooser.ts';
import type { Page } from './page.ts';
import type { RecipeDraft } from './recipe-draft.ts';
import { findReplacement } from '../../../shared/terrain/recipe/recipe.ts';

/** The layers that the game itself reads, in the order in which they are listed. */
const PURPOSES: Readonly<Record<string, string>> = {
  ground: 'The height of the land in metres, before crags and caves.',
  density: 'The land itself: below 0 is rock, and above it air.',
  uncut: 'The density before caves are cut.',
  warmth: 'From -1 to 1. With wetness, it places the biomes.',
  wetness: 'From -1 to 1. With warmth, it places the biomes.',
};

const HILLS: Expression = {
  op: 'multiply',
  of: [{ op: 'noise', wavelength: 256, octaves: 4 }, 20],
};

/** The keys whose text is never a layer's name. */
const LABELS = new Set(['op', 'name', 'title', 'at', 'grid']);

function mentions(value: unknown, name: string): boolean {
  if (!(value instanceof Object)) return value === name;
  return Object.entries(value).some(([key, inner]) =>
    key === 'text'
      ? String(inner).split(/\W+/).includes(name)
      : !LABELS.has(key) && mentions(inner, name),
  );
}

export class LayersPage implements Page {
  readonly title = 'Layers';
  readonly keys = ['fields'];
  private wanted = '';

  constructor(private readonly draft: RecipeDraft) {}

  private get names(): string[] {
    const { fields } = this.draft.recipe;
    const main = Object.keys(PURPOSES).filter((name) => Object.hasOwn(fields, name));
    return [...new Set([...main, ...Object.keys(fields).sort()])];
  }

  private get chosen(): string {
    return Object.hasOwn(this.draft.recipe.fields, this.wanted) ? this.wanted : this.names[0];
  }

  outline(): unknown {
    const { chosen, names } = this;
    const { fields, biomes } = this.draft.recipe;
    return [
      chosen,
      names,
      fields[chosen],
      this.listUsers(),
      findReplacement(this.draft.recipe) >= 0,
      biomes.map(({ name }) => name),
    ];
  }

  reveal([, name]: Path): void {
    this.wanted = String(name);
  }

  build(form: Form): Node[] {
    const { draft, chosen, names } = this;
    const show = (name: string): void => void (this.wanted = name);
    const users = this.listUsers();
    const purpose = lookUp(PURPOSES, chosen);
    const isIdle = purpose === undefined && users.length === 0;
    const remover = button('Remove layer', () =>
      draft.put('remove a layer', ['fields', chosen], undefined),
    );
    remover.disabled = !isIdle;
    const options = names.map((name): Option => [name, name]);
    const uses = users.map((name) =>
      names.includes(name) ? button(name, () => show(name)) : name,
    );
    const ground = button('Add it to the ground', () =>
      draft.step('add a layer to the ground', addToField(draft.recipe, 'ground', chosen)),
    );
    return [
      section(
        'Layers',
        form.at(
          ['fields'],
          form.fields.menu('Layer', () => options, { get: () => this.chosen, set: show }),
        ),
        row(
          button('Add a layer', () => void this.add()),
          remover,
        ),
        ...(findReplacement(draft.recipe) >= 0
          ? [
              hint(
                'A source replaces the land, so only the layers that it and the climate use show.',
              ),
            ]
          : []),
        ...(purpose ? [hint(purpose)] : []),
        ...(users.length > 0
          ? [Object.assign(row('Used by', ...uses), { className: 'buttons users' })]
          : []),
        ...(isIdle ? [hint('Nothing uses this layer, so it does not show.')] : []),
        ...(isIdle && names.includes('ground') ? [row(ground)] : []),
      ),
      section('How it is made', new ExpressionView(form, show).build('It', ['fields', chosen])),
    ];
  }

  private listUsers(): string[] {
    const { fields, scatter, landmarks, sources } = this.draft.recipe;
    const { chosen } = this;
    const all = {
      ...fields,
      'the objects': scatter,
      'the landmarks': landmarks,
      'the sources': sources,
    };
    return Object.entries(all).flatMap(([name, value]) => (mentions(value, chosen) ? name : []));
  }

  /** It starts as hills on the ground, so that there is something to see. */
  private async add(): Promise<void> {
    const name = await askForFreeName('layer', [...this.names, 'y']);
    if (name === undefined) return;
    const recipe = withValueAt(this.draft.recipe, ['fields', name], HILLS);
    const hasGround = this.names.includes('ground');
    this.draft.step('add a layer', hasGround ? addToField(recipe, 'ground', name) : recipe);
    this.wanted = name;
  }
}
