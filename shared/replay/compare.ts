// Finds where two sets of entities differ.
import type { NamedComponents, NamedEntity } from './entity-table.ts';

export interface Difference {
  entity: number;
  /** "player", "creature" and so on. */
  kind: string;
  component: string;
  /** The first that differs, or null if only one side has the component. */
  field: string | null;
  /** Of that field; or the component's values, and null for the side that lacks it. */
  expected: number | Record<string, number> | null;
  actual: number | Record<string, number> | null;
}

/** The first of these components that an entity has says what it is. */
const KINDS = {
  Animation: 'player',
  Creature: 'creature',
  Ball: 'ball',
  Loose: 'object',
  Den: 'den',
};

export function kindOf(components: NamedComponents): string {
  return Object.entries(KINDS).find(([component]) => component in components)?.[1] ?? 'entity';
}

export type IsSame = (
  component: string,
  field: string,
  expected: number,
  actual: number,
) => boolean;

/** In order of id, then of the layout. */
export function* listDifferences(
  expectedEntities: readonly NamedEntity[],
  actualEntities: readonly NamedEntity[],
  isSame: IsSame = (_component, _field, a, b) => a === b || Object.is(a, b),
): Generator<Difference, undefined> {
  const sides = [new Map(expectedEntities), new Map(actualEntities)];
  const ids = [...new Set(sides.flatMap((side) => [...side.keys()]))].sort((a, b) => a - b);
  for (const entity of ids) {
    const [left, right]: Partial<NamedComponents>[] = sides.map((side) => side.get(entity) ?? {});
    const both = { ...left, ...right } as NamedComponents;
    for (const component of Object.keys(both)) {
      const [expected = null, actual = null] = [left[component], right[component]];
      const where = { entity, kind: kindOf(both), component };
      if (!expected || !actual) yield { ...where, field: null, expected, actual };
      else
        for (const field of Object.keys(expected))
          if (!isSame(component, field, expected[field], actual[field]))
            yield { ...where, field, expected: expected[field], actual: actual[field] };
    }
  }
}
