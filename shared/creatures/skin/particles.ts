// The points that sample a skin, and the triangles between them.
import { HalfEdges } from './half-edges.ts';
import { NORMAL, VERTEX_WORDS } from './skin-mesh.ts';

/** What a particle knows besides its vertex. */
export const Fact = {
  /** The distance that it wants to its neighbours. */
  spacing: 0,
  /** How much of its field is its partner's, and how much is any part's but its owner's. */
  share: 1,
  influence: 2,
  /** How far it may have come off the surface since it was last put there. */
  drift: 3,
  /** How far it may have come out of line with its neighbours since it last relaxed. */
  strain: 4,
} as const;
export const FACTS = 5;

export class Particles {
  count = 0;
  readonly vertices: Float32Array<ArrayBuffer>;
  readonly words: Uint32Array;
  readonly facts: Float32Array;
  readonly owners: Uint8Array<ArrayBuffer>;
  readonly partners: Uint8Array;
  /** Whether it has been put on the surface afresh in this step. */
  readonly awake: Uint8Array;
  readonly edges: HalfEdges;

  constructor(readonly room: number) {
    this.vertices = new Float32Array(room * VERTEX_WORDS);
    this.words = new Uint32Array(this.vertices.buffer);
    this.facts = new Float32Array(room * FACTS);
    this.owners = new Uint8Array(room);
    this.partners = new Uint8Array(room);
    this.awake = new Uint8Array(room);
    this.edges = new HalfEdges(room);
  }

  clone(room = this.room): Particles {
    return new Particles(room).copy(this);
  }

  copy(other: Particles): this {
    const count = (this.count = other.count);
    this.words.set(other.words.subarray(0, count * VERTEX_WORDS));
    this.facts.set(other.facts.subarray(0, count * FACTS));
    this.owners.set(other.owners.subarray(0, count));
    this.partners.set(other.partners.subarray(0, count));
    this.edges.copy(other.edges, count);
    return this;
  }

  /** Copies all but the connections. */
  assign(to: number, from: number): void {
    this.words.copyWithin(to * VERTEX_WORDS, from * VERTEX_WORDS, (from + 1) * VERTEX_WORDS);
    this.facts.copyWithin(to * FACTS, from * FACTS, (from + 1) * FACTS);
    this.owners[to] = this.owners[from];
    this.partners[to] = this.partners[from];
    this.awake[to] = this.awake[from];
  }

  /** For one that has no edges left. The last takes its number. */
  remove(particle: number): void {
    if (particle === --this.count) return;
    this.assign(particle, this.count);
    this.edges.rename(this.count, particle);
  }

  /** Makes the first place past the end a copy of `a`, halfway to `b`, and returns it. */
  draftBetween(a: number, b: number): number {
    const { vertices, count } = this;
    this.assign(count, a);
    for (let axis = 0; axis < 3; axis++)
      vertices[count * VERTEX_WORDS + axis] =
        (vertices[a * VERTEX_WORDS + axis] + vertices[b * VERTEX_WORDS + axis]) / 2;
    return count;
  }

  squaredGap(a: number, b: number): number {
    const { vertices } = this;
    const x = vertices[a * VERTEX_WORDS] - vertices[b * VERTEX_WORDS];
    const y = vertices[a * VERTEX_WORDS + 1] - vertices[b * VERTEX_WORDS + 1];
    const z = vertices[a * VERTEX_WORDS + 2] - vertices[b * VERTEX_WORDS + 2];
    return x * x + y * y + z * z;
  }

  /** The cosine between two normals. */
  agreement(a: number, b: number): number {
    const { vertices } = this;
    const i = a * VERTEX_WORDS + NORMAL;
    const j = b * VERTEX_WORDS + NORMAL;
    return (
      vertices[i] * vertices[j] +
      vertices[i + 1] * vertices[j + 1] +
      vertices[i + 2] * vertices[j + 2]
    );
  }

  /** The cosine between a triangle's own normal and its corners'. Below 0 it is inside out. */
  facing(first: number, second: number, third: number): number {
    const { vertices: v } = this;
    const a = first * VERTEX_WORDS;
    const b = second * VERTEX_WORDS;
    const c = third * VERTEX_WORDS;
    const x =
      (v[b + 1] - v[a + 1]) * (v[c + 2] - v[a + 2]) - (v[b + 2] - v[a + 2]) * (v[c + 1] - v[a + 1]);
    const y = (v[b + 2] - v[a + 2]) * (v[c] - v[a]) - (v[b] - v[a]) * (v[c + 2] - v[a + 2]);
    const z = (v[b] - v[a]) * (v[c + 1] - v[a + 1]) - (v[b + 1] - v[a + 1]) * (v[c] - v[a]);
    const nx = v[a + NORMAL] + v[b + NORMAL] + v[c + NORMAL];
    const ny = v[a + NORMAL + 1] + v[b + NORMAL + 1] + v[c + NORMAL + 1];
    const nz = v[a + NORMAL + 2] + v[b + NORMAL + 2] + v[c + NORMAL + 2];
    const lengths = Math.sqrt((x * x + y * y + z * z) * (nx * nx + ny * ny + nz * nz));
    return (x * nx + y * ny + z * nz) / (lengths + 1e-20);
  }
}
