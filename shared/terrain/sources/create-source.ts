import { CubesSource } from './cubes-source.ts';
import { FormulaSource } from './formula-source.ts';
import { HeightMapSource } from './height-map-source.ts';
import type { SourceStep } from './settings.ts';
import { SolidsSource } from './solids-source.ts';
import type { Berth, Source } from './source.ts';
import { VolumeSource } from './volume-source.ts';

export function createSource(berth: Berth, settings: SourceStep, isFlat: boolean): Source {
  switch (settings.type) {
    case 'formula':
      return new FormulaSource(berth, settings, isFlat);
    case 'cubes':
      return new CubesSource(berth, settings);
    case 'solids':
      return new SolidsSource(berth, settings);
    case 'heightmap':
      return new HeightMapSource(berth, settings);
    case 'volume':
      return new VolumeSource(berth, settings);
  }
}
