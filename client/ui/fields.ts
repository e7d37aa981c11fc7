// Form controls that follow a value which can also change elsewhere, as when another designer edits it.
import { clamp } from '../../shared/maths/scalar.ts';
import { element } from './element.ts';

export interface Binding<Value> {
  get(): Value;
  set(value: Value): void;
  /** The end of one drag, or of one choice. */
  commit?(): void;
}

export interface Range {
  min: number;
  max: number;
  step: number;
}

export type Option = readonly [value: string, label: string];

/** Binds a field of a plain object. */
export function fieldOf<Owner, Key extends keyof Owner>(
  owner: Owner,
  key: Key,
): Binding<Owner[Key]> {
  return { get: () => owner[key], set: (value) => void (owner[key] = value) };
}

export class Fields {
  private readonly watchers: (() => void)[] = [];

  /** Call every frame while the fields are on show. */
  refresh(): void {
    for (const watcher of this.watchers) watcher();
  }

  /** Calls `show` when any of the values that `read` returns is no longer the same one. */
  watch(read: () => readonly unknown[], show: () => void): void {
    let shown: readonly unknown[] | undefined;
    this.watchers.push(() => {
      const values = read();
      if (shown?.length === values.length && shown.every((value, i) => value === values[i])) return;
      shown = values;
      show();
    });
  }

  text(className: string, read: () => string): HTMLElement {
    const view = element('p', { className });
    this.watch(
      () => [read()],
      () => (view.textContent = read()),
    );
    return view;
  }

  /** Hides the view whenever `isShown` is false, and until that is first asked. */
  when<View extends HTMLElement>(isShown: () => boolean, view: View): View {
    view.hidden = true;
    this.watch(
      () => [isShown()],
      () => (view.hidden = !isShown()),
    );
    return view;
  }

  /** A slider, with a box in which to type the number. */
  slider(label: string, { min, max, step }: Range, binding: Binding<number>): HTMLElement {
    const limits = { min: String(min), max: String(max), step: String(step) };
    const range = element('input', { type: 'range', ariaLabel: label, ...limits });
    const box = element('input', { type: 'number', ariaLabel: `${label} value`, ...limits });
    const show = (): void =>
      void (range.value = box.value = String(Number(binding.get().toFixed(2))));
    range.oninput = (): void => binding.set(range.valueAsNumber);
    // A key that is held down counts as one drag, and a drag may end where it began, with no `change`.
    let isKeyDown = false;
    range.onkeydown = (): void => void (isKeyDown = true);
    range.onchange = (): void => void (isKeyDown || binding.commit?.());
    range.onkeyup =
      range.onpointerup =
      range.onblur =
        (): void => {
          isKeyDown = false;
          binding.commit?.();
        };
    box.onchange = (): void => {
      const typed = Number.isInteger(step) ? Math.round(box.valueAsNumber) : box.valueAsNumber;
      if (Number.isFinite(typed)) binding.set(clamp(typed, min, max));
      binding.commit?.();
      show();
    };
    cancelOnEscape(box, show);
    this.watch(() => [binding.get()], show);
    return element('div', { className: 'slider' }, element('span', {}, label), range, box);
  }

  /** The value is written like "#7fb069". */
  colour(label: string, binding: Binding<string>): HTMLElement {
    const input = element('input', {
      type: 'color',
      ariaLabel: `${label} colour`,
      oninput: () => binding.set(input.value),
      onchange: () => binding.commit?.(),
      onblur: () => binding.commit?.(),
    });
    this.watch(
      () => [binding.get()],
      () => (input.value = binding.get()),
    );
    return element('label', { className: 'colour' }, input, label);
  }

  checkbox(label: string, binding: Binding<boolean>): HTMLElement {
    const input = element('input', {
      type: 'checkbox',
      onchange: () => choose(binding, input.checked),
    });
    this.watch(
      () => [binding.get()],
      () => (input.checked = binding.get()),
    );
    return element('label', { className: 'check' }, input, label);
  }

  textBox(label: string, binding: Binding<string>): HTMLElement {
    const input = element('input', { ariaLabel: label, dir: 'auto', autocomplete: 'off' });
    const show = (): void => void (input.value = binding.get());
    input.onchange = (): void => {
      choose(binding, input.value);
      show();
    };
    cancelOnEscape(input, show);
    this.watch(() => [binding.get()], show);
    return element('div', { className: 'labelled' }, element('span', {}, label), input);
  }

  menu(label: string, options: () => readonly Option[], binding: Binding<string>): HTMLElement {
    const menu = element('select', {
      ariaLabel: label,
      onchange: () => choose(binding, menu.value),
    });
    this.watch(
      () => options().flat(),
      () => {
        menu.replaceChildren(
          ...options().map(([value, text]) => element('option', { value }, text)),
        );
        menu.value = binding.get();
      },
    );
    this.watch(
      () => [binding.get()],
      () => (menu.value = binding.get()),
    );
    return element('div', { className: 'labelled' }, element('span', {}, label), menu);
  }

  /** A button that stays down while it is on. */
  toggle(label: string, binding: Binding<boolean>): HTMLButtonElement {
    const view = element(
      'button',
      { type: 'button', onclick: () => choose(binding, !binding.get()) },
      label,
    );
    this.watch(
      () => [binding.get()],
      () => (view.ariaPressed = String(binding.get())),
    );
    return view;
  }

  /** A row of buttons, of which one is down. */
  choice<Value extends string>(
    label: string,
    options: Readonly<Record<Value, string>>,
    binding: Binding<Value>,
  ): HTMLElement {
    const buttons = (Object.entries(options) as [Value, string][]).map(([value, text]) =>
      this.toggle(text, { get: () => binding.get() === value, set: () => choose(binding, value) }),
    );
    return element('div', { className: 'choice', role: 'group', ariaLabel: label }, ...buttons);
  }
}

function cancelOnEscape(input: HTMLInputElement, restore: () => void): void {
  input.onkeydown = ({ code, isComposing }): void => {
    if (code !== 'Escape' || isComposing) return;
    restore();
    input.blur();
  };
}

function choose<Value>(binding: Binding<Value>, value: Value): void {
  binding.set(value);
  binding.commit?.();
}
