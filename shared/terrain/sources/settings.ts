// The compiled settings of each kind of source.
import type { ListedTerm } from '../formula/terms.ts';
import type { GridSamples } from '../recipe/grid.ts';
import type {
  HeightMapSettings,
  SolidsSettings,
  VolumeExpression,
} from '../recipe/source-expressions.ts';

/** `cubes` asks its terms, which give 1 or 0, at whole-number points only. */
export interface FormulaStep {
  readonly type: 'formula' | 'cubes';
  readonly terms: readonly ListedTerm[];
  readonly scale: number;
}

/** Its input is the height that they stand on. */
export interface SolidsStep extends SolidsSettings {
  readonly type: 'solids';
  readonly seed: number;
}

export interface Measurements {
  readonly samples: GridSamples;
  readonly size: readonly [number, number, number];
  /** The greatest that a sample can be. */
  readonly full: number;
}

/** Its input is the height beyond its edges. */
export interface HeightMapStep extends HeightMapSettings, Measurements {
  readonly type: 'heightmap';
}

export interface VolumeStep extends VolumeExpression, Measurements {
  readonly type: 'volume';
  /** The threshold as a sample. */
  readonly level: number;
}

export type SourceStep = FormulaStep | SolidsStep | HeightMapStep | VolumeStep;
