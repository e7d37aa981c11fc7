// A .vox file's scene graph: which of its models are shown in each frame, and where. Here z is up.
import { mat4d } from 'wgpu-matrix';
import { InputError, checkCount } from '../../../errors.ts';
import { lerp } from '../../../maths/scalar.ts';
import { MAX_FRAMES } from '../../voxel-object.ts';
import type { Warnings } from '../conversion.ts';
import { MAX_SCENE_NODES } from '../limits.ts';
import type { Chunk, Dictionary } from './chunks.ts';

const NO_ROTATION = 0b0000100;
const MAX_DEPTH = 256;

export interface Instance {
  model: number;
  /** From the model's space, whose origin is its pivot, to the scene's. */
  matrix: Float64Array;
}

interface Move {
  frame: number;
  rotation: Float64Array;
  translation: number[];
}

/** Transforms, groups and shapes alike. Keys are in order of frame. */
interface SceneNode {
  isHidden: boolean;
  children: number[];
  moves: Move[];
  models: { frame: number; model: number }[];
}

function isHidden(attributes: Dictionary): boolean {
  return attributes.get('_hidden') === '1';
}

function frameOf(key: Dictionary): number {
  const frame = Number(key.get('_f') ?? 0);
  if (!Number.isInteger(frame) || frame < 0)
    throw new InputError('it is damaged: a frame number is not a whole number');
  return frame;
}

/** Two bits each say which column holds the 1 of the first two rows, and three more give the rows' signs. */
function unpackRotation(bits: number): Float64Array {
  const columns = [bits & 3, (bits >> 2) & 3, 3 - (bits & 3) - ((bits >> 2) & 3)];
  if (columns.toSorted().join() !== '0,1,2')
    throw new InputError(`it is damaged: ${bits} is not a rotation`);
  const matrix = mat4d.uniformScaling(0);
  columns.forEach((column, row) => (matrix[column * 4 + row] = bits & (16 << row) ? -1 : 1));
  return matrix;
}

function readMove(key: Dictionary): Move {
  const translation = (key.get('_t') ?? '0 0 0').trim().split(/\s+/).map(Number);
  if (translation.length !== 3 || !translation.every((value) => Math.abs(value) <= 2 ** 31))
    throw new InputError('it is damaged: a translation is not three numbers');
  const rotation = unpackRotation(Number(key.get('_r') ?? NO_ROTATION));
  return { frame: frameOf(key), rotation, translation };
}

function readNode(chunk: Chunk, hiddenLayers: Set<number>): SceneNode {
  const node: SceneNode = {
    isHidden: isHidden(chunk.dictionary()),
    children: [],
    moves: [],
    models: [],
  };
  if (chunk.id === 'nGRP') node.children = chunk.list(() => chunk.integer());
  else if (chunk.id === 'nSHP')
    node.models = chunk.list(() => ({
      model: chunk.integer(),
      frame: frameOf(chunk.dictionary()),
    }));
  else {
    const [child, , layer] = [chunk.integer(), chunk.integer(), chunk.integer()];
    node.children = [child];
    node.isHidden ||= hiddenLayers.has(layer);
    node.moves = chunk.list(() => readMove(chunk.dictionary()));
  }
  for (const keys of [node.moves, node.models]) keys.sort((a, b) => a.frame - b.frame);
  return node;
}

function readNodes(chunks: readonly Chunk[]): Map<number, SceneNode> {
  const hiddenLayers = new Set<number>();
  for (const chunk of chunks.filter(({ id }) => id === 'LAYR')) {
    const layer = chunk.integer();
    if (isHidden(chunk.dictionary())) hiddenLayers.add(layer);
  }
  return new Map(
    chunks
      .filter(({ id }) => /^n(TRN|GRP|SHP)$/.test(id))
      .map((chunk) => [chunk.integer(), readNode(chunk, hiddenLayers)]),
  );
}

/** The key in force. Before the first, that is the first. */
function keyAt(keys: readonly { frame: number }[], frame: number): number {
  return Math.max(
    0,
    keys.findLastIndex((key) => key.frame <= frame),
  );
}

/** Between keys a node slides, by whole voxels, and keeps its rotation. */
function matrixAt(moves: readonly Move[], frame: number): Float64Array {
  const key = keyAt(moves, frame);
  const [from, to = from] = moves.slice(key, key + 2) as [Move, Move?];
  const along =
    frame > from.frame && to !== from ? (frame - from.frame) / (to.frame - from.frame) : 0;
  const translation = from.translation.map((value, axis) =>
    Math.round(lerp(value, to.translation[axis], along)),
  );
  return mat4d.setTranslation(from.rotation, translation);
}

/** The instances in each frame. In a file with no scene graph, each model is a frame. */
export function readScene(
  chunks: readonly Chunk[],
  modelCount: number,
  warnings: Warnings,
): Instance[][] {
  const nodes = readNodes(chunks);
  if (nodes.size === 0) {
    checkCount(modelCount, MAX_FRAMES, 'frames');
    return Array.from({ length: modelCount }, (_, model) => [{ model, matrix: mat4d.identity() }]);
  }

  const frames: Instance[][] = [];
  let frameCount = 1;
  let visits = 0;
  function visit(id: number, frame: number, parent: Float64Array, depth: number): void {
    const node = nodes.get(id);
    if (!node) throw new InputError(`it is damaged: its scene has no node ${id}`);
    if (depth > MAX_DEPTH) throw new InputError('it is damaged: its scene contains itself');
    checkCount(++visits, MAX_SCENE_NODES, 'or more nodes in its scene, over all frames');
    if (node.isHidden) return void warnings.add('its hidden parts are left out');
    const { moves, models, children } = node;
    for (const keys of [moves, models])
      frameCount = Math.max(frameCount, (keys.at(-1)?.frame ?? 0) + 1);
    checkCount(frameCount, MAX_FRAMES, 'frames');
    const matrix = moves.length > 0 ? mat4d.multiply(parent, matrixAt(moves, frame)) : parent;
    for (const child of children) visit(child, frame, matrix, depth + 1);
    if (models.length === 0) return;
    const { model } = models[keyAt(models, frame)];
    if (model < 0 || model >= modelCount)
      throw new InputError(`it is damaged: its scene shows model ${model}, which is not there`);
    frames[frame].push({ model, matrix });
  }
  while (frames.length < frameCount) visit(0, frames.push([]) - 1, mat4d.identity(), 0);
  return frames;
}
