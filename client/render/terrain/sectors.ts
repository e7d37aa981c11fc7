// All the land that is on the GPU, grouped into sectors.
import { blockKey, type GridAddress } from '../../../shared/terrain/lattice.ts';
import { VERTEX_BYTES, type BlockMesh } from '../../../shared/terrain/mesh/vertex-format.ts';
import type { BuildResult } from '../../../shared/terrain/streaming/box-builder.ts';
import { createFilledBuffer } from '../gpu.ts';
import { Sector, type GpuBlock } from './sector.ts';

export class Sectors {
  /** Finest first, which is roughly nearest first, so that hidden land fails the depth test early. */
  inDrawOrder: Sector[] = [];
  bytes = 0;
  private readonly blocks = new Map<string, GpuBlock>();
  private readonly sectors = new Map<string, Sector>();
  private readonly changed = new Map<string, Sector>();
  private side = 1;

  constructor(private readonly device: GPUDevice) {}

  update({ meshes, emptied }: BuildResult): void {
    for (const address of emptied) this.remove(address);
    for (const mesh of meshes) this.replace(mesh);
    this.refresh();
  }

  /** Makes new sectors, this many blocks along a side. */
  regroup(side: number): void {
    this.side = side;
    this.sectors.clear();
    for (const block of this.blocks.values()) this.sectorToChange(block).blocks.add(block);
    this.refresh();
  }

  private sectorToChange({ level, x, y, z }: GridAddress): Sector {
    const { side } = this;
    const key = blockKey({
      level,
      x: Math.floor(x / side),
      y: Math.floor(y / side),
      z: Math.floor(z / side),
    });
    const sector = this.sectors.get(key) ?? new Sector(this.device, level);
    this.sectors.set(key, sector);
    this.changed.set(key, sector);
    return sector;
  }

  private replace(mesh: BlockMesh): void {
    const { level, x, y, z, data, vertexCount, indexCount } = mesh;
    this.remove(mesh);
    const buffer = createFilledBuffer(
      this.device,
      'terrain block',
      GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX,
      data,
    );
    const block = {
      level,
      x,
      y,
      z,
      buffer,
      firstIndex: (vertexCount * VERTEX_BYTES) / 2,
      indexCount,
    };
    this.blocks.set(blockKey(block), block);
    this.sectorToChange(block).blocks.add(block);
    this.bytes += data.byteLength;
  }

  private remove(address: GridAddress): void {
    const key = blockKey(address);
    const block = this.blocks.get(key);
    if (!block) return;
    this.blocks.delete(key);
    this.sectorToChange(block).blocks.delete(block);
    this.bytes -= block.buffer.size;
    block.buffer.destroy();
  }

  private refresh(): void {
    for (const [key, sector] of this.changed) {
      if (sector.blocks.size === 0) this.sectors.delete(key);
      else sector.refresh();
    }
    this.changed.clear();
    this.inDrawOrder = [...this.sectors.values()].sort((a, b) => a.level - b.level);
  }
}
