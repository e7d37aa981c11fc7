// A body's arrays, laid out as shaders/characters reads them.
import { WEIGHTS_PER_VERTEX, vertexCountOf } from '../../../shared/characters/model/model.ts';
import type { Body } from '../../../shared/characters/posing/body.ts';
import { STYLING_FLOATS, Styling } from '../../../shared/characters/skinning/binding.ts';
import { weightOf } from '../../../shared/characters/skinning/weight-dabs.ts';
import { clamp } from '../../../shared/maths/scalar.ts';
import { lengthOf } from '../../../shared/maths/vector.ts';

const VERTEX_BYTES = 32;
export const STYLING_BYTES = 28;
export const APPEARANCE_BYTES = 16;
const TERM_BYTES = 32;
const TERM_COUNT_BITS = 3;
const UNSIGNED_ONE = 0xffff;
export const SIGNED_ONE = 0x7fff;

type Packed = ArrayBufferView<ArrayBuffer>;

/** `slots` are joints or samples. */
export function packVertices(
  { model: { mesh } }: Body,
  slots: Uint16Array,
  weights: Float32Array,
): Packed {
  const floats = new Float32Array((vertexCountOf(mesh) * VERTEX_BYTES) / 4);
  const words = new Uint32Array(floats.buffer);
  const halves = new Uint16Array(floats.buffer);
  for (let vertex = 0, at = 0; at < floats.length; vertex++, at += VERTEX_BYTES / 4) {
    for (let axis = 0; axis < 3; axis++) {
      floats[at + axis] = mesh.positions[vertex * 3 + axis];
      words[at + 3] |=
        (Math.round(clamp(mesh.normals[vertex * 3 + axis], -1, 1) * 511) & 0x3ff) << (10 * axis);
    }
    // Rounding the running sum keeps the total at exactly 1.
    for (let i = 0, sum = 0, given = 0; i < WEIGHTS_PER_VERTEX; i++) {
      const slot = vertex * WEIGHTS_PER_VERTEX + i;
      sum += weights[slot];
      halves[at * 2 + 8 + i] = weights[slot] > 0 ? slots[slot] : slots[slot - i];
      given += halves[at * 2 + 12 + i] = Math.round(Math.min(sum, 1) * UNSIGNED_ONE) - given;
    }
  }
  return floats;
}

export function packStyling({ binding: { styling } }: Body): Packed {
  const floats = new Float32Array(((styling.length / STYLING_FLOATS) * STYLING_BYTES) / 4);
  const halves = new Uint16Array(floats.buffer);
  for (
    let from = 0, at = 0;
    from < styling.length;
    from += STYLING_FLOATS, at += STYLING_BYTES / 4
  ) {
    const offset = from + Styling.offset;
    const radius = lengthOf(styling[offset], styling[offset + 1], styling[offset + 2]);
    for (let axis = 0; axis < 3; axis++) {
      halves[at * 2 + axis] = Math.round((styling[offset + axis] / (radius || 1)) * SIGNED_ONE);
      halves[at * 2 + 3 + axis] = Math.round(styling[from + Styling.tangent + axis] * SIGNED_ONE);
    }
    floats[at + 3] = radius;
    halves[at * 2 + 8] = Math.round(styling[from + Styling.along] * UNSIGNED_ONE);
    halves[at * 2 + 9] = Math.round(styling[from + Styling.around] * UNSIGNED_ONE);
    halves[at * 2 + 10] = Math.round(styling[from + Styling.strength] * UNSIGNED_ONE);
    halves[at * 2 + 11] = styling[from + Styling.spline];
    floats[at + 6] = styling[from + Styling.alongPerRadius];
  }
  return floats;
}

/** Each vertex's colour and uv, and its weight for one joint if that is asked for. */
export function packAppearance(
  { model: { mesh }, skin }: Body,
  weightsOf: number | undefined,
): Packed {
  const floats = new Float32Array((vertexCountOf(mesh) * APPEARANCE_BYTES) / 4);
  const bytes = new Uint8Array(floats.buffer);
  for (let vertex = 0, at = 0; at < floats.length; vertex++, at += APPEARANCE_BYTES / 4) {
    for (let channel = 0; channel < 4; channel++)
      bytes[at * 4 + channel] = mesh.colours[vertex * 4 + channel];
    floats[at + 1] = mesh.uvs[vertex * 2];
    floats[at + 2] = mesh.uvs[vertex * 2 + 1];
    floats[at + 3] = weightsOf === undefined ? -1 : weightOf(skin, vertex, weightsOf);
  }
  return floats;
}

export function packSamples({ model, binding }: Body): { samples: Packed; terms: Packed } {
  const samples: number[] = [];
  const termCount = binding.samples.flat().reduce((sum, { terms }) => sum + terms.length, 0);
  const floats = new Float32Array((termCount * TERM_BYTES) / 4);
  const halves = new Uint16Array(floats.buffer);
  let index = 0;
  model.splines.forEach(({ bones }, spline) => {
    for (const { terms } of binding.samples[spline]) {
      samples.push((index << TERM_COUNT_BITS) | terms.length);
      terms.forEach(({ anchor, tangent, turn }, i) => {
        const at = (index++ * TERM_BYTES) / 4;
        floats.set([...anchor, ...tangent], at);
        halves.set([bones[i], Math.round(turn * UNSIGNED_ONE)], at * 2 + 14);
      });
    }
  });
  return { samples: Uint32Array.from(samples), terms: floats };
}
