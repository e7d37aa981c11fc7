// The untouched land of one seed and recipe: the same bits on the server, in the page and in workers.
import { lengthOf, toTuple, type Vector } from '../../maths/vector.ts';
import { VOXEL_METRES, POINT_GRID, type GridLayout } from '../lattice.ts';
import type { Land } from '../recipe/recipe.ts';
import { compileLand } from './compile.ts';
import { Intervals } from './intervals.ts';
import { Kernels } from './kernels.ts';
import type { Program } from './program.ts';
import { Sampler } from './sampler.ts';
import { Scatter, type Solid } from './scatter.ts';

export class Field {
  readonly kernels = new Kernels();
  readonly program: Program;
  /** Whether the recipe says roughly where its surface is. */
  readonly hasGround: boolean;
  private readonly scatters = new Map<number, Scatter>();
  private readonly pointSampler: Sampler;
  private readonly biomes: Land['recipe']['biomes'];

  constructor(land: Land) {
    this.program = compileLand(land);
    this.biomes = land.recipe.biomes;
    this.hasGround = this.program.hasGround;
    this.pointSampler = this.createSampler(POINT_GRID);
    const anywhere = new Intervals(this.program.steps.length);
    this.program.steps.forEach((definition, step) => {
      anywhere.derive(step, definition);
      if (definition.settings.kind !== 'scatter') return;
      const [chance, on] = definition.inputs;
      // A solid that something is `near` is placed in the middle of sampling that, so it needs a sampler apart.
      const isRead = this.program.scatter.steps.some(
        ({ settings }) => settings.kind === 'near' && settings.scatter === step,
      );
      const sampler = isRead ? this.createSampler(POINT_GRID) : this.pointSampler;
      const scatter = new Scatter(definition.settings, {
        greatestChance: anywhere.high[chance],
        chanceAt: (x, z) => this.flatValueAt(chance, x, z, sampler),
        heightAt: (x, z) => this.flatValueAt(on, x, z, sampler),
      });
      this.scatters.set(step, scatter);
    });
  }

  createSampler(layout: GridLayout): Sampler {
    return new Sampler(this.kernels, this.program, layout, this.scatters, this.flatValueAt);
  }

  /** One that can also sample the steps of the recipe's scatter rules. */
  createScatterSampler(layout: GridLayout): Sampler {
    const { program } = this;
    return new Sampler(
      this.kernels,
      { ...program, steps: program.scatter.steps },
      layout,
      this.scatters,
      this.flatValueAt,
    );
  }

  /** Roughly the height of the land, without crags, caves, solids or edits. */
  groundAt(x: number, z: number): number {
    return this.flatValueAt(this.program.ground, x, z);
  }

  /** Roughly how far a point is below the surface as it was before caves and edits. Negative above it. */
  depthAt(point: Vector): number {
    const [x, y, z] = toTuple(point).map((metres) => Math.round(metres / VOXEL_METRES));
    this.pointSampler.moveTo({ level: 0, x, y, z });
    const at = this.pointSampler.sample(this.program.uncut) / 4;
    return -this.kernels.floats[at];
  }

  /** The warmth and the wetness. */
  climateAt(x: number, z: number): number[] {
    return [this.program.warmth, this.program.wetness].map((step) => this.flatValueAt(step, x, z));
  }

  /** The name of the biome that counts for most. */
  biomeAt(x: number, z: number): string {
    const [warmth, wetness] = this.climateAt(x, z);
    const gaps = this.biomes.map(({ climate }) =>
      lengthOf(warmth - climate[0], wetness - climate[1], 0),
    );
    return this.biomes[Math.max(0, gaps.indexOf(Math.min(...gaps)))].name;
  }

  /** The solids near a square that starts at (left, near), of every scatter with none smaller. */
  solidsOver(left: number, near: number, span: number, leastRadius: number): Solid[] {
    return [...this.scatters.values()]
      .filter((scatter) => scatter.settings.radius[0] >= leastRadius)
      .flatMap((scatter) => scatter.solidsOver(left, near, span, VOXEL_METRES));
  }

  /** Takes the kind's number in the recipe. */
  landmarkScatter(kind: number): Scatter {
    const scatter = this.scatters.get(this.program.landmarks[kind]);
    if (!scatter) throw new Error(`There is no landmark of kind ${kind}`);
    return scatter;
  }

  private readonly flatValueAt = (
    step: number,
    x: number,
    z: number,
    sampler = this.pointSampler,
  ): number => {
    sampler.moveToColumn(0, Math.round(x / VOXEL_METRES), Math.round(z / VOXEL_METRES));
    return this.kernels.floats[sampler.sample(step) / 4];
  };
}
