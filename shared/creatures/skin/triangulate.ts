// Triangulates the particles again, starting from the last step's triangles. Edges flip toward the
// Delaunay ones, a particle is born on a long edge and dies on a short one, and folds are pulled flat.
// Each of these leaves the mesh closed, so a skin cannot have a hole.
import { FACTS, Fact, type Particles } from './particles.ts';
import { VERTEX_WORDS } from './skin-mesh.ts';
import type { Surface } from './surface.ts';

/** In spacings, squared. They are far enough apart that neither undoes the other, which would be bubbling. */
const LONG = 1.65 ** 2;
const SHORT = 0.5 ** 2;
/** Around a tight curve an edge must be shorter still to go, or a thin limb would wither. */
const TINY = 0.22 ** 2;
const TIGHT_COSINE = 0.45;
/** An edge this long that cannot be split is a web between two surfaces. */
const WEB = 3 ** 2;
/** The middle of an edge that lies along the surface is nearer to it than this share of its length. */
const MOST_SAG = 0.3;
/** By the cosine from `facing`: a triangle that is folded over, and one that is as good as any. */
const FOLDED = 0;
const SOUND = 0.5;
/** Keeps an edge that is almost Delaunay either way from flipping to and fro. */
const FLIP_MARGIN = 0.12;
const UNFOLDING_PASSES = 4;

/** The cosine of the angle opposite an edge, from the squares of the sides. */
function cosineAt(particles: Particles, apex: number, a: number, b: number, span: number): number {
  const first = particles.squaredGap(apex, a);
  const second = particles.squaredGap(apex, b);
  return (first + second - span) / (2 * Math.sqrt(first * second) + 1e-20);
}

function flipIfBetter(
  particles: Particles,
  edge: number,
  span: number,
  isFolded: boolean,
): boolean {
  const { edges } = particles;
  const a = edges.from[edge];
  const b = edges.to(edge);
  const c = edges.apex(edge);
  const d = edges.apex(edges.twin[edge]);
  if (!isFolded) {
    // The quick test: a diagonal that is much longer is never the better one.
    if (particles.squaredGap(c, d) > 1.3 * span) return false;
    const cosines = cosineAt(particles, c, a, b, span) + cosineAt(particles, d, a, b, span);
    if (cosines > -FLIP_MARGIN) return false;
  }
  const before = Math.min(particles.facing(a, b, c), particles.facing(b, a, d));
  const after = Math.min(particles.facing(c, a, d), particles.facing(d, b, c));
  if (after <= Math.min(before, SOUND) || edges.areJoined(c, d)) return false;
  edges.flip(edge);
  return true;
}

function isLongest(particles: Particles, edge: number, span: number): boolean {
  const { edges } = particles;
  const apex = edges.apex(edge);
  return (
    Math.max(
      particles.squaredGap(apex, edges.from[edge]),
      particles.squaredGap(apex, edges.to(edge)),
    ) <= span
  );
}

function splitIfOnSurface(
  particles: Particles,
  surface: Surface,
  edge: number,
  span: number,
): boolean {
  const { edges } = particles;
  if (particles.count + 1 >= particles.room) return false;
  const middle = particles.draftBetween(edges.from[edge], edges.to(edge));
  if (surface.project(particles, middle) > MOST_SAG * Math.sqrt(span)) return false;
  for (const side of [edge, edges.twin[edge]]) {
    const apex = edges.apex(side);
    // A fold that could be split would grow into a pleat.
    if (particles.facing(edges.from[side], middle, apex) <= FOLDED) return false;
    if (particles.facing(middle, edges.to(side), apex) <= FOLDED) return false;
  }
  particles.facts[middle * FACTS + Fact.strain] = Infinity;
  edges.split(edge, particles.count++);
  return true;
}

/** Whether the triangles around an edge's start would be no more folded if that were at `place`. */
function staysFlat(particles: Particles, edge: number, place: number): boolean {
  const { edges } = particles;
  const [start, end] = [edges.from[edge], edges.to(edge)];
  for (let spoke = edges.turn(edge); edges.apex(spoke) !== end; spoke = edges.turn(spoke)) {
    const facing = particles.facing(place, edges.to(spoke), edges.apex(spoke));
    if (facing < FOLDED && facing < particles.facing(start, edges.to(spoke), edges.apex(spoke)))
      return false;
  }
  return true;
}

