// What running a recipe's steps costs. The unit is one SIMD addition of one sample, which comes to
// about half a nanosecond of a view's building. Nothing is timed, so every machine judges a recipe alike.
import type { Step } from '../field/program.ts';
import type { Sampler } from '../field/sampler.ts';
import { VOXEL_METRES } from '../lattice.ts';

/** For each sample. A plane is one octave's lattice plane, which 3D noise shares between layers. */
const SAMPLE_WORK = { plain: 1, curve: 5, octave: 3, plane: 14, solid: 5 };
/** For calling or bounding a step, and for looking at one of a scatter's cells. */
export const CALL_WORK = 150;

/** Of one run in the sampler's present grid. A source counts its own. */
export function workOfRun(sampler: Sampler, step: number, { settings, flat }: Step): number {
  const { layout, start } = sampler;
  const samples = flat ? layout.layer : layout.count;
  switch (settings.kind) {
    case 'near':
    case 'curve':
      return samples * SAMPLE_WORK.curve;
    case 'scatter':
      return (
        samples * (SAMPLE_WORK.plain + (sampler.solidsOf(step).length * SAMPLE_WORK.solid) / 4)
      );
    case 'noise': {
      let planes = 0;
      for (let octave = 0; octave < settings.octaves; octave++) {
        const upright = (1 << (settings.shift - settings.squash - octave)) * VOXEL_METRES;
        planes += flat ? 2 : 3 + layout.size * Math.min(1, start.spacing / upright);
      }
      return (
        samples * settings.octaves * SAMPLE_WORK.octave + planes * layout.layer * SAMPLE_WORK.plane
      );
    }
    default:
      return samples * SAMPLE_WORK.plain;
  }
}

/** Of finding the scatters' solids for the sampler's present column. */
export function workOfSurvey({ layout, start }: Sampler, steps: readonly Step[]): number {
  return steps.reduce((sum, { settings }) => {
    if (settings.kind !== 'scatter') return sum;
    const across = (layout.size * start.spacing) / settings.cell + 3;
    return sum + across * across * CALL_WORK;
  }, 0);
}
