// Brings the meshes of the clip-boxes up to date, one step at a time. This is what a worker runs.
import { hashCell } from '../../maths/hash.ts';
import type { Edit } from '../edits/edit.ts';
import { blockKey, type GridAddress } from '../lattice.ts';
import { forEachBlockChanged } from '../mesh/block-mesher.ts';
import { ViewMesher } from '../mesh/view-mesher.ts';
import type { BlockMesh } from '../mesh/vertex-format.ts';
import type { Land } from '../recipe/recipe.ts';
import { Terrain } from '../terrain.ts';
import {
  ALL_OCTANTS,
  boxAtLevel,
  boxContains,
  coveredOctants,
  sameBox,
  type ClipBox,
} from './clip-boxes.ts';

export interface BuildStep {
  /** In place of the land so far. Every block is built again. */
  land?: Land;
  boxes: readonly ClipBox[];
  /** Applied before `addedEdits`. */
  removedEdits: readonly number[];
  addedEdits: readonly Edit[];
}

export interface BuildResult {
  /** From this step on, the land that is on show. */
  land?: Land;
  /** Each replaces the mesh of its block. */
  meshes: BlockMesh[];
  /** Blocks that had a mesh and now have none. */
  emptied: GridAddress[];
}

/** Several builders given the same steps split the columns of blocks between them. */
export interface Share {
  index: number;
  count: number;
}

function columnOrder(a: GridAddress, b: GridAddress): number {
  return a.level - b.level || a.z - b.z || a.x - b.x;
}

/** The octants of a block that its level does not draw, which outside its box is all of them. */
function hiddenOctants(
  box: ClipBox | undefined,
  inner: ClipBox | undefined,
  x: number,
  y: number,
  z: number,
): number {
  return boxContains(box, x, y, z) ? coveredOctants(inner, x, y, z) : ALL_OCTANTS;
}

export class BoxBuilder {
  private readonly terrain: Terrain;
  private mesher: ViewMesher;
  private boxes: readonly ClipBox[] = [];
  private readonly meshed = new Map<string, GridAddress>();
  private readonly edited = new Map<string, GridAddress>();

  constructor(
    land: Land,
    private readonly share: Share = { index: 0, count: 1 },
  ) {
    this.terrain = new Terrain(land);
    this.mesher = new ViewMesher(this.terrain);
    this.terrain.onEdit((edit) => this.markEdited(edit));
  }

  build({ land, boxes, removedEdits, addedEdits }: BuildStep): BuildResult {
    const outdated = land ? this.startAfresh(land) : [];
    for (const id of removedEdits) this.terrain.removeEdit(id);
    for (const edit of addedEdits) this.terrain.addEdit(edit);

    const result: BuildResult = { meshes: [], emptied: [] };
    const oldBoxes = this.boxes;
    this.boxes = boxes;
    for (const level of new Set([...oldBoxes, ...boxes].map((box) => box.level)))
      this.moveLevel(level, oldBoxes, result);
    for (const block of [...this.edited.values()].sort(columnOrder)) this.rebuild(block, result);
    for (const block of outdated) if (!this.meshed.has(blockKey(block))) result.emptied.push(block);
    return result;
  }

  /** Returns the blocks that had meshes. */
  private startAfresh(land: Land): GridAddress[] {
    const outdated = [...this.meshed.values()];
    this.terrain.remake(land);
    this.mesher = new ViewMesher(this.terrain);
    this.meshed.clear();
    this.boxes = [];
    return outdated;
  }

  private owns(level: number, x: number, z: number): boolean {
    return (hashCell(level, x, z) >>> 0) % this.share.count === this.share.index;
  }

  private hiddenNow(level: number, x: number, y: number, z: number): number {
    return hiddenOctants(boxAtLevel(this.boxes, level), boxAtLevel(this.boxes, level - 1), x, y, z);
  }

  private markEdited(edit: Edit): void {
    for (const { level } of this.boxes) {
      forEachBlockChanged(edit, level, (x, y, z) => {
        if (!this.owns(level, x, z) || this.hiddenNow(level, x, y, z) === ALL_OCTANTS) return;
        const block = { level, x, y, z };
        this.edited.set(blockKey(block), block);
      });
    }
  }

  /** Rebuilds each block of a level of which a different part is now to be drawn. */
  private moveLevel(level: number, oldBoxes: readonly ClipBox[], result: BuildResult): void {
    const oldBox = boxAtLevel(oldBoxes, level);
    const oldInner = boxAtLevel(oldBoxes, level - 1);
    const box = boxAtLevel(this.boxes, level);
    const inner = boxAtLevel(this.boxes, level - 1);
    if (sameBox(oldBox, box) && sameBox(oldInner, inner)) return;

    for (const range of new Set([box, oldBox])) {
      if (!range) continue;
      for (let z = range.z; z < range.z + range.side; z++) {
        for (let x = range.x; x < range.x + range.side; x++) {
          if (!this.owns(level, x, z)) continue;
          for (let y = range.y; y < range.y + range.side; y++) {
            if (range !== box && boxContains(box, x, y, z)) continue;
            if (hiddenOctants(oldBox, oldInner, x, y, z) === hiddenOctants(box, inner, x, y, z))
              continue;
            this.rebuild({ level, x, y, z }, result);
          }
        }
      }
    }
  }

  private rebuild(block: GridAddress, result: BuildResult): void {
    const key = blockKey(block);
    const hidden = this.hiddenNow(block.level, block.x, block.y, block.z);
    const mesh = hidden === ALL_OCTANTS ? undefined : this.mesher.mesh(block, hidden);
    this.edited.delete(key);
    if (mesh) {
      this.meshed.set(key, block);
      result.meshes.push(mesh);
    } else if (this.meshed.delete(key)) {
      result.emptied.push(block);
    }
  }
}
