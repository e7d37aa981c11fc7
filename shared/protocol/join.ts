// What a client says when it asks to join a world.
import { z } from 'zod';
import { lookSchema } from '../characters/look.ts';
import { coordinateSchema, heightSchema } from '../terrain/edits/brush-schema.ts';
import { playerNameSchema } from './commands.ts';
import { MAX_SEED_LENGTH } from './text.ts';

export const ROOM_NAME = 'world';
/** Raised whenever an older page could no longer play with this server. */
export const PROTOCOL_VERSION = 6;
/** The code of a refusal that trying again will not change. Its message is for the player. */
export const REFUSED = 422;

/** Without a height, a place is on top of the land. */
export const placeSchema = z.object({
  x: coordinateSchema,
  y: heightSchema.optional(),
  z: coordinateSchema,
  yaw: z.number().min(0).max(360).optional(),
  pitch: z.number().min(-90).max(90).optional(),
  flying: z.boolean().optional(),
});
export type Place = z.infer<typeof placeSchema>;

export const joinSchema = z.object({
  protocol: z.literal(PROTOCOL_VERSION, 'the game has been updated, so reload the page'),
  world: z.string(),
  /** The player's identity: a secret that only their browser keeps. */
  token: z.string().min(20).max(200),
  name: playerNameSchema,
  /** Used only if the world is new. */
  seed: z.string().max(MAX_SEED_LENGTH).optional(),
  /** Likewise: the id of one of the built-in recipes. */
  preset: z.string().max(64).optional(),
  at: placeSchema.optional(),
  /** Used only if the player has chosen none in this world. */
  look: lookSchema.optional(),
});

export type JoinOptions = z.infer<typeof joinSchema>;

export function createToken(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(24));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
