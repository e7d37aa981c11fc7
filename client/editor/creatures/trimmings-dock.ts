// The controls for a species' attachments and projectors.
import { placeAlong } from '../../../shared/creatures/anatomy.ts';
import { PICTURE_SIDE, writePicture } from '../../../shared/creatures/picture.ts';
import { setAttachment, without } from '../../../shared/creatures/sculpting/change-parts.ts';
import {
  PATTERNS,
  roundPlace,
  type Attachment,
  type Projector,
  type Species,
} from '../../../shared/creatures/species.ts';
import { InputError } from '../../../shared/errors.ts';
import { createId } from '../../../shared/library/names.ts';
import { button, element } from '../../ui/element.ts';
import type { Binding, Fields, Option } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import { row, section, withTip } from '../parts.ts';
import { bindItem, captionsOf, placeSliders } from './controls.ts';
import type { Sculptor } from './sculptor.ts';

/** What the controls show while they are hidden. */
const NO_ATTACHMENT: Attachment = {
  kind: 'eye',
  part: '',
  at: [0, 0, 0],
  size: 1,
  colour: '#000000',
  object: '',
  twin: '',
};
const NEW_PROJECTOR: Projector = {
  kind: 'sphere',
  pattern: 'spots',
  at: [0, 0, 0],
  reach: [1, 1, 1],
  facing: [0, 0],
  repeats: 5,
  colour: '#fff6e0',
  picture: '',
};

export function removeTrimming({ draft, chosen: { id }, attachment }: Sculptor): void {
  draft.apply(attachment ? 'delete an attachment' : 'delete a projector', (species) =>
    attachment
      ? {
          ...species,
          attachments: without(
            species.attachments,
            (other) => other === id || other === attachment.twin,
          ),
        }
      : { ...species, projectors: without(species.projectors, (other) => other === id) },
  );
}

function setProjector(species: Species, id: string, projector: Projector): Species {
  return { ...species, projectors: { ...species.projectors, [id]: projector } };
}

/** It starts out covering the chosen part, and goes over all the others. */
function addProjector(sculptor: Sculptor, changes: Partial<Projector>): void {
  const { part, species } = sculptor;
  const at = roundPlace(placeAlong(part, 0.5));
  const reach = roundPlace(
    at.map((middle, axis) => Math.abs(middle - part.at[axis]) + 1.25 * Math.max(...part.radii)),
  );
  const last = Math.max(
    0,
    ...Object.keys(species.projectors).map((key) => Number(/^p(\d+)/.exec(key)?.[1] ?? 0)),
  );
  const id = `p${String(last + 1).padStart(3, '0')}-${createId().slice(0, 3)}`;
  sculptor.draft.apply('add a projector', () =>
    setProjector(species, id, { ...NEW_PROJECTOR, at, reach, ...changes }),
  );
  sculptor.chosen = { shelf: 'projectors', id };
}

/** In place of the chosen projector's picture, or else on a new one that shines from the front. */
export async function projectPicture(sculptor: Sculptor, file: File): Promise<void> {
  const image = await createImageBitmap(file).catch(() => {
    throw new InputError('it is not a picture that this browser can read');
  });
  const pen = new OffscreenCanvas(PICTURE_SIDE, PICTURE_SIDE).getContext(
    '2d',
  ) as OffscreenCanvasRenderingContext2D;
  const [width, height] = [image.width, image.height].map(
    (side) => (side * PICTURE_SIDE) / Math.max(image.width, image.height),
  );
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(image, (PICTURE_SIDE - width) / 2, (PICTURE_SIDE - height) / 2, width, height);
  const changes = {
    pattern: 'picture',
    picture: writePicture(pen.getImageData(0, 0, PICTURE_SIDE, PICTURE_SIDE).data),
  } as const;
  const { projector, chosen, draft } = sculptor;
  if (projector?.pattern !== 'picture')
    return addProjector(sculptor, { ...changes, kind: 'plane' });
  draft.apply('project a picture', (species) =>
    setProjector(species, chosen.id, { ...projector, ...changes }),
  );
}

