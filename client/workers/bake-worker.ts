// A worker that finds the parts of a vertex animation, fits bones to it or exports it. One is started for each job.
import { expose } from 'comlink';
import { BUILT_IN_CLIPS } from '../../assets/built-in-clips.ts';
import { encodeBake } from '../../shared/bake/bake-file.ts';
import type { Bake } from '../../shared/bake/bake.ts';
import { makeBake } from '../../shared/bake/make-bake.ts';
import { makeGlb } from '../../shared/bake/make-glb.ts';
import {
  segment,
  type SegmentOptions,
  type Segmentation,
} from '../../shared/bake/parts/segment.ts';
import { openCharacter, type Outfit } from '../../shared/bake/sources/character-source.ts';
import { openGltf } from '../../shared/bake/sources/gltf-source.ts';
import { isObjName, openObjSequence, orderFrames } from '../../shared/bake/sources/obj-source.ts';
import { sampleSource, type AnimatedSource } from '../../shared/bake/sources/source.ts';
import type { Animation } from '../../shared/bake/weld.ts';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import { MAX_SOURCE_BYTES } from '../../shared/characters/model/limits.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import type { Source } from '../../shared/source.ts';
import { partOf, type OnProgress, type Warnings } from '../../shared/voxels/import/conversion.ts';
import { fetchBytes } from '../net/files.ts';
import { decodeImage } from './decode-image.ts';
import { browserDecoders } from './gltf-decoders.ts';
import { openSource } from './open-source.ts';

const READING_SHARE = 0.5;

/** The first file is a glTF, or else it is one of an OBJ sequence. */
export type Origin = { name: string } & ({ files: File[] } | { url: string; outfit: Outfit });

export interface StudyRequest extends SegmentOptions {
  origin: Origin;
  /** The one to bake, and then any others that the parts must suit. With none, it is the source's first. */
  clips: string[];
  /** For an OBJ sequence. */
  framesPerSecond: number;
}

export interface Study {
  animation: Animation;
  segmentation: Segmentation;
  images: Body['images'];
  /** All that the source has. */
  clipNames: string[];
  warnings: string[];
}

async function openOrigin(
  { origin, framesPerSecond }: StudyRequest,
  warnings: Warnings,
): Promise<AnimatedSource> {
  if ('url' in origin) {
    const model = decodeCharacter(await fetchBytes(origin.url));
    return openCharacter({ ...model, name: origin.name }, origin.outfit, BUILT_IN_CLIPS);
  }
  const { files } = origin;
  const names = files.map(({ name }) => name);
  const open = (name: string): Promise<Source> =>
    openSource({ file: files[names.indexOf(name)], companions: files }, MAX_SOURCE_BYTES);
  if (isObjName(names[0]))
    return openObjSequence(orderFrames(names), open, framesPerSecond, warnings);
  return openGltf(await open(names[0]), browserDecoders, warnings);
}

const bakeWorker = {
  async study(request: StudyRequest, onProgress: OnProgress): Promise<Study> {
    const warnings = new Set<string>();
    const source = await openOrigin(request, warnings);
    const animation = await sampleSource(
      source,
      request.clips,
      partOf(onProgress, 0, READING_SHARE),
    );
    return {
      animation,
      segmentation: segment(animation, request, partOf(onProgress, READING_SHARE, 1)),
      images: await Promise.all(animation.mesh.textures.map(decodeImage)),
      clipNames: [...new Set(source.clips.map(({ name }) => name))],
      warnings: [...warnings],
    };
  },
  makeBake,
  makeGlb,
  encode: (bake: Bake): Uint8Array => encodeBake(bake),
};

export type BakeWorker = typeof bakeWorker;

expose(bakeWorker);
