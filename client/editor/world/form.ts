// Controls for the values of a recipe, by their paths, each with a place beside it for what is wrong there.
import type { Path } from '../../../shared/terrain/recipe/paths.ts';
import { button, element, setText } from '../../ui/element.ts';
import { Fields, type Binding, type Option, type Range } from '../../ui/fields.ts';
import { row } from '../parts.ts';
import type { RecipeDraft } from './recipe-draft.ts';

/** Text that is not a number is put back as it was. */
export function numberBox(fields: Fields, label: string, binding: Binding<number>): HTMLElement {
  const box = element('input', { type: 'number', step: 'any', ariaLabel: label });
  const show = (): void => void (box.value = String(binding.get()));
  box.onchange = (): void => {
    if (Number.isFinite(box.valueAsNumber)) binding.set(box.valueAsNumber);
    binding.commit?.();
    show();
  };
  fields.watch(() => [binding.get()], show);
  return box;
}

export function labelled(label: string, ...controls: (Node | string)[]): HTMLElement {
  return element('div', { className: 'labelled' }, element('span', {}, label), row(...controls));
}

/** A button that shows a sign, and is known by `label`. */
export function signButton(sign: string, label: string, act: () => void): HTMLButtonElement {
  return Object.assign(button(sign, act, 'sign'), { ariaLabel: label, title: label });
}

function isProblemAt(problem: string | undefined, path: Path): boolean {
  return ['.', ':'].some((next) => problem?.startsWith(path.join('.') + next));
}

export class Form {
  readonly fields = new Fields();
  private readonly slots: { path: Path; view: HTMLElement }[] = [];

  constructor(readonly draft: RecipeDraft) {}

  refresh(): void {
    const { problem } = this.draft;
    this.fields.refresh();
    const nearest = this.slots
      .filter(({ path }) => isProblemAt(problem, path))
      .sort((a, b) => b.path.length - a.path.length)
      .at(0);
    const cause = problem?.slice(problem.indexOf(': ') + 2) ?? '';
    for (const slot of this.slots) setText(slot.view, slot === nearest ? cause : '');
  }

  /** The views, and under them any problem at this path that has no nearer place. */
  at(path: Path, ...views: Node[]): HTMLElement {
    const view = element('p', { className: 'problem' });
    this.slots.push({ path, view });
    return element('div', { className: 'stack' }, ...views, view);
  }

  slider(label: string, path: Path, range: Range, usual = range.min): HTMLElement {
    return this.at(path, this.fields.slider(label, range, this.bind(label, path, usual)));
  }

  box(label: string, path: Path, usual = 0): HTMLElement {
    return numberBox(this.fields, label, this.bind(label, path, usual));
  }

  number(label: string, path: Path, usual = 0): HTMLElement {
    return this.at(path, labelled(label, this.box(label, path, usual)));
  }

  /** For a pair of a low and a high number. */
  span(label: string, path: Path): HTMLElement {
    const [low, high] = ['from', 'to'].map((end, i) => this.box(`${label} ${end}`, [...path, i]));
    return this.at(path, labelled(label, low, 'to', high));
  }

  text(label: string, path: Path, usual = ''): HTMLElement {
    return this.at(path, this.fields.textBox(label, this.bind(label, path, usual)));
  }

  menu(label: string, path: Path, options: readonly Option[]): HTMLElement {
    return this.at(
      path,
      this.fields.menu(label, () => options, this.bind(label, path, options.at(0)?.[0] ?? '')),
    );
  }

  /** A menu of numbers, each shown with `unit`. */
  steps(label: string, path: Path, values: readonly number[], unit: string): HTMLElement {
    const binding = this.bind(label, path, values[0]);
    const options = values.map((value): Option => [
      String(value),
      `${value.toLocaleString('en')}${unit}`,
    ]);
    const asText = {
      ...binding,
      get: () => String(binding.get()),
      set: (text: string) => binding.set(Number(text)),
    };
    return this.at(
      path,
      this.fields.menu(label, () => options, asText),
    );
  }

  /** For a material's two shades. */
  shades(name: string, path: Path, ...after: Node[]): HTMLElement {
    const pickers = ['Dark', 'Light'].map((shade, i) => {
      const picker = this.fields.colour(
        shade,
        this.bind(`${name}’s colour`, [...path, i], '#000000'),
      );
      (picker.firstChild as HTMLElement).ariaLabel = `${shade} ${name}`;
      return picker;
    });
    return this.at(path, labelled(name, ...pickers, ...after));
  }

  /** A menu, and a button that adds what is chosen in it. */
  adder(caption: string, options: readonly Option[], add: (value: string) => void): HTMLElement {
    const menu = element(
      'select',
      { ariaLabel: caption },
      ...options.map(([value, text]) => element('option', { value }, text)),
    );
    const view = row(
      menu,
      button(caption, () => add(menu.value)),
    );
    view.hidden = options.length === 0;
    return view;
  }

  private bind<Value>(label: string, path: Path, usual: Value): Binding<Value> {
    return this.draft.bind(`change ${label.toLowerCase()}`, path, usual);
  }
}
