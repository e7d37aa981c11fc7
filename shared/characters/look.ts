// How a player has chosen to appear.
import { z } from 'zod';
import { idSchema } from '../library/names.ts';

export const DEFAULT_CHARACTER = 'explorer';
const BUILDS = ['regular', 'slender', 'sturdy'];

/** In the order of the model's tints. The shirt's colour also marks the player in chat and on the compass. */
export const COLOURED_PARTS = ['skin', 'hair', 'shirt', 'trousers'] as const;
export type ColouredPart = (typeof COLOURED_PARTS)[number];

export const PALETTES: Record<ColouredPart, readonly number[]> = {
  skin: [0xf0be96, 0xb97d52, 0xfbd9c0, 0x7d4f33, 0xdba273, 0x9c6544, 0x5a3826],
  hair: [0x6b4028, 0x2b2530, 0xd9a441, 0x3d2b22, 0xb5502a, 0xd8d4d0, 0x4f74b8, 0xc9608f],
  shirt: [0xe8593f, 0x2f8fd6, 0xf2b631, 0x9b5fc0, 0x25b09b, 0xee7fa8, 0x4a56b8, 0xf28a30],
  trousers: [0x4a5a8c, 0xa88a5c, 0x55704f, 0x5b4a5e, 0x3a3d4a, 0xe3d8bf],
};

/** For a player of whom nothing is known. */
export const STRANGER_COLOUR = 0x9aa0b0;

const colourSchema = z.int().min(0).max(0xffffff);

/** A character or build that the world's library lacks is shown as the default. */
export const lookSchema = z.object({
  character: idSchema,
  build: idSchema,
  skin: colourSchema,
  hair: colourSchema,
  shirt: colourSchema,
  trousers: colourSchema,
});
export type Look = z.infer<typeof lookSchema>;

/** Until they choose, each of a world's members looks unlike the ones just before. */
export function defaultLook(member: number): Look {
  const pick = <Value>(values: readonly Value[]): Value => values[(member - 1) % values.length];
  return {
    character: DEFAULT_CHARACTER,
    build: pick(BUILDS),
    skin: pick(PALETTES.skin),
    hair: pick(PALETTES.hair),
    shirt: pick(PALETTES.shirt),
    trousers: pick(PALETTES.trousers),
  };
}

export function coloursOf(look: Look): number[] {
  return COLOURED_PARTS.map((part) => look[part]);
}
