// A befriended creature, which its world stores, and the card that tells a client who a creature is.
import { z } from 'zod';
import { idSchema } from '../library/names.ts';
import { MAX_NAME_LETTERS, cleanText } from '../protocol/text.ts';
import { pointSchema } from '../voxels/props/prop-schema.ts';
import { dabSchema, type Dab } from './species.ts';

export const MAX_PET_DABS = 400;
export const MAX_PETS = 2000;
export const MAX_PETS_EACH = 48;

export const petSchema = pointSchema.extend({
  id: z.int().positive(),
  species: idSchema,
  /** Empty until it is given one. */
  name: z.string().transform((name) => cleanText(name, MAX_NAME_LETTERS)),
  /** The id of the member who befriended it. */
  keeper: z.int().positive(),
  yaw: z.number().min(0).max(360),
  paint: z.array(dabSchema).max(MAX_PET_DABS),
});
export type Pet = z.infer<typeof petSchema>;

export interface Card {
  /** Of its entity. */
  readonly id: number;
  readonly species: string;
  readonly name: string;
  readonly isPet: boolean;
  /** One of `Hold`, and the player's id. */
  readonly hold: number;
  readonly holder: number;
  readonly paint: readonly Dab[];
}

export const cardSchema: z.ZodType<Card> = z.object({
  id: z.int(),
  species: z.string(),
  name: petSchema.shape.name,
  isPet: z.boolean(),
  hold: z.int(),
  holder: z.int(),
  paint: petSchema.shape.paint,
});

/** Its paint follows on from the first `keptDabs` that the receiver has. */
export interface CardUpdate extends Card {
  readonly keptDabs: number;
}
