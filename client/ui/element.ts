// Builds DOM from values. Strings become text nodes, so nothing that a user typed is ever markup.
import { STRANGER_COLOUR } from '../../shared/characters/look.ts';

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML' | 'style'>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

export function button(label: string, onclick: () => void, className = ''): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, label);
}

export function field(label: string, control: HTMLElement): HTMLLabelElement {
  return element('label', {}, element('span', {}, label), control);
}

export function form(onSubmit: () => void, ...children: (Node | string)[]): HTMLFormElement {
  const onsubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    onSubmit();
  };
  return element('form', { onsubmit }, ...children);
}

export function select<Value extends string>(
  values: readonly Value[],
  chosen: Value,
  onChange: (value: Value) => void,
): HTMLSelectElement {
  const options = values.map((value) =>
    element('option', { value, selected: value === chosen }, value),
  );
  const control = element(
    'select',
    { onchange: () => onChange(values[control.selectedIndex]) },
    ...options,
  );
  return control;
}

export function cssColour(colour: number): string {
  return `#${colour.toString(16).padStart(6, '0')}`;
}

/** A dot in a player's colour. */
export function swatch(colour = STRANGER_COLOUR): HTMLElement {
  const dot = element('span', { className: 'swatch' });
  dot.style.background = cssColour(colour);
  return dot;
}

/** Leaves unchanged text alone, which a screen reader would otherwise read out again. */
export function setText(target: HTMLElement, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** When a dialog closes, focus goes back to a button, which would then take Space and Enter from the game. */
export function releaseFocus(): void {
  const focused = document.activeElement as HTMLElement | null;
  // A dialog tells of its closing up to a frame late, by when the player may be typing in the chat.
  if (!focused?.matches('dialog[open], dialog[open] *, input:not(dialog *)')) focused?.blur();
}

/** Frees the mouse too, which a modal dialog needs. */
export function showModal(dialog: HTMLDialogElement): void {
  if (!dialog.open) dialog.showModal();
  if (document.pointerLockElement) document.exitPointerLock();
}
