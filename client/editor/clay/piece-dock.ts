// The clay panel's right side: the magnet's settings, and all about the chosen piece.
import { titleSchema } from '../../../shared/library/names.ts';
import { AXES } from '../../../shared/maths/vector.ts';
import {
  PLACE_METRES,
  SIZE_METRES,
  STRETCHES,
  hasInside,
  type Piece,
} from '../../../shared/solids/clay/clay.ts';
import { formOf, withLastRule, withoutHistory } from '../../../shared/solids/clay/form-of.ts';
import type { GameHost } from '../../game/game-host.ts';
import { button, cssColour, element } from '../../ui/element.ts';
import { fieldOf, type Binding, type Fields, type Range } from '../../ui/fields.ts';
import { hint, row, section, withTip } from '../parts.ts';
import { OPEN_MESH_NOTICE, OPERATOR_CAPTIONS, PULL_CAPTIONS, STATIC_CAPTIONS } from './captions.ts';
import type { ClayDraft } from './clay-draft.ts';
import { enableWhile, explainedChoice } from './controls.ts';
import { RADIUS_RANGE, type MagnetTool } from './magnet-tool.ts';
import { rebuildPiece } from './piece-actions.ts';

function bindField<Key extends keyof Piece>(
  draft: ClayDraft,
  label: string,
  key: Key,
): Binding<Piece[Key]> {
  return draft.bind(
    label,
    (piece) => piece[key],
    (value) => ({ [key]: value }),
  );
}

const isSolid = ({ piece }: ClayDraft): boolean => !!piece && hasInside(piece);

export function createMagnetSection(
  magnet: MagnetTool,
  draft: ClayDraft,
  fields: Fields,
): HTMLElement {
  const retry = button('Use this rule for the last pull', () =>
    draft.applyToPiece('change a pull’s rule', (piece) => withLastRule(piece, magnet.rule)),
  );
  const lastRule = (): string => draft.piece?.pulls.at(-1)?.rule ?? magnet.rule;
  return section(
    'Magnet',
    withTip(fields.slider('Radius', RADIUS_RANGE, fieldOf(magnet, 'radiusMetres')), '[ and ]'),
    explainedChoice(fields, 'Rule for pulls', PULL_CAPTIONS, fieldOf(magnet, 'rule')),
    fields.when(() => isSolid(draft) && lastRule() !== magnet.rule, row(retry)),
  );
}

function createPieceSection(draft: ClayDraft, fields: Fields): HTMLElement {
  const name = draft.bind(
    'rename a piece',
    (piece) => piece.name,
    (typed, piece) => ({ name: titleSchema.safeParse(typed).data ?? piece.name }),
  );
  const colour = draft.bind(
    'recolour a piece',
    (piece) => cssColour(piece.colour),
    (hex) => ({ colour: Number.parseInt(hex.slice(1), 16) }),
  );
  const isFirst = (): boolean => draft.piece === draft.pieces.find(hasInside);
  const operator = bindField(draft, 'change an operator', 'operator');
  return section(
    'Piece',
    element(
      'div',
      { className: 'with-buttons' },
      fields.textBox('Name', name),
      fields.colour('Colour', colour),
    ),
    fields.when(
      () => isSolid(draft) && !isFirst(),
      explainedChoice(fields, 'Operator', OPERATOR_CAPTIONS, operator),
    ),
    fields.when(isFirst, hint('Pieces below this one in the list join it, cut it or overlap it.')),
    fields.when(() => !isSolid(draft), element('p', { className: 'advice' }, OPEN_MESH_NOTICE)),
  );
}

function createSkinSection(host: GameHost, draft: ClayDraft, fields: Fields): HTMLElement {
  let isRebuilding = false;
  const rebuild = (): void => {
    isRebuilding = true;
    void rebuildPiece(host, draft).finally(() => (isRebuilding = false));
  };
  const forget = (): void => draft.applyToPiece('forget history', withoutHistory);
  const hasHistory = (): boolean => (draft.piece?.pulls.at(-1)?.rule ?? 'none') !== 'none';
  const describe = (): string => {
    if (isRebuilding) return 'Rebuilding…';
    const sheets = draft.piece ? formOf(draft.piece).poses.length : 0;
    const taken = sheets > 1 ? ` Remembering that takes ${sheets} sheets.` : '';
    return hasHistory() ? `What its pulls swept follows their own rules instead.${taken}` : '';
  };
  const buttons = row(
    withTip(
      enableWhile(fields, hasHistory, button('Forget its history', forget)),
      'Leaves the whole piece to its static rule, which may change its shape',
    ),
    withTip(
      enableWhile(fields, () => !isRebuilding, button('Rebuild its skin', rebuild)),
      'Keeps the shape, to about 1% of its size, with nothing hidden and in one sheet',
    ),
  );
  const rule = bindField(draft, 'change a static rule', 'rule');
  return section(
    'Where it crosses itself',
    explainedChoice(fields, 'Static rule', STATIC_CAPTIONS, rule),
    fields.when(() => describe() !== '', fields.text('hint', describe)),
    fields.when(() => !!draft.piece?.pulls.length, buttons),
  );
}

function createPlaceSection(draft: ClayDraft, fields: Fields): HTMLElement {
  const sliders = (key: 'place' | 'turn' | 'stretch', verb: string, range: Range): HTMLElement[] =>
    AXES.map((name, axis) =>
      fields.slider(
        `${verb} ${name}`,
        range,
        draft.bind(
          `${verb.toLowerCase()} a piece`,
          (piece) => piece[key][axis],
          (value, piece) => ({ [key]: piece[key].with(axis, value) }),
        ),
      ),
    );
  const size = bindField(draft, 'size a piece', 'sizeMetres');
  return section(
    'Size and place',
    fields.slider('Size', { ...SIZE_METRES, step: 0.01 }, size),
    ...sliders('place', 'Move', { ...PLACE_METRES, step: 0.01 }),
    ...sliders('turn', 'Turn', { min: -180, max: 180, step: 1 }),
    ...sliders('stretch', 'Stretch', { ...STRETCHES, step: 0.01 }),
  );
}

export function createPieceSections(
  host: GameHost,
  draft: ClayDraft,
  fields: Fields,
): HTMLElement[] {
  return [
    fields.when(() => !!draft.piece, createPieceSection(draft, fields)),
    fields.when(() => isSolid(draft), createSkinSection(host, draft, fields)),
    fields.when(() => !!draft.piece, createPlaceSection(draft, fields)),
  ];
}
