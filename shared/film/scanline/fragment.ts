// The point of a triangle that one pixel sees, with its corners' normals and values interpolated.
import { createColour } from './colour.ts';
import type { Lens } from './lens.ts';
import { FIRST_VALUE, type PlacedMesh } from './mesh.ts';
import { Point } from './point.ts';

const MAX_VALUES = 12;

export class Fragment {
  /** The unit vector from the eye, and the metres along it, which are endless where there is only sky. */
  readonly direction = new Point();
  range = Infinity;
  /** Relative to the eye. */
  readonly position = new Point();
  readonly normal = new Point();
  triangle = -1;
  readonly values = new Float64Array(MAX_VALUES);

  // The rest is for the piece's `paint` to set.
  readonly albedo = createColour();
  /** The normal with the surface's fine relief. */
  readonly bumped = new Point();
  /** The share of the sky that it sees, which is less down a shaft. Negative if it does not know. */
  openness = -1;
  /** Phong's specular coefficient. */
  gloss = 0;
  /** Light of its own, and light that its neighbours pass on, as shares of the albedo. */
  glow = 0;
  scatter = 0;
  /** How far off the surface its shadow is looked up, in metres. */
  clearance = 0;

  private piece: PlacedMesh | undefined;
  private readonly ray = new Point();
  private readonly corners = new Float64Array(9);
  /** For each corner, the normal of the plane through the eye and the opposite edge. */
  private readonly planes = new Float64Array(9);
  private readonly firsts = new Int32Array(3);

  constructor(readonly lens: Lens) {}

  /** `nearness` is the line's. It is 0 for the sky. */
  aim(x: number, y: number, nearness: Float32Array): void {
    const { direction, position } = this;
    const ray = this.lens.setRay(this.ray, x, y);
    const length = Math.sqrt(ray.x * ray.x + ray.y * ray.y + ray.z * ray.z);
    const perLength = 1 / length;
    const depth = 1 / nearness[x];
    this.range = length * depth;
    direction.x = ray.x * perLength;
    direction.y = ray.y * perLength;
    direction.z = ray.z * perLength;
    position.x = ray.x * depth;
    position.y = ray.y * depth;
    position.z = ray.z * depth;
  }

  /** Call after `aim`. Weights come from the ray, so neither perspective nor clipping distorts them. */
  interpolate(piece: PlacedMesh, triangle: number): void {
    if (piece !== this.piece || triangle !== this.triangle) this.enter(piece, triangle);
    const { planes, firsts, ray, values, normal } = this;
    const { vertices, stride } = piece.mesh;
    const forA = planes[0] * ray.x + planes[1] * ray.y + planes[2] * ray.z;
    const forB = planes[3] * ray.x + planes[4] * ray.y + planes[5] * ray.z;
    const forC = planes[6] * ray.x + planes[7] * ray.y + planes[8] * ray.z;
    const perTotal = 1 / (Math.abs(forA) + Math.abs(forB) + Math.abs(forC) || 1);
    const u = Math.abs(forA) * perTotal;
    const v = Math.abs(forB) * perTotal;
    const w = 1 - u - v;
    const a = firsts[0];
    const b = firsts[1];
    const c = firsts[2];
    for (let i = FIRST_VALUE; i < stride; i++)
      values[i - FIRST_VALUE] = vertices[a + i] * u + vertices[b + i] * v + vertices[c + i] * w;

    const m = piece.matrix;
    const x = vertices[a + 3] * u + vertices[b + 3] * v + vertices[c + 3] * w;
    // Across a thin sheet, the normals of the two sides can cancel.
    const y = vertices[a + 4] * u + vertices[b + 4] * v + vertices[c + 4] * w + 1e-6;
    const z = vertices[a + 5] * u + vertices[b + 5] * v + vertices[c + 5] * w;
    const side = forA + forB + forC > 0 && piece.isTwoSided ? -1 : 1;
    normal.x = (m[0] * x + m[4] * y + m[8] * z) * side;
    normal.y = (m[1] * x + m[5] * y + m[9] * z) * side;
    normal.z = (m[2] * x + m[6] * y + m[10] * z) * side;
    this.bumped.copy(normal.normalise());
    this.openness = -1;
    this.gloss = this.glow = this.scatter = this.clearance = 0;
  }

  /** The triangle's own normal, for what should look faceted. */
  setFlatNormal(out: Point): Point {
    const { planes } = this;
    out.x = planes[0] + planes[3] + planes[6];
    out.y = planes[1] + planes[4] + planes[7];
    out.z = planes[2] + planes[5] + planes[8];
    return out.normalise();
  }

  private enter(piece: PlacedMesh, triangle: number): void {
    this.piece = piece;
    this.triangle = triangle;
    const { corners, planes, firsts } = this;
    const { mesh, matrix: m } = piece;
    for (let corner = 0; corner < 3; corner++) {
      const first = (firsts[corner] = mesh.indices[triangle * 3 + corner] * mesh.stride);
      const x = mesh.vertices[first];
      const y = mesh.vertices[first + 1];
      const z = mesh.vertices[first + 2];
      for (let axis = 0; axis < 3; axis++)
        corners[corner * 3 + axis] = m[axis] * x + m[4 + axis] * y + m[8 + axis] * z + m[12 + axis];
    }
    for (let at = 0; at < 9; at += 3) {
      const p = (at + 3) % 9;
      const q = (at + 6) % 9;
      planes[at] = corners[p + 1] * corners[q + 2] - corners[p + 2] * corners[q + 1];
      planes[at + 1] = corners[p + 2] * corners[q] - corners[p] * corners[q + 2];
      planes[at + 2] = corners[p] * corners[q + 1] - corners[p + 1] * corners[q];
    }
  }
}
