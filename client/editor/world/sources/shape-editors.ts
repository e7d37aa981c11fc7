// The controls of the sources that are placed somewhere: solids, a height map and a scan.
import { clamp } from '../../../../shared/maths/scalar.ts';
import type {
  HeightMapExpression,
  SolidsExpression,
} from '../../../../shared/terrain/recipe/expression.ts';
import type { Grid } from '../../../../shared/terrain/recipe/grid.ts';
import {
  MAX_MAP_METRES,
  MAX_SOLIDS,
  type VolumeExpression,
} from '../../../../shared/terrain/recipe/source-expressions.ts';
import { SOLID_SHAPES } from '../../../../shared/terrain/recipe/values.ts';
import { element } from '../../../ui/element.ts';
import type { Binding, Fields } from '../../../ui/fields.ts';
import { numberRow, numbersRow } from './number-rows.ts';
import { keyOf, partOf } from './source-list.ts';

export const PLACE_LIMITS = { min: -1e6, max: 1e6 };
export const HEIGHT_LIMITS = { min: -MAX_MAP_METRES, max: MAX_MAP_METRES, isRange: true };
const ENDS = ['from', 'to'];
const EDGES = { fade: 'Fade out', mirror: 'Mirror', repeat: 'Repeat' };
/** A scan's samples have 256 levels. */
const THRESHOLD_STEPS = 255;

function centreRow<Shape extends { centre?: [number, number] }>(
  fields: Fields,
  shape: Binding<Shape>,
): HTMLElement {
  const centre = partOf<Shape, [number, number]>(
    shape,
    (own) => own.centre ?? [0, 0],
    (place, own) => ({ ...own, centre: place }),
  );
  return numbersRow(fields, 'Centre', ['x', 'z'], PLACE_LIMITS, centre);
}

export function editSolids(fields: Fields, solids: Binding<SolidsExpression>): HTMLElement[] {
  const shapes = SOLID_SHAPES.map((name) =>
    fields.toggle(
      name[0].toUpperCase() + name.slice(1),
      partOf(
        solids,
        (own) => own.shapes.includes(name),
        (isOn, own) => {
          const chosen = SOLID_SHAPES.filter((shape) =>
            shape === name ? isOn : own.shapes.includes(shape),
          );
          return chosen.length > 0 ? { shapes: chosen } : {};
        },
      ),
    ),
  );
  const percent = partOf(
    solids,
    ({ subtracted }) => Math.round(subtracted * 100),
    (share) => ({ subtracted: share / 100 }),
  );
  const follows = partOf(
    solids,
    ({ on }) => on !== 0,
    (isOn) => ({ on: isOn ? 'ground' : 0 }),
  );
  return [
    element('div', { className: 'choice', role: 'group', ariaLabel: 'Shapes' }, ...shapes),
    numberRow(
      fields,
      'How many',
      { min: 1, max: MAX_SOLIDS, isWhole: true },
      keyOf(solids, 'count'),
    ),
    numberRow(fields, 'Subtracted, %', { min: 0, max: 95, isWhole: true }, percent),
    numbersRow(
      fields,
      'Radius, m',
      ENDS,
      { min: 0.5, max: 2000, isRange: true },
      keyOf(solids, 'radius'),
    ),
    numberRow(fields, 'Side of area, m', { min: 16, max: 1e6 }, keyOf(solids, 'side')),
    centreRow(fields, solids),
    numbersRow(fields, 'Lift, m', ENDS, HEIGHT_LIMITS, keyOf(solids, 'lift')),
    fields.checkbox('Lift from the ground, and not from 0', follows),
  ];
}

export function editHeightMap(fields: Fields, map: Binding<HeightMapExpression>): HTMLElement[] {
  return [
    numberRow(fields, 'Metres a pixel', { min: 0.1, max: 10_000 }, keyOf(map, 'metresPerPixel')),
    numbersRow(fields, 'Heights, m', ENDS, HEIGHT_LIMITS, keyOf(map, 'heights')),
    centreRow(fields, map),
    fields.choice('Past its edges', EDGES, keyOf(map, 'edges')),
  ];
}

export function editVolume(
  fields: Fields,
  volume: Binding<VolumeExpression>,
  [least, most]: Grid['values'],
): HTMLElement[] {
  // As a share, since a scan's own values may be of any size.
  const level = (most - least) / THRESHOLD_STEPS;
  const threshold = keyOf(volume, 'threshold');
  const percent = partOf(
    volume,
    (own) => ((own.threshold - least) / (most - least)) * 100,
    (share) => ({
      threshold: Number((least + (share / 100) * (most - least)).toPrecision(6)),
    }),
  );
  const copies = partOf(
    volume,
    (own) => String(own.copies ?? 1),
    (text): Partial<VolumeExpression> => ({ copies: text === 'endless' ? text : Number(text) }),
  );
  const counts = (): (readonly [string, string])[] =>
    [...new Set(['1', '2', '3', '5', '10', copies.get(), 'endless'])].map((count) => [
      count,
      count === '1' ? 'Once' : count === 'endless' ? 'Endlessly' : `${count} × ${count}`,
    ]);
  const base = partOf(
    volume,
    (own) => own.base,
    ([x, y, z]): Partial<VolumeExpression> => ({
      base: [x, clamp(y, -MAX_MAP_METRES, MAX_MAP_METRES), z],
    }),
  );
  const gap = partOf(
    volume,
    (own) => own.gap ?? 0,
    (metres) => ({ gap: metres }),
  );
  return [
    numberRow(fields, 'Threshold', { min: least + level, max: most - level }, threshold),
    fields.slider('In range, %', { min: 0.5, max: 99.5, step: 0.5 }, percent),
    numberRow(fields, 'Longest side, m', { min: 4, max: 8000 }, keyOf(volume, 'metres')),
    numbersRow(fields, 'Stands at', ['x', 'y', 'z'], PLACE_LIMITS, base),
    fields.menu('Placed', counts, copies),
    fields.when(
      () => copies.get() !== '1',
      numberRow(fields, 'Gap, m', { min: 0, max: 100_000 }, gap),
    ),
  ];
}
