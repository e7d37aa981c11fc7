// Adding, removing and ordering pieces, and the ways in from a file and out to the palette.
import type { Remote } from 'comlink';
import { InputError, messageOf } from '../../../shared/errors.ts';
import { freeTitle, titleSchema } from '../../../shared/library/names.ts';
import { MAX_PIECES, createPiece, type Piece } from '../../../shared/solids/clay/clay.ts';
import { formOf } from '../../../shared/solids/clay/form-of.ts';
import { stemOf } from '../../../shared/source.ts';
import { addToLibrary, checkMayAdd } from '../../game/add-to-library.ts';
import type { GameHost } from '../../game/game-host.ts';
import type { ClayWorker } from '../../workers/clay-worker.ts';
import { runOnce } from '../../workers/run-once.ts';
import { OPEN_MESH_NOTICE } from './captions.ts';
import { MIDDLE, type ClayDraft } from './clay-draft.ts';
import { nameControl } from '../../input/control-names.ts';

const MESH_EXTENSIONS = ['.glb', '.gltf', '.obj', '.ply', '.stl'];
const COLOURS = [0xd98a5f, 0x6fa8c9, 0x8fb86f, 0xe3c26b, 0xb58cc9, 0xd97787];
/** Later pieces start this far aside, where they overlap the first and can still be seen. */
const ASIDE_METRES = 0.5;
const BULKY_SIZE_METRES = 0.6;

function inWorker<Result>(job: (service: Remote<ClayWorker>) => Promise<Result>): Promise<Result> {
  const worker = new Worker(new URL('../../workers/clay-worker.ts', import.meta.url), {
    type: 'module',
  });
  return runOnce(worker, job);
}

function describeFailure(name: string, error: unknown): string {
  return `${name} was not added: ${messageOf(error).replace(/\.$/, '')}.`;
}

export function addPiece(draft: ClayDraft, start: Piece['start'], name: string): void {
  const { pieces } = draft;
  const count = pieces.length;
  const colour =
    COLOURS.find((free) => pieces.every((piece) => piece.colour !== free)) ??
    COLOURS[count % COLOURS.length];
  // Round the first piece by the golden angle, so that no two start in one place.
  const angle = (count - 1) * 2.4;
  const aside = count > 0 ? [Math.cos(angle), Math.sin(angle), 0] : [0, 0, 0];
  const isBulky = count > 0 && (start === 'box' || start === 'ball');
  const piece = createPiece(start, {
    name: freeTitle(Object.fromEntries(pieces.entries()), name),
    colour,
    place: MIDDLE.map((value, axis) => value + Number((aside[axis] * ASIDE_METRES).toFixed(2))),
    sizeMetres: isBulky ? BULKY_SIZE_METRES : 1,
  });
  draft.apply('add a piece', [...pieces, piece], count);
}

export function removePiece(draft: ClayDraft): void {
  const { piece, pieces, chosen } = draft;
  if (piece) draft.apply('remove a piece', pieces.toSpliced(chosen, 1), Math.max(chosen - 1, 0));
}

/** Swaps the chosen piece with the one that is a step after it. */
export function reorderPiece(draft: ClayDraft, step: 1 | -1): void {
  const { pieces, chosen } = draft;
  const other = chosen + step;
  if (other < 0 || other >= pieces.length) return;
  draft.apply(
    'reorder pieces',
    pieces.with(chosen, pieces[other]).with(other, pieces[chosen]),
    other,
  );
}

/** Gives the chosen piece a fresh skin in place of its pulls, and tells the user of any failure. */
export async function rebuildPiece(host: GameHost, draft: ClayDraft): Promise<void> {
  const { piece } = draft;
  if (!piece) return;
  try {
    const start = await inWorker((service) => service.rebuildSkin(formOf(piece)));
    await draft.whenFree();
    const index = draft.pieces.indexOf(piece);
    if (index < 0) throw new InputError('it was changed in the meantime');
    draft.apply('rebuild a skin', draft.pieces.with(index, { ...piece, start, pulls: [] }));
  } catch (error) {
    host.notices.showProblem(`${piece.name} was not rebuilt: ${messageOf(error)}.`);
  }
}

export function isMeshFile({ name }: File): boolean {
  return MESH_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));
}

/** Adds each mesh among the files as a piece, and tells the user how it went. */
export async function addMeshFiles(host: GameHost, draft: ClayDraft, files: File[]): Promise<void> {
  const news: string[] = [];
  const meshes = files.filter(isMeshFile);
  for (const file of meshes.length > 0 ? meshes : files) {
    try {
      host.notices.flash(`Reading ${file.name}…`);
      const { mesh, warnings } = await inWorker((service) =>
        service.readPiece({ file, companions: files }),
      );
      await draft.whenFree();
      const { length } = draft.pieces;
      if (length >= MAX_PIECES) throw new InputError(`there are ${MAX_PIECES} pieces already`);
      addPiece(draft, mesh, titleSchema.safeParse(stemOf(file)).data ?? 'Mesh');
      if (draft.pieces.length === length) throw new InputError('all the sheets are in use');
      if (!mesh.isClosed) news.push(`${file.name} was added. ${OPEN_MESH_NOTICE}`);
      if (warnings.length > 0) news.push(`${file.name} was added, but ${warnings.join('; ')}.`);
    } catch (error) {
      news.push(describeFailure(file.name, error));
    }
  }
  host.notices.flash('');
  host.notices.showProblem(news.join(' '));
}

/** Tells the user how it went. */
export async function addToPalette(
  host: GameHost,
  draft: ClayDraft,
  { name: typed, resolution }: { name: string; resolution: number },
): Promise<void> {
  const name = titleSchema.safeParse(typed).data;
  try {
    if (!name) throw new InputError('it needs a name');
    checkMayAdd(host.client);
    const { sculpt } = draft;
    const bytes = await inWorker((service) => service.makeObject(sculpt, name, resolution));
    const added = await addToLibrary(host.client, bytes, (file) => ({
      type: 'addObject',
      name,
      file,
      footingMetres: 0,
    }));
    host.takeObject(added.id);
    host.notices.flash(
      `${added.name} is in the palette (${nameControl('palette')}). Close the editor to place it.`,
    );
  } catch (error) {
    host.notices.showProblem(describeFailure(name ?? 'The clay', error));
  }
}
