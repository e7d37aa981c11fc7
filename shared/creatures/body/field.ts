// The field whose level 1 is the skin, and which is greater inside. It is always asked about from the
// side of one part, the owner, and holds only the parts that blend with that one.
// From Kenneth Bradley Russell, "IMPS: Implicit Surfaces for Interactive Animated Characters".
import { mat4, type Mat4 } from 'wgpu-matrix';
import { BLENDS } from '../species.ts';
import type { Body } from './body.ts';

/** Each part's numbers: the rows of the matrix into its own space, and then these. */
const [LENGTH, RADIUS, TAPER, HARDNESS, STRIDE] = [12, 13, 14, 15, 16];
/** An exponential part ends where it has fallen to about a thousandth. */
const LAST_EXPONENT = -7;
const TAIL = Math.exp(LAST_EXPONENT);
/** A partner's own group starts to count once it is this strong beside the owner. */
const BORDER_RATIO = 0.35;
const [EXPONENTIAL, FINITE] = [BLENDS.indexOf('exponential'), BLENDS.indexOf('finite')];

const matrix = mat4.create();

export class Field {
  /** The rest describes the last sample. */
  value = 0;
  readonly gradient = new Float64Array(3);
  /** The strongest part, and the next. With no other in reach, they are the same. */
  owner = 0;
  partner = 0;
  /** The parts that counted, and how much each added. */
  count = 0;
  readonly members: Uint8Array;
  readonly amounts: Float64Array;
  /** By part: the point in its own space, and then its strength and that strength's gradient. */
  readonly locals: Float64Array;
  readonly strengths: Float64Array;

  /** Whether parts a and b blend, at a × parts + b. */
  readonly linked: Uint8Array;
  readonly parts: number;
  private readonly shapes: Float64Array;
  private readonly groups: Uint8Array[];
  private readonly blend: number;
  /** Of the last distance that was measured. */
  private readonly slope = new Float64Array(3);

  constructor(readonly body: Body) {
    const parts = (this.parts = body.primitives.length);
    this.blend = BLENDS.indexOf(body.species.blend);
    this.groups = body.groups.map((group) => Uint8Array.from(group));
    this.linked = new Uint8Array(parts * parts);
    body.groups.forEach((group, a) => group.forEach((b) => (this.linked[a * parts + b] = 1)));
    this.members = new Uint8Array(parts);
    this.amounts = new Float64Array(parts);
    this.locals = new Float64Array(parts * 3);
    this.strengths = new Float64Array(parts * 4);
    this.shapes = new Float64Array(parts * STRIDE);
    body.primitives.forEach(({ length, radius, taper, hardness }, part) =>
      this.shapes.set([length, radius, taper, hardness], part * STRIDE + LENGTH),
    );
  }

  /** Takes the matrices of `placeBones`. Points are moved into each part's space, so these may squash and shear. */
  place(bones: readonly Mat4[]): void {
    this.body.primitives.forEach(({ frame }, part) => {
      mat4.invert(mat4.multiply(bones[part], frame, matrix), matrix);
      for (let i = 0; i < 12; i++) this.shapes[part * STRIDE + i] = matrix[(i % 4) * 4 + (i >> 2)];
    });
  }

  /** The squared distance from a part's axis, in radii: 1 on its lone surface. */
  distanceTo(part: number, x: number, y: number, z: number): number {
    const { shapes, locals, slope } = this;
    const at = part * STRIDE;
    const along = shapes[at] * x + shapes[at + 1] * y + shapes[at + 2] * z + shapes[at + 3];
    const v = shapes[at + 4] * x + shapes[at + 5] * y + shapes[at + 6] * z + shapes[at + 7];
    const w = shapes[at + 8] * x + shapes[at + 9] * y + shapes[at + 10] * z + shapes[at + 11];
    locals[part * 3] = along;
    locals[part * 3 + 1] = v;
    locals[part * 3 + 2] = w;

    // Of all the balls along the axis, the one for which the distance is least.
    const taper = shapes[at + TAPER];
    const across = v * v + w * w;
    const beside = Math.max(shapes[at + RADIUS] + taper * along, 1e-9);
    const nearest = Math.max(0, Math.min(shapes[at + LENGTH], along + (taper * across) / beside));
    const radius = shapes[at + RADIUS] + taper * nearest;
    const scale = 1 / (radius * radius);
    const u = along - nearest;
    slope[0] = 2 * scale * (shapes[at] * u + shapes[at + 4] * v + shapes[at + 8] * w);
    slope[1] = 2 * scale * (shapes[at + 1] * u + shapes[at + 5] * v + shapes[at + 9] * w);
    slope[2] = 2 * scale * (shapes[at + 2] * u + shapes[at + 6] * v + shapes[at + 10] * w);
    return (u * u + across) * scale;
  }

