// A whole world as one file, for backing up and moving: JSON, written gzipped and read either way.
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { BUILT_IN_FILES } from '../../assets/built-in-library.ts';
import { lookSchema } from '../../shared/characters/look.ts';
import { MAX_PETS, petSchema } from '../../shared/creatures/pet.ts';
import { checkFormat, parseJson, validate } from '../../shared/documents.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import { createLibrary, librarySchema } from '../../shared/library/library.ts';
import { hashSchema } from '../../shared/library/names.ts';
import { ROLES } from '../../shared/protocol/roles.ts';
import {
  MAX_NAME_LETTERS,
  MAX_SEED_LENGTH,
  cleanText,
  toWorldName,
} from '../../shared/protocol/text.ts';
import {
  brushSchema,
  coordinateSchema,
  heightSchema,
} from '../../shared/terrain/edits/brush-schema.ts';
import { readLand } from '../../shared/terrain/recipe/check-land.ts';
import { propIdSchema, propRecordSchema } from '../../shared/voxels/props/prop-schema.ts';
import { checkFile } from './check-file.ts';
import { filesNeeded } from './files-needed.ts';
import type { LogEntry, WholeWorld } from './store.ts';
import { atlasSchema, createAtlas } from '../../shared/exploring/atlas.ts';

const WORLD_FORMAT = 'overhang-world';
const WORLD_VERSION = 5;
/** Just under the longest string that V8 can hold: about two and a half million edits. */
const MAX_JSON_BYTES = 500 << 20;

const timeSchema = z.int().min(0).max(8.64e15);
const placeSchema = z.object({
  x: coordinateSchema,
  y: heightSchema,
  z: coordinateSchema,
  yaw: z.number().min(0).max(360),
});

const worldSchema = z.object({
  name: z.string(),
  seed: z.string().max(MAX_SEED_LENGTH),
  recipe: z.unknown(),
  spawn: placeSchema,
  createdAt: timeSchema,
  members: z.array(
    z.object({
      id: z.int().positive(),
      tokenHash: hashSchema,
      name: z.string().transform((name) => cleanText(name, MAX_NAME_LETTERS)),
      role: z.enum(ROLES),
      pose: placeSchema
        .extend({ pitch: z.number().min(-90).max(90), flying: z.boolean() })
        .nullable(),
      look: lookSchema.nullable().default(null),
    }),
  ),
  library: librarySchema.default(createLibrary()),
  /** By hash. */
  files: z.record(hashSchema, z.string()).default({}),
  props: z.array(propRecordSchema).default([]),
  propLog: z
    .array(
      z.object({
        stroke: z.object({
          id: propIdSchema,
          author: z.int().positive(),
          afterEdit: z.int().min(0),
          isPartOfEdit: z.boolean(),
          madeAt: timeSchema,
        }),
        prop: propIdSchema,
        before: propRecordSchema.nullable(),
        isRemoval: z.boolean(),
        undoneAt: timeSchema.nullable(),
      }),
    )
    .default([]),
  pets: z.array(petSchema).max(MAX_PETS).default([]),
  atlas: atlasSchema.default(createAtlas),
  /** In log order, which gives each its id. */
  edits: z.array(
    z.object({
      brush: brushSchema,
      author: z.int().positive(),
      stroke: z.int().positive(),
      madeAt: timeSchema,
      undoneAt: timeSchema.nullable(),
    }),
  ),
});

export function encodeWorld({
  name,
  land,
  spawn,
  createdAt,
  members,
  log,
  props,
  propLog,
  pets,
  atlas,
  library,
  files,
}: WholeWorld): Uint8Array {
  const edits = log.map(({ edit, ...entry }) => ({ brush: { ...edit, id: undefined }, ...entry }));
  return gzipSync(
    JSON.stringify({
      format: WORLD_FORMAT,
      version: WORLD_VERSION,
      name,
      ...land,
      spawn,
      createdAt,
      members,
      library,
      files: Object.fromEntries(
        [...files].map(([hash, bytes]) => [hash, Buffer.from(bytes).toString('base64')]),
      ),
      props,
      propLog,
      pets,
      atlas,
      edits,
    }),
  );
}

function unzip(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_JSON_BYTES });
  } catch (error) {
    throw new InputError(
      error instanceof RangeError
        ? `it unpacks to more than ${MAX_JSON_BYTES >> 20} MB`
        : `it is damaged or cut off (${messageOf(error)})`,
    );
  }
}

function decodeFile([hash, text]: [string, string]): [string, Uint8Array] {
  const bytes = new Uint8Array(Buffer.from(text, 'base64'));
  try {
    if (checkFile(bytes) !== hash) throw new InputError('it does not have that hash');
  } catch (error) {
    throw new InputError(`files.${hash}: ${messageOf(error)}`);
  }
  return [hash, bytes];
}

function checkReferences(world: WholeWorld): void {
  const { land, members, log, props, propLog, pets, files } = world;
  const missing = [...filesNeeded(world)].find(
    (file) => !files.has(file) && !BUILT_IN_FILES.includes(file),
  );
  if (missing) throw new InputError(`files: the world needs ${missing}, which is not there`);
  const ids = new Set(members.map(({ id }) => id));
  if (
    ids.size < members.length ||
    new Set(members.map(({ tokenHash }) => tokenHash)).size < members.length
  ) {
    throw new InputError('members: two have the same id or token');
  }
  if (new Set(props.map(({ id }) => id)).size < props.length)
    throw new InputError('props: two have the same id');
  if (new Set(pets.map(({ id }) => id)).size < pets.length)
    throw new InputError('pets: two have the same id');
  propLog.forEach(({ stroke, prop, before }, i) => {
    if (!ids.has(stroke.author))
      throw new InputError(`propLog.${i}.stroke.author: there is no member ${stroke.author}`);
    if (before && before.id !== prop)
      throw new InputError(`propLog.${i}.before.id: must be ${prop}`);
  });
  log.forEach(({ edit, author, stroke }, i) => {
    if (!ids.has(author)) throw new InputError(`edits.${i}.author: there is no member ${author}`);
    if (stroke > edit.id) throw new InputError(`edits.${i}.stroke: must not start after the edit`);
    if (edit.material > land.recipe.materials.length)
      throw new InputError(`edits.${i}.brush.material: the recipe has no such material`);
  });
}

export function decodeWorld(bytes: Uint8Array): WholeWorld {
  const document = parseJson(unzip(bytes));
  checkFormat(document, WORLD_FORMAT, WORLD_VERSION);
  const { name, seed, recipe, edits, ...rest } = validate(worldSchema, document);
  const log = edits.map(({ brush, ...entry }, i): LogEntry => ({
    edit: { ...brush, id: i + 1 },
    ...entry,
  }));
  const files = new Map(Object.entries(rest.files).map(decodeFile));
  const world = { ...rest, name: toWorldName(name), land: readLand(seed, recipe), log, files };
  checkReferences(world);
  return world;
}
