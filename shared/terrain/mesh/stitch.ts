// Joins the blocks of all levels into one mesh, with every vertex where the GPU draws it.
import { lerp } from '../../maths/scalar.ts';
import { AXES, createVector, normalise, type Vector } from '../../maths/vector.ts';
import type { View } from '../streaming/build-view.ts';
import { createMorphs, morphAmount, type Morph } from '../streaming/morph.ts';
import {
  NORMAL_OFFSET,
  PARENT_NORMAL_OFFSET,
  PARENT_POSITION_OFFSET,
  POSITION_OFFSET,
  VERTEX_BYTES,
  indicesOf,
  readPosition,
  type BlockMesh,
} from './vertex-format.ts';

/** Positions are relative to the eye. Triangles are anticlockwise seen from the air. */
export interface StitchedMesh {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
}

class Stitcher {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly vertexAt = new Map<string, number>();
  private readonly indices: number[] = [];
  /** Triangles that lie wholly on parent vertices, by their corners in rising order. */
  private readonly collapsed = new Map<string, [number, number, number]>();
  private readonly onParent = new Set<number>();

  constructor(private readonly eye: Vector) {}

  addBlock(mesh: BlockMesh, morph: Morph): void {
    const view = new DataView(mesh.data.buffer, mesh.data.byteOffset);
    const welded = Array.from({ length: mesh.vertexCount }, (_, i) =>
      this.addVertex(view, i * VERTEX_BYTES, morph),
    );
    const indices = indicesOf(mesh);
    for (let i = 0; i < indices.length; i += 3) {
      this.addTriangle(welded[indices[i]], welded[indices[i + 1]], welded[indices[i + 2]]);
    }
  }

  finish(): StitchedMesh {
    return {
      positions: Float32Array.from(this.positions),
      normals: Float32Array.from(this.normals),
      indices: Uint32Array.from(this.indices.concat([...this.collapsed.values()].flat())),
    };
  }

  private addVertex(view: DataView, at: number, morph: Morph): number {
    const { level } = morph.box;
    const own = readPosition(createVector(), view, at + POSITION_OFFSET, level, this.eye);
    const parent = readPosition(
      createVector(),
      view,
      at + PARENT_POSITION_OFFSET,
      level + 1,
      this.eye,
    );
    const amount = morphAmount(morph, own);
    const position = AXES.map((axis) =>
      Math.fround(lerp(own[axis], parent[axis], amount) - this.eye[axis]),
    );
    const key = position.join();
    const index = this.vertexAt.get(key) ?? this.vertexAt.size;
    if (amount === 1) this.onParent.add(index);
    if (index < this.vertexAt.size) return index;

    const normal = createVector();
    AXES.forEach((axis, i) => {
      normal[axis] = lerp(
        view.getInt8(at + NORMAL_OFFSET + i),
        view.getInt8(at + PARENT_NORMAL_OFFSET + i),
        amount,
      );
    });
    normalise(normal);
    this.positions.push(...position);
    this.normals.push(normal.x, normal.y, normal.z);
    this.vertexAt.set(key, index);
    return index;
  }

  /** Morphing flattens some triangles to lines and presses others back to back. Neither kind is kept. */
  private addTriangle(a: number, b: number, c: number): void {
    if (a === b || b === c || c === a) return;
    const { onParent } = this;
    if (!onParent.has(a) || !onParent.has(b) || !onParent.has(c))
      return void this.indices.push(a, b, c);
    const key = [a, b, c].sort((p, q) => p - q).join();
    const twin = this.collapsed.get(key);
    if (!twin) this.collapsed.set(key, [a, b, c]);
    else if (twin[(twin.indexOf(a) + 1) % 3] === b) this.indices.push(a, b, c);
    else this.collapsed.delete(key);
  }
}

export function stitchView(view: View, eye: Vector): StitchedMesh {
  const stitcher = new Stitcher(eye);
  for (const morph of createMorphs(view.boxes, eye)) {
    for (const mesh of view.meshes.values())
      if (mesh.level === morph.box.level) stitcher.addBlock(mesh, morph);
  }
  return stitcher.finish();
}