  /** Ownership passes to a stronger part of the group, and so moves along one link at a time. */
  sample(x: number, y: number, z: number, owner: number): number {
    const strongest = this.rankGroup(x, y, z, owner);
    if (strongest !== owner) this.rankGroup(x, y, z, strongest);
    this.owner = strongest;
    this.sumGroups(x, y, z);
    if (this.value === 0) this.pointAtOwner(x, y, z);
    return this.value;
  }

  /** Sets the partner, and returns the strongest. */
  private rankGroup(x: number, y: number, z: number, owner: number): number {
    const group = this.groups[owner];
    let most = 0;
    this.partner = owner;
    for (let i = 0; i < group.length; i++) {
      const strength = this.measure(group[i], x, y, z);
      if (group[i] === owner || strength <= most) continue;
      most = strength;
      this.partner = group[i];
    }
    return most > this.strengths[owner * 4] ? this.partner : owner;
  }

  /** Toward a border the owner's group fades halfway into the partner's, so that both sides agree there. */
  private sumGroups(x: number, y: number, z: number): void {
    const { owner, partner, parts, linked, strengths, gradient } = this;
    const ratio = Math.min(1, strengths[partner * 4] / (strengths[owner * 4] || 1));
    const fade = partner === owner ? 0 : Math.max(0, ratio - BORDER_RATIO) / (2 - 2 * BORDER_RATIO);
    this.value = this.count = gradient[0] = gradient[1] = gradient[2] = 0;
    const group = this.groups[owner];
    for (let i = 0; i < group.length; i++)
      this.add(group[i], linked[partner * parts + group[i]] ? 1 : 1 - fade);
    if (fade === 0) return;
    const others = this.groups[partner];
    for (let i = 0; i < others.length; i++) {
      if (linked[owner * parts + others[i]]) continue;
      this.measure(others[i], x, y, z);
      this.add(others[i], fade);
    }
  }

  private add(part: number, weight: number): void {
    const { strengths, gradient } = this;
    const amount = weight * strengths[part * 4];
    if (amount === 0) return;
    this.value += amount;
    gradient[0] += weight * strengths[part * 4 + 1];
    gradient[1] += weight * strengths[part * 4 + 2];
    gradient[2] += weight * strengths[part * 4 + 3];
    this.members[this.count] = part;
    this.amounts[this.count++] = amount;
  }

  /** Out of every part's reach the field is flat. A made-up slope then leads back to the owner. */
  private pointAtOwner(x: number, y: number, z: number): void {
    this.distanceTo(this.owner, x, y, z);
    for (let axis = 0; axis < 3; axis++) this.gradient[axis] = -this.slope[axis];
    this.members[0] = this.owner;
    this.amounts[0] = this.count = 1;
  }

  private measure(part: number, x: number, y: number, z: number): number {
    const { strengths, slope } = this;
    const distance = this.distanceTo(part, x, y, z);
    const hardness = this.shapes[part * STRIDE + HARDNESS];
    let strength = 0;
    let rate = 0;
    if (this.blend === EXPONENTIAL) {
      // Blinn's.
      const exponent = hardness * (1 - distance);
      if (exponent > LAST_EXPONENT) {
        const power = Math.exp(exponent) / (1 - TAIL);
        strength = power - TAIL / (1 - TAIL);
        rate = -hardness * power;
      }
    } else if (this.blend === FINITE) {
      // Blanc and Schlick's, which ends at twice the radius.
      const q = distance / 4;
      const p = hardness / 2;
      if (q < 0.25) {
        const below = p + (4.5 - 4 * p) * q;
        strength = 2 - (18 * q * q) / below;
        rate = (-4.5 * q * (below + p)) / (below * below);
      } else if (q < 1) {
        const below = 0.75 - p + (1.5 + 4 * p) * q;
        strength = (2 * (1 - q) * (1 - q)) / below;
        rate = (q - 1) / below - (strength * (1.5 + 4 * p)) / (4 * below);
      }
    } else {
      // Rockwood's, whose range beyond the lone surface is in radii.
      const range = Math.min(1, 1.5 / hardness);
      const radii = Math.sqrt(distance) + 1e-9;
      const left = Math.max(0, 1 - (radii - 1) / range);
      strength = left * left;
      rate = -left / (range * radii);
    }
    strengths[part * 4] = strength;
    strengths[part * 4 + 1] = rate * slope[0];
    strengths[part * 4 + 2] = rate * slope[1];
    strengths[part * 4 + 3] = rate * slope[2];
    return strength;
  }
}

/** Close to the logarithm near the skin, where that is almost linear in distance, and never beyond ±2. */
export function levelOf(value: number): number {
  return (2 * (value - 1)) / (value + 1);
}
