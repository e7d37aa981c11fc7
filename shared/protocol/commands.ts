// Everything that a client can ask of a world, apart from moving.
import { z } from 'zod';
import { lookSchema } from '../characters/look.ts';
import { GestureNumber, MAX_GESTURE_SECONDS } from '../characters/step-animation.ts';
import { ACTS } from '../creatures/creature.ts';
import { dabSchema } from '../creatures/species.ts';
import { hashSchema, idSchema, titleSchema } from '../library/names.ts';
import { objectFileSchema } from '../library/voxel-document.ts';
import { patchSchema } from '../library/patch.ts';
import { brushSchema } from '../terrain/edits/brush-schema.ts';
import { pointSchema, spotSchema, thingIdSchema } from '../voxels/props/prop-schema.ts';
import { DAB_TOOLS, MAX_DAB_METRES } from '../voxels/shapes/shape.ts';
import { MAX_CHAT_UNITS, MAX_NAME_LETTERS, MAX_UNITS_PER_LETTER } from './text.ts';
import { EXPLORING_COMMANDS } from '../exploring/commands.ts';

/** The most that one message from a client may take. A whole style, or the undoing of one, fits. */
export const MAX_MESSAGE_BYTES = 128 << 10;
export const MAX_PATCHES = 256;

export const playerNameSchema = z.string().max(MAX_NAME_LETTERS * MAX_UNITS_PER_LETTER);

export const commandSchema = z.discriminatedUnion('type', [
  /** A stroke is the edits from one press of the button to its release, and is undone as one. */
  z.object({ type: z.literal('edit'), brush: brushSchema, startsStroke: z.boolean() }),
  z.object({ type: z.literal('undo') }),
  z.object({
    type: z.literal('placeProp'),
    what: z.union([
      z.object({ object: idSchema, variant: z.int().min(0) }),
      z.object({ copyOf: thingIdSchema }),
    ]),
    spot: spotSchema,
  }),
  z.object({ type: z.literal('moveProp'), target: thingIdSchema, spot: spotSchema }),
  z.object({ type: z.literal('removeProp'), target: thingIdSchema }),
  z.object({
    type: z.literal('cutProp'),
    target: thingIdSchema,
    tool: z.enum(DAB_TOOLS),
    point: pointSchema,
    radius: z.number().min(0).max(MAX_DAB_METRES),
    colour: z.int().min(0).max(0xffffff),
    startsStroke: z.boolean(),
  }),
  z.object({ type: z.literal('carryProp'), target: thingIdSchema }),
  z.object({ type: z.literal('releaseProp'), isThrown: z.boolean() }),
  z.object({
    type: z.literal('throw'),
    yaw: z.number().min(0).max(360),
    pitch: z.number().min(-90).max(90),
  }),
  z.object({ type: z.literal('tend'), creature: z.int(), act: z.enum(ACTS) }),
  z.object({ type: z.literal('nameCreature'), creature: z.int(), name: playerNameSchema }),
  /** With no dab, it washes all the paint off. */
  z.object({ type: z.literal('paintCreature'), creature: z.int(), dab: dabSchema.nullable() }),
  z.object({ type: z.literal('freeCreature'), creature: z.int() }),
  /** Puts a herd before the player, or for a test drive makes one their puppet. */
  z.object({ type: z.literal('releaseSpecies'), species: idSchema, isTestDrive: z.boolean() }),
  z.object({ type: z.literal('chat'), text: z.string().max(MAX_CHAT_UNITS) }),
  z.object({ type: z.literal('rename'), name: playerNameSchema }),
  z.object({ type: z.literal('respawn') }),
  ...EXPLORING_COMMANDS,
  z.object({
    type: z.literal('setRole'),
    player: z.int(),
    role: z.enum(['visitor', 'builder', 'designer']),
  }),
  z.object({
    type: z.literal('emote'),
    gesture: z.int().min(GestureNumber.wave).max(255),
    /** The length of a character's or a world's own clip. */
    seconds: z.number().min(0.1).max(MAX_GESTURE_SECONDS).optional(),
  }),
  z.object({ type: z.literal('setLook'), look: lookSchema }),
  /** Lists a file that has been uploaded. */
  z.object({ type: z.literal('addCharacter'), name: titleSchema, file: hashSchema }),
  z.object({ type: z.literal('addBake'), name: titleSchema, file: hashSchema }),
  objectFileSchema.omit({ kind: true }).extend({ type: z.literal('addObject') }),
  z.object({ type: z.literal('design'), patches: z.array(patchSchema).max(MAX_PATCHES) }),
  /** Gives the world the recipe that was uploaded, or the one before. `over` is the hash of the one to replace. */
  z.object({
    type: z.literal('remake'),
    recipe: z.union([hashSchema, z.literal('previous')]),
    over: hashSchema,
  }),
  z.object({ type: z.literal('record'), isOn: z.boolean() }),
]);

export type Command = z.infer<typeof commandSchema>;

/** The client numbers its commands, and the result of each comes back under the same number. */
export const envelopeSchema = z.object({ ref: z.int().nonnegative(), command: z.unknown() });

/** For what is stored, success means that it is durable. The rest names the edit, prop or replay that it made. */
export type CommandResult =
  | { ok: true; editId?: number; propId?: number; replay?: string }
  /** `isPassing` means that the same command may well succeed later. */
  | { ok: false; reason: string; isPassing?: boolean };
