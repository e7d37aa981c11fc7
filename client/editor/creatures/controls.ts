// Small controls that the creature panel's docks share.
import { MAX_COORDINATE, type Place } from '../../../shared/creatures/species.ts';
import { AXES } from '../../../shared/maths/vector.ts';
import { capitalise } from '../../ui/character-options.ts';
import type { Binding, Fields, Option, Range } from '../../ui/fields.ts';

const COORDINATES: Range = { min: -MAX_COORDINATE, max: MAX_COORDINATE, step: 0.01 };

export function optionsOf(values: readonly string[]): Option[] {
  return values.map((value) => [value, capitalise(value)]);
}

export function captionsOf<Value extends string>(values: readonly Value[]): Record<Value, string> {
  return Object.fromEntries(optionsOf(values)) as Record<Value, string>;
}

export function bindItem<Items extends number[]>(
  binding: Binding<Items>,
  index: number,
): Binding<number> {
  return {
    ...binding,
    get: () => binding.get()[index],
    set: (value) => binding.set(binding.get().with(index, value + 0) as Items),
  };
}

export function placeSliders(
  fields: Fields,
  label: string,
  binding: Binding<Place>,
  range = COORDINATES,
): HTMLElement[] {
  return AXES.map((axis, i) => fields.slider(`${label} ${axis}`, range, bindItem(binding, i)));
}
