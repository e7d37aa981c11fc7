// The page of the rules that scatter trees, rocks and ruins.
import type { Library } from '../../../shared/library/library.ts';
import { lookUp } from '../../../shared/library/names.ts';
import { NO_LIMIT } from '../../../shared/terrain/recipe/pack-rule.ts';
import type { Path } from '../../../shared/terrain/recipe/paths.ts';
import {
  MAX_SCATTER_RULES,
  type ScatterRule,
} from '../../../shared/terrain/recipe/scatter-rule.ts';
import { hint, section } from '../parts.ts';
import { ExpressionView } from './expression-view.ts';
import type { Form } from './form.ts';
import { ListChooser, askForFreeName } from './list-chooser.ts';
import type { Page } from './page.ts';
import type { RecipeDraft } from './recipe-draft.ts';

const SPARSE_WOOD: Omit<ScatterRule, 'name'> = {
  objects: { oak: 1 },
  cell: 24,
  chance: 0.5,
  slope: [0, 30],
  height: [1, NO_LIMIT],
  scale: [0.8, 1.3],
  footprint: 1,
  clearing: 0,
  prominence: 1,
};

export class ScatterPage implements Page {
  readonly title = 'Objects';
  readonly keys = ['scatter'];
  private readonly list: ListChooser<ScatterRule>;

  constructor(
    private readonly draft: RecipeDraft,
    private readonly objects: () => Library['objects'],
    private readonly showLayer: (name: string) => void,
  ) {
    this.list = new ListChooser(draft, 'scatter', 'rule');
  }

  outline(): unknown {
    const { fields, biomes } = this.draft.recipe;
    return [
      this.list.outline,
      Object.keys(this.objects()),
      Object.keys(fields),
      biomes.map(({ name }) => name),
    ];
  }

  reveal([, index]: Path): void {
    this.list.index = Number(index) || 0;
  }

  build(form: Form): Node[] {
    const { list } = this;
    const path = ['scatter', list.index];
    const chooser = list.build(form, {
      limit: MAX_SCATTER_RULES,
      titleOf: ({ name }) => name,
      create: async () => {
        const name = await askForFreeName(
          'rule',
          list.items.map((rule) => rule.name),
        );
        return name === undefined ? undefined : { name, ...SPARSE_WOOD };
      },
      isOrdered: true,
    });
    if (list.items.length === 0)
      return [section('Scattered objects', chooser, hint('Nothing stands on this land.'))];
    const { at, floor } = list.items[list.index];
    const expressions = new ExpressionView(form, this.showLayer);
    return [
      section(
        'Scattered objects',
        form.at(path, chooser),
        at
          ? hint(`It stands in the middle of each: ${at.join(', ')}.`)
          : form.number('Spacing, m', [...path, 'cell']),
        form.span('Slope, °', [...path, 'slope']),
        form.span('Altitude, m', [...path, 'height']),
        form.span('Size', [...path, 'scale']),
        form.slider('Footprint, m', [...path, 'footprint'], { min: 0, max: 12, step: 0.1 }),
        form.slider('Clearing, m', [...path, 'clearing'], { min: 0, max: 32, step: 0.5 }),
        form.slider('Seen from', [...path, 'prominence'], { min: 0.05, max: 10, step: 0.05 }),
      ),
      section(
        'The share of spots that are filled',
        expressions.build('Chance', [...path, 'chance']),
      ),
      ...(floor === undefined
        ? []
        : [
            section(
              'The cave floor that it stands on',
              expressions.build('Floor', [...path, 'floor']),
            ),
          ]),
      section(
        'Which objects, by weight',
        ...this.buildWeights(form, expressions, [...path, 'objects']),
      ),
    ];
  }

  private buildWeights(form: Form, expressions: ExpressionView, path: Path): Node[] {
    const objects = this.objects();
    const ids = Object.keys(this.list.items[this.list.index].objects);
    const put = (id: string, weight: unknown): void =>
      this.draft.put('change a rule’s objects', [...path, id], weight);
    const others = Object.entries(objects).filter(([id]) => !ids.includes(id));
    return [
      ...ids.map((id) =>
        expressions.build(lookUp(objects, id)?.name ?? id, [...path, id], () => put(id, undefined)),
      ),
      form.at(
        path,
        form.adder(
          'Add an object',
          others.map(([id, { name }]) => [id, name]),
          (id) => put(id, 1),
        ),
      ),
    ];
  }
}
