// A creature's surface in one pose, as it is drawn.

/** A vertex is a position, then a normal, then where that skin is at rest, and then a word of colour. */
export const [NORMAL, REST, COLOUR, VERTEX_WORDS] = [3, 6, 9, 10];

/** The colour's top byte. Below it is 0xRRGGBB. */
export const Finish = { skin: 0, matte: 128, glossy: 255 } as const;

/** Its arrays follow each other in one buffer. */
export interface SkinMesh {
  /** In metres from the ground under the creature, which faces +z. */
  readonly vertices: Float32Array<ArrayBuffer>;
  /** Padded to an even length, for the GPU. */
  readonly indices: Uint16Array<ArrayBuffer>;
  readonly triangles: number;
  /** The part that owns each particle. These are the first vertices, and eyes and hats have the rest. */
  readonly owners: Uint8Array<ArrayBuffer>;
}