function collapseIfSafe(particles: Particles, surface: Surface, edge: number): boolean {
  const { edges } = particles;
  const [start, end] = [edges.from[edge], edges.to(edge)];
  if (!edges.mayCollapse(edge)) return false;
  const middle = particles.draftBetween(start, end);
  surface.project(particles, middle);
  if (!staysFlat(particles, edge, middle) || !staysFlat(particles, edges.twin[edge], middle))
    return false;
  particles.facts[middle * FACTS + Fact.strain] = Infinity;
  particles.assign(end, middle);
  edges.collapse(edge);
  particles.remove(start);
  return true;
}

/** Moves a particle to the middle of its neighbours, which pushing alone would never bring it back between. */
function centre(particles: Particles, surface: Surface, particle: number): void {
  const { edges, vertices } = particles;
  const first = edges.leaving[particle];
  for (let axis = 0; axis < 3; axis++) {
    let [sum, count, edge] = [0, 0, first];
    do {
      sum += vertices[edges.to(edge) * VERTEX_WORDS + axis];
      count++;
    } while ((edge = edges.turn(edge)) !== first);
    vertices[particle * VERTEX_WORDS + axis] = sum / count;
  }
  surface.project(particles, particle);
  // It is looked at again in the next step.
  particles.facts[particle * FACTS + Fact.drift] = Infinity;
}

/** Returns how many triangles were folded. */
function unfoldOnce(particles: Particles, surface: Surface): number {
  const { edges, awake } = particles;
  const { from } = edges;
  let folds = 0;
  for (let first = 0; first < edges.count; first += 3) {
    if (!(awake[from[first]] | awake[from[first + 1]] | awake[from[first + 2]])) continue;
    if (particles.facing(from[first], from[first + 1], from[first + 2]) > FOLDED) continue;
    folds++;
    const sides = [first, first + 1, first + 2];
    if (!sides.some((edge) => flipIfBetter(particles, edge, 0, true)))
      for (const edge of sides) centre(particles, surface, from[edge]);
  }
  return folds;
}

/** Returns how many triangles were still folded before the last pass. */
export function unfold(particles: Particles, surface: Surface): number {
  let folds = Infinity;
  for (let pass = 0; pass < UNFOLDING_PASSES && folds > 0; pass++)
    folds = unfoldOnce(particles, surface);
  return folds;
}

/** Changes only edges with a particle that is awake. Returns how many edges are webs. */
export function triangulate(particles: Particles, surface: Surface): number {
  const { edges, awake, facts, owners } = particles;
  const { linked, parts } = surface.field;
  const { from, twin } = edges;
  let webs = 0;
  for (let edge = 0; edge < edges.count; edge++) {
    if (twin[edge] < edge) continue;
    const a = from[edge];
    const b = from[twin[edge]];
    // Parts that do not blend leave each other asleep, however far they pull a shared edge.
    const isForeign = owners[a] !== owners[b] && !linked[owners[a] * parts + owners[b]];
    if (!(awake[a] | awake[b]) && !isForeign) continue;
    const span = particles.squaredGap(a, b);
    const spacing = (facts[a * FACTS + Fact.spacing] + facts[b * FACTS + Fact.spacing]) / 2;
    const length = span / (spacing * spacing);
    if (isForeign && length > WEB) webs++;
    if (!(awake[a] | awake[b]) || (isForeign && length > WEB)) continue;
    const isShort = length < TINY || (length < SHORT && particles.agreement(a, b) > TIGHT_COSINE);
    if (isShort && collapseIfSafe(particles, surface, edge)) continue;
    if (flipIfBetter(particles, edge, span, false) || length < LONG) continue;
    // Splitting any but the longest side makes slivers, which can go on splitting for ever.
    if (!isLongest(particles, edge, span) || !isLongest(particles, twin[edge], span)) continue;
    if (!splitIfOnSurface(particles, surface, edge, span) && length > WEB) webs++;
  }
  return webs;
}
