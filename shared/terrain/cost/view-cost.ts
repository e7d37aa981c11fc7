// Estimates what one view of a land costs to build and to draw, from a few columns of each level.
import { mixHash } from '../../maths/hash.ts';
import type { Vector } from '../../maths/vector.ts';
import type { Field } from '../field/field.ts';
import type { Sampler } from '../field/sampler.ts';
import { BLOCK_APRON, BLOCK_CELLS, BLOCK_GRID, blockMetres, type GridAddress } from '../lattice.ts';
import { BOX_SETTINGS } from '../streaming/clip-boxes.ts';
import { CALL_WORK, workOfRun, workOfSurvey } from './step-work.ts';

const BOXES = BOX_SETTINGS.medium;
const COLUMNS_A_LEVEL = 4;
/** Each level leaves an eighth of its box to the next. */
const DRAWN_SHARE = 7 / 8;
const BLOCKS_A_SAMPLE = (BOXES.side * BOXES.side * DRAWN_SHARE) / COLUMNS_A_LEVEL;

/** For a view at medium quality. */
export interface ViewCost {
  /** In the unit of step-work.ts. */
  work: number;
  triangles: number;
  /** The share of the blocks that bounds cannot skip. */
  sampledShare: number;
  /** False if some density is infinite or NaN. */
  isFinite: boolean;
}

function countTriangles(samples: Float32Array): number {
  const { row, layer } = BLOCK_GRID;
  let crossings = 0;
  for (let y = BLOCK_APRON; y < BLOCK_APRON + BLOCK_CELLS; y++) {
    for (let z = BLOCK_APRON; z < BLOCK_APRON + BLOCK_CELLS; z++) {
      const first = y * layer + z * row + BLOCK_APRON;
      for (let at = first; at < first + BLOCK_CELLS; at++) {
        const isRock = samples[at] < 0;
        if (Number.isNaN(samples[at] * 0)) return NaN;
        if (isRock !== samples[at + 1] < 0) crossings++;
        if (isRock !== samples[at + row] < 0) crossings++;
        if (isRock !== samples[at + layer] < 0) crossings++;
      }
    }
  }
  return 2 * crossings;
}

/** One column in each quarter of the box, so that they are spread out and yet not in a pattern. */
function* listBlocks(eye: Vector): Generator<GridAddress> {
  const half = BOXES.side / 2;
  for (let level = 0; level <= BOXES.coarsest; level++) {
    const [left, bottom, near] = [eye.x, eye.y, eye.z].map(
      (metres) => Math.round(metres / blockMetres(level)) - half,
    );
    for (let quarter = 0; quarter < COLUMNS_A_LEVEL; quarter++) {
      const hash = mixHash(level, quarter) >>> 0;
      const x = left + (quarter & 1) * half + (hash % half);
      const z = near + (quarter >> 1) * half + ((hash >>> 8) % half);
      for (let y = bottom; y < bottom + BOXES.side; y++) yield { level, x, y, z };
    }
  }
}

/** Keep one for a field: its sampler's memory is never given back. */
export class CostMeter {
  private readonly sampler: Sampler;
  private sourceWork = 0;

  constructor(private readonly field: Field) {
    this.sampler = field.createSampler(BLOCK_GRID);
  }

  /** Gives up as soon as the work passes `maxWork`, so that judging a costly recipe is not itself costly. */
  measure(eye: Vector, maxWork: number): ViewCost {
    const { sampler } = this;
    const { kernels, program } = this.field;
    let [work, triangles, blocks, sampled] = [0, 0, 0, 0];
    for (const block of listBlocks(eye)) {
      sampler.moveTo(block);
      if (blocks++ % BOXES.side === 0) work += workOfSurvey(sampler, program.steps);
      if (sampler.mayHoldSurface()) {
        sampled++;
        triangles += countTriangles(
          kernels.floatsAt(sampler.sample(program.density), BLOCK_GRID.count),
        );
        for (const step of [program.uncut, program.warmth, program.wetness]) sampler.sample(step);
      }
      work += this.takeWork();
      if (work * BLOCKS_A_SAMPLE > maxWork) break;
    }
    return {
      work: work * BLOCKS_A_SAMPLE,
      triangles: triangles * BLOCKS_A_SAMPLE,
      sampledShare: sampled / blocks,
      isFinite: !Number.isNaN(triangles),
    };
  }

  /** Since it was last taken. */
  private takeWork(): number {
    const { sampler } = this;
    const before = this.sourceWork;
    this.sourceWork = sampler.sources.reduce((sum, source) => sum + (source?.work ?? 0), 0);
    let work = this.sourceWork - before;
    this.field.program.steps.forEach((definition, step) => {
      if (!definition.flat) work += CALL_WORK;
      if (sampler.runCounts[step] > 0) work += CALL_WORK + workOfRun(sampler, step, definition);
    });
    sampler.runCounts.fill(0);
    return work;
  }
}
