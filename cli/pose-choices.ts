// Finds the clip and the style that a command's options name.
import { BUILT_IN_CLIPS } from '../assets/built-in-clips.ts';
import { BUILT_IN_STYLES } from '../assets/built-in-styles.ts';
import type { Clip } from '../shared/animation/clip.ts';
import { retargetClip } from '../shared/animation/retarget.ts';
import { findClip, listClipNames } from '../shared/bake/sources/source.ts';
import type { CharacterModel } from '../shared/characters/model/model.ts';
import { parseStyle, type Style } from '../shared/characters/styles/style.ts';
import { parseJson } from '../shared/documents.ts';
import { InputError } from '../shared/errors.ts';
import { isFile } from './source.ts';
import { readInput } from './files.ts';

const MAX_STYLE_BYTES = 4 << 20;

export const STYLE_NAMES = Object.keys(BUILT_IN_STYLES);

/** An exact name comes first, then an index, then a name in any case, and last a built-in clip. */
export function chooseClip(model: CharacterModel, wanted: string): Clip {
  const { clips, humanoid } = model;
  const own = findClip(clips, wanted);
  if (own) return own;
  const builtIn = BUILT_IN_CLIPS.find(({ name }) => name === wanted.toLowerCase());
  if (builtIn && humanoid) return retargetClip(builtIn, model);

  const ownNames = listClipNames(clips);
  const others = humanoid
    ? `the built-in ones are ${BUILT_IN_CLIPS.map(({ name }) => name).join(', ')}`
    : 'the built-in ones need a humanoid, which it is not';
  throw new InputError(
    `it has no clip "${wanted}"; ${ownNames ? `its own are ${ownNames}` : 'it has none of its own'}, and ${others}`,
  );
}

/** A file comes before a built-in style of the same name. */
export async function readStyle(fileOrName: string): Promise<Style> {
  const id = fileOrName
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  if (/[./\\]/.test(fileOrName) || (await isFile(fileOrName)))
    return readInput(fileOrName, (bytes) => parseStyle(parseJson(bytes)), MAX_STYLE_BYTES);
  if (STYLE_NAMES.includes(id)) return BUILT_IN_STYLES[id];
  throw new InputError(
    `there is no style "${fileOrName}": give a style file, or one of ${STYLE_NAMES.join(', ')}`,
  );
}
