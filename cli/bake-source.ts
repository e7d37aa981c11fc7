// Reads what `overhang bake` is given, and the bakes that `overhang pose` is.
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { readBuiltInBake } from '../assets/built-in-bakes.ts';
import { BUILT_IN_CLIPS } from '../assets/built-in-clips.ts';
import { BUILT_IN_LIBRARY } from '../assets/built-in-library.ts';
import { causeOf } from '../server/system-errors.ts';
import { decodeBake } from '../shared/bake/bake-file.ts';
import type { Bake } from '../shared/bake/bake.ts';
import { openCharacter } from '../shared/bake/sources/character-source.ts';
import { openGltf } from '../shared/bake/sources/gltf-source.ts';
import {
  OBJ_FRAMES_PER_SECOND,
  isObjName,
  openObjSequence,
  orderFrames,
} from '../shared/bake/sources/obj-source.ts';
import type { AnimatedSource } from '../shared/bake/sources/source.ts';
import { DEFAULT_CHARACTER, coloursOf, defaultLook } from '../shared/characters/look.ts';
import { MAX_SOURCE_BYTES } from '../shared/characters/model/limits.ts';
import { InputError } from '../shared/errors.ts';
import { createRig } from '../shared/library/character-document.ts';
import { kindOfFile } from '../shared/library/file-kind.ts';
import type { Source } from '../shared/source.ts';
import type { Warnings } from '../shared/voxels/import/conversion.ts';
import { BUILT_IN_NAMES, readCharacter } from './character-source.ts';
import { blameFile, readInput } from './files.ts';
import { readStyle } from './pose-choices.ts';
import { isFile, nodeDecoders, readSource } from './source.ts';

export interface SourceOptions {
  fps?: number;
  style?: string;
}

function readWhole(path: string): Promise<Source> {
  return readSource(path, (source) => source, MAX_SOURCE_BYTES);
}

/** `path` is the folder, or else one of the frames in it. */
async function openSequence(
  path: string,
  isFolder: boolean,
  { fps = OBJ_FRAMES_PER_SECOND }: SourceOptions,
  warnings: Warnings,
): Promise<AnimatedSource> {
  const folder = isFolder ? path : dirname(path);
  const names = await readdir(folder).catch((error: unknown) =>
    Promise.reject(new InputError(`cannot read ${folder}: ${causeOf(error)}`)),
  );
  return blameFile(path, () => {
    const frames = orderFrames(names, isFolder ? undefined : basename(path));
    return openObjSequence(frames, (name) => readWhole(join(folder, name)), fps, warnings);
  });
}

/** A built-in character wears what it does in a new world, unless a style is given for every joint. */
async function openDressed(
  path: string,
  isBuiltIn: boolean,
  { style }: SourceOptions,
): Promise<AnimatedSource> {
  const { model } = await readCharacter(path);
  const colours = coloursOf(defaultLook(1));
  const { characters, styles } = BUILT_IN_LIBRARY;
  const outfit =
    style === undefined
      ? { rig: isBuiltIn ? characters[DEFAULT_CHARACTER].rig : createRig(), styles }
      : {
          rig: createRig(Object.fromEntries(model.splines.map(({ name }) => [name, 'given']))),
          styles: { given: await readStyle(style) },
        };
  return blameFile(path, () => openCharacter(model, { ...outfit, colours }, BUILT_IN_CLIPS));
}

export async function openAnimated(
  path: string,
  options: SourceOptions,
  warnings: Warnings,
): Promise<AnimatedSource> {
  const found = await stat(path).catch(() => undefined);
  const isFolder = found?.isDirectory() ?? false;
  if (isFolder || (found && isObjName(path))) {
    if (options.style !== undefined)
      throw new InputError(`--style is for characters, and ${path} is an OBJ sequence`);
    return openSequence(path, isFolder, options, warnings);
  }
  if (!found && BUILT_IN_NAMES.includes(path.toLowerCase()))
    return openDressed(path, true, options);
  const source = await readWhole(path);
  if (options.fps !== undefined)
    warnings.add('--fps is for OBJ sequences, and its clips have their own times');
  const kind = kindOfFile(source.bytes);
  if (kind === 'bake')
    throw new InputError(`${path}: it is baked already; give what it was made from`);
  if (kind === 'character' || options.style !== undefined) return openDressed(path, false, options);
  return blameFile(path, () => openGltf(source, nodeDecoders, warnings));
}

/** Nothing for a file of another kind. A file comes before a built-in bake of the same name. */
export async function readBake(fileOrName: string): Promise<Bake | undefined> {
  const decode = (bytes: Uint8Array | undefined): Bake | undefined =>
    bytes && (kindOfFile(bytes) === 'bake' || /\.bake$/i.test(fileOrName))
      ? decodeBake(bytes)
      : undefined;
  if (await isFile(fileOrName)) return readInput(fileOrName, decode, MAX_SOURCE_BYTES);
  return decode(await readBuiltInBake(fileOrName.toLowerCase()));
}
