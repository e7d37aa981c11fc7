// An expression as a tree of controls: for each part a menu of what it is, and under it what that takes.
import {
  SOLID_SHAPES,
  type Expression,
  type NoiseExpression,
} from '../../../shared/terrain/recipe/expression.ts';
import { valueAt, type Path } from '../../../shared/terrain/recipe/paths.ts';
import { listBiomes } from '../../../shared/terrain/biomes.ts';
import { button, element } from '../../ui/element.ts';
import type { Option } from '../../ui/fields.ts';
import { row } from '../parts.ts';
import { createCurveView } from './curve-view.ts';
import { labelled, signButton, type Form } from './form.ts';
import { OPERATIONS, powersOfTwo, type Operation } from './operations.ts';

/** An option's value is an operation's name, or one of these. */
const NUMBER = 'number';
const LAYER = 'layer:';

function optionsOf(label: string, options: readonly Option[]): HTMLElement {
  return element(
    'optgroup',
    { label },
    ...options.map(([value, text]) => element('option', { value }, text)),
  );
}

function kindOf(expression: Expression): string {
  if (typeof expression === 'object') return expression.op;
  return typeof expression === 'number' ? NUMBER : LAYER + expression;
}

export class ExpressionView {
  constructor(
    private readonly form: Form,
    private readonly showLayer: (name: string) => void,
  ) {}

  /** `caption` says what the part is to its parent. With `remove`, it can be taken out. */
  build(caption: string, path: Path, remove?: () => void): HTMLElement {
    const { form } = this;
    const expression = this.at(path);
    const head = row(element('span', {}, caption), this.createMenu(caption, path));
    if (typeof expression === 'number') head.append(form.box(`${caption} number`, path));
    else if (typeof expression === 'string' && Object.hasOwn(form.draft.recipe.fields, expression))
      head.append(signButton('→', `Go to ${expression}`, () => this.showLayer(expression)));
    if (remove) head.append(signButton('×', `Remove ${caption}`, remove));
    const view = element(
      'div',
      { className: 'part', role: 'group', ariaLabel: caption },
      form.at(path, head),
    );
    if (typeof expression === 'object')
      view.append(
        element('div', { className: 'stack operands' }, ...this.buildOperands(expression, path)),
      );
    return view;
  }

  private at(path: Path): Expression {
    return valueAt(this.form.draft.recipe, path) as Expression;
  }

  private createMenu(caption: string, path: Path): HTMLElement {
    const { draft } = this.form;
    const kind = kindOf(this.at(path));
    const operations = Object.entries(OPERATIONS).map(([op, known]): Option => [
      op,
      known?.title ?? op,
    ]);
    const layers = Object.keys(draft.recipe.fields)
      .sort()
      .map((name): Option => [LAYER + name, name]);
    const plain: Option[] = [
      [NUMBER, 'A number'],
      [`${LAYER}y`, 'The height, y'],
    ];
    if (![...plain, ...operations, ...layers].some(([value]) => value === kind))
      plain.push([kind, kind.replace(LAYER, '')]);
    const menu = element(
      'select',
      { ariaLabel: `${caption} is` },
      optionsOf('Values', plain),
      optionsOf('Operations', operations),
      optionsOf('Layers', layers),
    );
    menu.value = kind;
    menu.onchange = (): void => {
      const { value } = menu;
      const simple = value === NUMBER ? 1 : value.slice(LAYER.length);
      draft.put('change an operation', path, OPERATIONS[value]?.create(this.at(path)) ?? simple);
    };
    return menu;
  }

