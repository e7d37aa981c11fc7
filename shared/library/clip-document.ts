// A clip that designers have keyed, as a world's library lists it.
import { z } from 'zod';
import { EMOTE_SLOTS } from '../characters/actions.ts';
import { keyedMotionSchema } from './keyed-motion.ts';
import { titleSchema } from './names.ts';

/** The subject of a clip on the standard humanoid, which every humanoid character can play. */
export const ANY_HUMANOID = 'humanoid';

export const clipDocumentSchema = keyedMotionSchema.extend({
  name: titleSchema,
  /** ANY_HUMANOID, or the shelf and id of the document whose joints it names, like "species/jelly". */
  subject: z.string().max(64),
  /** While it is published as an emote: the slot by which the wire knows it. */
  emote: z
    .int()
    .min(0)
    .max(EMOTE_SLOTS - 1)
    .optional(),
});

export type ClipDocument = z.infer<typeof clipDocumentSchema>;
