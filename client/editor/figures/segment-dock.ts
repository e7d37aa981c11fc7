// The joint tree, and the controls for the chosen joint and its segment.
import {
  MAX_FIGURE_METRES,
  MIN_BOX_METRES,
  PRIMITIVES,
  listJoints,
  type FigureDocument,
} from '../../../shared/figures/figure.ts';
import * as change from '../../../shared/figures/modelling/change-figure.ts';
import { isGenerator } from '../../../shared/library/object-document.ts';
import { AXES } from '../../../shared/maths/vector.ts';
import { button, element } from '../../ui/element.ts';
import type { Binding, Fields, Option, Range } from '../../ui/fields.ts';
import { bindItem, optionsOf, placeSliders } from '../creatures/controls.ts';
import { createJointTree } from '../joint-tree.ts';
import { hint, row, section, withTip } from '../parts.ts';
import type { Modeller } from './modeller.ts';

/** A figure that is not shown as a scale model gets finer sliders. */
const SMALL_METRES = 2;
const TURNS = { min: -180, max: 180, step: 1 };
const FROM_LIBRARY = 'library/';

export function removeChosen({ draft, jointId }: Modeller): void {
  draft.apply('delete a joint', (figure) => change.removeJoint(figure, jointId));
}

function createTreeSection(modeller: Modeller, fields: Fields): HTMLElement {
  const { draft } = modeller;
  const listRows = (): { id: string; parent: string }[] =>
    listJoints(modeller.figure).map((id) => ({ id, parent: modeller.figure.joints[id].parent }));
  const add = (): void => {
    const [parent, id] = [
      modeller.jointId,
      change.freeId(Object.keys(modeller.figure.joints), 'part'),
    ];
    draft.apply('add a joint', (figure) => change.addJoint(figure, parent, id));
    modeller.jointId = id;
  };
  const mirror = (): void =>
    draft.apply('mirror a limb', (figure) => change.addMirrorImage(figure, modeller.jointId));
  return section(
    'Joints',
    createJointTree(fields, listRows, {
      get: () => modeller.jointId,
      set: (id) => (modeller.jointId = id),
    }),
    row(
      withTip(button('Add joint', add), 'At the end of this segment'),
      withTip(
        button('Mirror limb', mirror),
        'Makes its twin on the other side, or brings that up to date',
      ),
      button('Delete joint', () => removeChosen(modeller)),
    ),
  );
}

function createLengthSliders(
  modeller: Modeller,
  fields: Fields,
  label: string,
  binding: Binding<[number, number, number]>,
  least?: number,
): HTMLElement[] {
  const isSmall = (): boolean =>
    modeller.root[0] === 1 && binding.get().every((metres) => Math.abs(metres) < SMALL_METRES);
  const createGroup = (isShown: () => boolean, max: number): HTMLElement => {
    const range: Range = { min: least ?? -max, max, step: 0.01 };
    const group = element(
      'div',
      { className: 'stack' },
      ...placeSliders(fields, label, binding, range),
    );
    // One that is being dragged stays, even at the end of its range.
    return fields.when(() => (modeller.draft.isHeld ? !group.hidden : isShown()), group);
  };
  return [createGroup(isSmall, SMALL_METRES), createGroup(() => !isSmall(), MAX_FIGURE_METRES)];
}

function createJointSection(modeller: Modeller, fields: Fields): HTMLElement {
  const name: Binding<string> = {
    get: () => modeller.jointId,
    set(wanted): void {
      const { jointId, figure } = modeller;
      const id = change.freeId(
        Object.keys(figure.joints).filter((other) => other !== jointId),
        wanted.trim(),
      );
      modeller.draft.apply('rename a joint', (before) => change.renameJoint(before, jointId, id));
      modeller.jointId = id;
    },
  };
  const limits = modeller.bindJoint('limits');
  const sliders = AXES.flatMap((axisName, axis) => {
    const range: Binding<[number, number]> = {
      ...limits,
      get: () => limits.get()[axis],
      set: (value) => limits.set(limits.get().with(axis, value) as ReturnType<typeof limits.get>),
    };
    return [
      fields.slider(`Least ${axisName}`, { ...TURNS, max: 0 }, bindItem(range, 0)),
      fields.slider(`Most ${axisName}`, { ...TURNS, min: 0 }, bindItem(range, 1)),
    ];
  });
  return section(
    'Joint',
    fields.textBox('Joint name', name),
    ...createLengthSliders(modeller, fields, 'Place', modeller.bindJoint('at')),
    hint('How far it can turn about each axis. Both at 0 locks that axis.'),
    ...sliders,
  );
}

