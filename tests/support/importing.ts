// Imports test rigs in this process, and measures the results against three.js.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Logger, NodeIO, type GLTF } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptDecoder, MeshoptEncoder } from 'meshoptimizer';
import { AnimationMixer, LoopOnce, Mesh, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { vec3 } from 'wgpu-matrix';
import { nodeDecoders } from '../../cli/source.ts';
import type { Clip } from '../../shared/animation/clip.ts';
import { toPlayable } from '../../shared/animation/play-clip.ts';
import { importCharacter } from '../../shared/characters/import/import-character.ts';
import { boundsOf } from '../../shared/maths/points.ts';
import { decodeCharacter, encodeCharacter } from '../../shared/characters/model/character-file.ts';
import type { CharacterModel } from '../../shared/characters/model/model.ts';
import type { Skinning } from '../../shared/characters/skinning/deform.ts';
import { poseModel } from '../../shared/characters/skinning/pose-model.ts';
import { toGlb, type TestRig } from './rigs.ts';

export const SAMPLES = process.env.OVERHANG_SAMPLES;

export function readSample(name: string) {
  return new Uint8Array(readFileSync(join(SAMPLES ?? '', 'gltf', name)));
}

/** Reads and writes every extension. */
async function createIo() {
  await MeshoptEncoder.ready;
  return new NodeIO()
    .setLogger(new Logger(Logger.Verbosity.ERROR))
    .registerExtensions(ALL_EXTENSIONS)
    .registerDependencies({
      'draco3d.encoder': await draco.createEncoderModule(),
      'meshopt.encoder': MeshoptEncoder,
    });
}

export const io = await createIo();

/** The model has been through a character file. */
export async function importBytes(bytes: Uint8Array, files: Record<string, Uint8Array> = {}) {
  const readResource = (path: string) => Promise.resolve(new Map(Object.entries(files)).get(path));
  const { model, warnings } = await importCharacter(
    { name: 'test.glb', bytes, readResource },
    nodeDecoders,
  );
  try {
    return { model: decodeCharacter(encodeCharacter(model)), warnings };
  } catch (cause) {
    throw new Error('The importer made a character that cannot be read back', { cause });
  }
}

export async function importRig(rig: TestRig) {
  return importBytes(await toGlb(rig, io));
}

export type Json = Required<GLTF.IGLTF>;

/** A .gltf file and the files that go with it, after an edit that a library would not make. */
export async function toGltf(rig: TestRig, edit: (json: Json) => unknown = () => undefined) {
  const { json, resources: files } = await io.writeJSON(rig.document, { basename: 'rig' });
  edit(json as Json);
  const text = JSON.stringify(json, undefined, 1);
  return { text, bytes: new TextEncoder().encode(text), files };
}

export async function importEdited(rig: TestRig, edit: (json: Json) => unknown) {
  const { bytes, files } = await toGltf(rig, edit);
  return importBytes(bytes, files);
}

export function posePositions(
  model: CharacterModel,
  clip: Clip | undefined,
  time: number,
  skinning: Skinning = 'linear',
) {
  return poseModel(model, { clip: clip && toPlayable(clip, model.skeleton), time, skinning })
    .positions;
}

/** Every mesh's vertices in scene space, in the scene's order. */
export async function poseWithThree(glb: Uint8Array, clip: number | undefined, time: number) {
  const loader = new GLTFLoader().setMeshoptDecoder(MeshoptDecoder);
  // Images need a browser.
  loader.register((parser) => {
    parser.assignTexture = () => Promise.resolve(null);
    return { name: 'no-textures' };
  });
  const { scene, animations } = await loader.parseAsync(new Uint8Array(glb).buffer, '');
  if (clip !== undefined) {
    const mixer = new AnimationMixer(scene);
    mixer.clipAction(animations[clip]).setLoop(LoopOnce, 1).play().clampWhenFinished = true;
    mixer.update(time);
  }
  scene.updateMatrixWorld(true);
  const positions: number[] = [];
  scene.traverse((object) => {
    if (!(object instanceof Mesh)) return;
    const mesh = object as Mesh;
    for (let vertex = 0; vertex < mesh.geometry.attributes.position.count; vertex++)
      positions.push(...mesh.localToWorld(mesh.getVertexPosition(vertex, new Vector3())));
  });
  return Float32Array.from(positions);
}

/** Half the diagonal of the bounding box. */
export function radiusOf(positions: Float32Array) {
  return vec3.length(boundsOf(positions).size) / 2;
}