function createChooser(
  sculptor: Sculptor,
  fields: Fields,
  shelf: 'attachments' | 'projectors',
  label: string,
): HTMLElement {
  const options = (): Option[] => [
    ['', 'None'],
    ...Object.entries<Attachment | Projector>(sculptor.species[shelf]).map(
      ([id, item], i): Option => [id, 'pattern' in item ? `${i + 1}: ${item.pattern}` : id],
    ),
  ];
  return fields.menu(label, options, {
    get: () => (sculptor.chosen.shelf === shelf && !sculptor.isOnPart ? sculptor.chosen.id : ''),
    set: (id) => (sculptor.chosen = { shelf, id }),
  });
}

export function createAttachmentSection(sculptor: Sculptor, fields: Fields): HTMLElement {
  const bind = <Key extends keyof Attachment>(key: Key): Binding<Attachment[Key]> =>
    sculptor.draft.bind(
      'change an attachment',
      () => (sculptor.attachment ?? NO_ATTACHMENT)[key],
      (species, value) =>
        sculptor.attachment
          ? setAttachment(species, sculptor.chosen.id, { [key]: value })
          : species,
    );
  const objects = (): Option[] =>
    Object.entries(sculptor.bench.selection.library.objects).map(([id, { name }]) => [id, name]);
  const isObject = (): boolean => sculptor.attachment?.kind === 'object';
  const controls = element(
    'div',
    { className: 'stack' },
    fields.slider('Size', { min: 0.02, max: 3, step: 0.01 }, bind('size')),
    fields.when(isObject, fields.menu('Object', objects, bind('object'))),
    fields.when(() => !isObject(), fields.colour('Attachment', bind('colour'))),
    row(button('Delete attachment', () => removeTrimming(sculptor))),
  );
  return section(
    'Eyes, hats and objects',
    createChooser(sculptor, fields, 'attachments', 'Attachment'),
    fields.when(() => !!sculptor.attachment, controls),
  );
}

export function createProjectorSection(sculptor: Sculptor, fields: Fields): HTMLElement {
  const bind = <Key extends keyof Projector>(key: Key): Binding<Projector[Key]> =>
    sculptor.draft.bind(
      'change a projector',
      () => (sculptor.projector ?? NEW_PROJECTOR)[key],
      (species, value) =>
        sculptor.projector
          ? setProjector(species, sculptor.chosen.id, { ...sculptor.projector, [key]: value })
          : species,
    );
  const controls = element(
    'div',
    { className: 'stack' },
    fields.choice('Pattern', captionsOf(PATTERNS), bind('pattern')),
    fields.choice('Projection', captionsOf(['plane', 'sphere'] as const), bind('kind')),
    fields.slider('Repeats', { min: 1, max: 24, step: 1 }, bind('repeats')),
    fields.colour('Pattern', bind('colour')),
    ...placeSliders(fields, 'Middle', bind('at')),
    ...placeSliders(fields, 'Reach', bind('reach'), { min: 0.01, max: 4, step: 0.01 }),
    fields.slider('Turn', { min: -180, max: 180, step: 1 }, bindItem(bind('facing'), 0)),
    fields.slider('Tilt', { min: -90, max: 90, step: 1 }, bindItem(bind('facing'), 1)),
    row(button('Delete projector', () => removeTrimming(sculptor))),
  );
  return section(
    'Projectors',
    createChooser(sculptor, fields, 'projectors', 'Projector'),
    fields.when(() => !!sculptor.projector, controls),
    row(
      withTip(
        button('New pattern', () => addProjector(sculptor, {})),
        'Around the chosen part',
      ),
      withTip(
        button('Picture…', () =>
          chooseFiles('image/*', (files) => sculptor.bench.host.openFiles(files)),
        ),
        'Or drop one on the page',
      ),
    ),
  );
}
