import { describe, expect, it } from 'vitest';
import { loadPreset } from '../../../assets/built-in-recipes.ts';
import { defaultLand } from '../../../server/default-land.ts';
import { Field } from '../../../shared/terrain/field/field.ts';
import { findSpawn } from '../../../shared/terrain/spawn.ts';
import { landWith } from '../../support/land.ts';
import { expectSafeSpawn } from '../../support/spawn.ts';

describe('the spawn point', () => {
  it.each(Array.from({ length: 8 }, (_, i) => `seed ${i}`))(
    'of %s is dry and open, with a view and 30 m to walk',
    (seed) => {
      expect(expectSafeSpawn(defaultLand(seed)).sites.length).toBeGreaterThan(0);
    },
  );

  it.each(['archipelago', 'canyonlands', 'sky-islands', 'flat'])('of %s is too', async (id) => {
    expectSafeSpawn({ seed: id, recipe: await loadPreset(id) });
  });

  it.each(['meadow', 'dunes'])('is in the %s if that alone is welcoming', (name) => {
    const { wetness, driftX, driftZ } = defaultLand('').recipe.fields;
    const { seed, recipe } = landWith({ wetness, driftX, driftZ, ground: 0, density: 'y' });
    const biomes = ['meadow', 'dunes'].map((own, index) => ({
      name: own,
      climate: [0, index - 0.5] as [number, number],
      colours: {},
      welcome: Number(own === name),
    }));
    const land = { seed, recipe: { ...recipe, biomes } };
    const { x, z } = findSpawn(land);
    expect(new Field(land).biomeAt(x, z)).toBe(name);
  });

  it('is on the sea in a world with no land', () => {
    expect(findSpawn(landWith({ density: 'y' }, 'ocean', 50))).toMatchObject({ y: 50 });
  });
});
