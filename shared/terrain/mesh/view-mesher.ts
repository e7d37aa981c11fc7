// Meshes blocks for viewing. A coarse lattice would miss a tower or a bridge that is thinner than its
// cells, so far blocks also carry what has been built in them, meshed two levels finer as solids of
// their own. These morph and meet at the seams as the land does, and lie inside the true surface.
import { forEachGridTouched } from '../edits/grid-reach.ts';
import { BLOCK_GRID, blockKey, type GridAddress } from '../lattice.ts';
import type { Terrain } from '../terrain.ts';
import { BlockMesher } from './block-mesher.ts';
import { VERTEX_BYTES, indicesOf, type BlockMesh } from './vertex-format.ts';

const FINER_LEVELS = 2;
const PARTS_PER_SIDE = 1 << FINER_LEVELS;
/** Indices are 16-bit. A block this full of building is solid enough for its own lattice to show. */
const MAX_VERTICES = 0xffff;

function mergeMeshes({ level, x, y, z }: GridAddress, meshes: readonly BlockMesh[]): BlockMesh {
  const vertexCount = meshes.reduce((sum, mesh) => sum + mesh.vertexCount, 0);
  const indexCount = meshes.reduce((sum, mesh) => sum + mesh.indexCount, 0);
  const merged = {
    level,
    x,
    y,
    z,
    vertexCount,
    indexCount,
    data: new Uint8Array(vertexCount * VERTEX_BYTES + indexCount * 2),
  };
  const indices = indicesOf(merged);
  let firstVertex = 0;
  let nextIndex = 0;
  for (const mesh of meshes) {
    merged.data.set(
      mesh.data.subarray(0, mesh.vertexCount * VERTEX_BYTES),
      firstVertex * VERTEX_BYTES,
    );
    for (const index of indicesOf(mesh)) indices[nextIndex++] = firstVertex + index;
    firstVertex += mesh.vertexCount;
  }
  return merged;
}

export class ViewMesher {
  private readonly land: BlockMesher;
  private readonly buildings: BlockMesher;

  constructor(private readonly terrain: Terrain) {
    this.land = new BlockMesher(terrain);
    this.buildings = new BlockMesher(terrain, { over: 'air', finerLevels: FINER_LEVELS });
  }

  /** As `BlockMesher.mesh`. */
  mesh(block: GridAddress, covered: number): BlockMesh | undefined {
    const land = this.land.mesh(block, covered);
    const parts = this.builtParts(block, covered).flatMap(
      (part) => this.buildings.mesh(part) ?? [],
    );
    if (parts.length === 0) return land;
    const merged = mergeMeshes(block, land ? [land, ...parts] : parts);
    return merged.vertexCount <= MAX_VERTICES ? merged : land;
  }

  /** The finer blocks, in the uncovered octants of this one, in which an edit may have added rock. */
  private builtParts(block: GridAddress, covered: number): GridAddress[] {
    const level = block.level - FINER_LEVELS;
    if (level < 0 || this.terrain.edits.size === 0) return [];
    const parts = new Map<string, GridAddress>();
    for (const edit of this.land.editsIn(block)) {
      if (edit.tool === 'dig' || edit.tool === 'paint') continue;
      forEachGridTouched(edit, BLOCK_GRID, level, (x, y, z) => {
        if (
          x >> FINER_LEVELS !== block.x ||
          y >> FINER_LEVELS !== block.y ||
          z >> FINER_LEVELS !== block.z
        )
          return;
        const half = (index: number): number =>
          Number((index & (PARTS_PER_SIDE - 1)) >= PARTS_PER_SIDE / 2);
        if (covered & (1 << (half(x) + 2 * half(z) + 4 * half(y)))) return;
        parts.set(blockKey({ level, x, y, z }), { level, x, y, z });
      });
    }
    return [...parts.values()];
  }
}
