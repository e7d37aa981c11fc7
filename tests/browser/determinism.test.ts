import { expect, it, onTestFinished } from 'vitest';
import { defaultLand } from '../../server/default-land.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { bundle } from '../support/bundle.ts';
import { launchChromium } from '../support/chromium.ts';
import { FAR } from '../support/land.ts';
import { sitesIn, tilesAround } from '../support/scatter.ts';
import { recordScenario } from '../support/scenario.ts';
import { SHAPES, createGrids, hashBlocks, landOf } from '../support/sources.ts';
import type { simulate } from './simulate.entry.ts';

it('the same inputs give the same state, every tick, and a seed the same scatter and sources, in Node and in Chromium', async () => {
  await loadPhysics();
  const { inputs, hashes } = recordScenario(600);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ path: await bundle('tests/browser/simulate.entry.ts', 'page') });

  const inChromium = await page.evaluate(
    (given) =>
      (window as unknown as { entry: { simulate: typeof simulate } }).entry.simulate(given),
    inputs,
  );
  expect(inChromium).toEqual(hashes);
  expect(new Set(inChromium).size).toBe(inputs.length);

  const land = defaultLand('meadow');
  const tiles = [0, FAR].flatMap((metres) => tilesAround(metres, -metres, 16, 9));
  const sites = await page.evaluate(
    (given) =>
      (window as unknown as { entry: { sitesIn: typeof sitesIn } }).entry.sitesIn(...given),
    [land, tiles] as Parameters<typeof sitesIn>,
  );
  expect(sites.length).toBeGreaterThan(600);
  expect(sites).toEqual(sitesIn(land, tiles));

  const lands = Object.values(SHAPES).map((shape) => landOf(shape, createGrids()));
  const blocks = await page.evaluate(
    (given) =>
      (JSON.parse(given) as Land[]).map(
        (window as unknown as { entry: { hashBlocks: typeof hashBlocks } }).entry.hashBlocks,
      ),
    JSON.stringify(lands),
  );
  expect(blocks).toEqual(lands.map(hashBlocks));
});
