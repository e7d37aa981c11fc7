// A worker that turns a dropped file into a character or a voxel object. One is started for each job.
import { expose } from 'comlink';
import { isGzipped } from '../../shared/binary-asset.ts';
import { importCharacter } from '../../shared/characters/import/import-character.ts';
import { decodeCharacter, encodeCharacter } from '../../shared/characters/model/character-file.ts';
import { MAX_SOURCE_BYTES } from '../../shared/characters/model/limits.ts';
import { openContainer } from '../../shared/gltf/container.ts';
import { readNodeTree } from '../../shared/gltf/node-tree.ts';
import { checkSourceSize } from '../../shared/gltf/resources.ts';
import { kindOfFile } from '../../shared/library/file-kind.ts';
import type { OnProgress } from '../../shared/voxels/import/conversion.ts';
import { detectFormat, type Format } from '../../shared/voxels/import/detect-format.ts';
import { importObject, type ImportOptions } from '../../shared/voxels/import/import-object.ts';
import { MAX_FILE_BYTES } from '../../shared/voxels/import/limits.ts';
import { fitToWorld } from '../../shared/voxels/import/size.ts';
import { encodeObject } from '../../shared/voxels/object-file.ts';
import { createCarving } from '../../shared/voxels/shapes/carving.ts';
import { paintThumbnail, type Thumbnail } from '../../shared/voxels/thumbnail/paint-thumbnail.ts';
import { browserDecoders } from './gltf-decoders.ts';
import { openSource, type Dropped } from './open-source.ts';

/** Enough to judge which way is up and where a scan is cut, and quick to make. */
const SKETCH_RESOLUTION = 112;
const CHARACTER_FILE = /\.character$/i;

export type { Dropped };

export interface ObjectSettings extends Omit<ImportOptions, 'onProgress'> {
  /** The longest side. */
  metres?: number;
}

export interface Converted {
  bytes: Uint8Array;
  warnings: string[];
}

export interface Sketch extends Thumbnail {
  /** Where a scan was cut. */
  threshold?: number;
}

function hasSkin(bytes: Uint8Array): boolean {
  checkSourceSize(bytes.length, 'it is');
  const { gltf } = openContainer(bytes);
  return readNodeTree(gltf).shown.some((node) => gltf.nodes[node].skin !== undefined);
}

const importWorker = {
  async identify(dropped: Dropped): Promise<{ format: Format; isCharacter: boolean }> {
    const source = await openSource(dropped, MAX_FILE_BYTES);
    if (CHARACTER_FILE.test(source.name)) return { format: 'object', isCharacter: true };
    const format = detectFormat(source);
    const isCharacter =
      format === 'gltf' ? hasSkin(source.bytes) : kindOfFile(source.bytes) === 'character';
    return { format, isCharacter };
  },

  async makeCharacter(dropped: Dropped): Promise<Converted> {
    const source = await openSource(dropped, MAX_SOURCE_BYTES);
    if (isGzipped(source.bytes) || CHARACTER_FILE.test(source.name)) {
      decodeCharacter(source.bytes);
      return { bytes: source.bytes, warnings: [] };
    }
    const { model, warnings } = await importCharacter(source, browserDecoders);
    return { bytes: encodeCharacter(model), warnings };
  },

  /** Its size is the one that it would have if none were given. */
  async sketchObject(dropped: Dropped, settings: ObjectSettings): Promise<Sketch> {
    const source = await openSource(dropped, MAX_FILE_BYTES);
    const resolution = Math.min(settings.resolution ?? Infinity, SKETCH_RESOLUTION);
    const { object, threshold } = await importObject(source, browserDecoders, {
      ...settings,
      resolution,
    });
    return { ...paintThumbnail(createCarving(object, 0)), threshold };
  },

  async makeObject(
    dropped: Dropped,
    settings: ObjectSettings,
    onProgress: OnProgress,
  ): Promise<Converted> {
    let toldPercent = -1;
    const tell: OnProgress = (share) => {
      const percent = Math.floor(share * 100);
      if (percent > toldPercent) onProgress(share);
      toldPercent = percent;
    };
    const source = await openSource(dropped, MAX_FILE_BYTES);
    const { object, warnings } = await importObject(source, browserDecoders, {
      ...settings,
      onProgress: tell,
    });
    tell(1);
    return { bytes: encodeObject(fitToWorld(object, settings.metres, warnings)), warnings };
  },
};

export type ImportWorker = typeof importWorker;

expose(importWorker);
