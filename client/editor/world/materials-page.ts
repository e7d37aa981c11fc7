// The page of materials, and of the rules that say where each lies.
import { NO_LIMIT } from '../../../shared/terrain/recipe/pack-rule.ts';
import type { Path } from '../../../shared/terrain/recipe/paths.ts';
import {
  MAX_GRASS_METRES,
  MAX_MATERIALS,
  MAX_RULES,
  type Recipe,
} from '../../../shared/terrain/recipe/recipe.ts';
import { removeLastMaterial } from '../../../shared/terrain/recipe/rework.ts';
import { hint, section } from '../parts.ts';
import type { Form } from './form.ts';
import { ListChooser, askForFreeName } from './list-chooser.ts';
import type { Page } from './page.ts';
import type { RecipeDraft } from './recipe-draft.ts';

type Material = Recipe['materials'][number];
type Rule = Recipe['rules'][number];

const SHARE = { min: 0, max: 1, step: 0.01 };

export class MaterialsPage implements Page {
  readonly title = 'Materials';
  readonly keys = ['materials', 'rules'];
  private readonly materials: ListChooser<Material>;
  private readonly rules: ListChooser<Rule>;

  constructor(private readonly draft: RecipeDraft) {
    this.materials = new ListChooser(draft, 'materials', 'material');
    this.rules = new ListChooser(draft, 'rules', 'rule');
  }

  outline(): unknown {
    const { index, items } = this.materials;
    return [String(index), items.map(({ name }) => name), this.rules.outline];
  }

  reveal([key, index]: Path): void {
    (key === 'rules' ? this.rules : this.materials).index = Number(index) || 0;
  }

  build(form: Form): Node[] {
    return [
      section('Materials', ...this.buildMaterial(form)),
      section('Where they lie', ...this.buildRule(form)),
    ];
  }

  private buildMaterial(form: Form): Node[] {
    const { draft, materials } = this;
    const { items, index } = materials;
    const path = ['materials', index];
    const remove = (): void => draft.step('remove a material', removeLastMaterial(draft.recipe));
    const create = async (): Promise<Material | undefined> => {
      const name = await askForFreeName(
        'material',
        items.map((material) => material.name),
      );
      return name === undefined ? undefined : { ...materials.items[index], name };
    };
    const recoloured = draft.recipe.biomes.filter(({ colours }) =>
      Object.hasOwn(colours, items[index].name),
    );
    return [
      materials.build(form, {
        limit: MAX_MATERIALS,
        titleOf: ({ name }) => name,
        create,
        remove: index > 0 && index === items.length - 1 ? remove : null,
      }),
      form.shades(items[index].name, [...path, 'colours']),
      ...(recoloured.length > 0
        ? [hint(`${recoloured.length} of the biomes give it colours of their own, under Biomes.`)]
        : []),
      form.slider('Strata', [...path, 'strata'], SHARE),
      form.slider('Bumps', [...path, 'roughness'], SHARE),
      form.slider('Grass height', [...path, 'grassMetres'], { ...SHARE, max: MAX_GRASS_METRES }),
      hint(
        'Players’ work goes by a material’s place in the list, so only the last can be removed.',
      ),
    ];
  }

  private buildRule(form: Form): Node[] {
    const { rules, materials } = this;
    const path = ['rules', rules.index];
    const chooser = rules.build(form, {
      limit: MAX_RULES,
      titleOf: ({ material }, index) => `${index + 1}. ${material}`,
      create: (): Rule => ({
        material: materials.items[materials.index].name,
        slope: [0, 30],
        height: [-NO_LIMIT, NO_LIMIT],
        depth: [0, 1],
        ragged: 0,
      }),
      isOrdered: true,
    });
    const order = hint(
      `Later rules paint over earlier ones, and ${materials.items[0].name} lies under them all.`,
    );
    if (rules.items.length === 0) return [chooser, order];
    return [
      chooser,
      form.menu(
        'Paints',
        [...path, 'material'],
        materials.items.map(({ name }) => [name, name]),
      ),
      form.span('Slope, °', [...path, 'slope']),
      form.span('Height, m', [...path, 'height']),
      form.span('Depth, m', [...path, 'depth']),
      form.slider('Ragged, m', [...path, 'ragged'], { min: 0, max: 1000, step: 0.1 }),
      order,
    ];
  }
}
