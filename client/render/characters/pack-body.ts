// A body's arrays, laid out as shaders/characters reads them.
import { WEIGHTS_PER_VERTEX, vertexCountOf } from '../../../shared/characters/model/model.ts';
import type { Body } from '../../../shared/characters/posing/body.ts';
import { STYLING_FLOATS, Styling } from '../../../shared/characters/skinning/binding.ts';
import { weightOf } from '../../../shared/characters/skinning/weight-dabs.ts';
import { lengthOf } from '../../../shared/maths/vector.ts';
import { packDirection } from '../packing.ts';

const VERTEX_BYTES = 32;
export const STYLING_BYTES = 20;
export const APPEARANCE_BYTES = 16;
const TERM_BYTES = 32;
const UNSIGNED_ONE = 0xffff;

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
    for (let axis = 0; axis < 3; axis++) floats[at + axis] = mesh.positions[vertex * 3 + axis];
    words[at + 3] = packDirection(mesh.normals, vertex * 3);
    // Rounding the running sum keeps the total at exactly 1. What rounds to nothing takes no slot.
    for (let i = 0, used = 0, sum = 0, given = 0; i < WEIGHTS_PER_VERTEX; i++) {
      sum += weights[vertex * WEIGHTS_PER_VERTEX + i];
      const weight = Math.round(Math.min(sum, 1) * UNSIGNED_ONE) - given;
      if (weight === 0) continue;
      halves[at * 2 + 8 + used] = slots[vertex * WEIGHTS_PER_VERTEX + i];
      halves[at * 2 + 12 + used++] = weight;
      given += weight;
    }
  }
  return floats;
}

export function packStyling({ binding: { styling } }: Body): Packed {
  const floats = new Float32Array(((styling.length / STYLING_FLOATS) * STYLING_BYTES) / 4);
  const words = new Uint32Array(floats.buffer);
  const halves = new Uint16Array(floats.buffer);
  for (
    let from = 0, at = 0;
    from < styling.length;
    from += STYLING_FLOATS, at += STYLING_BYTES / 4
  ) {
    const offset = from + Styling.offset;
    const radius = lengthOf(styling[offset], styling[offset + 1], styling[offset + 2]);
    words[at] = packDirection(styling, offset, radius || 1);
    words[at + 1] = packDirection(styling, from + Styling.tangent);
    halves[at * 2 + 4] = Math.round(styling[from + Styling.along] * UNSIGNED_ONE);
    halves[at * 2 + 5] = Math.round(styling[from + Styling.around] * UNSIGNED_ONE);
    halves[at * 2 + 6] = styling[from + Styling.spline];
    halves[at * 2 + 7] = Math.round(styling[from + Styling.strength] * UNSIGNED_ONE);
    floats[at + 4] = radius;
    words[at + 4] =
      (words[at + 4] & ~0x3ff) | Math.round(styling[from + Styling.alongPerRadius] * 0x3ff);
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

export function packTerms({ model, binding }: Body): Packed {
  const all = model.splines.flatMap(({ bones }, spline) =>
    binding.samples[spline].flatMap(({ terms }) =>
      terms.map((term, i) => ({ ...term, joint: bones[i] })),
    ),
  );
  const floats = new Float32Array((all.length * TERM_BYTES) / 4);
  const words = new Uint32Array(floats.buffer);
  all.forEach(({ anchor, tangent, joint, turn }, index) => {
    const at = (index * TERM_BYTES) / 4;
    floats.set(anchor, at);
    words[at + 4] = packDirection(tangent, 0, anchor[3] || 1);
    words[at + 5] = joint | (Math.round(turn * UNSIGNED_ONE) << 16);
  });
  return floats;
}

/** The samples that a level's vertices read, and how many those are. The rest of the array is zero. */
export function packSamples(
  { binding, levelVertices }: Body,
  level: number,
): { samples: Packed; count: number } {
  const isRead = new Uint8Array(binding.sampleCount);
  for (let slot = 0; slot < levelVertices[level] * WEIGHTS_PER_VERTEX; slot++)
    if (binding.weights[slot] > 0) isRead[binding.slots[slot]] = 1;
  const samples = new Uint32Array(binding.sampleCount * 2);
  let [count, firstTerm] = [0, 0];
  binding.samples.flat().forEach(({ terms }, sample) => {
    if (isRead[sample]) samples.set([firstTerm, sample | (terms.length << 16)], 2 * count++);
    firstTerm += terms.length;
  });
  return { samples, count };
}
