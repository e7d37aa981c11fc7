// Changes to a recipe that reach more than one place in it.
import { lookUp } from '../../library/names.ts';
import type { Expression } from './expression.ts';
import { withValueAt } from './paths.ts';
import { MAX_MATERIALS, type Recipe } from './recipe.ts';

/** These draw on no seed, so they give the same wherever in a recipe they stand. */
const UNSEEDED = new Set([
  'add',
  'subtract',
  'multiply',
  'min',
  'max',
  'abs',
  'mix',
  'curve',
  'biomes',
  'near',
]);

function isSeeded(value: unknown): boolean {
  if (!(value instanceof Object)) return false;
  const { op } = value as { op?: unknown };
  return (typeof op === 'string' && !UNSEEDED.has(op)) || Object.values(value).some(isSeeded);
}

/** Noise is seeded by its place, so the factor goes in beside it where it can, and not around it. */
function times(expression: Expression, factor: string): Expression {
  const scale = (operand: Expression): Expression => times(operand, factor);
  if (typeof expression === 'object' && isSeeded(expression)) {
    switch (expression.op) {
      case 'multiply':
        return { ...expression, of: [...expression.of, factor] };
      case 'add':
      case 'subtract':
      case 'min':
      case 'max':
        return { ...expression, of: expression.of.map(scale) };
      case 'mix':
        return { ...expression, from: scale(expression.from), to: scale(expression.to) };
      case 'biomes': {
        const entries = Object.entries(expression.of).map(
          ([name, own]) => [name, scale(own)] as const,
        );
        return {
          ...expression,
          of: Object.fromEntries(entries),
          otherwise: scale(expression.otherwise),
        };
      }
    }
  }
  return { op: 'multiply', of: [expression, factor] };
}

export function scaleOf({ fields }: Recipe, field: string): number {
  const factor = lookUp(fields, `${field}Scale`);
  return typeof factor === 'number' ? factor : 1;
}

/** The factor is a field of its own, which is put into the other the first time. It must not be negative. */
export function scaleField(recipe: Recipe, field: string, factor: number): Recipe {
  const name = `${field}Scale`;
  const { fields } = recipe;
  const scaled = Object.hasOwn(fields, name) ? fields[field] : times(fields[field], name);
  return { ...recipe, fields: { ...fields, [field]: scaled, [name]: factor } };
}

export function addToField(recipe: Recipe, field: string, added: Expression): Recipe {
  const old = recipe.fields[field];
  const operands = typeof old === 'object' && old.op === 'add' ? old.of : [old];
  return withValueAt(recipe, ['fields', field], { op: 'add', of: [...operands, added] });
}

function withoutCase(value: unknown, biome: string): unknown {
  if (Array.isArray(value)) return value.map((item) => withoutCase(item, biome));
  if (!(value instanceof Object)) return value;
  const isBlend = 'op' in value && value.op === 'biomes';
  const entries = Object.entries(isBlend ? withValueAt(value, ['of', biome], undefined) : value);
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutCase(inner, biome)]));
}

/** Also takes it out of every blend of biomes. */
export function removeBiome(recipe: Recipe, index: number): Recipe {
  const rest = withValueAt(recipe, ['biomes', index], undefined);
  return withoutCase(rest, recipe.biomes[index].name) as Recipe;
}

/** Also takes out the rules that place it, and what the biomes say of it. */
export function removeLastMaterial(recipe: Recipe): Recipe {
  const { name } = recipe.materials[recipe.materials.length - 1];
  return {
    ...recipe,
    materials: recipe.materials.slice(0, -1),
    rules: recipe.rules.filter(({ material }) => material !== name),
    biomes: recipe.biomes.map((biome) =>
      (['colours', 'roughness', 'grassMetres'] as const).reduce(
        (kept, part) => (kept[part] ? withValueAt(kept, [part, name], undefined) : kept),
        biome,
      ),
    ),
  };
}

/**
 * Edits name a material by its place in the list. This orders a recipe's so that what players built of
 * brick is still of brick, and keeps those of the world's that it lacks, as far as there is room.
 */
export function alignMaterials(recipe: Recipe, world: Recipe): Recipe {
  const [base, ...others] = recipe.materials;
  const placed = world.materials.slice(1).map((old) => {
    const own = others.find(({ name }) => name === old.name);
    return (
      own ?? (old.name === base.name ? { ...world.materials[0], name: `old ${old.name}` } : old)
    );
  });
  for (const material of others) {
    if (placed.includes(material)) continue;
    const isFull = placed.length + 1 >= MAX_MATERIALS;
    placed[isFull ? placed.findLastIndex((kept) => !others.includes(kept)) : placed.length] =
      material;
  }
  return { ...recipe, materials: [base, ...placed] };
}
