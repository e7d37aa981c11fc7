// The field journal's contents: what this world has to find, and what has been found of it.
import type { Library } from '../library/library.ts';
import { lookUp } from '../library/names.ts';
import { listBiomes } from '../terrain/biomes.ts';
import { listLandmarkKinds } from '../terrain/landmarks.ts';
import type { Recipe } from '../terrain/recipe/recipe.ts';
import type { Find } from './atlas.ts';

export interface JournalEntry {
  subject: Find['subject'];
  kind: string;
  title: string;
  /** For a species: the titles of the biomes where it lives, the likeliest first. */
  haunts: string[];
  /** The earliest first. Only a kind of landmark has more than one. */
  finds: Find[];
}

export type Chapters = Record<Find['subject'], JournalEntry[]>;

/** What was found stays, even when the recipe or the library has since lost it. */
export function listChapters(
  recipe: Recipe,
  species: Library['species'],
  finds: readonly Find[],
): Chapters {
  const biomes = listBiomes(recipe);
  const chapters: Chapters = { biome: [], landmark: [], species: [] };
  const add = (
    subject: Find['subject'],
    kind: string,
    title: string,
    haunts: string[] = [],
  ): JournalEntry => {
    const entry = { subject, kind, title, haunts, finds: [] };
    chapters[subject].push(entry);
    return entry;
  };
  for (const { name, title } of biomes) add('biome', name, title);
  for (const { name, title } of listLandmarkKinds(recipe)) add('landmark', name, title);
  for (const [id, { name, habitat }] of Object.entries(species)) {
    const shareIn = (biome: { name: string }): number => lookUp(habitat, biome.name) ?? 0;
    const haunts = biomes
      .filter((biome) => shareIn(biome) > 0)
      .sort((a, b) => shareIn(b) - shareIn(a));
    if (haunts.length > 0)
      add(
        'species',
        id,
        name,
        haunts.map(({ title }) => title),
      );
  }
  for (const find of finds) {
    const { subject, kind, title } = find;
    (
      chapters[subject].find((entry) => entry.kind === kind) ?? add(subject, kind, title)
    ).finds.push(find);
  }
  return chapters;
}

export function countFound(entries: readonly JournalEntry[]): number {
  return entries.filter(({ finds }) => finds.length > 0).length;
}
