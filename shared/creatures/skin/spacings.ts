// Shares a number of particles out among a body's parts. Thin parts curve more tightly, and get them closer together.
import { vec3 } from 'wgpu-matrix';
import type { Body } from '../body/body.ts';
import type { Particles } from './particles.ts';
import { VERTEX_WORDS } from './skin-mesh.ts';

/** The area that a settled particle has, in spacings squared. */
const AREA_EACH = 0.8;
/** In a part's radii. This leaves about four particles around a limb, however few were asked for. */
const WIDEST_SPACING = 1.35;
/** However thin the parts, there are no more particles than this. */
const MAX_PARTICLES = 6000;

export interface SpacingPlan {
  /** By part, in metres. */
  readonly spacings: Float64Array;
  readonly usual: number;
  /** About how many particles that makes. */
  readonly count: number;
}

function measureAreas(parts: number, { vertices, owners, edges }: Particles): Float64Array {
  const areas = new Float64Array(parts);
  const [first, second] = [vec3.create(), vec3.create()];
  for (let edge = 0; edge < edges.count; edge += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const corner = vertices[edges.from[edge] * VERTEX_WORDS + axis];
      first[axis] = vertices[edges.from[edge + 1] * VERTEX_WORDS + axis] - corner;
      second[axis] = vertices[edges.from[edge + 2] * VERTEX_WORDS + axis] - corner;
    }
    areas[owners[edges.from[edge]]] += vec3.length(vec3.cross(first, second, first)) / 2;
  }
  return areas;
}

/** `mesh` is any mesh of the body. */
export function planSpacings({ primitives }: Body, mesh: Particles, target: number): SpacingPlan {
  const areas = measureAreas(primitives.length, mesh);
  const countWith = (spacings: Float64Array): number =>
    spacings.reduce((sum, spacing, part) => sum + areas[part] / (AREA_EACH * spacing ** 2), 0);
  // A flat triangle strays from a curved surface by its side squared over the radius, and this evens that out.
  const shape = Float64Array.from(primitives, ({ girth }) => Math.sqrt(girth));
  const scale = Math.sqrt(countWith(shape) / target);
  const capped = shape.map((spacing, part) =>
    Math.min(spacing * scale, WIDEST_SPACING * primitives[part].girth),
  );
  const excess = Math.max(1, Math.sqrt(countWith(capped) / MAX_PARTICLES));
  const spacings = capped.map((spacing) => spacing * excess);
  const count = countWith(spacings);
  const area = areas.reduce((sum, part) => sum + part);
  return { spacings, count, usual: Math.sqrt(area / (AREA_EACH * count)) };
}
