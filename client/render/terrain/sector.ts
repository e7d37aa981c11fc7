// A few neighbouring blocks of one level, which are culled together and drawn by one recorded bundle.
import { AXES, createVector, type Vector } from '../../../shared/maths/vector.ts';
import {
  BLOCK_APRON,
  blockMetres,
  voxelMetres,
  type GridAddress,
} from '../../../shared/terrain/lattice.ts';
import { VERTEX_BYTES } from '../../../shared/terrain/mesh/vertex-format.ts';
import { DEPTH_FORMAT } from '../gpu.ts';
import { offsetOfLevel } from './level-uniforms.ts';
import type { Slot } from './mesh-pool.ts';

/** A block's mesh on the GPU: vertices, then indices. */
export interface GpuBlock extends GridAddress {
  slot: Slot;
  firstIndex: number;
  indexCount: number;
}

/** One way of drawing the terrain. A sector keeps a bundle for each. */
export interface Drawing {
  readonly colorFormats: GPUTextureFormat[];
  readonly pipeline: GPURenderPipeline;
  readonly viewGroup: GPUBindGroup;
  readonly terrainGroup: GPUBindGroup;
}

export function comparePlaces(a: Vector, b: Vector): number {
  return a.x - b.x || a.y - b.y || a.z - b.z;
}

export class Sector {
  readonly blocks = new Set<GpuBlock>();
  /** The box around its blocks, in the world. */
  readonly centre = createVector();
  readonly half = createVector();
  triangles = 0;
  private readonly bundles = new Map<Drawing, GPURenderBundle>();

  constructor(
    private readonly device: GPUDevice,
    readonly level: number,
    private readonly isOrdered: boolean,
  ) {}

  /** Call after changing `blocks`. */
  refresh(): void {
    this.bundles.clear();
    this.triangles = 0;
    for (const { indexCount } of this.blocks) this.triangles += indexCount / 3;
    for (const axis of AXES) {
      let first = Infinity;
      let last = -Infinity;
      for (const block of this.blocks) {
        first = Math.min(first, block[axis]);
        last = Math.max(last, block[axis]);
      }
      const low = first * blockMetres(this.level) - BLOCK_APRON * voxelMetres(this.level);
      const high = (last + 1) * blockMetres(this.level);
      this.centre[axis] = (low + high) / 2;
      this.half[axis] = (high - low) / 2;
    }
  }

  bundleFor(drawing: Drawing): GPURenderBundle {
    return this.bundles.get(drawing) ?? this.record(drawing);
  }

  /** By place, or else by buffer, so that each is bound once. */
  private inDrawOrder(): GpuBlock[] {
    const blocks = [...this.blocks];
    if (this.isOrdered) return blocks.sort(comparePlaces);
    const buffers = new Set(blocks.map(({ slot }) => slot.buffer));
    return [...buffers].flatMap((buffer) => blocks.filter(({ slot }) => slot.buffer === buffer));
  }

  private record(drawing: Drawing): GPURenderBundle {
    const encoder = this.device.createRenderBundleEncoder({
      colorFormats: drawing.colorFormats,
      depthStencilFormat: DEPTH_FORMAT,
    });
    encoder.setPipeline(drawing.pipeline);
    encoder.setBindGroup(0, drawing.viewGroup);
    encoder.setBindGroup(1, drawing.terrainGroup, [offsetOfLevel(this.level)]);
    let bound: GPUBuffer | undefined;
    for (const { slot, firstIndex, indexCount } of this.inDrawOrder()) {
      if (slot.buffer !== bound) {
        encoder.setVertexBuffer(0, (bound = slot.buffer));
        encoder.setIndexBuffer(bound, 'uint16');
      }
      encoder.drawIndexed(indexCount, 1, firstIndex, slot.offset / VERTEX_BYTES);
    }
    const bundle = encoder.finish({ label: 'terrain sector' });
    this.bundles.set(drawing, bundle);
    return bundle;
  }
}
