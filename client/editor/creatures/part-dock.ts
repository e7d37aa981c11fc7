// The joint tree, and the controls for the chosen part and for what it blends with.
import { tipOf } from '../../../shared/creatures/anatomy.ts';
import {
  listPossibleParents,
  removePart,
  setLink,
  setPart,
  unpair,
} from '../../../shared/creatures/sculpting/change-parts.ts';
import {
  BLENDS,
  HARDNESS_RANGE,
  RADIUS_RANGE,
  ROLES,
  SHAPES,
  roundPlace,
  type Part,
  type Species,
} from '../../../shared/creatures/species.ts';
import { button, element } from '../../ui/element.ts';
import type { Binding, Fields } from '../../ui/fields.ts';
import { createJointTree } from '../joint-tree.ts';
import { hint, row, section, withTip } from '../parts.ts';
import { captionsOf, optionsOf, placeSliders } from './controls.ts';
import type { Sculptor } from './sculptor.ts';

const RADIUS_LABELS: Record<Part['shape'], string[]> = {
  ball: ['Radius'],
  segment: ['Radius', 'End radius'],
  ellipsoid: ['Width', 'Thickness'],
};

function bindPart<Value>(
  sculptor: Sculptor,
  label: string,
  get: (part: Part) => Value,
  set: (value: Value, part: Part) => Partial<Part>,
): Binding<Value> {
  return sculptor.draft.bind(
    `change ${label}`,
    () => get(sculptor.part),
    (species, value) => setPart(species, sculptor.partId, set(value, sculptor.part)),
  );
}

export function createTreeSection(sculptor: Sculptor, fields: Fields): HTMLElement {
  const tree = createJointTree(fields, () => sculptor.rig.body.bones, {
    get: () => (sculptor.isOnPart ? sculptor.partId : ''),
    set: (id) => (sculptor.chosen = { shelf: 'parts', id }),
  });
  return section('Joints', tree);
}

export function createPartSection(sculptor: Sculptor, fields: Fields): HTMLElement {
  const { draft } = sculptor;
  const bind = <Key extends keyof Part>(key: Key): Binding<Part[Key]> =>
    bindPart(
      sculptor,
      key,
      (part) => part[key],
      (value) => ({ [key]: value }),
    );
  const shape = bindPart(
    sculptor,
    'shape',
    (part) => part.shape,
    (value, part) => ({
      shape: value,
      to:
        part.shape === 'ball'
          ? roundPlace([part.at[0], part.at[1], part.at[2] + 2 * part.radii[0]])
          : tipOf(part),
    }),
  );
  const radii = SHAPES.flatMap((kind) =>
    RADIUS_LABELS[kind].map((label, i) => {
      const binding = bindPart(
        sculptor,
        'a radius',
        (part) => part.radii[i],
        (value, part) => ({ radii: part.radii.with(i, value) as Part['radii'] }),
      );
      const slider = fields.slider(
        label,
        { min: RADIUS_RANGE[0], max: RADIUS_RANGE[1], step: 0.005 },
        binding,
      );
      return fields.when(() => sculptor.part.shape === kind, slider);
    }),
  );
  const isRoot = (): boolean => sculptor.part.parent === '';
  const parents = (): ReturnType<typeof optionsOf> =>
    listPossibleParents(sculptor.species, sculptor.partId).map((id) => [id, id]);
  const view = section(
    'Part',
    fields.choice('Shape', captionsOf(SHAPES), shape),
    fields.when(
      () => !isRoot(),
      withTip(
        fields.menu('Role', () => optionsOf(ROLES), bind('role')),
        'How it is animated. Auto makes a leg of whatever reaches down to the floor',
      ),
    ),
    fields.when(() => !isRoot(), fields.menu('Parent', parents, bind('parent'))),
    ...radii,
    withTip(
      fields.slider(
        'Hardness',
        { min: HARDNESS_RANGE[0], max: HARDNESS_RANGE[1], step: 0.1 },
        bind('hardness'),
      ),
      'A soft part melts into its neighbours, and a hard one keeps its shape',
    ),
    fields.when(
      () => sculptor.part.shape === 'ellipsoid',
      fields.slider('Roll', { min: -180, max: 180, step: 1 }, bind('roll')),
    ),
    fields.colour('Part', bind('colour')),
    ...placeSliders(fields, 'Joint', bind('at')),
    ...placeSliders(fields, 'End', bind('to')).map((slider) =>
      fields.when(() => sculptor.part.shape !== 'ball', slider),
    ),
    row(
      fields.when(
        () => sculptor.part.twin !== '',
        withTip(
          button('Unpair', () =>
            draft.apply('unpair', (species) => unpair(species, sculptor.partId)),
          ),
          'Lets it differ from its mirror image',
        ),
      ),
      fields.when(
        () => !isRoot(),
        withTip(
          button('Delete part', () =>
            draft.apply('delete a part', (species) => removePart(species, sculptor.partId)),
          ),
          'With all that grows from it (Delete)',
        ),
      ),
    ),
  );
  return fields.when(() => sculptor.isOnPart, view);
}

export function createBlendSection(sculptor: Sculptor, fields: Fields): HTMLElement {
  const { draft } = sculptor;
  const list = element('div', { className: 'links' });
  const describe = (): [string, boolean][] => {
    const { bones, groups } = sculptor.rig.body;
    const own = bones.findIndex(({ id }) => id === sculptor.partId);
    return bones
      .map(({ id }, bone): [string, boolean] => [id, groups[own].includes(bone)])
      .toSpliced(own, 1);
  };
  fields.watch(
    () => [sculptor.partId, ...describe().map(([id]) => id)],
    () =>
      list.replaceChildren(
        ...describe().map(([id]) => {
          const onchange = (): void =>
            draft.apply('change a link', (species) =>
              setLink(species, sculptor.partId, id, box.checked),
            );
          const box = element('input', { type: 'checkbox', onchange });
          return element('label', { className: 'check' }, box, id);
        }),
      ),
  );
  fields.watch(
    () => [sculptor.partId, ...describe().flat()],
    () =>
      describe().forEach(
        ([, isLinked], i) => (list.querySelectorAll('input')[i].checked = isLinked),
      ),
  );
  const blend = draft.bind(
    'change the blend',
    (species) => species.blend,
    (species, value): Species => ({ ...species, blend: value }),
  );
  return section(
    'Blending',
    fields.choice('Blend', captionsOf(BLENDS), blend),
    fields.when(
      () => sculptor.isOnPart,
      hint('This part merges with those that are ticked, and passes through the rest.'),
    ),
    fields.when(() => sculptor.isOnPart, list),
  );
}
