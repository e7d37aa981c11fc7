// A labelled row of boxes to type numbers in, for values whose ranges are too wide for a slider.
import { clamp } from '../../../../shared/maths/scalar.ts';
import { element } from '../../../ui/element.ts';
import type { Binding, Fields } from '../../../ui/fields.ts';

export interface Limits {
  min: number;
  max: number;
  isWhole?: boolean;
  /** The numbers are a low one and a high one, and each pushes the other. */
  isRange?: boolean;
}

/** `parts` name the boxes after the label. */
export function numbersRow<Numbers extends number[]>(
  fields: Fields,
  label: string,
  parts: readonly string[],
  { min, max, isWhole = false, isRange = false }: Limits,
  binding: Binding<Numbers>,
): HTMLElement {
  const show = (): void => binding.get().forEach((value, i) => (boxes[i].value = String(value)));
  const take = (index: number, typed: number): void => {
    const value = clamp(isWhole ? Math.round(typed) : typed, min, max);
    const push = (other: number, i: number): number =>
      isRange ? (i < index ? Math.min(other, value) : Math.max(other, value)) : other;
    binding.set(binding.get().map((other, i) => (i === index ? value : push(other, i))) as Numbers);
    binding.commit?.();
  };
  const boxes = parts.map((part, index) => {
    const name = `${label} ${part}`.trim();
    const box = element('input', { type: 'number', step: 'any', ariaLabel: name, title: name });
    box.onchange = (): void => {
      if (Number.isFinite(box.valueAsNumber)) take(index, box.valueAsNumber);
      show();
    };
    return box;
  });
  fields.watch(() => binding.get(), show);
  return element(
    'div',
    { className: 'labelled' },
    element('span', {}, label),
    element('div', { className: 'numbers' }, ...boxes),
  );
}

export function numberRow(
  fields: Fields,
  label: string,
  limits: Limits,
  binding: Binding<number>,
): HTMLElement {
  return numbersRow(fields, label, [''], limits, {
    ...binding,
    get: () => [binding.get()],
    set: ([value]) => binding.set(value),
  });
}
