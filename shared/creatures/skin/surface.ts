// Puts particles on the field's surface, and reads from there what they look like.
import type { Body } from '../body/body.ts';
import { Field, levelOf } from '../body/field.ts';
import { FACTS, Fact, type Particles } from './particles.ts';
import { COLOUR, NORMAL, REST, VERTEX_WORDS } from './skin-mesh.ts';

const MAX_NEWTON_STEPS = 8;
/** In the owner's least radii: the longest step, and one so short that the field need not be asked again. */
const LONGEST_STEP = 0.6;
const LAST_STEP = 0.06;
/** Each part's look: the rows of its frame, and its colour. */
const LOOK_STRIDE = 15;

export class Surface {
  readonly field: Field;
  /** By part: the distance wanted between particles. */
  spacings: Float64Array;
  private readonly thinnest: Float64Array;
  private readonly looks: Float64Array;

  constructor(body: Body) {
    const { primitives } = body;
    this.field = new Field(body);
    this.thinnest = Float64Array.from(primitives, ({ thinnest }) => thinnest);
    this.spacings = this.thinnest.slice();
    this.looks = Float64Array.from(
      primitives.flatMap(({ frame, colour }) => [
        ...[0, 1, 2].flatMap((row) => [0, 4, 8, 12].map((column) => frame[column + row])),
        ...colour,
      ]),
    );
  }

  /** Newton's method, along the gradient. Returns how far the particle went. */
  project(particles: Particles, particle: number): number {
    const { field } = this;
    const { gradient } = field;
    const { vertices } = particles;
    const at = particle * VERTEX_WORDS;
    let x = vertices[at];
    let y = vertices[at + 1];
    let z = vertices[at + 2];
    let owner = particles.owners[particle];
    let travelled = 0;
    let steepness = 1;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      const value = field.sample(x, y, z, owner);
      owner = field.owner;
      // On an axis there is no slope, and any way is out.
      if (gradient[0] === 0 && gradient[1] === 0 && gradient[2] === 0) gradient[1] = -1e-9;
      steepness = Math.sqrt(
        gradient[0] * gradient[0] + gradient[1] * gradient[1] + gradient[2] * gradient[2],
      );
      const longest = LONGEST_STEP * this.thinnest[owner];
      const wanted = value > 0 ? (levelOf(value) * value) / steepness : -longest;
      const outward = Math.max(-longest, Math.min(longest, wanted));
      x -= (gradient[0] * outward) / steepness;
      y -= (gradient[1] * outward) / steepness;
      z -= (gradient[2] * outward) / steepness;
      travelled += Math.abs(outward);
      if (Math.abs(outward) < LAST_STEP * this.thinnest[owner]) break;
    }
    vertices[at] = x;
    vertices[at + 1] = y;
    vertices[at + 2] = z;
    for (let axis = 0; axis < 3; axis++) vertices[at + NORMAL + axis] = -gradient[axis] / steepness;
    this.readOwnership(particles, particle);
    this.readLook(particles, particle);
    return travelled;
  }

  private readOwnership({ facts, owners, partners, awake }: Particles, particle: number): void {
    const { owner, partner, strengths, value } = this.field;
    const own = strengths[owner * 4];
    const other = partner === owner ? 0 : strengths[partner * 4];
    const share = other / (own + other + 1e-9);
    owners[particle] = owner;
    partners[particle] = partner;
    awake[particle] = 1;
    const at = particle * FACTS;
    facts[at + Fact.spacing] = this.spacings[owner] * (1 - share) + this.spacings[partner] * share;
    facts[at + Fact.share] = share;
    facts[at + Fact.influence] = Math.max(0, 1 - own / (value + 1e-9));
    facts[at + Fact.drift] = 0;
  }

  /** Both colour and rest place are mixed from the parts', so neither depends on where particles have slid to. */
  private readLook({ vertices, words }: Particles, particle: number): void {
    const { looks } = this;
    const { count, members, amounts, locals } = this.field;
    let x = 0;
    let y = 0;
    let z = 0;
    let red = 0;
    let green = 0;
    let blue = 0;
    let total = 1e-30;
    for (let i = 0; i < count; i++) {
      const weight = amounts[i];
      const at = members[i] * LOOK_STRIDE;
      const u = locals[members[i] * 3];
      const v = locals[members[i] * 3 + 1];
      const w = locals[members[i] * 3 + 2];
      x += weight * (looks[at] * u + looks[at + 1] * v + looks[at + 2] * w + looks[at + 3]);
      y += weight * (looks[at + 4] * u + looks[at + 5] * v + looks[at + 6] * w + looks[at + 7]);
      z += weight * (looks[at + 8] * u + looks[at + 9] * v + looks[at + 10] * w + looks[at + 11]);
      red += weight * looks[at + 12];
      green += weight * looks[at + 13];
      blue += weight * looks[at + 14];
      total += weight;
    }
    const at = particle * VERTEX_WORDS;
    const scale = 1 / total;
    vertices[at + REST] = x * scale;
    vertices[at + REST + 1] = y * scale;
    vertices[at + REST + 2] = z * scale;
    words[at + COLOUR] =
      ((red * scale + 0.5) << 16) | ((green * scale + 0.5) << 8) | (blue * scale + 0.5);
  }
}
