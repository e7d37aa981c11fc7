// Differential transforms: moves each particle as its parts have moved since the last pose, and notes
// how far that may have taken it off the surface. Where parts move as one, it is not at all.
import { mat3, mat4, vec3, type Mat4 } from 'wgpu-matrix';
import type { Body } from '../body/body.ts';
import { MAX_PARTS } from '../species.ts';
import { FACTS, Fact, type Particles } from './particles.ts';
import { NORMAL, VERTEX_WORDS } from './skin-mesh.ts';

/** A part that is out of reach may be coming closer. */
const LEAST_INFLUENCE = 0.004;
/** Rounding adds up too, so no particle sleeps for ever. */
const ROUNDING_METRES = 1e-6;

/** By part: the change as a matrix, the same for normals, and how far its group has moved against it. */
const moves = new Float32Array(MAX_PARTS * 16);
const turns = new Float32Array(MAX_PARTS * 12);
const stirs = new Float64Array(MAX_PARTS);
const MOVES = Array.from({ length: MAX_PARTS }, (_, i) => moves.subarray(i * 16, i * 16 + 16));
const TURNS = Array.from({ length: MAX_PARTS }, (_, i) => turns.subarray(i * 12, i * 12 + 12));
const [joint, here, there] = [vec3.create(), vec3.create(), vec3.create()];

/** Roughly the most that two parts' moves differ, around the joint of the later one. */
function measureSlip(body: Body, before: readonly Mat4[], a: number, b: number): number {
  const later = Math.max(a, b);
  vec3.transformMat4(body.bones[later].at, before[later], joint);
  vec3.transformMat4(joint, MOVES[a], here);
  vec3.transformMat4(joint, MOVES[b], there);
  let turn = 0;
  for (let i = 0; i < 11; i++) turn = Math.max(turn, Math.abs(MOVES[a][i] - MOVES[b][i]));
  const girth = Math.max(body.primitives[a].girth, body.primitives[b].girth);
  return vec3.distance(here, there) + 1.5 * turn * girth;
}

function findMoves(body: Body, before: readonly Mat4[], after: readonly Mat4[]): void {
  body.groups.forEach((group, part) => {
    mat4.multiply(after[part], mat4.invert(before[part], MOVES[part]), MOVES[part]);
    const turn = mat3.fromMat4(MOVES[part], TURNS[part]);
    mat3.transpose(mat3.invert(turn, turn), turn);
    stirs[part] = 0;
    for (const other of group) {
      if (other >= part) break;
      const slip = measureSlip(body, before, part, other);
      stirs[part] = Math.max(stirs[part], slip);
      stirs[other] = Math.max(stirs[other], slip);
    }
  });
}

/** Takes the matrices of `placeBones`. */
export function carry(
  { count, vertices, facts, owners, partners }: Particles,
  body: Body,
  before: readonly Mat4[],
  after: readonly Mat4[],
): void {
  findMoves(body, before, after);
  for (let i = 0, at = 0; i < count; i++, at += VERTEX_WORDS) {
    const x = vertices[at];
    const y = vertices[at + 1];
    const z = vertices[at + 2];
    const share = facts[i * FACTS + Fact.share];
    const a = owners[i] * 16;
    vertices[at] = moves[a] * x + moves[a + 4] * y + moves[a + 8] * z + moves[a + 12];
    vertices[at + 1] = moves[a + 1] * x + moves[a + 5] * y + moves[a + 9] * z + moves[a + 13];
    vertices[at + 2] = moves[a + 2] * x + moves[a + 6] * y + moves[a + 10] * z + moves[a + 14];
    // Going with the owner alone would tear the skin open along each border.
    for (let axis = 0, b = partners[i] * 16; share > LEAST_INFLUENCE && axis < 3; axis++, b++) {
      const other = moves[b] * x + moves[b + 4] * y + moves[b + 8] * z + moves[b + 12];
      vertices[at + axis] += (other - vertices[at + axis]) * share;
    }

    const t = owners[i] * 12;
    const u = vertices[at + NORMAL];
    const v = vertices[at + NORMAL + 1];
    const w = vertices[at + NORMAL + 2];
    const nx = turns[t] * u + turns[t + 4] * v + turns[t + 8] * w;
    const ny = turns[t + 1] * u + turns[t + 5] * v + turns[t + 9] * w;
    const nz = turns[t + 2] * u + turns[t + 6] * v + turns[t + 10] * w;
    const scale = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz);
    vertices[at + NORMAL] = nx * scale;
    vertices[at + NORMAL + 1] = ny * scale;
    vertices[at + NORMAL + 2] = nz * scale;

    const error = stirs[owners[i]] * (facts[i * FACTS + Fact.influence] + LEAST_INFLUENCE);
    facts[i * FACTS + Fact.drift] += error + ROUNDING_METRES;
    facts[i * FACTS + Fact.strain] += error;
  }
}
