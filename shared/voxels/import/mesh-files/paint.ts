// Works out the colour at a point of a mesh from its materials, textures and vertex or face colours.
import type { Wrap } from '../../../image-file.ts';
import { clamp } from '../../../maths/scalar.ts';
import { CUT_OUT, STONE_COLOUR, type Paint } from '../mesh/mesh.ts';
import { findTexel, type Image } from './images.ts';

/** Marks a colour as given, so that 0 can stand for none. */
const GIVEN = 1 << 24;
const REPEAT: Wrap[] = ['repeat', 'repeat'];

export interface Look {
  /** In sRGB, from 0 to 1. It tints the texture and the vertex colours. */
  tint?: readonly number[];
  /** The same, but only for a face that has no other colour. */
  fallback?: readonly number[];
  image?: Image;
  wrap?: readonly Wrap[];
  /** Where the image's alpha, from 0 to 1, is less than this, there is no surface. */
  cutoff?: number;
}

/** Colours are from `packColour`. A list may stop short: the rest are 0. */
export interface Colouring {
  /** For each corner of each triangle: its vertex, and its place in `uvs`. */
  indices: Uint32Array;
  corners: Uint32Array;
  /** For each triangle. */
  faces: Uint32Array;
  vertexColours: Int32Array;
  faceColours: Int32Array;
  faceLooks: Int32Array;
  uvs: Float32Array;
  looks: readonly Look[];
}

/** From channels that run from 0 to `most`. */
export function packColour(red: number, green: number, blue: number, most = 1): number {
  const toByte = (value: number): number => Math.round(clamp(value / most, 0, 1) * 255);
  return GIVEN | (toByte(red) << 16) | (toByte(green) << 8) | toByte(blue);
}

function valueAt(values: ArrayLike<number>, at: number): number {
  return at < values.length ? values[at] : 0;
}

export function createPaint(colouring: Colouring): Paint | undefined {
  const { indices, corners, faces, vertexColours, faceColours, faceLooks, uvs, looks } = colouring;
  const isPlain = looks.every(({ tint, fallback, image }) => !(tint ?? fallback ?? image));
  if (isPlain && vertexColours.length === 0 && faceColours.length === 0) return undefined;
  const weights = new Float64Array(3);
  const channels = new Float64Array(3);

  /** Returns whether the triangle has colours of its own. */
  function blendColours(triangle: number): boolean {
    const faceColour = valueAt(faceColours, faces[triangle]);
    channels.fill(0);
    for (let corner = 0; corner < 3; corner++) {
      const colour = faceColour || valueAt(vertexColours, indices[triangle * 3 + corner]);
      if (colour === 0) return false;
      for (let i = 0; i < 3; i++)
        channels[i] += ((colour >> (16 - 8 * i)) & 0xff) * weights[corner];
    }
    return true;
  }

  function blendUv(triangle: number, axis: number): number {
    let sum = 0;
    for (let corner = 0; corner < 3; corner++)
      sum += valueAt(uvs, corners[triangle * 3 + corner] * 2 + axis) * weights[corner];
    return sum;
  }

  return (triangle, second, third) => {
    weights[0] = 1 - second - third;
    weights[1] = second;
    weights[2] = third;
    const {
      tint,
      fallback,
      image,
      wrap = REPEAT,
      cutoff = 0,
    } = looks[valueAt(faceLooks, faces[triangle])];
    const hasColours = blendColours(triangle);
    if (!hasColours) channels.fill(255);
    if (image) {
      const texel = findTexel(image, blendUv(triangle, 0), blendUv(triangle, 1), wrap);
      if (image.data[texel + 3] < cutoff * 255) return CUT_OUT;
      for (let i = 0; i < 3; i++) channels[i] *= image.data[texel + i] / 255;
    }
    const isBare = !hasColours && !image;
    const factors = tint ?? (isBare ? fallback : undefined);
    if (isBare && !factors) return STONE_COLOUR;
    let colour = 0;
    for (let i = 0; i < 3; i++)
      colour = (colour << 8) | Math.round(channels[i] * (factors ? clamp(factors[i], 0, 1) : 1));
    return colour;
  };
}
