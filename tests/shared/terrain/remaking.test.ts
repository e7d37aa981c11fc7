import { describe, expect, it } from 'vitest';
import { loadPreset } from '../../../assets/built-in-recipes.ts';
import { History } from '../../../client/editor/history.ts';
import { RecipeDraft } from '../../../client/editor/world/recipe-draft.ts';
import { createLibrary } from '../../../shared/library/library.ts';
import { Field } from '../../../shared/terrain/field/field.ts';
import { blockKey } from '../../../shared/terrain/lattice.ts';
import { readLand } from '../../../shared/terrain/recipe/check-land.ts';
import { withValueAt } from '../../../shared/terrain/recipe/paths.ts';
import type { Land, Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import {
  alignMaterials,
  removeBiome,
  removeLastMaterial,
  scaleField,
} from '../../../shared/terrain/recipe/rework.ts';
import { resettle, resettleSpawn, type Foothold } from '../../../shared/terrain/resettle.ts';
import { BoxBuilder } from '../../../shared/terrain/streaming/box-builder.ts';
import { View, buildView } from '../../../shared/terrain/streaming/build-view.ts';
import { TerrainStream } from '../../../shared/terrain/streaming/terrain-stream.ts';
import { Terrain } from '../../../shared/terrain/terrain.ts';
import type { Gap, Prop, PropRecord } from '../../../shared/voxels/props/prop.ts';
import { replant } from '../../../shared/voxels/props/replant.ts';
import { Sites } from '../../../shared/voxels/scatter/sites.ts';
import { editOf, landWith, probeOf } from '../../support/land.ts';

const SPAWN = { x: 500, y: 7, z: 500, yaw: 0 };

function levelAt(height: number, seaLevel = -1000): Land {
  return landWith(
    { ground: height, density: { op: 'subtract', of: ['y', 'ground'] } },
    'test',
    seaLevel,
  );
}

describe('resettling', () => {
  const edits = [
    editOf(1, 'build', { x: 20, y: 10, z: 0 }, 3),
    editOf(2, 'dig', { x: 40, y: -20, z: 0 }, 3),
  ];
  const move = (place: Foothold, after: Land, spawn = SPAWN) =>
    resettle(probeOf(levelAt(0), edits), probeOf(after, edits), place, [SPAWN, spawn]);
  const at = (x: number, y: number, flying = false) => ({ x, y, z: 0, flying });

  it.each([
    ['on a tower', at(20, 13), 5],
    ['in a cave whose roof is much the same', at(40, -22.9), 1],
    ['in flight', at(0, 50, true), -30],
    ['on ground that has not moved', at(0, 0), 0],
  ])('leaves alone someone %s', (_, place, height) => {
    expect(move(place, levelAt(height))).toBeUndefined();
  });

  it.each([
    ['buried', at(0, 0), levelAt(300), 300],
    ['buried in flight', at(0, 50, true), levelAt(60), 60],
    ['sealed in', at(40, -22.9), levelAt(40), 40],
    ['left in the air', at(0, 0), levelAt(-90), -90],
    ['drowned', at(0, 0), levelAt(0, 25), 25],
  ])('brings to the top someone who would be %s', (_, place, after, height) => {
    expect(move(place, after)).toEqual({
      x: place.x,
      y: expect.closeTo(height, 1) as number,
      z: 0,
    });
  });

  it('sends to the spawn point someone who would be left in an open sea', () => {
    expect(move(at(0, 0), levelAt(0, 25), { x: 9000, y: 30, z: 0, yaw: 0 })).toEqual({
      x: 9000,
      y: 30,
      z: 0,
    });
  });

  it('keeps the spawn point where it was, on ground that has moved a little', () => {
    expect(resettleSpawn(probeOf(levelAt(10)), SPAWN)).toEqual({
      ...SPAWN,
      y: expect.closeTo(10, 1) as number,
    });
  });
});

describe('a touched scattered object', () => {
  function sitesOf(height: number, ...names: string[]) {
    const scatter = names.map((name) => ({ name, objects: { oak: 1 }, cell: 16, chance: 1 }));
    const land = readLand('test', { ...levelAt(height).recipe, scatter });
    return new Sites(land, new Field(land));
  }

  it('follows its site through other rules and heights, and back', () => {
    const [site] = sitesOf(0, 'woods').inTile(0, 0);
    const { x, y, z } = site;
    const gap: Gap = { kind: 'gap', id: 2, stroke: 3, site: site.id, heir: 1, x, y, z };
    const carved = { kind: 'prop', id: 1, isLoose: false, x, y, z } as Prop;
    const after = (records: PropRecord[], sites: Sites) => {
      const changes = replant(records, sites);
      return records.map((old) => changes.find(({ id }) => id === old.id)?.record ?? old) as [
        Gap,
        Prop,
      ];
    };
    const higher = sitesOf(8, 'copses', 'woods');
    const raised = after([gap, carved], higher);
    expect(raised[0].site).not.toBe(site.id);
    expect(higher.find(raised[0].site)).toMatchObject({ x, y: raised[1].y, z });
    expect(raised[1].y).toBeCloseTo(y + 8, 1);
    expect(after([gap, { ...carved, x: x + 1 }], higher)[1].y).toBe(y);

    const other = sitesOf(8, 'copses');
    const orphaned = after(raised, other);
    expect(other.find(orphaned[0].site)).toBeUndefined();
    expect(after(orphaned, sitesOf(0, 'woods'))).toEqual([gap, carved]);
  });
});

describe('a preview', () => {
  it('comes coarse levels first, ends as if built afresh, and meshes nothing for a change of look', async () => {
    const settings = { side: 4, finest: 0, coarsest: 5 };
    const [eye, edits] = [{ x: 0, y: 2, z: 0 }, [editOf(1, 'build', { x: 3, y: 1, z: 0 }, 3)]];
    const terrain = new Terrain(levelAt(0));
    terrain.addEdit(edits[0]);
    const [builder, view] = [new BoxBuilder(terrain.land), new View()];
    const stream = new TerrainStream(terrain, {
      build: (step) => Promise.resolve(builder.build(step)),
    });
    async function show(preview: Land | undefined) {
      stream.preview = preview;
      for (const steps = []; ;) {
        stream.requestNext(settings, eye);
        await Promise.resolve();
        const result = stream.takeResult(() => true);
        if (!result) return steps;
        view.apply(stream.shown, result);
        steps.push({
          levels: stream.shown.length,
          meshes: result.meshes.length,
          land: result.land,
        });
      }
    }
    const meshesOf = ({ meshes }: View) =>
      [...meshes.values()]
        .map((mesh) => `${blockKey(mesh)} ${Buffer.from(mesh.data).toString('base64')}`)
        .sort();

    await show(undefined);
    const lower = levelAt(-9);
    expect(await show(lower)).toMatchObject([
      { levels: 4, land: lower },
      { levels: 6, land: undefined },
    ]);
    expect(meshesOf(view)).toEqual(meshesOf(buildView(lower, edits, settings, eye)));
    const flooded = levelAt(-9, 3);
    expect(await show(flooded)).toEqual([{ levels: 6, meshes: 0, land: flooded }]);
    await show(undefined);
    expect(meshesOf(view)).toEqual(meshesOf(buildView(terrain.land, edits, settings, eye)));
  });
});

describe('reworking a recipe', () => {
  it.each(['default', 'archipelago', 'canyonlands', 'sky-islands'])(
    'scales %s and keeps its noise',
    async (id) => {
      const recipe = await loadPreset(id);
      const [plain, scaled] = [
        recipe,
        scaleField(scaleField(recipe, 'ground', 3), 'ground', 2),
      ].map((each) => new Field({ seed: 'k', recipe: each }));
      for (let x = 0; x < 9000; x += 450)
        expect(scaled.groundAt(x, x)).toBeCloseTo(2 * plain.groundAt(x, x), 2);
    },
  );

  it('leaves nothing that refers to a removed biome or material', async () => {
    let recipe = await loadPreset('default');
    while (recipe.biomes.length > 1) recipe = removeBiome(recipe, 0);
    while (recipe.materials.length > 1) recipe = removeLastMaterial(recipe);
    expect(readLand('k', recipe).recipe.rules.map(({ material }) => material)).not.toContain(
      'grass',
    );
  });

  it('keeps the numbers of the world’s materials, and all of the new recipe’s', () => {
    const { recipe } = levelAt(0);
    const named = (names: string[]): Recipe => ({
      ...recipe,
      materials: names.map((name) => ({ ...recipe.materials[0], name })),
    });
    const align = (own: string[], world: string[]) =>
      alignMaterials(named(own), named(world)).materials.map(({ name }) => name);
    expect(align(['ice', 'moss', 'brick'], ['rock', 'sand', 'brick'])).toEqual([
      'ice',
      'sand',
      'brick',
      'moss',
    ]);
    const sixteen = (start: string) => Array.from({ length: 16 }, (_, i) => `${start}${i}`);
    expect(align(sixteen('a'), sixteen('b')).sort()).toEqual(sixteen('a').sort());
  });
});

describe('a draft', () => {
  it('undoes only its own steps, after another designer has applied', () => {
    const history = new History(
      { current: createLibrary(), change: () => undefined },
      () => undefined,
    );
    const land = levelAt(0);
    const draft = new RecipeDraft(history, land);
    draft.put('raise', ['fields', 'ground'], 5);
    draft.put('flood', ['seaLevel'], 2);
    const theirs = withValueAt({ ...land.recipe, seaLevel: -3 }, ['fields', 'hills'], 1);
    draft.follow({ ...land, recipe: theirs });
    expect(draft.clashes).toEqual([['seaLevel']]);
    expect(draft.recipe).toMatchObject({ seaLevel: 2, fields: { ground: 5, hills: 1 } });
    draft.settleClashes('theirs');
    expect([draft.recipe.seaLevel, draft.clashes]).toEqual([-3, []]);
    for (let step = 0; step < 3; step++) history.undo();
    expect(draft.recipe.fields).toEqual(theirs.fields);
  });
});
