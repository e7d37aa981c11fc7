// Binds each kind of step to its kernel, once, so that running a step is one call with no decisions.
import { VOXEL_METRES, type GridLayout } from '../lattice.ts';
import type { Kernels } from './kernels.ts';
import { fillNearness } from './nearness.ts';
import { OPERATORS, type Step } from './program.ts';
import { NO_SOLID, type Solid } from './scatter.ts';
import { joinSolid } from './solid-kernels.ts';

/** What a runner needs to know about the grid being sampled. */
export interface GridState {
  readonly layout: GridLayout;
  /** The first sample's position, and the gap between samples, in metres. */
  readonly start: { x: number; y: number; z: number; spacing: number };
  sample(step: number): number;
  solidsOf(step: number): readonly Solid[];
  /** Looks for them afresh, which a flat step must, since it may run before the column is surveyed. */
  findSolids(step: number): Solid[];
  runSource(step: number): void;
}

/** Fills the step's register, sampling its inputs first. */
export type Runner = () => void;

export function createRunner(
  kernels: Kernels,
  grid: GridState,
  steps: readonly Step[],
  step: number,
  out: number,
): Runner {
  const { settings, flat, inputs } = steps[step];
  const [a, b] = inputs;
  const { start } = grid;
  const { size, layer } = grid.layout;
  const layerBytes = layer * 4;
  const layers = flat ? 1 : size;
  const { combine, curve, fill, fillHeights, flatNoise, setLattice, squareRoot, volumeNoise } =
    kernels.run;

  switch (settings.kind) {
    case 'constant':
      return () => fill(out, layerBytes, settings.value);
    case 'height':
      return () => fillHeights(out, size, start.y, start.spacing);
    case 'squareRoot':
      return () => squareRoot(out, grid.sample(a), layerBytes * layers);
    case 'combine': {
      const [strideA, strideB] = inputs.map((input) => (steps[input].flat ? 0 : layerBytes));
      const code = OPERATORS.indexOf(settings.operator);
      return () =>
        combine(code, out, grid.sample(a), strideA, grid.sample(b), strideB, layerBytes, layers);
    }
    case 'curve': {
      const segments = kernels.copyIn(settings.segments);
      const count = settings.points.length;
      return () => curve(out, grid.sample(a), layerBytes, layers, segments, count);
    }
    case 'noise': {
      const { seed, shift, octaves, firstAmplitude, gain } = settings;
      const noise = flat ? flatNoise : volumeNoise;
      const option = flat ? Number(settings.ridged) : settings.squash;
      return () => {
        const warpX = grid.sample(a);
        const warpZ = grid.sample(b);
        const { x, y, z, spacing } = start;
        setLattice(
          x / VOXEL_METRES,
          y / VOXEL_METRES,
          z / VOXEL_METRES,
          spacing / VOXEL_METRES,
          size,
        );
        noise(out, warpX, warpZ, seed, shift, octaves, firstAmplitude, gain, option);
      };
    }
    case 'near':
      return () => {
        const solids = grid.findSolids(settings.scatter);
        fillNearness(kernels.floatsAt(out, layer), grid.layout, start, solids, settings.measure);
      };
    case 'source':
      return () => grid.runSource(step);
    case 'scatter':
      return () => {
        fill(out, layerBytes * layers, NO_SOLID);
        for (const solid of grid.solidsOf(step))
          joinSolid(kernels, out, size, start, settings.shape, solid);
      };
  }
}
