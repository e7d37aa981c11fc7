// Takes one dropped file through its questions, its conversion and its upload, into the world's library.
import { proxy, type Remote } from 'comlink';
import { MAX_ASSET_BYTES } from '../../shared/characters/model/limits.ts';
import { InputError } from '../../shared/errors.ts';
import { MAX_TITLE_LETTERS } from '../../shared/library/names.ts';
import { cleanText } from '../../shared/protocol/text.ts';
import { stemOf } from '../../shared/source.ts';
import type { Format } from '../../shared/voxels/import/detect-format.ts';
import type { GameClient } from '../net/game-client.ts';
import { readFile } from '../ui/local-files.ts';
import { ImportDialog } from '../ui/objects/import-dialog.ts';
import { ImportForm } from '../ui/objects/import-form.ts';
import type { Converted, Dropped, ImportWorker, ObjectSettings } from '../workers/import-worker.ts';
import { runOnce } from '../workers/run-once.ts';
import { addToLibrary, checkMayAdd, type Added } from './add-to-library.ts';

/** How full the bar is when making voxels ends, and when packing them does. */
const [CONVERTED_SHARE, PACKED_SHARE] = [0.8, 0.9];

export interface Imported extends Added {
  warnings: string[];
}

function inWorker<Result>(
  signal: AbortSignal,
  job: (importer: Remote<ImportWorker>) => Promise<Result>,
): Promise<Result> {
  const worker = new Worker(new URL('../workers/import-worker.ts', import.meta.url), {
    type: 'module',
  });
  return runOnce(worker, job, signal);
}

function isBakeFile({ name }: File): boolean {
  return /\.bake$/i.test(name);
}

function toTitle(text: string): string {
  return cleanText(text, MAX_TITLE_LETTERS).trim();
}

function makeObject(
  dialog: ImportDialog,
  dropped: Dropped,
  settings: ObjectSettings,
): Promise<Converted> {
  const show = (share: number): void =>
    dialog.showProgress(share < 1 ? 'Making voxels' : 'Packing', share * CONVERTED_SHARE);
  dialog.showProgress('Reading', 0);
  return inWorker(dialog.signal, (importer) => importer.makeObject(dropped, settings, proxy(show)));
}

/** A failure goes back to the questions, since other answers may cure it. */
async function askAndMakeObject(
  dialog: ImportDialog,
  dropped: Dropped,
  format: Format,
): Promise<Converted & { name: string }> {
  const form = new ImportForm(dropped.file, format, (settings, signal) =>
    inWorker(signal, (importer) => importer.sketchObject(dropped, settings)),
  );
  form.name.value = toTitle(stemOf(dropped.file));
  form.draw();
  for (;;) {
    await dialog.ask(form);
    try {
      return { ...(await makeObject(dialog, dropped, form.read())), name: form.name.value };
    } catch (error) {
      form.showProblem(error);
    }
  }
}

async function convert(
  dialog: ImportDialog,
  dropped: Dropped,
  mustBeObject: boolean,
): Promise<Converted & { isCharacter?: true; name?: string }> {
  // The server checks a bake, which needs no converting.
  if (isBakeFile(dropped.file))
    return { bytes: await readFile(dropped.file, MAX_ASSET_BYTES), warnings: [] };
  const { signal } = dialog;
  const { format, isCharacter } = await inWorker(signal, (importer) => importer.identify(dropped));
  if (isCharacter && !mustBeObject)
    return {
      ...(await inWorker(signal, (importer) => importer.makeCharacter(dropped))),
      isCharacter,
    };
  if (isCharacter && format !== 'gltf')
    throw new InputError('it is a character, so drop it on the page to wear it');
  if (format === 'vox' || format === 'object') return makeObject(dialog, dropped, {});
  if (format === 'gltf' && !mustBeObject)
    dialog.note('It has no skin, so it becomes a voxel object and not a character.');
  return askAndMakeObject(dialog, dropped, format);
}

/** A glTF with a skin becomes a character unless it must be an object. Resolves to nothing if it is cancelled. */
export async function importModel(
  client: GameClient,
  dropped: Dropped,
  mustBeObject: boolean,
): Promise<Imported | undefined> {
  checkMayAdd(client);
  const dialog = new ImportDialog(dropped.file.name);
  try {
    const {
      bytes,
      warnings,
      isCharacter,
      name: given = '',
    } = await convert(dialog, dropped, mustBeObject);
    const name = toTitle(given) || toTitle(stemOf(dropped.file)) || 'Untitled';
    dialog.showProgress('Sending', PACKED_SHARE);
    const added = await addToLibrary(client, bytes, (file) => {
      dialog.signal.throwIfAborted();
      dialog.close();
      if (isBakeFile(dropped.file)) return { type: 'addBake', name, file };
      return isCharacter
        ? { type: 'addCharacter', name, file }
        : { type: 'addObject', name, file, footingMetres: 0 };
    });
    return { ...added, warnings };
  } catch (error) {
    if (error === dialog.signal.reason) return undefined;
    throw error;
  } finally {
    dialog.close();
  }
}
