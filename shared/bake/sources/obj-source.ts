// A numbered sequence of OBJ files as a vertex animation.
import { MAX_TRIANGLES, MAX_VERTICES } from '../../characters/model/limits.ts';
import type { Material } from '../../characters/model/model.ts';
import { InputError, checkCount } from '../../errors.ts';
import { keyOfEdge, nextCorner } from '../../solids/surface.ts';
import type { Source } from '../../source.ts';
import type { Warnings } from '../../voxels/import/conversion.ts';
import { readObj } from '../../voxels/import/mesh-files/read-obj.ts';
import { CUT_OUT, STONE_COLOUR, type Mesh } from '../../voxels/import/mesh/mesh.ts';
import { MAX_FRAMES, type PaintedMesh } from '../bake.ts';
import type { AnimatedSource } from './source.ts';

export const OBJ_FRAMES_PER_SECOND = 24;

/** Its colours are on its vertices. OBJ does not say which way its faces are wound. */
export const PLAIN_MATERIAL: Material = {
  colour: [1, 1, 1, 1],
  wrap: ['repeat', 'repeat'],
  cutoff: 0,
  isTwoSided: true,
};

/** Polygons may be cut into triangles differently in each frame, but that leaves most edges as they were. */
const LEAST_SHARED_EDGES = 0.5;
const NUMBERED = /^(.*?)(\d+)(\D*)\.obj$/i;

export function isObjName(name: string): boolean {
  return /\.obj$/i.test(name);
}

/** The name without its last number, which is the same throughout a sequence. */
function patternOf(name: string): string {
  return name.replace(NUMBERED, '$1#$3.obj').toLowerCase();
}

/** The frames in order: those of the sequence that `member` is in, or without it those of the only sequence. */
export function orderFrames(names: readonly string[], member?: string): string[] {
  // macOS leaves a hidden file of its own beside each one that it copies.
  const objs = names.filter((name) => isObjName(name) && !name.startsWith('._'));
  const numbered = objs.filter((name) => NUMBERED.test(name));
  const patterns = new Set((member === undefined ? numbered : [member]).map(patternOf));
  if (objs.length === 0) throw new InputError('it has no OBJ files');
  if (patterns.size > 1)
    throw new InputError(
      `it has ${patterns.size} sequences (${[...patterns].slice(0, 5).join(', ')}); give one of them`,
    );
  const numberOf = (name: string): number => Number(NUMBERED.exec(name)?.[2]);
  const frames = numbered
    .filter((name) => patterns.has(patternOf(name)))
    .sort((a, b) => numberOf(a) - numberOf(b));
  if (frames.length < 2)
    throw new InputError(
      `it ${member === undefined && numbered.length === 0 && objs.length > 1 ? 'has no numbered frames' : 'is a single frame'}, and an animation needs at least two, numbered as in frame1.obj and frame2.obj`,
    );
  const twin = frames.findIndex((name, i) => i > 0 && numberOf(name) === numberOf(frames[i - 1]));
  if (twin > 0)
    throw new InputError(`${frames[twin - 1]} and ${frames[twin]} have the same number`);
  checkCount(frames.length, MAX_FRAMES, 'frames');
  return frames;
}

function paintVertices({ positions, indices, paint }: Mesh): PaintedMesh {
  const count = positions.length / 3;
  checkCount(count, MAX_VERTICES, 'vertices');
  checkCount(indices.length / 3, MAX_TRIANGLES, 'triangles');
  const colours = new Uint8Array(count * 4);
  indices.forEach((vertex, at) => {
    const painted =
      paint?.(Math.floor(at / 3), Number(at % 3 === 1), Number(at % 3 === 2)) ?? CUT_OUT;
    const colour = painted === CUT_OUT ? STONE_COLOUR : painted;
    colours.set([colour >> 16, colour >> 8, colour], vertex * 4);
  });
  const uvs = new Float32Array(count * 2);
  return {
    indices,
    counts: [indices.length],
    uvs,
    colours,
    materials: [PLAIN_MATERIAL],
    textures: [],
  };
}

function hasSameFaces(first: Uint32Array, other: Uint32Array): boolean {
  if (other.every((vertex, at) => vertex === first[at])) return true;
  const edges = new Set(
    Array.from(first, (vertex, at) => keyOfEdge(vertex, first[nextCorner(at)])),
  );
  const shared = other.filter((vertex, at) => edges.has(keyOfEdge(vertex, other[nextCorner(at)])));
  return shared.length >= LEAST_SHARED_EDGES * other.length;
}

async function readFrame(source: Source, warnings: Warnings): Promise<Mesh> {
  try {
    return await readObj(source, warnings);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source.name}: ${error.message}`) : error;
  }
}

/** `frames` are in order. The first gives the faces and the colours. */
export async function openObjSequence(
  frames: readonly string[],
  open: (name: string) => Promise<Source>,
  framesPerSecond: number,
  warnings: Warnings,
): Promise<AnimatedSource> {
  const first = await readFrame(await open(frames[0]), warnings);
  const readPose = async (frame: number): Promise<Float32Array> => {
    if (frame === 0) return Float32Array.from(first.positions);
    const bare = { ...(await open(frames[frame])), readResource: () => Promise.resolve(undefined) };
    const { positions, indices } = await readFrame(bare, new Set());
    if (positions.length !== first.positions.length)
      throw new InputError(
        `${frames[frame]} has ${positions.length / 3} vertices and ${frames[0]} has ${first.positions.length / 3}; every frame needs the same vertex count`,
      );
    if (!hasSameFaces(first.indices, indices))
      throw new InputError(
        `${frames[frame]} has other faces than ${frames[0]}; every frame needs the same vertices in the same order`,
      );
    return Float32Array.from(positions);
  };
  const name = frames[0].replace(NUMBERED, '$1').replace(/[\s._-]+$/, '') || 'sequence';
  const clip = { name, frames: frames.length, framesPerSecond, start: () => readPose };
  return { name, mesh: paintVertices(first), clips: [clip] };
}
