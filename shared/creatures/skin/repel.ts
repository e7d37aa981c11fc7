// Spreads particles evenly, by having near ones push each other along the surface.
// After Andrew Witkin and Paul Heckbert, "Using Particles to Sample and Control Implicit Surfaces".
import type { Field } from '../body/field.ts';
import { FACTS, Fact, type Particles } from './particles.ts';
import { NORMAL, VERTEX_WORDS } from './skin-mesh.ts';
import { SpatialHash } from './spatial-hash.ts';

/** All in spacings. A particle relaxes once it is this strained. */
const RESTLESS_STRAIN = 0.2;
const COOLING = 0.8;
const REACH = 1.55;
const PUSH = 0.55;
/** No particle moves far enough to pass another, and none so little that the skin would shimmer. */
const LONGEST_MOVE = 0.22;
const LEAST_MOVE = 0.035;

/** The far side of something thin is no neighbour. */
const OPPOSITE_COSINE = -0.3;

const hash = new SpatialHash();
const push = new Float64Array(3);

/** Leaves the sum in `push`, and returns the gap to the nearest, both in spacings. Parts that do not blend pass through each other unfelt. */
function sumPushes(particles: Particles, { linked, parts }: Field, particle: number): number {
  const { vertices, facts, owners } = particles;
  const at = particle * VERTEX_WORDS;
  const own = facts[particle * FACTS + Fact.spacing];
  const count = hash.search(vertices[at], vertices[at + 1], vertices[at + 2], REACH * own);
  let nearest = 1;
  push[0] = push[1] = push[2] = 0;
  for (let i = 0; i < count; i++) {
    const other = hash.found[i];
    const there = other * VERTEX_WORDS;
    if (other === particle || !linked[owners[particle] * parts + owners[other]]) continue;
    if (particles.agreement(particle, other) < OPPOSITE_COSINE) continue;
    const scale = 2 / (own + facts[other * FACTS + Fact.spacing]);
    const x = (vertices[at] - vertices[there]) * scale;
    const y = (vertices[at + 1] - vertices[there + 1]) * scale;
    const z = (vertices[at + 2] - vertices[there + 2]) * scale;
    const gap = x * x + y * y + z * z;
    const left = Math.max(0, 1 - gap / (REACH * REACH));
    nearest = Math.min(nearest, gap);
    push[0] += x * left * left;
    push[1] += y * left * left;
    push[2] += z * left * left;
  }
  return Math.sqrt(nearest);
}

function slide({ vertices, facts }: Particles, particle: number, room: number): void {
  const at = particle * VERTEX_WORDS;
  const outward =
    push[0] * vertices[at + NORMAL] +
    push[1] * vertices[at + NORMAL + 1] +
    push[2] * vertices[at + NORMAL + 2];
  for (let axis = 0; axis < 3; axis++) push[axis] -= outward * vertices[at + NORMAL + axis];
  const length = Math.sqrt(push[0] * push[0] + push[1] * push[1] + push[2] * push[2]);
  const move = Math.min(length * PUSH, LONGEST_MOVE * room);
  const metres = move < LEAST_MOVE ? 0 : move * facts[particle * FACTS + Fact.spacing];
  // A long move calls for another, but less each time, so that no two particles jostle for ever.
  const strain = Math.min(
    facts[particle * FACTS + Fact.strain],
    facts[particle * FACTS + Fact.spacing],
  );
  facts[particle * FACTS + Fact.strain] = Math.min(3 * metres, COOLING * strain);
  if (metres === 0) return;
  for (let axis = 0; axis < 3; axis++) vertices[at + axis] += (push[axis] * metres) / length;
  facts[particle * FACTS + Fact.drift] = Infinity;
}

/** Moves the strained ones, which are then off the surface. `usualSpacing` sizes the hash's cells. */
export function repel(particles: Particles, field: Field, usualSpacing: number): void {
  const { facts, count } = particles;
  let isHashed = false;
  for (let i = 0; i < count; i++) {
    if (facts[i * FACTS + Fact.strain] < RESTLESS_STRAIN * facts[i * FACTS + Fact.spacing])
      continue;
    if (!isHashed) hash.build(particles.vertices, VERTEX_WORDS, count, 2 * REACH * usualSpacing);
    isHashed = true;
    slide(particles, i, sumPushes(particles, field, i));
  }
}
