// Writes a skinned model and one clip of it as a .glb file, for other programs.
import { Document, WebIO, type Node } from '@gltf-transform/core';
import { quat, vec3 } from 'wgpu-matrix';
import type { CharacterModel } from '../characters/model/model.ts';
import { LINEAR } from '../film/scanline/colour.ts';
import type { Clip, Track } from './clip.ts';
import { createReducer } from './keyed-clip.ts';
import { setRotationOf } from './skeleton.ts';
import { createMaterials, createStore, type Store } from '../gltf/writing.ts';

/** glTF has no eases, so a track with any is sampled this often, and keeps the keys that hold it this close. */
const SAMPLES_PER_SECOND = 60;
const DEGREES = 0.05;

export type ExportedModel = Omit<CharacterModel, 'splines' | 'clips'>;
function normalise(values: ArrayLike<number>, width: number): Float32Array {
  const result = Float32Array.from(values);
  for (let at = 0; at < result.length; at += width) {
    const item = result.subarray(at, at + width);
    const length = Math.hypot(...item);
    item.forEach((value, i) => (item[i] = length > 0 ? value / length : Number(i === 1)));
  }
  return result;
}

function addMesh(
  document: Document,
  store: Store,
  model: ExportedModel,
  tints: readonly number[],
): Node {
  const { positions, normals, uvs, colours, joints, weights } = model.mesh;
  const light = positions.map((_, at) => {
    const [vertex, channel] = [Math.floor(at / 3), at % 3];
    const tint = [0xffffff, ...tints].at(colours[vertex * 4 + 3]) ?? 0xffffff;
    return LINEAR[colours[vertex * 4 + channel]] * LINEAR[(tint >> (16 - 8 * channel)) & 0xff];
  });
  const attributes = {
    POSITION: store('VEC3', positions),
    NORMAL: store('VEC3', normalise(normals, 3)),
    COLOR_0: store('VEC3', light),
    JOINTS_0: store(
      'VEC4',
      joints.map((joint, slot) => (weights[slot] > 0 ? joint : 0)),
    ),
    WEIGHTS_0: store('VEC4', weights),
    ...(model.textures.length > 0 && { TEXCOORD_0: store('VEC2', uvs) }),
  };
  const mesh = document.createMesh(model.name);
  const [{ indices, counts }] = model.levels;
  const materials = createMaterials(document, model);
  let first = 0;
  counts.forEach((count, material) => {
    if (count === 0) return;
    const primitive = document
      .createPrimitive()
      .setIndices(store('SCALAR', indices.slice(first, (first += count))))
      .setMaterial(materials[material]);
    for (const [name, accessor] of Object.entries(attributes))
      primitive.setAttribute(name, accessor);
    mesh.addPrimitive(primitive);
  });
  return document.createNode(`${model.name} skin`).setMesh(mesh);
}

/** Whether its keys can be written as they are. */
function suitsGltf({ interpolation, eases = [], times }: Track, { seconds }: Clip): boolean {
  return (
    interpolation === 'linear' &&
    eases.every((ease) => ease === 'linear') &&
    times[0] === 0 &&
    times[times.length - 1] === Math.fround(seconds)
  );
}

function addClip(document: Document, store: Store, clip: Clip, nodes: readonly Node[]): void {
  const tracks = clip.tracks.filter(({ joint }) => nodes.some((node) => node.getName() === joint));
  if (tracks.length === 0) return;
  const animation = document.createAnimation(clip.name);
  const sampled = tracks.filter((track) => !suitsGltf(track, clip));
  for (const { joint, property, times, values } of [
    ...tracks.filter((track) => suitsGltf(track, clip)),
    ...createReducer({ ...clip, tracks: sampled }, SAMPLES_PER_SECOND)(DEGREES),
  ]) {
    const isRotation = property === 'rotation';
    // A still track has one key, and a clip with only those would have no length.
    const [keyTimes, keys] =
      times.length > 1
        ? [times, values]
        : [
            [0, clip.seconds],
            [...values, ...values],
          ];
    const sampler = document
      .createAnimationSampler()
      .setInput(store('SCALAR', Float32Array.from(keyTimes)))
      .setOutput(
        isRotation ? store('VEC4', normalise(keys, 4)) : store('VEC3', Float32Array.from(keys)),
      );
    const channel = document
      .createAnimationChannel()
      .setTargetNode(nodes.find((node) => node.getName() === joint) ?? null)
      .setTargetPath(property)
      .setSampler(sampler);
    animation.addSampler(sampler).addChannel(channel);
  }
}

/** It is in game space. The clip names the model's own joints, and `tints` are a player's colours. */
export function exportGltf(
  model: ExportedModel,
  clip: Clip,
  tints: readonly number[] = [],
): Promise<Uint8Array> {
  const { name, skeleton, placement, inverseBinds } = model;
  const document = new Document();
  const store = createStore(document);
  const addNode = (
    label: string,
    place: ArrayLike<number>,
    turn: ArrayLike<number>,
    size: ArrayLike<number>,
  ): Node => {
    const [x, y, z, w] = normalise(turn, 4);
    return document
      .createNode(label)
      .setTranslation([place[0], place[1], place[2]])
      .setRotation([x, y, z, w])
      .setScale([size[0], size[1], size[2]]);
  };
  const root = addNode(
    `${name} root`,
    vec3.getTranslation(placement),
    setRotationOf(quat.create(), placement),
    vec3.getScaling(placement),
  );
  const nodes = skeleton.map((joint) =>
    addNode(joint.name, joint.translation, joint.rotation, joint.scale),
  );
  const affine = inverseBinds.map((value, at) => (at % 4 < 3 ? value : Number(at % 16 === 15)));
  const skin = document.createSkin(name).setInverseBindMatrices(store('MAT4', affine));
  nodes.forEach((node, joint) => {
    (nodes[skeleton[joint].parent] ?? root).addChild(node);
    skin.addJoint(node);
  });
  const skinned = addMesh(document, store, model, tints).setSkin(skin);
  addClip(document, store, clip, nodes);
  document.getRoot().setDefaultScene(document.createScene(name).addChild(root).addChild(skinned));
  return new WebIO().writeBinary(document);
}
