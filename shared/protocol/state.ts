// What Colyseus itself carries: movement input up, and slow or private state down. It is only a copy
// of the simulation's state. Others' motion goes as packed messages, at a rate chosen for each viewer.
import { schema, t, type SchemaType } from '@colyseus/schema';

/** The wire form of characters/move-input.ts. */
export const MoveInputSchema = schema(
  { forward: t.int8(), right: t.int8(), yaw: t.uint16(), pitch: t.int16(), buttons: t.uint8() },
  'MoveInput',
);

/** The wire form of characters/character.ts, in full precision, so that predictions can match it exactly. */
export const CharacterState = schema(
  {
    x: t.float64(),
    y: t.float64(),
    z: t.float64(),
    vx: t.float64(),
    vy: t.float64(),
    vz: t.float64(),
    mode: t.uint8(),
    jumpTicks: t.uint8(),
  },
  'Character',
);
export type CharacterState = SchemaType<typeof CharacterState>;

/** After the name and role comes the wire form of characters/look.ts. */
export const Profile = schema(
  {
    name: t.string(),
    role: t.string(),
    character: t.string(),
    build: t.string(),
    skin: t.uint32(),
    hair: t.uint32(),
    shirt: t.uint32(),
    trousers: t.uint32(),
  },
  'Profile',
);
export type Profile = SchemaType<typeof Profile>;

export const WorldState = schema(
  {
    /** False while the server cannot write, and so refuses edits. */
    saving: t.boolean(),
    /** Whether a long recording runs, and why the last one stopped by itself, if it did. */
    recording: t.boolean(),
    recordingProblem: t.string(),
    /** Everyone in the world, by entity id. */
    profiles: t.map(Profile),
    /** By entity id. Each client sees only its own. */
    characters: t.map(CharacterState).view(),
  },
  'World',
);
export type WorldState = SchemaType<typeof WorldState>;
