// What a world's players have marked and found: its waypoints, its field journal and their homes.
import { z } from 'zod';
import { MAX_NAME_LETTERS, MAX_UNITS_PER_LETTER, cleanText } from '../protocol/text.ts';
import { pointSchema } from '../voxels/props/prop-schema.ts';

export const MAX_WAYPOINTS = 200;
export const MAX_WAYPOINTS_EACH = 24;
export const MAX_WAYPOINT_LETTERS = 32;
export const MAX_FINDS = 2000;
const MAX_TITLE_LETTERS = 100;

export const waypointNameSchema = z.string().max(MAX_WAYPOINT_LETTERS * MAX_UNITS_PER_LETTER);
const memberIdSchema = z.int().positive();

const waypointSchema = pointSchema.extend({
  id: z.int().positive(),
  name: waypointNameSchema.transform((name) => cleanText(name, MAX_WAYPOINT_LETTERS)),
  author: memberIdSchema,
});
export type Waypoint = z.infer<typeof waypointSchema>;

/** A landmark's place is its own. Any other find's is where the finder was. */
const findSchema = pointSchema.extend({
  /** From `findId`. */
  id: z.string().max(400),
  subject: z.enum(['biome', 'landmark', 'species']),
  /** The name of the biome or of the kind of landmark, or the id of the species. */
  kind: z.string().max(200),
  title: z.string().transform((title) => cleanText(title, MAX_TITLE_LETTERS)),
  finder: memberIdSchema,
  finderName: z.string().transform((name) => cleanText(name, MAX_NAME_LETTERS)),
  /** In milliseconds since 1970. */
  foundAt: z.int().min(0).max(8.64e15),
});
export type Find = z.infer<typeof findSchema>;

/** Its id is its member's. */
const homeSchema = pointSchema.extend({ id: memberIdSchema });

function hasUniqueIds(entries: readonly { id: unknown }[]): boolean {
  return new Set(entries.map(({ id }) => id)).size === entries.length;
}

const SAME_ID = 'two have the same id';

/** Each section is in the order in which its entries were added. */
export const atlasSchema = z.object({
  waypoints: z.array(waypointSchema).max(MAX_WAYPOINTS).refine(hasUniqueIds, SAME_ID),
  finds: z.array(findSchema).max(MAX_FINDS).refine(hasUniqueIds, SAME_ID),
  homes: z.array(homeSchema).refine(hasUniqueIds, SAME_ID),
});
export type Atlas = z.infer<typeof atlasSchema>;

/** Adds or replaces an entry, or with null removes it. */
export type AtlasWrite = {
  [Section in keyof Atlas]: {
    section: Section;
    id: Atlas[Section][number]['id'];
    entry: Atlas[Section][number] | null;
  };
}[keyof Atlas];

export function createAtlas(): Atlas {
  return { waypoints: [], finds: [], homes: [] };
}

/** `key` is a biome's name, a landmark's id or a species' id. */
export function findId(subject: Find['subject'], key: string): string {
  return `${subject}:${key}`;
}

export function writeAtlas(atlas: Atlas, { section, id, entry }: AtlasWrite): void {
  const entries: { id: unknown }[] = atlas[section];
  const index = entries.findIndex((other) => other.id === id);
  if (index >= 0) entries.splice(index, 1, ...(entry ? [entry] : []));
  else if (entry) entries.push(entry);
}
