// Finds the point of a triangle from which a voxel takes its colour.
import { vec3d } from 'wgpu-matrix';
import type { Mesh } from './mesh.ts';

/** Keeps a point off the very edge, beyond which a texture may hold something else. */
const LEAST_WEIGHT = 1e-4;

export class TriangleProbe {
  /** The weights of the triangle's later two corners at the point last found. */
  second = 0;
  third = 0;
  private readonly origin = vec3d.create();
  private readonly toSecond = vec3d.create();
  private readonly toThird = vec3d.create();
  /** An offset's dot products with these are the weights of its projection onto the triangle's plane. */
  private readonly secondAxis = vec3d.create();
  private readonly thirdAxis = vec3d.create();
  private readonly offset = vec3d.create();

  constructor(private readonly mesh: Mesh) {}

  select(triangle: number): void {
    const { positions, indices } = this.mesh;
    const { origin, toSecond, toThird } = this;
    for (let i = 0; i < 3; i++) {
      origin[i] = positions[indices[triangle * 3] * 3 + i];
      toSecond[i] = positions[indices[triangle * 3 + 1] * 3 + i] - origin[i];
      toThird[i] = positions[indices[triangle * 3 + 2] * 3 + i] - origin[i];
    }
    const secondSquared = vec3d.lengthSq(toSecond);
    const thirdSquared = vec3d.lengthSq(toThird);
    const shared = vec3d.dot(toSecond, toThird);
    const determinant = secondSquared * thirdSquared - shared * shared;
    const scale = determinant > 0 ? 1 / determinant : 0;
    for (let i = 0; i < 3; i++) {
      this.secondAxis[i] = (toSecond[i] * thirdSquared - toThird[i] * shared) * scale;
      this.thirdAxis[i] = (toThird[i] * secondSquared - toSecond[i] * shared) * scale;
    }
  }

  /** Moves to a point close to the voxel's middle, and returns the square of the distance between them. */
  approach(x: number, y: number, z: number): number {
    const { offset } = this;
    offset[0] = x + 0.5 - this.origin[0];
    offset[1] = y + 0.5 - this.origin[1];
    offset[2] = z + 0.5 - this.origin[2];
    const second = vec3d.dot(offset, this.secondAxis);
    const third = vec3d.dot(offset, this.thirdAxis);
    const first = Math.max(1 - second - third, LEAST_WEIGHT);
    const total = first + Math.max(second, LEAST_WEIGHT) + Math.max(third, LEAST_WEIGHT);
    this.second = Math.max(second, LEAST_WEIGHT) / total;
    this.third = Math.max(third, LEAST_WEIGHT) / total;
    for (let i = 0; i < 3; i++)
      offset[i] -= this.toSecond[i] * this.second + this.toThird[i] * this.third;
    return vec3d.lengthSq(offset);
  }
}
