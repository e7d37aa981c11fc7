// Gathers vertices and polygons, in whatever order a file has them, into a painted mesh of triangles.
import { InputError, checkCount } from '../../../errors.ts';
import { MAX_POLYGON_CORNERS, MAX_TRIANGLES, MAX_VERTICES } from '../limits.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { NumberList } from './number-list.ts';
import { createPaint, type Look } from './paint.ts';
import { triangulate } from './triangulate.ts';

const TRIANGLE = [0, 1, 2];

/** Colours are from `packColour`, or 0 for none. */
export class MeshBuilder {
  /** The first is for faces that name none. */
  readonly looks: Look[] = [{}];
  triangleCount = 0;
  private readonly positions = new NumberList(Float64Array);
  private readonly vertexColours = new NumberList(Int32Array);
  private readonly cornerVertices = new NumberList(Int32Array);
  private readonly uvs = new NumberList(Float32Array);
  private readonly faceSizes = new NumberList(Int32Array);
  private readonly faceColours = new NumberList(Int32Array);
  private readonly faceLooks = new NumberList(Int32Array);
  private faceStart = 0;

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  /** Returns the vertex's number, from 0. */
  addVertex(x: number, y: number, z: number, colour = 0): number {
    const vertex = this.vertexCount;
    checkCount(vertex + 1, MAX_VERTICES, 'or more vertices');
    if (colour !== 0) this.vertexColours.set(vertex, colour);
    this.positions.push(x);
    this.positions.push(y);
    this.positions.push(z);
    return vertex;
  }

  /** `v` runs down from the top of the texture. */
  addCorner(vertex: number, u?: number, v = 0): void {
    if (!Number.isInteger(vertex) || vertex < 0 || vertex >= MAX_VERTICES) this.refuseIndex(vertex);
    if (u !== undefined) {
      this.uvs.set(this.cornerVertices.length * 2, u);
      this.uvs.push(v);
    }
    this.cornerVertices.push(vertex);
  }

  /** Makes a face of the corners added since the last, of which there must be three or more. */
  endFace(colour = 0, look = 0): void {
    const corners = this.cornerVertices.length - this.faceStart;
    checkCount(corners, MAX_POLYGON_CORNERS, 'corners in one face');
    checkCount((this.triangleCount += corners - 2), MAX_TRIANGLES, 'or more triangles');
    if (colour !== 0) this.faceColours.set(this.faceSizes.length, colour);
    if (look !== 0) this.faceLooks.set(this.faceSizes.length, look);
    this.faceSizes.push(corners);
    this.faceStart = this.cornerVertices.length;
  }

  finish(): Mesh {
    const positions = this.positions.view();
    const vertices = this.cornerVertices.view();
    for (const vertex of vertices) if (vertex >= this.vertexCount) this.refuseIndex(vertex);

    const corners = new Uint32Array(this.triangleCount * 3);
    const faces = new Uint32Array(this.triangleCount);
    let start = 0;
    let at = 0;
    this.faceSizes.view().forEach((size, face) => {
      const cut =
        size === 3 ? TRIANGLE : triangulate(positions, vertices.subarray(start, start + size));
      for (const corner of cut) {
        faces[Math.floor(at / 3)] = face;
        corners[at++] = start + corner;
      }
      start += size;
    });
    const indices = corners.map((corner) => vertices[corner]);
    const paint = createPaint({
      indices,
      corners,
      faces,
      vertexColours: this.vertexColours.view(),
      faceColours: this.faceColours.view(),
      faceLooks: this.faceLooks.view(),
      uvs: this.uvs.view(),
      looks: this.looks,
    });
    return { positions, indices, paint };
  }

  private refuseIndex(vertex: number): never {
    throw new InputError(
      `a face has an index out of range: vertex ${vertex} of ${this.vertexCount}`,
    );
  }
}
