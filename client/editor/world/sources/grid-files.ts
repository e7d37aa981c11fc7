// Reads the files that sources are made of, in a worker. The last one is kept, so that it can be read
// again in another way.
import type { Remote } from 'comlink';
import { messageOf } from '../../../../shared/errors.ts';
import { stemOf } from '../../../../shared/source.ts';
import type { HeightEncoding } from '../../../../shared/terrain/import/height-encodings.ts';
import type { VolumeOptions } from '../../../../shared/terrain/import/import-volume.ts';
import { nameGrid } from '../../../../shared/terrain/recipe/edit-sources.ts';
import type { RecipeSource } from '../../../../shared/terrain/recipe/recipe.ts';
import type { GridWorker } from '../../../workers/grid-worker.ts';
import type { Dropped } from '../../../workers/open-source.ts';
import { runOnce } from '../../../workers/run-once.ts';
import { createHeightMap, createVolume } from './new-sources.ts';
import type { Grids, SourceList } from './source-list.ts';

export interface OpenFile extends Dropped {
  readonly kind: 'heightmap' | 'volume';
  /** What it is read with. What is left out is detected. */
  settings: VolumeOptions & { encoding?: HeightEncoding };
  detected?: HeightEncoding;
  /** The name of its grid, once it has been read. */
  grid?: string;
}

export function gridOf({ shape }: RecipeSource): string | undefined {
  return typeof shape === 'object' && 'grid' in shape ? shape.grid : undefined;
}

export class GridFiles {
  open: OpenFile | undefined;
  /** What is being done, what was changed on the way, or what went wrong. */
  status = '';
  hasFailed = false;
  private reading = new AbortController();

  constructor(private readonly list: SourceList) {}

  /** A scan's header may come with the files that hold its samples. */
  choose(kind: OpenFile['kind'], files: File[]): void {
    const file = files.find(({ name }) => /\.(nhdr|nrrd)$/i.test(name)) ?? files[0];
    this.open = { kind, file, companions: files.filter((other) => other !== file), settings: {} };
    this.read();
  }

  forget(): void {
    this.reading.abort();
    [this.open, this.status, this.hasFailed] = [undefined, '', false];
  }

  /** Adds the open file's source, or brings the one that it made up to date. */
  read(): void {
    const { open, list } = this;
    if (!open) return;
    const { file, companions, settings } = open;
    const name = (): string => (open.grid ??= nameGrid(list.host.recipe(), stemOf(file)));
    if (open.kind === 'volume') {
      this.run(
        file,
        (worker) => worker.readScan({ file, companions }, settings),
        ({ grid, threshold, warnings }) => {
          this.put(
            createVolume(name(), threshold, list.host.place()),
            { [name()]: grid },
            { threshold },
          );
          return warnings;
        },
      );
      return;
    }
    this.run(
      file,
      (worker) => worker.readHeightMap(file, settings.encoding),
      (map) => {
        const { heights, metresPerPixel } = map;
        if (settings.encoding === undefined) open.detected = map.encoding;
        const source = createHeightMap(name(), map, list.host.place(), list.host.recipe().seaLevel);
        this.put(source, { [name()]: map.grid }, { heights, metresPerPixel });
        return map.warnings;
      },
    );
  }

  /** Drapes it over the chosen height map. */
  readColours(file: File): void {
    const { list } = this;
    const over = list.chosen && gridOf(list.chosen);
    this.run(
      file,
      (worker) => worker.readColourMap(file),
      (grid) => {
        const colours = nameGrid(list.host.recipe(), stemOf(file));
        list.update(
          { colours },
          { [colours]: grid },
          list.all.findIndex((source) => gridOf(source) === over),
        );
        list.host.commit();
        return [];
      },
    );
  }

  /** If it is there already, only the settings that follow from the file are replaced. */
  private put(source: RecipeSource, grids: Grids, fromFile: object): void {
    const { list } = this;
    const index = list.all.findIndex((known) => gridOf(known) === gridOf(source));
    if (index < 0) return list.add(source, grids);
    const { shape } = list.all[index];
    if (typeof shape === 'object') list.update({ shape: { ...shape, ...fromFile } }, grids, index);
    list.host.commit();
  }

  /** `take` uses the result, and returns warnings. */
  private run<Result>(
    { name }: File,
    job: (worker: Remote<GridWorker>) => Promise<Result>,
    take: (result: Result) => string[],
  ): void {
    this.reading.abort();
    const { signal } = (this.reading = new AbortController());
    [this.status, this.hasFailed] = [`Reading ${name}…`, false];
    const worker = new Worker(new URL('../../../workers/grid-worker.ts', import.meta.url), {
      type: 'module',
    });
    runOnce(worker, job, signal).then(
      (result) => {
        const warnings = take(result);
        this.status = warnings.length > 0 ? `${name}: ${warnings.join('; ')}.` : '';
      },
      (error: unknown) => {
        if (signal.aborted) return;
        [this.status, this.hasFailed] = [`${name} cannot be read: ${messageOf(error)}.`, true];
      },
    );
  }
}
