// The clay panel's left side: the list of pieces, the ways to add one, and the way to the palette.
import { MAX_PIECES, hasInside, type Piece } from '../../../shared/solids/clay/clay.ts';
import { SHAPE_NAMES } from '../../../shared/solids/shapes.ts';
import { RESOLUTIONS } from '../../../shared/solids/voxelise-sculpt.ts';
import type { GameHost } from '../../game/game-host.ts';
import { button, element, swatch } from '../../ui/element.ts';
import { fieldOf, type Fields } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import { hint, row, section, withTip } from '../parts.ts';
import { OPERATOR_CAPTIONS, SHAPE_CAPTIONS } from './captions.ts';
import type { ClayDraft } from './clay-draft.ts';
import { enableWhile } from './controls.ts';
import {
  addMeshFiles,
  addPiece,
  addToPalette,
  removePiece,
  reorderPiece,
} from './piece-actions.ts';

function describeRole(piece: Piece, pieces: readonly Piece[]): string {
  if (!hasInside(piece)) return 'Open';
  return piece === pieces.find(hasInside) ? '' : OPERATOR_CAPTIONS[piece.operator][0];
}

function createList(draft: ClayDraft, fields: Fields): HTMLElement {
  const view = element('div', { className: 'pieces', role: 'group', ariaLabel: 'Pieces' });
  const createEntry = (piece: Piece, index: number): HTMLElement =>
    element(
      'button',
      { type: 'button', onclick: () => (draft.chosen = index) },
      swatch(piece.colour),
      element('bdi', {}, piece.name),
      element('small', {}, describeRole(piece, draft.pieces)),
    );
  const listed = (): unknown[] =>
    draft.pieces.flatMap(({ name, colour, operator, start }) => [name, colour, operator, start]);
  fields.watch(listed, () => view.replaceChildren(...draft.pieces.map(createEntry)));
  fields.watch(
    () => [draft.chosen, ...listed()],
    () =>
      [...view.children].forEach(
        (entry, index) => (entry.ariaPressed = String(index === draft.chosen)),
      ),
  );
  return view;
}

function createPiecesSection(draft: ClayDraft, fields: Fields): HTMLElement {
  const reorderer = (label: string, step: 1 | -1): HTMLElement =>
    enableWhile(
      fields,
      () => draft.chosen + step >= 0 && draft.chosen + step < draft.pieces.length,
      withTip(
        button(label, () => reorderPiece(draft, step)),
        'Pieces are combined from the top down',
      ),
    );
  const remover = withTip(
    button('Remove', () => removePiece(draft)),
    'Delete',
  );
  return section(
    'Pieces',
    createList(draft, fields),
    fields.when(() => !draft.piece, hint('There is no clay. Add a piece below.')),
    row(
      reorderer('Up', -1),
      reorderer('Down', 1),
      enableWhile(fields, () => !!draft.piece, remover),
    ),
  );
}

function createAddSection(host: GameHost, draft: ClayDraft, fields: Fields): HTMLElement {
  const hasRoom = (): boolean => draft.pieces.length < MAX_PIECES;
  const adder = (label: string, add: () => void): HTMLElement =>
    enableWhile(fields, hasRoom, button(label, add));
  const shapes = SHAPE_NAMES.map((shape) =>
    adder(SHAPE_CAPTIONS[shape], () => addPiece(draft, shape, SHAPE_CAPTIONS[shape])),
  );
  const chooseMesh = (): void => chooseFiles('', (files) => void addMeshFiles(host, draft, files));
  return section(
    'Add a piece',
    row(...shapes),
    row(adder('Mesh file…', chooseMesh)),
    fields.text('hint', () =>
      hasRoom()
        ? 'Or drop a glTF, OBJ, PLY or STL file here.'
        : `There can be ${MAX_PIECES} pieces at most.`,
    ),
  );
}

function createPaletteSection(host: GameHost, draft: ClayDraft, fields: Fields): HTMLElement {
  const settings = { name: 'Clay', resolution: 96 };
  let isBusy = false;
  const add = (): void => {
    isBusy = true;
    void addToPalette(host, draft, settings).finally(() => (isBusy = false));
  };
  const view = section(
    'Voxel object',
    fields.textBox('Object name', fieldOf(settings, 'name')),
    fields.slider('Resolution', { ...RESOLUTIONS, step: 1 }, fieldOf(settings, 'resolution')),
    row(
      enableWhile(fields, () => !isBusy && !!draft.piece, button('Add to palette', add, 'primary')),
    ),
    fields.text('hint', () =>
      isBusy
        ? 'Making voxels…'
        : `Turns what is shown into voxels, ${settings.resolution} along its longest side.`,
    ),
  );
  view.className = 'parameters';
  return view;
}

export function createListSections(
  host: GameHost,
  draft: ClayDraft,
  fields: Fields,
): HTMLElement[] {
  return [
    createPiecesSection(draft, fields),
    createAddSection(host, draft, fields),
    createPaletteSection(host, draft, fields),
  ];
}
