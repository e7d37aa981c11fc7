// The outer faces of one level of a shell, with normals and occlusion from the voxels around each corner.
import { forEachVoxel, levelSize, type Shell } from '../../voxels/shell.ts';
import { FIRST_VALUE, type Mesh } from './mesh.ts';
import { Point } from './point.ts';

/** A corner looks this many cells each way, so the grid has as many to spare all round. */
const REACH = 2;
/** A shell is hollow, so air is told from the inside by flooding. Other cells hold a colour's number. */
const [INSIDE, AIR] = [0, 256];
const STRIDE = FIRST_VALUE + 1;
const OCCLUSION = 1.7;
/** A coarse cell is filled if any of its voxels is, which swells the shape by about this share of a cell. */
const SWELLING = 0.4;

/** Positions are in the finest level's voxels, from the middle of the floor. A vertex's value is its brightness. */
export interface VoxelMesh extends Mesh {
  /** For each pair of triangles, its place in the palette. */
  readonly swatches: Uint8Array;
}

class Mesher {
  private readonly cells: Uint16Array;
  /** From a cell to the next along x, y and z. */
  private readonly steps: number[];
  private readonly vertexAt = new Map<number, number>();
  private readonly vertices: number[] = [];
  private readonly indices: number[] = [];
  private readonly swatches: number[] = [];
  private readonly normal = new Point();

  constructor(
    private readonly shell: Shell,
    private readonly level: number,
  ) {
    const [width, height, depth] = levelSize(shell, level).map((side) => side + 2 * REACH);
    this.cells = new Uint16Array(width * height * depth);
    this.steps = [1, width, width * height];
  }

  run(): VoxelMesh {
    const { cells, steps } = this;
    const filled: number[] = [];
    forEachVoxel(this.shell, this.level, (x, y, z, colour) => {
      const cell = x + REACH + (y + REACH) * steps[1] + (z + REACH) * steps[2];
      cells[cell] = colour;
      filled.push(cell);
    });
    this.floodAir();
    for (const cell of filled) {
      for (let axis = 0; axis < 3; axis++) {
        const u = steps[(axis + 1) % 3];
        const v = steps[(axis + 2) % 3];
        if (cells[cell + steps[axis]] === AIR) this.addFace(cell + steps[axis], u, v, cells[cell]);
        if (cells[cell - steps[axis]] === AIR) this.addFace(cell, v, u, cells[cell]);
      }
    }
    return {
      vertices: new Float32Array(this.vertices),
      stride: STRIDE,
      indices: new Uint32Array(this.indices),
      swatches: new Uint8Array(this.swatches),
    };
  }

  /** A step off the end of a row lands in the spare cells of the next, which are air too. */
  private floodAir(): void {
    const { cells } = this;
    const ways = Int32Array.from(this.steps.flatMap((step) => [step, -step]));
    const queue = new Int32Array(cells.length);
    cells[0] = AIR;
    for (let read = 0, written = 1; read < written; read++) {
      for (let way = 0; way < ways.length; way++) {
        const next = queue[read] + ways[way];
        if (next < 0 || next >= cells.length || cells[next] !== INSIDE) continue;
        cells[next] = AIR;
        queue[written++] = next;
      }
    }
  }

  /** A corner goes by the cell whose least corner it is. */
  private addFace(corner: number, u: number, v: number, colour: number): void {
    const first = this.vertexOf(corner);
    const opposite = this.vertexOf(corner + u + v);
    this.indices.push(first, this.vertexOf(corner + u), opposite);
    this.indices.push(first, opposite, this.vertexOf(corner + v));
    this.swatches.push(colour - 1);
  }

  private vertexOf(corner: number): number {
    let index = this.vertexAt.get(corner);
    if (index === undefined) {
      this.vertexAt.set(corner, (index = this.vertexAt.size));
      this.addVertex(corner);
    }
    return index;
  }

  private addVertex(corner: number): void {
    const { cells, steps, shell, level } = this;
    const normal = this.normal.set(0, 0, 0);
    let air = 0;
    for (let k = -REACH; k < REACH; k++) {
      for (let j = -REACH; j < REACH; j++) {
        for (let i = -REACH; i < REACH; i++) {
          if (cells[corner + i + j * steps[1] + k * steps[2]] !== AIR) continue;
          normal.x += i + 0.5;
          normal.y += j + 0.5;
          normal.z += k + 0.5;
          air++;
        }
      }
    }
    normal.normalise();
    const side = 1 << level;
    const inset = shell.isBlocky ? 0 : SWELLING * (side - 1);
    const x = ((corner % steps[1]) - REACH) * side;
    const y = (Math.floor((corner % steps[2]) / steps[1]) - REACH) * side;
    const z = (Math.floor(corner / steps[2]) - REACH) * side;
    const hollowness = Math.max(0, 0.5 - air / (2 * REACH) ** 3);
    this.vertices.push(
      Math.min(x - normal.x * inset, shell.size[0]) - shell.size[0] / 2,
      Math.min(y > 0 ? y - normal.y * inset : 0, shell.size[1]),
      Math.min(z - normal.z * inset, shell.size[2]) - shell.size[2] / 2,
      normal.x,
      normal.y,
      normal.z,
      1 - OCCLUSION * hollowness,
    );
  }
}

const meshes = new WeakMap<Shell, (VoxelMesh | undefined)[]>();

/** Kept for as long as the shell is. */
export function voxelMeshOf(shell: Shell, level: number): VoxelMesh {
  let levels = meshes.get(shell);
  if (!levels) meshes.set(shell, (levels = []));
  return (levels[level] ??= new Mesher(shell, level).run());
}
