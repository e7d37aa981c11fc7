// Making, copying, deleting, importing and exporting the library's documents.
import { BUILT_IN_LIBRARY } from '../../../assets/built-in-library.ts';
import {
  STYLE_FORMAT,
  createNeutralStyle,
  parseStyle,
  type Style,
} from '../../../shared/characters/styles/style.ts';
import { parseJson } from '../../../shared/documents.ts';
import { InputError, messageOf } from '../../../shared/errors.ts';
import { RIG_FORMAT, parseRig, type Rig } from '../../../shared/library/character-document.ts';
import type { Shelf } from '../../../shared/library/library.ts';
import { MAX_TITLE_LETTERS, createId, freeTitle } from '../../../shared/library/names.ts';
import { cleanText } from '../../../shared/protocol/text.ts';
import { characterUrl, fileOf } from '../../game/wardrobe.ts';
import { fetchBytes } from '../../net/files.ts';
import type { Binding } from '../../ui/fields.ts';
import { readFile, saveFile } from '../../ui/local-files.ts';
import type { Workbench } from '../panel.ts';

const MAX_DOCUMENT_BYTES = 4 << 20;

function selectedId({ selection }: Workbench, shelf: Shelf): string {
  return shelf === 'styles' ? selection.styleId : selection.characterId;
}

export function isBuiltIn(bench: Workbench, shelf: Shelf): boolean {
  return Object.hasOwn(BUILT_IN_LIBRARY[shelf], selectedId(bench, shelf));
}

export function bindName(bench: Workbench, shelf: Shelf): Binding<string> {
  return {
    get: () => bench.selection.library[shelf][selectedId(bench, shelf)].name,
    set(text): void {
      const name = cleanText(text, MAX_TITLE_LETTERS).trim();
      if (name !== '') bench.history.apply('rename', [shelf, selectedId(bench, shelf)], { name });
    },
  };
}

export function addStyle(
  { history, selection }: Workbench,
  style: Style = createNeutralStyle('New style'),
): void {
  const name = freeTitle(selection.library.styles, style.name);
  const id = createId();
  history.apply('add a style', ['styles'], { [id]: { ...style, name } });
  selection.styleId = id;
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
  const id = selectedId(bench, shelf);
  if (shelf === 'characters') replaceRig(bench, 'reset', BUILT_IN_LIBRARY.characters[id].rig);
  else bench.history.apply('reset', [shelf], { [id]: BUILT_IN_LIBRARY[shelf][id] });
  bench.host.notices.flash(`${bindName(bench, shelf).get()} has been reset. Undo takes that back.`);
}

export function remove(bench: Workbench, shelf: Shelf): void {
  bench.history.apply('delete', [shelf], { [selectedId(bench, shelf)]: null });
}

/** Indented, but with each list of numbers on one line. */
function saveDocument(name: string, document: object): void {
  const text = JSON.stringify(document, null, 2).replace(/\[\n[-+\d\s.,e]+\]/g, (list) =>
    list.replace(/\s+/g, ''),
  );
  saveFile(name, `${text}\n`);
}

export function exportStyle({ selection: { style } }: Workbench): void {
  saveDocument(`${style.name}.style.json`, style);
}

export function exportRig({ selection: { character } }: Workbench): void {
  saveDocument(`${character.name}.rig.json`, character.rig);
}

export function exportCharacter({ host, selection: { character, build } }: Workbench): void {
  fetchBytes(characterUrl(fileOf(character, build)))
    .then((bytes) => saveFile(`${character.name}.character`, bytes))
    .catch((error: unknown) =>
      host.notices.showProblem(`${character.name} was not exported: ${messageOf(error)}.`),
    );
}

/** A style is added to the library. A rig replaces that of the selected character. */
export async function importDocument(bench: Workbench, file: File): Promise<void> {
  const document = parseJson(await readFile(file, MAX_DOCUMENT_BYTES));
  const { format } = Object(document) as { format?: unknown };
  if (format === STYLE_FORMAT) {
    addStyle(bench, parseStyle(document));
    bench.host.notices.flash(`Added the style ${bench.selection.style.name}.`);
  } else if (format === RIG_FORMAT) {
    replaceRig(bench, 'import a rig', parseRig(document));
    bench.host.notices.flash(`${bench.selection.character.name} now has that rig.`);
  } else throw new InputError(`its "format" is neither "${STYLE_FORMAT}" nor "${RIG_FORMAT}"`);
}
