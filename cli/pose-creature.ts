// One frame of a creature as a plain mesh, for `overhang pose`.
import { BUILT_IN_SPECIES } from '../assets/built-in-species.ts';
import { playClip } from '../shared/animation/play-clip.ts';
import { createPose } from '../shared/animation/skeleton.ts';
import { MAX_SOURCE_BYTES } from '../shared/characters/model/limits.ts';
import { ACTIONS, Action } from '../shared/creatures/actions.ts';
import { CoatCache, texelOf, type Coat } from '../shared/creatures/coat/coat.ts';
import { rigOf } from '../shared/creatures/posing/poser.ts';
import { ornamentsOf } from '../shared/creatures/skin/ornaments.ts';
import {
  COLOUR,
  NORMAL,
  REST,
  VERTEX_WORDS,
  type SkinMesh,
} from '../shared/creatures/skin/skin-mesh.ts';
import { Skin } from '../shared/creatures/skin/skin.ts';
import { LEVEL_PARTICLES, toMesh } from '../shared/creatures/skin/skins.ts';
import { SPECIES_FORMAT, parseSpecies, type Species } from '../shared/creatures/species.ts';
import { detectEncoding, parseJson } from '../shared/documents.ts';
import { InputError } from '../shared/errors.ts';
import { lookUp } from '../shared/library/names.ts';
import { readInput } from './files.ts';
import type { StaticMesh } from './glb.ts';
import { isFile } from './source.ts';

const SPECIES_MARK = new RegExp(`"format"\\s*:\\s*"${SPECIES_FORMAT}"`);
const SNIFFED_BYTES = 4 << 20;
/** With the pose held, these let the particles even out. */
const SETTLING_UPDATES = 4;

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

/** The coat is sampled at the vertices, so fine paint is blurred. */
function toStatic({ vertices, indices, triangles, owners }: SkinMesh, coat: Coat): StaticMesh {
  const count = vertices.length / VERTEX_WORDS;
  const words = new Uint32Array(vertices.buffer);
  const [positions, normals, colours] = [0, 1, 2].map(() => new Float32Array(count * 3));
  for (let i = 0, at = 0; i < count; i++, at += VERTEX_WORDS) {
    const normal = vertices.subarray(at + NORMAL, at + NORMAL + 3);
    const paint = i < owners.length ? texelOf(coat, vertices.subarray(at + REST)) : [0, 0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const own = (words[at + COLOUR] >> (16 - 8 * axis)) & 0xff;
      positions[i * 3 + axis] = vertices[at + axis];
      normals[i * 3 + axis] = normal[axis] / Math.hypot(...normal);
      colours[i * 3 + axis] = Math.min(1, (own * (1 - paint[3] / 255) + paint[axis]) / 255) ** 2.2;
    }
  }
  return {
    positions,
    normals,
    colours,
    indices: Uint32Array.from(indices.subarray(0, triangles * 3)),
  };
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
  const skin = new Skin(body, LEVEL_PARTICLES[0]);
  for (let update = 0; update < SETTLING_UPDATES; update++) skin.update(pose);
  const mesh = toMesh(skin, ornamentsOf(body), Number(clip?.name !== 'sleep'));
  return { mesh: toStatic(mesh, new CoatCache().paint(species, [])), clip: clip?.name, time };
}