  private buildOperands(operation: Operation, path: Path): Node[] {
    const { form } = this;
    const part = (caption: string, key: string): Node => this.build(caption, [...path, key]);
    switch (operation.op) {
      case 'noise':
      case 'ridges':
      case 'noise3':
        return this.buildNoise(operation, path);
      case 'curve':
        return [createCurveView(form, [...path, 'points']), part('Input', 'of')];
      case 'abs':
        return [part('Input', 'of')];
      case 'mix':
        return [part('At 0', 'from'), part('At 1', 'to'), part('Blend by', 'by')];
      case 'biomes':
        return [
          ...this.buildCases(Object.keys(operation.of), [...path, 'of']),
          part('Elsewhere', 'otherwise'),
        ];
      case 'scatter':
        return [
          form.menu(
            'Shape',
            [...path, 'shape'],
            SOLID_SHAPES.map((name) => [name, name]),
          ),
          form.steps('One in each', [...path, 'cell'], powersOfTwo(32, 16_384), ' m square'),
          form.span('Radius', [...path, 'radius']),
          form.span('Lift', [...path, 'lift']),
          form.number('Margin', [...path, 'margin']),
          part('Chance', 'chance'),
          part('Stands on', 'on'),
        ];
      case 'near':
        return [
          form.menu('Solids', [...path, 'field'], this.listScatters()),
          form.menu(
            'Measured',
            [...path, 'measure'],
            [
              ['round', 'in a circle'],
              ['square', 'in a square'],
              ['line', 'along a line'],
            ],
          ),
        ];
      case 'formula':
        return [
          form.text('Formula', [...path, 'text']),
          form.number('Unit, m', [...path, 'scale'], 1),
        ];
      case 'solids':
      case 'heightmap':
      case 'volume':
        return this.buildSettings(operation, path);
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'min':
      case 'max':
        return this.buildList(operation.of.length, path, Number(operation.op === 'multiply'));
    }
  }

  private listScatters(): Option[] {
    return Object.entries(this.form.draft.recipe.fields).flatMap(([name, field]): Option[] =>
      kindOf(field) === 'scatter' ? [[name, name]] : [],
    );
  }

  /** These are made under Sources. One that a file has put in a layer shows its numbers by their keys. */
  private buildSettings(operation: Operation, path: Path): Node[] {
    const { form } = this;
    return Object.entries(operation).flatMap(([key, value]: [string, unknown]) => {
      if (key === 'on' || key === 'beyond') return this.build(key, [...path, key]);
      if (typeof value === 'number') return form.number(key, [...path, key]);
      if (!Array.isArray(value) || typeof value[0] !== 'number') return [];
      return labelled(key, ...value.map((_, i) => form.box(`${key} ${i + 1}`, [...path, key, i])));
    });
  }

  private buildNoise({ op, warp, squash }: NoiseExpression, path: Path): Node[] {
    const { form } = this;
    const warpPath = [...path, 'warp'];
    const bend = (offsets: unknown) => (): void => form.draft.put('bend noise', warpPath, offsets);
    return [
      form.steps('Size', [...path, 'wavelength'], powersOfTwo(1, 65_536), ' m'),
      form.slider('Detail', [...path, 'octaves'], { min: 1, max: 12, step: 1 }),
      form.slider('Roughness', [...path, 'gain'], { min: 0, max: 1, step: 0.01 }, 0.5),
      ...(op === 'noise3' || squash
        ? [form.steps('Flatten', [...path, 'squash'], powersOfTwo(1, 16), ' ×')]
        : []),
      ...(warp
        ? ['Bend east', 'Bend south'].map((caption, i) =>
            this.build(caption, [...warpPath, i], bend(undefined)),
          )
        : [row(button('Bend it', bend([0, 0])))]),
    ];
  }

  /** With one of two operands gone, the other takes the operation's place. */
  private buildList(count: number, path: Path, neutral: number): Node[] {
    const { draft } = this.form;
    const remove = (index: number) => (): void => {
      if (count > 2) draft.put('remove a part', [...path, 'of', index], undefined);
      else draft.put('remove a part', path, this.at([...path, 'of', 1 - index]));
    };
    return [
      ...Array.from({ length: count }, (_, i) =>
        this.build(`Part ${i + 1}`, [...path, 'of', i], remove(i)),
      ),
      row(button('Add a part', () => draft.put('add a part', [...path, 'of', count], neutral))),
    ];
  }

  private buildCases(names: readonly string[], path: Path): Node[] {
    const { form } = this;
    const put = (name: string, value: unknown): void =>
      form.draft.put('change a biome’s case', [...path, name], value);
    const others = listBiomes(form.draft.recipe).filter(({ name }) => !names.includes(name));
    return [
      ...names.map((name) => this.build(name, [...path, name], () => put(name, undefined))),
      form.adder(
        'Add a case',
        others.map(({ name, title }) => [name, title]),
        (name) => put(name, 0),
      ),
    ];
  }
}
