// Voxel objects as face meshes, each from the level of its shell that suits its distance.
import { mat4, vec3 } from 'wgpu-matrix';
import { hashBytes, hashText } from '../../maths/hash.ts';
import { clamp } from '../../maths/scalar.ts';
import { createVector, lengthOf, subtract, type Vector } from '../../maths/vector.ts';
import { SINK_PER_METRE, thinnedScale } from '../../view/forest/thinning.ts';
import type { VoxelInstance } from '../../view/scene.ts';
import type { Shell } from '../../voxels/shell.ts';
import { scaleColour, unpackColour } from './colour.ts';
import type { Fragment } from './fragment.ts';
import type { Drawable, Piece } from './piece.ts';
import { voxelMeshOf } from './voxel-mesh.ts';

/** A cell is from half of this many pixels wide to all of it. */
const PIXELS_PER_CELL = 2.5;
/** Meshing holds a level's whole grid, so one with more cells than this is passed over. */
const MAX_CELLS = 1 << 24;
/** What has shrunk to less than this is not drawn. */
const LEAST_SCALE = 0.02;
const GLASS_GLOSS = 0.8;

function chooseLevel({ size, levels }: Shell, voxelsPerPixel: number): number {
  const finest = Math.ceil(Math.log2((size[0] * size[1] * size[2]) / MAX_CELLS) / 3);
  const suited = Math.floor(Math.log2(voxelsPerPixel * PIXELS_PER_CELL));
  return clamp(Math.max(suited, finest), 0, levels.length - 1);
}

class VoxelDrawable implements Drawable {
  readonly centre: Vector;
  readonly radius: number;
  private readonly matrix: Float32Array;

  constructor(
    private readonly instance: VoxelInstance,
    floor: Vector,
    private readonly voxelMetres: number,
  ) {
    const [width, height, depth] = instance.shell.size;
    const matrix = (this.matrix = mat4.fromQuat(instance.rotation));
    mat4.uniformScale(matrix, voxelMetres, matrix);
    mat4.setTranslation(matrix, [floor.x, floor.y, floor.z], matrix);
    const [x, y, z] = vec3.transformMat4([0, height / 2, 0], matrix, [0, 0, 0]);
    this.centre = createVector(x, y, z);
    // A corner may be moved a little outside the grid.
    this.radius = lengthOf(width, height, depth) * voxelMetres * 0.55;
  }

  pieceFor(pixelMetres: number): Piece {
    const { shell } = this.instance;
    const level = chooseLevel(shell, pixelMetres / this.voxelMetres);
    const mesh = voxelMeshOf(shell, level);
    const cellMetres = this.voxelMetres * (1 << level);
    const paint = (fragment: Fragment): void => {
      const { colour, finish, amount } = shell.palette[mesh.swatches[fragment.triangle >> 1]];
      scaleColour(unpackColour(fragment.albedo, colour), fragment.values[0]);
      if (shell.isBlocky && level === 0)
        fragment.bumped.copy(fragment.setFlatNormal(fragment.normal));
      fragment.scatter = 1;
      fragment.clearance = cellMetres;
      if (finish === 'glow') fragment.glow = 1.6 * amount;
      if (finish === 'glass') {
        // It is drawn opaque, so it stands in for the core that it hides.
        fragment.glow = 0.2 + (shell.glow?.strength ?? 0);
        fragment.gloss = GLASS_GLOSS;
      }
    };
    return { mesh, matrix: this.matrix, isTwoSided: false, paint, isCutAway: undefined };
  }
}

/** Leaves out those that a forest's thinning has shrunk away. */
export function objectDrawables(instances: readonly VoxelInstance[], eye: Vector): Drawable[] {
  return instances.flatMap((instance) => {
    const { thinning, position, voxelMetres } = instance;
    const floor = subtract(createVector(), position, eye);
    if (!thinning) return new VoxelDrawable(instance, floor, voxelMetres);
    const metres = lengthOf(floor.x, floor.y, floor.z);
    const scale = thinnedScale(metres, thinning.fromMetres, thinning.untilMetres);
    floor.y -= Math.max(0, metres - thinning.fromMetres) * SINK_PER_METRE;
    return scale < LEAST_SCALE ? [] : new VoxelDrawable(instance, floor, voxelMetres * scale);
  });
}

function fingerprint({ shell, rotation, voxelMetres, thinning }: VoxelInstance): number {
  const { buffer, byteOffset, byteLength } = shell.levels[0];
  const rest = JSON.stringify([shell.palette, shell.isBlocky, rotation, voxelMetres, thinning]);
  return hashBytes(new Uint8Array(buffer, byteOffset, byteLength), hashText(rest));
}

/** An order that depends on the instances alone, so that which wins a tie in depth does too. */
export function placeOrder(a: VoxelInstance, b: VoxelInstance): number {
  return (
    a.position.x - b.position.x ||
    a.position.z - b.position.z ||
    a.position.y - b.position.y ||
    fingerprint(a) - fingerprint(b)
  );
}
