// Applies styles on the CPU, to vertices in bind space.
import { mat4, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { STYLING_FLOATS, Styling, type Binding } from '../skinning/binding.ts';
import type { Bones } from '../skinning/bones.ts';
import { setEffect } from './effect.ts';
import { envelopesOf, reshape, type Effect, type Envelopes, type Place } from './envelopes.ts';
import type { Style } from './style.ts';

/** Slopes are found by small steps here, and by calculus on the GPU, so each checks the other. */
const STEP = 1e-5;

interface StyledJoint {
  envelopes: Envelopes;
  effect: Effect;
  axis: Vec3;
}

const toBindSpace = mat4.create();
const offset = vec3.create();
const tangent = vec3.create();
const inward = vec3.create();
const across = vec3.create();
const place: Place = { along: 0, around: 0, angle: 0 };
const effect: Effect = { bend: 0, twist: 0, swell: 0 };
const here = [0, 0];
const ahead = [0, 0];
const beside = [0, 0];

/** Leaves the style's result at a small step from `place`. */
function probe(out: number[], envelopes: Envelopes, along: number, angle: number): void {
  const around = place.around + angle / (2 * Math.PI);
  reshape(out, envelopes, effect, {
    along: place.along + along,
    around,
    angle: place.angle + angle,
  });
}

/** Turns a normal by the cofactors of the style's Jacobian, in the frame (inward, across, tangent). */
function bendNormal(normal: Vec3, alongPerRadius: number): void {
  const [cos, sin] = [Math.cos(place.angle), Math.sin(place.angle)];
  const [x, y, z] = [vec3.dot(normal, inward), vec3.dot(normal, across), vec3.dot(normal, tangent)];
  const [outward, sideways] = [x * cos + y * sin, y * cos - x * sin];
  const bentX = (outward * (beside[1] - here[1])) / STEP - sideways * here[1];
  const bentY = sideways * here[0] - (outward * (beside[0] - here[0])) / STEP;
  const area = (here[0] * beside[1] - here[1] * beside[0]) / STEP;
  const flare =
    (((ahead[0] - here[0]) * bentX + (ahead[1] - here[1]) * bentY) * alongPerRadius) / STEP;
  vec3.scale(tangent, z * area - flare, normal);
  vec3.addScaled(vec3.addScaled(normal, inward, bentX, normal), across, bentY, normal);
}

export class Styler {
  private readonly joints: (StyledJoint | undefined)[];

  constructor(
    private readonly binding: Binding,
    bones: Bones,
    styles: readonly (Style | undefined)[],
  ) {
    this.joints = styles.map((style, spline) => {
      if (!style) return undefined;
      const flex = bones.measure(
        { axis: vec3.create(), bend: 0, twist: 0 },
        spline,
        binding.samples[spline],
      );
      const effect = setEffect({ bend: 0, twist: 0, swell: 0 }, style, flex);
      return { envelopes: envelopesOf(style), effect, axis: flex.axis };
    });
  }

  /** Moves a vertex that `matrix` is about to skin, and returns its angle from the inside of the bend. */
  apply(vertex: number, matrix: Mat4, position: Vec3, normal: Vec3): number {
    const at = vertex * STYLING_FLOATS;
    const joint = this.joints.at(this.binding.styling[at + Styling.spline]);
    if (!joint) return 0;
    const styling = this.binding.styling.subarray(at, at + STYLING_FLOATS);
    vec3.copy(styling.subarray(Styling.offset), offset);
    vec3.copy(styling.subarray(Styling.tangent), tangent);
    vec3.transformMat4Upper3x3(joint.axis, mat4.transpose(matrix, toBindSpace), inward);
    vec3.divScalar(vec3.cross(inward, tangent, inward), vec3.length(inward) || 1, inward);
    vec3.cross(tangent, inward, across);
    const [x, y] = [vec3.dot(offset, inward), vec3.dot(offset, across)];
    const radius = Math.hypot(x, y);
    if (radius === 0) return 0;

    place.along = styling[Styling.along];
    place.around = styling[Styling.around];
    place.angle = Math.atan2(y, x);
    const strength = styling[Styling.strength];
    effect.bend = joint.effect.bend * strength;
    effect.twist = joint.effect.twist * strength;
    effect.swell = joint.effect.swell * strength;
    probe(here, joint.envelopes, 0, 0);
    probe(ahead, joint.envelopes, STEP, 0);
    probe(beside, joint.envelopes, 0, STEP);
    vec3.addScaled(position, inward, here[0] * radius - x, position);
    vec3.addScaled(position, across, here[1] * radius - y, position);
    bendNormal(normal, styling[Styling.alongPerRadius]);
    return place.angle;
  }
}
