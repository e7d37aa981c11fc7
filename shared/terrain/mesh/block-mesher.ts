// Samples and meshes one block at any level.
import type { Base, EditedSampler } from '../edited-sampler.ts';
import { forEachGridTouched } from '../edits/grid-reach.ts';
import type { Edit } from '../edits/edit.ts';
import {
  BLOCK_CELLS,
  BLOCK_GRID,
  DETAIL_LEVEL,
  PARENT_GRID,
  voxelMetres,
  type GridAddress,
} from '../lattice.ts';
import type { Terrain } from '../terrain.ts';
import { STEPS_PER_CELL, VERTEX_BYTES, type BlockMesh } from './vertex-format.ts';

const MAX_VERTICES = (BLOCK_CELLS + 1) * (BLOCK_CELLS + 1) * (BLOCK_CELLS + 1);
const MAX_INDICES = BLOCK_CELLS * BLOCK_CELLS * BLOCK_CELLS * 3 * 6;
/** On a coarse grid, a cave that passes near a sample can look like a cut this many cells deep. */
const CAVE_DEPTH_SLACK_CELLS = 1;
/** And a dig dents every cell around it by about this much. */
const EDIT_DEPTH_SLACK_CELLS = 0.08;

/** Visits the blocks of one level whose meshes an edit may change. */
export function forEachBlockChanged(
  edit: Edit,
  level: number,
  visit: (x: number, y: number, z: number) => void,
): void {
  // A block's parent grid holds the block's own, and edits reach at least as far there.
  forEachGridTouched(edit, PARENT_GRID, level + 1, visit);
}

export interface MesherOptions {
  over: Base;
  /** Positions are packed in the steps of a level this much coarser than the block's own. */
  finerLevels: number;
}

export class BlockMesher {
  private readonly blocks: EditedSampler;
  private readonly parents: EditedSampler;
  private readonly subdivided: number;
  private readonly vertices: number;
  private readonly indices: number;
  private readonly counts: number;

  constructor(
    private readonly terrain: Terrain,
    private readonly options: MesherOptions = { over: 'land', finerLevels: 0 },
  ) {
    const { kernels } = terrain.field;
    this.blocks = terrain.createSampler(BLOCK_GRID, options.over);
    this.parents = terrain.createSampler(PARENT_GRID, options.over);
    this.subdivided = kernels.allocate(BLOCK_GRID.count * 4);
    this.vertices = kernels.allocate(MAX_VERTICES * VERTEX_BYTES);
    this.indices = kernels.allocate(MAX_INDICES * 2);
    this.counts = kernels.allocate(8);
  }

  /**
   * Returns nothing for a block without surface. `covered` has bit x + 2z + 4y set for each octant
   * that a finer level draws. Blocks of one column are quickest meshed one after another.
   */
  mesh(block: GridAddress, covered = 0): BlockMesh | undefined {
    const { blocks, parents } = this;
    const parent = { level: block.level + 1, x: block.x, y: block.y, z: block.z };
    if (block.level === DETAIL_LEVEL) {
      if (!parents.sampleIfSurface(parent) || !this.holdsSurface(parents)) return undefined;
      this.terrain.field.kernels.run.subdivide(this.subdivided, parents.density);
      this.describeSurface(parents, parent.level);
      return this.extract(block, covered, this.subdivided, parents.density);
    }

    if (!blocks.sampleIfSurface(block) || !this.holdsSurface(blocks)) return undefined;
    const parentEdits = this.editsIn(block);
    if (parentEdits.length > 0) parents.sample(parent, parentEdits);
    this.describeSurface(blocks, block.level);
    return this.extract(
      block,
      covered,
      blocks.density,
      parentEdits.length > 0 ? parents.density : 0,
    );
  }

  /** The edits that may change a block's mesh. */
  editsIn({ level, x, y, z }: GridAddress): readonly Edit[] {
    return this.parents.baked.editsIn({ level: level + 1, x, y, z });
  }

  private holdsSurface({ density, layout }: EditedSampler): boolean {
    const { run, floats } = this.terrain.field.kernels;
    run.measure(this.counts, density, layout.count * 4);
    return floats[this.counts / 4] < 0 && floats[this.counts / 4 + 1] >= 0;
  }

  private describeSurface(
    { layout, density, uncut, paint, untouched }: EditedSampler,
    level: number,
  ): void {
    const { kernels, program } = this.terrain.field;
    const slack =
      level > 1
        ? voxelMetres(level) * (paint ? EDIT_DEPTH_SLACK_CELLS : CAVE_DEPTH_SLACK_CELLS)
        : 0;
    kernels.run.describeSurface(
      layout.size,
      density,
      uncut,
      paint,
      untouched.sample(program.warmth),
      untouched.sample(program.wetness),
      slack,
    );
  }

  private extract(
    block: GridAddress,
    covered: number,
    grid: number,
    parentGrid: number,
  ): BlockMesh | undefined {
    const { run, bytes, integers } = this.terrain.field.kernels;
    const { level, x, y, z } = block;
    run.meshBlock(
      grid,
      parentGrid,
      Number(level === DETAIL_LEVEL),
      x * BLOCK_CELLS,
      y * BLOCK_CELLS,
      z * BLOCK_CELLS,
      covered,
      STEPS_PER_CELL >> this.options.finerLevels,
      this.vertices,
      this.indices,
      this.counts,
    );
    const vertexCount = integers[this.counts / 4];
    const indexCount = integers[this.counts / 4 + 1];
    if (indexCount === 0) return undefined;

    const vertexBytes = vertexCount * VERTEX_BYTES;
    const data = new Uint8Array(vertexBytes + indexCount * 2);
    data.set(bytes.subarray(this.vertices, this.vertices + vertexBytes));
    data.set(bytes.subarray(this.indices, this.indices + indexCount * 2), vertexBytes);
    return { level, x, y, z, data, vertexCount, indexCount };
  }
}
