// The part of a recipe that says which voxel objects stand where.
import { z } from 'zod';
import { idSchema } from '../../library/names.ts';
import { expressionSchema, numberSchema, rangeSchema } from './expression.ts';

export const MAX_SCATTER_RULES = 16;
const MAX_OBJECTS_A_RULE = 16;
/** Over all rules. The server works sites out inside its tick, so their number must be bounded. */
const MAX_CELLS_A_HECTARE = 3000;
const HECTARE_SQUARE_METRES = 10_000;

const scatterRuleSchema = z
  .strictObject({
    /** Also seeds it, so that rules can be added and reordered without moving the others' sites. */
    name: z.string().min(1).max(64),
    /** A flat weight for each id in the library. */
    objects: z.record(idSchema, expressionSchema).refine((weights) => {
      const count = Object.keys(weights).length;
      return count >= 1 && count <= MAX_OBJECTS_A_RULE;
    }, `must name from 1 to ${MAX_OBJECTS_A_RULE} objects`),
    /** The side in metres of the squares that each hold at most one. */
    cell: z.number().min(2).max(1024).default(32),
    /** Kinds of landmark. It then has one spot at the middle of each, and none in cells. */
    at: z.array(idSchema).min(1).max(16).optional(),
    chance: expressionSchema,
    /** The flat, rough height of a cave's floor. It then stands there, and not in the open. */
    floor: expressionSchema.optional(),
    /** Whether it stands only on top of large solids, or never. Without it, it does both. */
    aloft: z.boolean().optional(),
    /** How far in metres a giant reaches from its foot, and so from how far it is collided with. */
    reach: z.number().min(14).max(80).optional(),
    slope: rangeSchema(z.number().min(0).max(60)).default([0, 30]),
    /** Above the sea. */
    height: rangeSchema(numberSchema).default([1, 1e6]),
    scale: rangeSchema(z.number().min(0.25).max(2)).default([1, 1]),
    /** The radius in metres, before scaling, within which it must touch the ground. */
    footprint: z.number().min(0).max(12).default(1),
    /** The radius in metres that later rules keep out of. */
    clearing: z.number().min(0).max(32).default(0),
    /** Multiplies the distance from which it is drawn. */
    prominence: z.number().min(0.05).max(10).default(1),
  })
  .refine(({ clearing, cell }) => clearing <= cell, {
    path: ['clearing'],
    error: 'must not be larger than the cell',
  })
  .refine(({ reach, at }) => reach === undefined || at !== undefined, {
    path: ['reach'],
    error: 'is only for a rule that is "at" landmarks',
  });

export type ScatterRule = z.infer<typeof scatterRuleSchema>;

export const scatterRulesSchema = z
  .array(scatterRuleSchema)
  .max(MAX_SCATTER_RULES)
  .superRefine((rules, context) => {
    let cells = 0;
    rules.forEach(({ name, cell }, index) => {
      const refuse = (field: string, message: string): void =>
        context.addIssue({ code: 'custom', path: [index, field], message });
      if (rules.findIndex((rule) => rule.name === name) < index)
        refuse('name', `an earlier rule is also named "${name}"`);
      cells += HECTARE_SQUARE_METRES / (cell * cell);
      if (cells > MAX_CELLS_A_HECTARE)
        refuse('cell', `too costly to play, with over ${MAX_CELLS_A_HECTARE} cells a hectare`);
    });
  });
