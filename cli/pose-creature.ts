// One frame of a creature as a plain mesh, for `overhang pose`.
import { BUILT_IN_SPECIES } from '../assets/built-in-species.ts';
import { playClip } from '../shared/animation/play-clip.ts';
import { createPose } from '../shared/animation/skeleton.ts';
import { MAX_SOURCE_BYTES } from '../shared/characters/model/limits.ts';
import { ACTIONS, Action } from '../shared/creatures/actions.ts';
import { rigOf } from '../shared/creatures/posing/poser.ts';
import { createPlainSkin } from '../shared/creatures/skin/skinned-model.ts';
import { SPECIES_FORMAT, parseSpecies, type Species } from '../shared/creatures/species.ts';
import { detectEncoding, parseJson } from '../shared/documents.ts';
import { InputError } from '../shared/errors.ts';
import { lookUp } from '../shared/library/names.ts';
import { readInput } from './files.ts';
import type { StaticMesh } from './glb.ts';
import { isFile } from './source.ts';

const SPECIES_MARK = new RegExp(`"format"\\s*:\\s*"${SPECIES_FORMAT}"`);
const SNIFFED_BYTES = 4 << 20;
export const SPECIES_NAMES = Object.keys(BUILT_IN_SPECIES);

/** Nothing for a file of another kind. A file comes before a built-in species of the same name. */
export async function readSpecies(fileOrName: string): Promise<Species | undefined> {
  if (!(await isFile(fileOrName))) return lookUp(BUILT_IN_SPECIES, fileOrName.toLowerCase());
  const decode = (bytes: Uint8Array): Species | undefined => {
    const text = new TextDecoder(detectEncoding(bytes)).decode(bytes.subarray(0, SNIFFED_BYTES));
    return SPECIES_MARK.test(text) ? parseSpecies(parseJson(bytes)) : undefined;
  };
  return readInput(fileOrName, decode, MAX_SOURCE_BYTES);
}

function chooseAction(wanted: string): number {
  const action = /^\d+$/.test(wanted) ? Number(wanted) : lookUp(Action, wanted.toLowerCase());
  if (action !== undefined && action < ACTIONS.length) return action;
  throw new InputError(
    `it has no clip "${wanted}"; its own are ${ACTIONS.map(({ name }, i) => `${i} "${name}"`).join(', ')}`,
  );
}

/** With neither a clip nor a time it is at rest. Every clip loops. */
export function poseCreature(
  species: Species,
  options: { clip?: string; time?: number },
): { mesh: StaticMesh; clip: string | undefined; time: number } {
  const rig = rigOf(species);
  const { body } = rig;
  const wanted = options.clip ?? (options.time === undefined ? undefined : '0');
  const clip = wanted === undefined ? undefined : rig.clipOf(chooseAction(wanted));
  const time = clip ? (options.time ?? 0) % clip.seconds : 0;
  const pose = createPose(body.skeleton);
  if (clip) playClip(pose, clip, time);
  const plain = createPlainSkin(body, pose, Number(clip?.name !== 'sleep'));
  const colours = plain.colours.map((channel) => (channel / 255) ** 2.2);
  return { mesh: { ...plain, colours }, clip: clip?.name, time };
}
