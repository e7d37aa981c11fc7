// All the land that is on the GPU, grouped into sectors.
import { blockKey, type GridAddress } from '../../../shared/terrain/lattice.ts';
import { VERTEX_BYTES, type BlockMesh } from '../../../shared/terrain/mesh/vertex-format.ts';
import type { BuildResult } from '../../../shared/terrain/streaming/box-builder.ts';
import { MeshPool, type Slot } from './mesh-pool.ts';
import { Sector, comparePlaces, type GpuBlock } from './sector.ts';

const STAGING_FRAMES = 3;
const MIN_STAGED_MESHES = 24;

export class Sectors {
  /** Finest first, which is roughly nearest first, so that hidden land fails the depth test early. */
  inDrawOrder: Sector[] = [];
  readonly pool: MeshPool;
  private readonly blocks = new Map<string, GpuBlock>();
  private readonly sectors = new Map<string, Sector>();
  private readonly changed = new Map<string, Sector>();
  private readonly staged = new Map<BlockMesh, Slot>();
  private side = 1;
  private isOrdered = false;

  constructor(private readonly device: GPUDevice) {
    this.pool = new MeshPool(device);
  }

  /**
   * Copies a share of a step's meshes to the GPU ahead of `update`, so that no one frame pays for a
   * whole slab of blocks. Returns true once an earlier call has finished the job.
   */
  stage({ meshes }: BuildResult): boolean {
    const { staged } = this;
    const next = meshes.slice(
      staged.size,
      staged.size + Math.max(MIN_STAGED_MESHES, Math.ceil(meshes.length / STAGING_FRAMES)),
    );
    for (const mesh of next) staged.set(mesh, this.pool.store(mesh.data));
    return next.length === 0;
  }

  update({ meshes, emptied }: BuildResult): void {
    for (const address of emptied) this.remove(address);
    for (const mesh of meshes) this.replace(mesh);
    this.staged.clear();
    this.refresh();
  }

  /**
   * Makes new sectors, this many blocks along a side. Of two triangles at one depth the first drawn
   * shows, so `isOrdered` draws blocks by their place and not by when they came.
   */
  regroup(side: number, isOrdered = false): void {
    this.isOrdered = isOrdered;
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
    const sector = this.sectors.get(key) ?? new Sector(this.device, level, this.isOrdered);
    this.sectors.set(key, sector);
    this.changed.set(key, sector);
    return sector;
  }

  private replace(mesh: BlockMesh): void {
    const { level, x, y, z, data, vertexCount, indexCount } = mesh;
    this.remove(mesh);
    const slot = this.staged.get(mesh) ?? this.pool.store(data);
    const block = {
      level,
      x,
      y,
      z,
      slot,
      firstIndex: (slot.offset + vertexCount * VERTEX_BYTES) / 2,
      indexCount,
    };
    this.blocks.set(blockKey(block), block);
    this.sectorToChange(block).blocks.add(block);
  }

  private remove(address: GridAddress): void {
    const key = blockKey(address);
    const block = this.blocks.get(key);
    if (!block) return;
    this.blocks.delete(key);
    this.sectorToChange(block).blocks.delete(block);
    this.pool.release(block.slot);
  }

  private refresh(): void {
    for (const [key, sector] of this.changed) {
      if (sector.blocks.size === 0) this.sectors.delete(key);
      else sector.refresh();
    }
    this.changed.clear();
    this.inDrawOrder = [...this.sectors.values()].sort(
      (a, b) => a.level - b.level || (this.isOrdered ? comparePlaces(a.centre, b.centre) : 0),
    );
  }
}
