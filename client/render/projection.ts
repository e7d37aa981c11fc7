// The camera as vectors and a matrix. Everything is relative to the eye, so nothing here is large.
import { mat4 } from 'wgpu-matrix';
import { RADIANS_PER_DEGREE, setDirection } from '../../shared/maths/angles.ts';
import { addScaled, createVector, scale, toTuple, type Vector } from '../../shared/maths/vector.ts';
import type { Camera } from '../../shared/view/scene.ts';
import type { Area } from './area.ts';

export const NEAR_METRES = 0.08;
const ORIGIN = [0, 0, 0];

/** Looks from the origin along a heading. */
function setViewMatrix(out: Float32Array, yaw: number, pitch: number): Float32Array {
  const forward = toTuple(setDirection(createVector(), yaw, pitch));
  return mat4.lookAt(ORIGIN, forward, toTuple(setDirection(createVector(), yaw, pitch + 90)), out);
}

/** A part of a larger picture, in that picture's pixels. */
export interface Tile {
  readonly area: Area;
  readonly pictureWidth: number;
  readonly pictureHeight: number;
}

export class Projection {
  readonly matrix = new Float32Array(16);
  /** The same, unless a tile has been cut out: then it is still that of the whole picture. */
  readonly wholeMatrix = new Float32Array(16);
  /** Goes through the middle of what is drawn, and one metre along the camera's axis. */
  readonly forward = createVector();
  /** `right` and `up` reach the edges of the picture at one metre along `forward`. */
  readonly right = createVector();
  readonly up = createVector();
  halfHeight = 1;
  tile: Tile | undefined;
  private readonly view = new Float32Array(16);

  update({ yaw, pitch, fieldOfView }: Camera, aspect: number): void {
    const radians = fieldOfView * RADIANS_PER_DEGREE;
    this.halfHeight = Math.tan(radians / 2);
    setDirection(this.forward, yaw, pitch);
    scale(setDirection(this.right, yaw + 90, 0), this.halfHeight * aspect);
    scale(setDirection(this.up, yaw, pitch + 90), this.halfHeight);
    mat4.perspectiveReverseZ(radians, aspect, NEAR_METRES, Infinity, this.matrix);
    mat4.multiply(this.matrix, setViewMatrix(this.view, yaw, pitch), this.matrix);
    this.wholeMatrix.set(this.matrix);
    this.tile = undefined;
  }

  /** Narrows it to a tile, off centre. Call after `update`. */
  cutOut(tile: Tile): void {
    const { area, pictureWidth, pictureHeight } = (this.tile = tile);
    const across = (area.right - area.left) / pictureWidth;
    const down = (area.bottom - area.top) / pictureHeight;
    const middleX = (area.left + area.right) / pictureWidth - 1;
    const middleY = 1 - (area.top + area.bottom) / pictureHeight;
    addScaled(this.forward, this.forward, this.right, middleX);
    addScaled(this.forward, this.forward, this.up, middleY);
    scale(this.right, across);
    scale(this.up, down);
    this.halfHeight *= down;
    const crop = mat4.translate(mat4.scaling([1 / across, 1 / down, 1]), [-middleX, -middleY, 0]);
    mat4.multiply(crop, this.matrix, this.matrix);
  }

  /** Sets x and y from -1 to 1 across the picture, y up, and z to the distance ahead. */
  project(out: Vector, { x, y, z }: Vector): Vector {
    const m = this.matrix;
    out.z = m[3] * x + m[7] * y + m[11] * z;
    out.x = (m[0] * x + m[4] * y + m[8] * z) / out.z;
    out.y = (m[1] * x + m[5] * y + m[9] * z) / out.z;
    return out;
  }
}

/** Whether a box, relative to the eye, may lie between the left, right, top and bottom planes. */
export function mayBeInView(matrix: Float32Array, centre: Vector, half: Vector): boolean {
  for (let plane = 0; plane < 4; plane++) {
    const row = plane >> 1;
    const sign = plane & 1 ? -1 : 1;
    const x = matrix[3] + sign * matrix[row];
    const y = matrix[7] + sign * matrix[4 + row];
    const z = matrix[11] + sign * matrix[8 + row];
    const atCentre =
      x * centre.x + y * centre.y + z * centre.z + matrix[15] + sign * matrix[12 + row];
    if (atCentre + Math.abs(x) * half.x + Math.abs(y) * half.y + Math.abs(z) * half.z < 0)
      return false;
  }
  return true;
}
