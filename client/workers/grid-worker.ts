// A worker that turns a height map, a colour map or a scan into a recipe's grid. One is started for each job.
import { expose } from 'comlink';
import type { HeightEncoding } from '../../shared/terrain/import/height-encodings.ts';
import {
  importHeightMap,
  type ImportedHeightMap,
} from '../../shared/terrain/import/import-height-map.ts';
import {
  importVolume,
  type ImportedVolume,
  type VolumeOptions,
} from '../../shared/terrain/import/import-volume.ts';
import { importColourMap } from '../../shared/terrain/import/pictures.ts';
import type { Grid } from '../../shared/terrain/recipe/grid.ts';
import { MAX_FILE_BYTES } from '../../shared/voxels/import/limits.ts';
import { readFile } from '../ui/local-files.ts';
import { openSource, type Dropped } from './open-source.ts';

const gridWorker = {
  async readHeightMap(file: File, encoding?: HeightEncoding): Promise<ImportedHeightMap> {
    return importHeightMap(await readFile(file, MAX_FILE_BYTES), encoding);
  },

  async readColourMap(file: File): Promise<Grid> {
    return importColourMap(await readFile(file, MAX_FILE_BYTES));
  },

  async readScan(dropped: Dropped, options: VolumeOptions): Promise<ImportedVolume> {
    return importVolume(await openSource(dropped, MAX_FILE_BYTES), options);
  },
};

export type GridWorker = typeof gridWorker;

expose(gridWorker);
