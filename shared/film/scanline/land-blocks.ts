// The land's block meshes, unpacked when first needed and morphed for each view.
import { mat4 } from 'wgpu-matrix';
import { createVector, subtract, type Vector } from '../../maths/vector.ts';
import { BLOCK_APRON, blockKey, blockMetres, voxelMetres } from '../../terrain/lattice.ts';
import {
  NORMAL_OFFSET,
  PARENT_NORMAL_OFFSET,
  PARENT_POSITION_OFFSET,
  POSITION_OFFSET,
  VERTEX_BYTES,
  indicesOf,
  readPosition,
  type BlockMesh,
} from '../../terrain/mesh/vertex-format.ts';
import type { Recipe } from '../../terrain/recipe/recipe.ts';
import type { BuildResult } from '../../terrain/streaming/box-builder.ts';
import { morphAmount, type Morph } from '../../terrain/streaming/morph.ts';
import { LOOK_FLOATS, LandMaterials, Site } from './land-materials.ts';
import { DEPTH, LandPainter, PAINT, STRENGTH, WARMTH, WETNESS } from './land-painter.ts';
import { FIRST_VALUE, type Mesh } from './mesh.ts';
import type { Drawable, Piece } from './piece.ts';
import { Point } from './point.ts';

/** Bytes of a packed vertex. See terrain/mesh/vertex-format.ts. */
const [MATERIAL_BYTE, STRENGTH_BYTE, WARMTH_BYTE, WETNESS_BYTE, DEPTH_BYTE] = [6, 7, 14, 15, 19];
const MAX_DEPTH_METRES = 32;
/** A block's vertices go straight to the eye's space, so that those which it shares get the same bits. */
const IDENTITY = mat4.identity();

const [own, parent] = [new Point(), new Point()];

class Block {
  /** In the world, with a radius that holds the apron and the parents too. */
  readonly centre: Vector;
  readonly radius: number;
  private readonly view: DataView;
  /** For each vertex, its own place and its parent's, from the centre. Floats hold these exactly. */
  private ends = new Float32Array(0);
  private mesh: Mesh | undefined;

  constructor(
    readonly packed: BlockMesh,
    private readonly materials: LandMaterials,
  ) {
    const { level, x, y, z, data } = packed;
    const side = blockMetres(level);
    this.centre = createVector((x + 0.5) * side, (y + 0.5) * side, (z + 0.5) * side);
    this.radius = Math.sqrt(3) * (side / 2 + (BLOCK_APRON + 1) * voxelMetres(level));
    this.view = new DataView(data.buffer, data.byteOffset);
  }

  /** The mesh is written over by the next call. */
  morph(morph: Morph, eye: Vector): Mesh {
    const mesh = (this.mesh ??= this.unpack());
    const { vertices, stride } = mesh;
    const { view, ends, centre } = this;
    for (let i = 0; i < this.packed.vertexCount; i++) {
      own.x = centre.x + ends[i * 6];
      own.y = centre.y + ends[i * 6 + 1];
      own.z = centre.z + ends[i * 6 + 2];
      const amount = morphAmount(morph, own);
      const rest = 1 - amount;
      // Written so that 0 and 1 give each end to the bit.
      vertices[i * stride] = own.x * rest + (centre.x + ends[i * 6 + 3]) * amount - eye.x;
      vertices[i * stride + 1] = own.y * rest + (centre.y + ends[i * 6 + 4]) * amount - eye.y;
      vertices[i * stride + 2] = own.z * rest + (centre.z + ends[i * 6 + 5]) * amount - eye.z;
      for (let axis = 0, at = i * VERTEX_BYTES; axis < 3; axis++, at++)
        vertices[i * stride + 3 + axis] =
          view.getInt8(at + NORMAL_OFFSET) * rest +
          view.getInt8(at + PARENT_NORMAL_OFFSET) * amount;
    }
    return mesh;
  }

  private unpack(): Mesh {
    const { view, centre } = this;
    const { level, vertexCount, data } = this.packed;
    let isPainted = false;
    for (let i = 0; i < vertexCount; i++) isPainted ||= data[i * VERTEX_BYTES + STRENGTH_BYTE] > 0;
    const stride = FIRST_VALUE + PAINT + (isPainted ? LOOK_FLOATS : 0);
    const vertices = new Float32Array(vertexCount * stride);
    const ends = (this.ends = new Float32Array(vertexCount * 6));
    const [site, look] = [new Site(), new Float64Array(LOOK_FLOATS)];
    for (let i = 0, at = 0; i < vertexCount; i++, at += VERTEX_BYTES) {
      readPosition(own, view, at + POSITION_OFFSET, level, centre);
      readPosition(parent, view, at + PARENT_POSITION_OFFSET, level + 1, centre);
      ends[i * 6] = own.x - centre.x;
      ends[i * 6 + 1] = own.y - centre.y;
      ends[i * 6 + 2] = own.z - centre.z;
      ends[i * 6 + 3] = parent.x - centre.x;
      ends[i * 6 + 4] = parent.y - centre.y;
      ends[i * 6 + 5] = parent.z - centre.z;
      const values = i * stride + FIRST_VALUE;
      vertices[values + DEPTH] = (view.getInt8(at + DEPTH_BYTE) / 127) ** 2 * MAX_DEPTH_METRES;
      vertices[values + WARMTH] = site.warmth = data[at + WARMTH_BYTE] / 255;
      vertices[values + WETNESS] = site.wetness = data[at + WETNESS_BYTE] / 255;
      const strength = (vertices[values + STRENGTH] = data[at + STRENGTH_BYTE] / 255);
      if (strength === 0) continue;
      this.materials.blend(look.fill(0), data[at + MATERIAL_BYTE] - 1, site, strength);
      vertices.set(look, values + PAINT);
    }
    return { vertices, stride, indices: indicesOf(this.packed) };
  }
}

function addressOrder({ packed: a }: Block, { packed: b }: Block): number {
  return a.level - b.level || a.x - b.x || a.y - b.y || a.z - b.z;
}

export class LandBlocks {
  private readonly blocks = new Map<string, Block>();
  private materials: LandMaterials;

  constructor(recipe: Recipe) {
    this.materials = new LandMaterials(recipe);
  }

  update({ land, meshes, emptied }: BuildResult): void {
    if (land) {
      this.materials = new LandMaterials(land.recipe);
      for (const [key, { packed }] of this.blocks)
        this.blocks.set(key, new Block(packed, this.materials));
    }
    for (const address of emptied) this.blocks.delete(blockKey(address));
    for (const mesh of meshes) this.blocks.set(blockKey(mesh), new Block(mesh, this.materials));
  }

  /** In an order that does not depend on how the blocks arrived. They are valid until the next call. */
  drawablesFor(morphs: readonly Morph[], eye: Vector): Drawable[] {
    const { paint } = new LandPainter(this.materials, eye);
    const byLevel = new Map(morphs.map((morph) => [morph.box.level, structuredClone(morph)]));
    return [...this.blocks.values()].sort(addressOrder).flatMap((block) => {
      const morph = byLevel.get(block.packed.level);
      if (!morph) return [];
      let piece: Piece | undefined;
      return {
        centre: subtract(createVector(), block.centre, eye),
        radius: block.radius,
        pieceFor: (): Piece =>
          (piece ??= {
            mesh: block.morph(morph, eye),
            matrix: IDENTITY,
            isTwoSided: false,
            paint,
            isCutAway: undefined,
          }),
      };
    });
  }
}
