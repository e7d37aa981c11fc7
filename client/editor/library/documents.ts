// Making, copying, deleting, importing and exporting the library's documents.
import { withBuiltInBakes } from '../../../assets/built-in-bakes.ts';
import { BUILT_IN_LIBRARY } from '../../../assets/built-in-library.ts';
import {
  STYLE_FORMAT,
  createNeutralStyle,
  parseStyle,
  type Style,
} from '../../../shared/characters/styles/style.ts';
import { SPECIES_FORMAT, parseSpecies, type Species } from '../../../shared/creatures/species.ts';
import { parseJson } from '../../../shared/documents.ts';
import { InputError, messageOf } from '../../../shared/errors.ts';
import { RIG_FORMAT, parseRig, type Rig } from '../../../shared/library/character-document.ts';
import type { Shelf } from '../../../shared/library/library.ts';
import { MAX_TITLE_LETTERS, createId, freeTitle } from '../../../shared/library/names.ts';
import { cleanText } from '../../../shared/protocol/text.ts';
import {
  GENERATOR_FORMAT,
  parseGenerator,
  type Generator,
} from '../../../shared/voxels/generators/generator.ts';
import { fileOf } from '../../../shared/view/wardrobe.ts';
import { characterUrl } from '../../game/character-loader.ts';
import { fetchBytes, fileUrl } from '../../net/files.ts';
import type { Binding } from '../../ui/fields.ts';
import { readFile, saveFile } from '../../ui/local-files.ts';
import type { Workbench } from '../panel.ts';
import { CLIP_FORMAT } from '../../../shared/animation/clip.ts';
import { FIGURE_FORMAT, parseFigure, type FigureDocument } from '../../../shared/figures/figure.ts';
import { isGenerator } from '../../../shared/library/object-document.ts';

export const MAX_DOCUMENT_BYTES = 4 << 20;

export function isBuiltIn(bench: Workbench, shelf: Shelf): boolean {
  return Object.hasOwn(BUILT_IN_LIBRARY[shelf], bench.selection.idOn(shelf));
}

export function bindName(bench: Workbench, shelf: Shelf): Binding<string> {
  return {
    get: () => bench.selection.library[shelf][bench.selection.idOn(shelf)].name,
    set(text): void {
      const name = cleanText(text, MAX_TITLE_LETTERS).trim();
      if (name !== '')
        bench.history.apply('rename', [shelf, bench.selection.idOn(shelf)], { name });
    },
  };
}

function add(
  { history, selection }: Workbench,
  label: string,
  shelf: Shelf,
  document: { name: string },
): void {
  const name = freeTitle(selection.library[shelf], document.name);
  const id = createId();
  history.apply(label, [shelf], { [id]: { ...document, name } });
  selection.choose(shelf, id);
}

export function addStyle(bench: Workbench, style: Style = createNeutralStyle('New style')): void {
  add(bench, 'add a style', 'styles', style);
}

export function addGenerator(bench: Workbench, generator: Generator): void {
  add(bench, 'add a generator', 'objects', generator);
}

export function addFigure(bench: Workbench, figure: FigureDocument): void {
  add(bench, 'add a figure', 'objects', figure);
}

export function addSpecies(bench: Workbench, species: Species): void {
  add(bench, 'add a species', 'species', species);
}

function replaceRig({ history, selection }: Workbench, label: string, rig: Rig): void {
  for (const part of ['styles', 'stiffness', 'dabs'] as const) {
    const removals = Object.keys(selection.character.rig[part]).map((key): [string, null] => [
      key,
      null,
    ]);
    history.change(label, ['characters', selection.characterId, 'rig', part], {
      ...Object.fromEntries(removals),
      ...rig[part],
    });
  }
  history.commit();
}

