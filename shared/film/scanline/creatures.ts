// Creatures in their coats.
import { mat4 } from 'wgpu-matrix';
import type { Coat } from '../../creatures/coat/coat.ts';
import {
  COLOUR,
  Finish,
  REST,
  VERTEX_WORDS,
  type SkinMesh,
} from '../../creatures/skin/skin-mesh.ts';
import { RADIANS_PER_DEGREE } from '../../maths/angles.ts';
import { clamp } from '../../maths/scalar.ts';
import { createVector, lengthOf, subtract, toTuple, type Vector } from '../../maths/vector.ts';
import type { ShownCreature } from '../../view/scene.ts';
import type { Fragment } from './fragment.ts';
import { FIRST_VALUE, type Mesh } from './mesh.ts';
import type { Drawable, Piece } from './piece.ts';

/** A vertex's values are its rest place, its colour in sRGB from 0 to 255, and its finish. */
const [OWN_COLOUR, FINISH] = [3, 6];
const STRIDE = FIRST_VALUE + 7;
const [SKIN_GLOSS, EYE_GLOSS] = [0.08, 0.5];
/** Eyes stay bright in the shade, where a face would otherwise be lost. */
const EYE_GLOW = 0.25;

function unpack({ vertices: packed, indices, triangles }: SkinMesh): Mesh {
  const words = new Uint32Array(packed.buffer, packed.byteOffset, packed.length);
  const vertices = new Float32Array((packed.length / VERTEX_WORDS) * STRIDE);
  for (let from = 0, to = 0; from < packed.length; from += VERTEX_WORDS, to += STRIDE) {
    for (let i = 0; i < REST + 3; i++) vertices[to + i] = packed[from + i];
    const word = words[from + COLOUR];
    for (let channel = 0; channel < 3; channel++)
      vertices[to + FIRST_VALUE + OWN_COLOUR + channel] = (word >> (16 - 8 * channel)) & 0xff;
    vertices[to + FIRST_VALUE + FINISH] = word >>> 24;
  }
  return { vertices, stride: STRIDE, indices: indices.subarray(0, triangles * 3) };
}

const dye = new Float64Array(4);

/** Sets `dye` to a blend of the eight texels around a rest place. */
function readCoat({ origin, texelMetres, size, texels }: Coat, rest: Float64Array): void {
  dye.fill(0);
  for (let corner = 0; corner < 8; corner++) {
    let weight = 1;
    let texel = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const along = (rest[axis] - origin[axis]) / texelMetres - 0.5;
      const index = Math.floor(along) + ((corner >> axis) & 1);
      weight *= 1 - Math.abs(along - index);
      texel = texel * size[axis] + clamp(index, 0, size[axis] - 1);
    }
    for (let channel = 0; channel < 4; channel++)
      dye[channel] += texels[texel * 4 + channel] * weight;
  }
}

function paintSkin(fragment: Fragment, coat: Coat): void {
  const { albedo, values } = fragment;
  if (values[FINISH] < Finish.matte / 2) readCoat(coat, values);
  else dye.fill(0);
  const bare = 1 - dye[3] / 255;
  albedo.r = ((values[OWN_COLOUR] * bare + dye[0]) / 255) ** 2;
  albedo.g = ((values[OWN_COLOUR + 1] * bare + dye[1]) / 255) ** 2;
  albedo.b = ((values[OWN_COLOUR + 2] * bare + dye[2]) / 255) ** 2;
  const isEye = values[FINISH] > (Finish.matte + Finish.glossy) / 2;
  fragment.gloss = isEye ? EYE_GLOSS : SKIN_GLOSS;
  fragment.glow = isEye ? EYE_GLOW : 0;
}

export function creatureDrawable(creature: ShownCreature, eye: Vector): Drawable {
  const { mesh, coat, position, heading } = creature;
  const { vertices } = mesh;
  const ground = subtract(createVector(), position, eye);
  let radius = 0;
  for (let at = 0; at < vertices.length; at += VERTEX_WORDS)
    radius = Math.max(radius, lengthOf(vertices[at], vertices[at + 1], vertices[at + 2]));
  const pieceFor = (): Piece => ({
    mesh: unpack(mesh),
    matrix: mat4.rotateY(mat4.translation(toTuple(ground)), (180 - heading) * RADIANS_PER_DEGREE),
    isTwoSided: false,
    paint: (fragment) => paintSkin(fragment, coat),
    isCutAway: undefined,
  });
  return { centre: ground, radius, pieceFor };
}
