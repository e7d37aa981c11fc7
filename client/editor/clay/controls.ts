// Controls that both of the clay panel's docks use.
import { element } from '../../ui/element.ts';
import type { Binding, Fields } from '../../ui/fields.ts';
import type { Captions } from './captions.ts';

/** A row of choices, with a line that explains the one that is down. */
export function explainedChoice<Value extends string>(
  fields: Fields,
  label: string,
  captions: Captions<Value>,
  binding: Binding<Value>,
): HTMLElement {
  const values = Object.keys(captions) as Value[];
  const names = Object.fromEntries(values.map((value) => [value, captions[value][0]]));
  const choice = fields.choice(label, names as Record<Value, string>, binding);
  values.forEach((value, index) =>
    choice.children[index].setAttribute('title', captions[value][1]),
  );
  const explanation = fields.text('hint', () => captions[binding.get()][1]);
  return element('div', { className: 'stack explained' }, choice, explanation);
}

export function enableWhile(
  fields: Fields,
  isOn: () => boolean,
  view: HTMLButtonElement,
): HTMLElement {
  fields.watch(
    () => [isOn()],
    () => (view.disabled = !isOn()),
  );
  return view;
}