function createShapeMenu(modeller: Modeller, fields: Fields): HTMLElement {
  const { draft, bench } = modeller;
  const listShapes = (): Option[] => {
    const { shapes, objects } = modeller.figure;
    const inLibrary = Object.entries(bench.selection.library.objects).filter(
      ([, object]) => isGenerator(object) || object.kind === 'file',
    );
    return [
      ...optionsOf(PRIMITIVES),
      ...Object.keys(shapes).map((id): Option => [id, `Patches: ${id}`]),
      ...Object.entries(objects).map(([id, { name }]): Option => [id, `Voxels: ${name}`]),
      ...inLibrary.map(([id, { name }]): Option => [
        FROM_LIBRARY + id,
        `From the library: ${name}`,
      ]),
    ];
  };
  const choose = (figure: FigureDocument, value: string): FigureDocument => {
    if (!value.startsWith(FROM_LIBRARY)) return change.useShape(figure, modeller.jointId, value);
    const object = bench.selection.library.objects[value.slice(FROM_LIBRARY.length)];
    return isGenerator(object) || object.kind === 'file'
      ? change.useObject(figure, modeller.jointId, object)
      : figure;
  };
  return fields.menu(
    'Shape',
    listShapes,
    draft.bind('change a shape', () => modeller.joint.shape, choose),
  );
}

function createSegmentSection(modeller: Modeller, fields: Fields): HTMLElement {
  const { draft } = modeller;
  const size = draft.bind(
    'resize a box',
    () => modeller.joint.size,
    (_, value, start) => change.resizeBox(start, modeller.jointId, value),
  );
  const patch = modeller.bindJoint('patch');
  const countSharers = (): number => {
    const { figure, joint } = modeller;
    return Object.hasOwn(figure.shapes, joint.shape)
      ? Object.values(figure.joints).filter(({ shape }) => shape === joint.shape).length
      : 0;
  };
  const ownCopy = button('Give it a shape of its own', () =>
    draft.apply('copy a shape', (figure) => change.copyShape(figure, modeller.jointId)),
  );
  return section(
    'Segment',
    createShapeMenu(modeller, fields),
    fields.when(
      () => modeller.tool === 'net' && countSharers() > 1,
      element(
        'div',
        { className: 'stack' },
        fields.text('hint', () => `${countSharers()} segments have this shape.`),
        row(ownCopy),
      ),
    ),
    row(
      fields.colour('Segment', modeller.bindJoint('colour')),
      fields.when(
        () => modeller.joint.parent !== '',
        fields.checkbox('Blending patch', {
          ...patch,
          get: () => patch.get() !== '',
          set: (isOn) => patch.set(isOn ? modeller.joint.colour : ''),
        }),
      ),
      fields.when(
        () => patch.get() !== '',
        fields.colour('Patch', { ...patch, get: () => patch.get() || modeller.joint.colour }),
      ),
    ),
    ...createLengthSliders(modeller, fields, 'Size', size, MIN_BOX_METRES),
    ...createLengthSliders(modeller, fields, 'Middle', modeller.bindJoint('centre')),
    ...placeSliders(fields, 'Turn', modeller.bindJoint('turn'), TURNS),
  );
}

export function createSegmentSections(modeller: Modeller, fields: Fields): HTMLElement[] {
  return [createTreeSection, createSegmentSection, createJointSection].map((create) =>
    create(modeller, fields),
  );
}
