import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { loadPreset } from '../../assets/built-in-recipes.ts';
import type { Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { PLAIN } from '../support/land.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';

const FIELDS: Recipe['fields'] = {
  ground: {
    op: 'curve',
    of: 0,
    points: [
      [0, 4],
      [1, 20],
    ],
  },
  density: { op: 'subtract', of: ['y', 'ground'] },
};
const LAND = { ...PLAIN, recipe: { ...PLAIN.recipe, fields: FIELDS, seaLevel: -20 } };

let browser: Browser;
let world: Awaited<ReturnType<typeof serveBareWorld>>;
let ada: PlayerPage;

const address = (name: string) => `${world.server.url}/w/stage?quality=low&name=${name}`;
const control = (role: 'slider' | 'spinbutton' | 'button' | 'combobox', name: string) =>
  ada.page.getByRole(role, { name, exact: true });
const isRed = ([red, green]: number[]) => red > 1.6 * green;
const heightOf = async (player: PlayerPage) => (await player.state()).me.position[1];

async function type(name: string, value: number) {
  await control('spinbutton', name).fill(String(value));
  await ada.page.keyboard.press('Enter');
  await ada.refreshed();
}

async function choose(name: string, label: string) {
  await control('combobox', name).selectOption({ label });
  await ada.refreshed();
}

/** Of the lower part of the editor's picture, which is land. */
async function redInEditor() {
  const box = (await ada.page.locator('.viewport').boundingBox()) ?? expect.unreachable();
  return ada.shareOfPicture(isRed, { ...box, y: box.y + box.height / 2, height: box.height / 4 });
}

beforeAll(async () => {
  [world, browser] = await Promise.all([
    serveBareWorld('stage', { land: LAND, spawn: { x: 0, y: 4, z: 0, yaw: 0 } }),
    launchChromium(),
  ]);
  ada = await PlayerPage.create(browser, {
    ...world.asOwner,
    viewport: { width: 800, height: 420 },
  });
  await ada.enter(address('Ada'));
  await ada.page.keyboard.press('F2');
  await ada.page.getByRole('tab', { name: 'World' }).click();
  await ada.press('Ground');
});
afterAll(() => Promise.all([browser.close(), world.server.stop()]));

describe('the World panel', () => {
  it('keeps a change private until it is applied, and then it reaches a second browser and the server', async () => {
    const ben = await PlayerPage.create(browser, { viewport: { width: 320, height: 200 } });
    await ben.enter(address('Ben'));
    const walker = await Player.join(world.server.url, { world: 'stage', at: { x: 200, z: 0 } });
    const redForBen = () => ben.shareOfPicture(isRed, { x: 220, y: 125, width: 100, height: 25 });

    await control('slider', 'All heights').fill('3');
    await ada.press('Materials');
    await choose('Material', 'grass');
    for (const shade of ['Dark', 'Light'])
      await ada.page.getByLabel(`${shade} grass`).fill('#e01818');
    expect(await redInEditor()).toBeGreaterThan(0.8);
    await walker.move(5);
    expect(await redForBen()).toBeLessThan(0.1);
    for (const height of [await heightOf(ada), await heightOf(ben), walker.confirmed.y])
      expect(height).toBeCloseTo(4, 1);

    await ada.press('Apply for everyone');
    await ben.until(({ me }) => me.grounded && Math.abs(me.position[1] - 12) < 0.05);
    expect(await redForBen()).toBeGreaterThan(0.6);
    await walker.move(10);
    expect(walker.confirmed.y).toBeCloseTo(12, 1);
    expect(await control('button', 'Apply for everyone').isDisabled()).toBe(true);
    expect(ben.errors).toEqual([]);
    await ben.close();

    await ada.press('Take back');
    await ada.until(({ me }) => Math.abs(me.position[1] - 4) < 0.05);
    expect(await redInEditor()).toBeLessThan(0.1);
    expect(ada.errors).toEqual([]);
  });

  it('works by keyboard, undoes, shows a mistake beside its cause, and is accessible', async () => {
    const { page } = ada;
    await ada.press('Layers');
    await control('button', 'Point 1: 0 gives 4').focus();
    await page.keyboard.press('Shift+ArrowUp');
    await control('button', 'Point 1: 0 gives 6.11').waitFor();
    await page.keyboard.press('Control+z');
    await control('button', 'Point 1: 0 gives 4').waitFor();
    expect(await control('button', 'Discard').isDisabled()).toBe(true);

    await control('combobox', 'Input is').focus();
    await choose('Input is', 'Rolling noise');
    expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Input is');
    await choose('Size', '2 m');
    const detail = page.locator('.stack:has(> .slider [aria-label="Detail"]) > .problem');
    expect(await detail.textContent()).toBe('the last octave would be shorter than a metre');
    expect(await control('button', 'Apply for everyone').isDisabled()).toBe(true);
    await expectAccessible(page, 'Layers');
    await ada.press('Discard');
    for (const title of ['Biomes', 'Materials', 'Objects']) {
      await ada.press(title);
      await expectAccessible(page, title);
    }
    const strip = page.getByRole('tablist');
    expect(await strip.evaluate((tabs) => tabs.scrollWidth - tabs.clientWidth)).toBe(0);
  });

  it('takes in what another designer applies, and asks where both have changed one thing', async () => {
    const cat = await Player.join(world.server.url, {
      world: 'stage',
      token: world.token,
      name: 'Cat',
    });
    await type('Sea level value', -5);
    await cat.client.land.apply({ ...LAND.recipe, name: 'Cat’s', seaLevel: -9 });
    await ada.page.getByText('Cat has also changed seaLevel.').waitFor();
    expect(await control('button', 'Apply for everyone').isDisabled()).toBe(true);
    await ada.press('Keep mine');
    await ada.press('Apply for everyone');
    await until(() => cat.probe.terrain.land.recipe.seaLevel === -5);
    expect(cat.probe.terrain.land.recipe.name).toBe('Cat’s');
  });

  it('starts from a preset, saves it, and opens it again', async () => {
    const { page } = ada;
    const name = page.getByRole('textbox', { name: 'Name', exact: true });
    const named = (text: string) => until(async () => (await name.inputValue()) === text);
    const flat = await loadPreset('flat');
    await ada.press('Flat');
    await named(flat.name);
    const [download] = await Promise.all([page.waitForEvent('download'), ada.press('Save a file')]);
    const saved = readFileSync(await download.path(), 'utf8');
    expect(JSON.parse(saved)).toEqual(flat);
    await ada.press('Discard');
    await named('Cat’s');
    await ada.drop({ 'flat.json': Buffer.from(`\ufeff${saved}`, 'utf16le') });
    await named(flat.name);
    expect(ada.errors).toEqual([]);
  });
});

describe('the front page', () => {
  it('makes a world from the preset that is chosen', async () => {
    await ada.close();
    const { page } = await PlayerPage.create(browser);
    await page.goto(world.server.url);
    await page.getByRole('radio', { name: 'Flat' }).check();
    await page.getByLabel('Name', { exact: true }).fill('lawn');
    expect(await page.locator('.presets img').count()).toBe(8);
    await expectAccessible(page, 'the front page');
    await page.getByRole('button', { name: 'Make it' }).click();
    await page.waitForURL('**/w/lawn?preset=flat');
    await page.goto(`${page.url()}&name=Dan&quality=low`);
    await page.evaluate(() => window.overhang.ready());
    expect(await page.evaluate(() => window.overhang.state().me.position[1])).toBeCloseTo(16, 1);
  });
});
