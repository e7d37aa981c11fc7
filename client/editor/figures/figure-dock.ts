// The controls for a figure as a whole: which one, its physique, and what becomes of it.
import { messageOf } from '../../../shared/errors.ts';
import type { FigureDocument } from '../../../shared/figures/figure.ts';
import {
  changePhysique,
  createBareFigure,
} from '../../../shared/figures/modelling/change-figure.ts';
import { addToLibrary } from '../../game/add-to-library.ts';
import { button } from '../../ui/element.ts';
import { fieldOf, type Binding, type Fields, type Option } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import { animationWorker } from '../../workers/start-animation-worker.ts';
import * as documents from '../library/documents.ts';
import { createRemovers } from '../library/removers.ts';
import { hint, row, section, withTip } from '../parts.ts';
import type { Modeller } from './modeller.ts';

const PHYSIQUE_STEP = 1.1;

async function makeCharacter({ bench, figure }: Modeller): Promise<void> {
  const { client, notices } = bench.host;
  notices.flash(`Making ${figure.name} into a character…`);
  const bytes = await animationWorker().makeCharacter(figure);
  const { id, name } = await addToLibrary(client, bytes, (file) => ({
    type: 'addCharacter',
    name: figure.name,
    file,
  }));
  bench.selection.characterId = id;
  bench.showPanel('Library');
  notices.flash(`${name} is now a character, which anyone here can play as.`);
}

export function createFigureSections(modeller: Modeller, fields: Fields): HTMLElement[] {
  const { bench, draft } = modeller;
  const { host, selection } = bench;
  const bind = <Key extends keyof FigureDocument>(key: Key): Binding<FigureDocument[Key]> =>
    draft.bind(
      'change the figure',
      (figure) => figure[key],
      (figure, value) => ({ ...figure, [key]: value }),
    );
  const all = (): Option[] =>
    Object.entries(selection.library.objects).flatMap(([id, { kind, name }]): Option[] =>
      kind === 'figure' ? [[id, name]] : [],
    );
  const physique = (label: string, length: number, girth: number): HTMLElement =>
    button(label, () =>
      draft.apply('change the physique', (figure) => changePhysique(figure, length, girth)),
    );
  const becomeCharacter = (): void =>
    void makeCharacter(modeller).catch((error: unknown) =>
      host.notices.showProblem(`No character was made: ${messageOf(error).replace(/\.$/, '')}.`),
    );
  return [
    section(
      'Figure',
      fields.menu('Figure', all, fieldOf(selection, 'objectId')),
      fields.textBox('Figure name', documents.bindName(bench, 'objects')),
      row(
        button('New figure', () => documents.addFigure(bench, createBareFigure())),
        button('Duplicate', () => documents.addFigure(bench, selection.figure)),
      ),
      row(
        withTip(
          button('Export', () => documents.exportObject(bench)),
          'As one file, for another world',
        ),
        button('Import…', () => chooseFiles('.json', (files) => host.openFiles(files))),
        ...createRemovers(bench, fields, 'objects'),
      ),
    ),
    section(
      'Physique',
      row(physique('Taller', PHYSIQUE_STEP, 1), physique('Shorter', 1 / PHYSIQUE_STEP, 1)),
      row(physique('Stouter', 1, PHYSIQUE_STEP), physique('Slimmer', 1, 1 / PHYSIQUE_STEP)),
      fields.choice('Skin', { rigid: 'Rigid parts', spline: 'Spline skin' }, bind('skin')),
      withTip(
        fields.slider('Footing', { min: 0, max: 4, step: 0.05 }, bind('footingMetres')),
        'How far it goes into the ground',
      ),
    ),
    section(
      'Use it',
      row(
        button('Animate', () => bench.showPanel('Animation', `objects/${selection.objectId}`)),
        withTip(
          button('Place it', () => documents.placeObject(bench), 'primary'),
          'Back to the game, with this in hand',
        ),
      ),
      row(button('Make a character', becomeCharacter)),
      hint(
        'A character has a spline skin. With a head, two arms and two legs it plays the built-in clips.',
      ),
    ),
  ];
}
