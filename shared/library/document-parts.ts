// Pieces from which documents' schemas are made.
import { z } from 'zod';
import { idSchema, lookUp } from './names.ts';

export function between(least: number, most: number): z.ZodNumber {
  const message = `must be from ${least} to ${most}`;
  return z.number().min(least, message).max(most, message);
}

export function shelfOf<Item extends z.ZodType>(
  item: Item,
  most: number,
): z.ZodRecord<typeof idSchema, Item> {
  return z
    .record(idSchema, item)
    .refine((items) => Object.keys(items).length <= most, `there can be at most ${most}`);
}

export const colourSchema = z.string().regex(/^#[0-9a-f]{6}$/i, 'must be a colour like "#7fb069"');

/** The path to what keeps these from being one tree, and the cause. The root's parent is empty. */
export function findTreeFault(
  nodes: Readonly<Record<string, { parent: string }>>,
  noun: string,
): [string[], string] | undefined {
  const ids = Object.keys(nodes);
  const roots = ids.filter((id) => nodes[id].parent === '').length;
  if (roots !== 1) return [[], `exactly one must have no parent, and ${roots} do`];
  for (const [id, { parent }] of Object.entries(nodes))
    if (parent !== '' && !lookUp(nodes, parent))
      return [[id, 'parent'], `there is no ${noun} "${parent}"`];
  for (const id of ids) {
    let above = id;
    for (let step = 0; step < ids.length && above !== ''; step++) above = nodes[above].parent;
    if (above !== '') return [[id, 'parent'], 'leads round in a circle'];
  }
  return undefined;
}