/** Puts a built-in document back as it came. */
export function reset(bench: Workbench, shelf: Shelf): void {
  const id = bench.selection.idOn(shelf);
  if (shelf === 'characters') replaceRig(bench, 'reset', BUILT_IN_LIBRARY.characters[id].rig);
  else bench.history.apply('reset', [shelf], { [id]: BUILT_IN_LIBRARY[shelf][id] });
  bench.host.notices.flash(`${bindName(bench, shelf).get()} has been reset. Undo takes that back.`);
}

export function remove(bench: Workbench, shelf: Shelf): void {
  bench.history.apply('delete', [shelf], { [bench.selection.idOn(shelf)]: null });
}

/** Indented, but with each list of numbers on one line. */
export function saveDocument(name: string, document: object): void {
  const text = JSON.stringify(document, null, 2).replace(/\[\n[-+\d\s.,e]+\]/g, (list) =>
    list.replace(/\s+/g, ''),
  );
  saveFile(name, `${text}\n`);
}

export function exportStyle({ selection: { style } }: Workbench): void {
  saveDocument(`${style.name}.style.json`, style);
}

export function exportSpecies({ selection: { species } }: Workbench): void {
  saveDocument(`${species.name}.species.json`, species);
}

export function exportRig({ selection: { character } }: Workbench): void {
  saveDocument(`${character.name}.rig.json`, character.rig);
}

function saveStoredFile({ host }: Workbench, name: string, reading: Promise<Uint8Array>): void {
  reading
    .then((bytes) => saveFile(name, bytes.slice()))
    .catch((error: unknown) =>
      host.notices.showProblem(`${name} was not exported: ${messageOf(error)}.`),
    );
}

export function exportCharacter(bench: Workbench): void {
  const { character, build } = bench.selection;
  saveStoredFile(
    bench,
    `${character.name}.character`,
    fetchBytes(characterUrl(fileOf(character, build))),
  );
}

/** As what it is made from: a generator's or a figure's document, an object file or a bake. */
export function exportObject(bench: Workbench): void {
  const { object } = bench.selection;
  const readStored = withBuiltInBakes((hash) => fetchBytes(fileUrl(location.origin, hash)));
  if ('file' in object)
    saveStoredFile(
      bench,
      `${object.name}.${object.kind === 'bake' ? 'bake' : 'object'}`,
      readStored(object.file),
    );
  else
    saveDocument(`${object.name}.${isGenerator(object) ? 'generator' : object.kind}.json`, object);
}

export function placeObject(bench: Workbench): void {
  bench.host.takeObject(bench.selection.objectId);
  bench.close();
}

/** A style, a species, a figure or a generator is added to the library. A rig replaces that of the selected character. */
export async function importDocument(bench: Workbench, file: File): Promise<void> {
  const document = parseJson(await readFile(file, MAX_DOCUMENT_BYTES));
  const { format } = Object(document) as { format?: unknown };
  if (format === STYLE_FORMAT) {
    addStyle(bench, parseStyle(document));
    bench.host.notices.flash(`Added the style ${bench.selection.style.name}.`);
  } else if (format === RIG_FORMAT) {
    replaceRig(bench, 'import a rig', parseRig(document));
    bench.host.notices.flash(`${bench.selection.character.name} now has that rig.`);
  } else if (format === GENERATOR_FORMAT) {
    addGenerator(bench, parseGenerator(document));
    bench.showPanel('Generators');
    bench.host.notices.flash(`Added the generator ${bench.selection.object.name}.`);
  } else if (format === FIGURE_FORMAT) {
    addFigure(bench, parseFigure(document));
    bench.showPanel('Figures');
    bench.host.notices.flash(`Added the figure ${bench.selection.object.name}.`);
  } else if (format === SPECIES_FORMAT) {
    addSpecies(bench, parseSpecies(document));
    bench.showPanel('Creatures');
    bench.host.notices.flash(`Added the species ${bench.selection.species.name}.`);
  } else
    throw new InputError(
      `its "format" is not "${STYLE_FORMAT}", "${RIG_FORMAT}", "${SPECIES_FORMAT}", "${FIGURE_FORMAT}", "${CLIP_FORMAT}" or "${GENERATOR_FORMAT}"`,
    );
}
