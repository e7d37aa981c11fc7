// Everything that a client can ask of a world, apart from moving.
import { z } from 'zod';
import { brushSchema } from '../terrain/edits/brush-schema.ts';
import { MAX_CHAT_UNITS, MAX_NAME_LETTERS, MAX_UNITS_PER_LETTER } from './text.ts';

export const playerNameSchema = z.string().max(MAX_NAME_LETTERS * MAX_UNITS_PER_LETTER);

export const commandSchema = z.discriminatedUnion('type', [
  /** A stroke is the edits from one press of the button to its release, and is undone as one. */
  z.object({ type: z.literal('edit'), brush: brushSchema, startsStroke: z.boolean() }),
  z.object({ type: z.literal('undo') }),
  z.object({
    type: z.literal('throw'),
    yaw: z.number().min(0).max(360),
    pitch: z.number().min(-90).max(90),
  }),
  z.object({ type: z.literal('chat'), text: z.string().max(MAX_CHAT_UNITS) }),
  z.object({ type: z.literal('rename'), name: playerNameSchema }),
  z.object({ type: z.literal('respawn') }),
  z.object({
    type: z.literal('setRole'),
    player: z.int(),
    role: z.enum(['visitor', 'builder', 'designer']),
  }),
]);

export type Command = z.infer<typeof commandSchema>;

/** The client numbers its commands, and the result of each comes back under the same number. */
export const envelopeSchema = z.object({ ref: z.int().nonnegative(), command: z.unknown() });

/** For an edit, success means that it is durable, and `editId` is its place in the log. */
export type CommandResult = { ok: true; editId?: number } | { ok: false; reason: string };
