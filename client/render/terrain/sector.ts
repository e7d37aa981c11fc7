// A few neighbouring blocks of one level, which are culled together and drawn by one recorded bundle.
import { AXES, createVector, type Vector } from '../../../shared/maths/vector.ts';
import {
  BLOCK_APRON,
  blockKey,
  blockMetres,
  voxelMetres,
  type GridAddress,
} from '../../../shared/terrain/lattice.ts';
import { VERTEX_BYTES, type BlockMesh } from '../../../shared/terrain/mesh/vertex-format.ts';
import { createFilledBuffer } from '../gpu.ts';
import { slotOfLevel } from './level-uniforms.ts';

/** Blocks along a sector's side. Larger sectors cull worse, and smaller ones need more bundles. */
const SECTOR_BLOCKS = 3;

interface GpuBlock extends Vector {
  buffer: GPUBuffer;
  indexOffset: number;
  indexCount: number;
}

/** One way of drawing the terrain. A sector keeps a bundle for each. */
export interface Drawing {
  readonly formats: GPURenderBundleEncoderDescriptor;
  readonly pipeline: GPURenderPipeline;
  readonly groups: readonly GPUBindGroup[];
}

export function sectorKey({ level, x, y, z }: GridAddress): string {
  return blockKey({
    level,
    x: Math.floor(x / SECTOR_BLOCKS),
    y: Math.floor(y / SECTOR_BLOCKS),
    z: Math.floor(z / SECTOR_BLOCKS),
  });
}

export class Sector {
  /** The box around its blocks, in the world. */
  readonly centre = createVector();
  readonly half = createVector();
  triangles = 0;
  bytes = 0;
  private readonly blocks = new Map<string, GpuBlock>();
  private bundles = new WeakMap<Drawing, GPURenderBundle>();

  constructor(
    private readonly device: GPUDevice,
    readonly level: number,
  ) {}

  get isEmpty(): boolean {
    return this.blocks.size === 0;
  }

  set(mesh: BlockMesh): void {
    this.remove(mesh);
    const { x, y, z, data, vertexCount, indexCount } = mesh;
    const buffer = createFilledBuffer(
      this.device,
      'terrain block',
      GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX,
      data,
    );
    this.blocks.set(blockKey(mesh), {
      x,
      y,
      z,
      buffer,
      indexOffset: vertexCount * VERTEX_BYTES,
      indexCount,
    });
  }

  remove(address: GridAddress): void {
    const key = blockKey(address);
    this.blocks.get(key)?.buffer.destroy();
    this.blocks.delete(key);
  }

  /** Call once after a batch of `set` and `remove`. */
  refresh(): void {
    const blocks = [...this.blocks.values()];
    this.bundles = new WeakMap();
    this.triangles = blocks.reduce((sum, block) => sum + block.indexCount / 3, 0);
    this.bytes = blocks.reduce((sum, block) => sum + block.indexOffset + block.indexCount * 2, 0);
    for (const axis of AXES) {
      const places = blocks.map((block) => block[axis]);
      const low =
        Math.min(...places) * blockMetres(this.level) - BLOCK_APRON * voxelMetres(this.level);
      const high = (Math.max(...places) + 1) * blockMetres(this.level);
      this.centre[axis] = (low + high) / 2;
      this.half[axis] = (high - low) / 2;
    }
  }

  bundleFor(drawing: Drawing): GPURenderBundle {
    const bundle = this.bundles.get(drawing) ?? this.record(drawing);
    this.bundles.set(drawing, bundle);
    return bundle;
  }

  private record({ formats, pipeline, groups }: Drawing): GPURenderBundle {
    const encoder = this.device.createRenderBundleEncoder(formats);
    encoder.setPipeline(pipeline);
    groups.forEach((group, index) => encoder.setBindGroup(index, group));
    for (const { buffer, indexOffset, indexCount } of this.blocks.values()) {
      encoder.setVertexBuffer(0, buffer);
      encoder.setIndexBuffer(buffer, 'uint16');
      encoder.drawIndexed(indexCount, 1, indexOffset / 2, 0, slotOfLevel(this.level));
    }
    return encoder.finish({ label: 'terrain sector' });
  }
}
