import { readFile } from 'node:fs/promises';
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import type { PageState } from '../../client/page-api.ts';
import { parseSpecies } from '../../shared/creatures/species.ts';
import { traitsOf } from '../../shared/creatures/traits.ts';
import { headingOf } from '../../shared/view/heading.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { PlayerPage } from '../support/player-page.ts';

let browser: Browser;
let world: Awaited<ReturnType<typeof serveBareWorld>>;
let ada: PlayerPage;

beforeAll(async () => {
  [world, browser] = await Promise.all([serveBareWorld('zoo'), launchChromium()]);
  ada = await PlayerPage.create(browser, {
    ...world.asOwner,
    viewport: { width: 700, height: 440 },
  });
  await ada.enter(`${world.server.url}/w/zoo?quality=low&name=Ada`);
});
afterAll(() => Promise.all([world.server.stop(), browser.close()]));
afterEach(() => expect(ada.errors).toEqual([]));

const press = (name: string) => ada.press(name);
const isMagenta = ([red, green, blue]: number[]) =>
  red > 90 && red > green * 2.5 && blue > green * 2.5;
const gap = (a: number[], b: number[]) => Math.hypot(...a.map((value, axis) => value - b[axis]));

async function exportSpecies() {
  const [file] = await Promise.all([ada.page.waitForEvent('download'), press('Export')]);
  return readFile(await file.path(), 'utf8');
}

/** Places are shares of the viewport. */
async function stroke(from: number[], to = from) {
  await ada.settle();
  const { x, y, width, height } =
    (await ada.page.getByLabel('Preview').boundingBox()) ?? expect.unreachable();
  const { mouse } = ada.page;
  await mouse.move(x + from[0] * width, y + from[1] * height);
  await mouse.down();
  await mouse.move(x + to[0] * width, y + to[1] * height, { steps: 2 });
  // Keys that would change the document wait until a drag is over.
  if (to !== from) for (const key of ['Control+z', 'Delete']) await ada.page.keyboard.press(key);
  await mouse.up();
}

async function lookAtCreature(player: PlayerPage) {
  const { me, creatures } = await player.state();
  const [x, y, z] = creatures[0].position.map((value, axis) => value - me.position[axis]);
  await player.look(headingOf(x, z), (Math.atan2(y - 0.8, Math.hypot(x, z)) * 180) / Math.PI);
}

it('a species is sculpted, painted, exported and released in the editor, and walks', async () => {
  const { page } = ada;
  const facts = page.getByLabel('Measurements').filter({ hasText: 'parts' });
  await page.keyboard.press('F2');
  await page.getByRole('tab', { name: 'Creatures' }).click();
  await press('New species');
  await expectAccessible(page, 'the Creatures tab');
  await stroke([0.42, 0.58]);
  await facts.getByText('Walks on 2 legs').waitFor();
  await page.keyboard.press('Control+z');
  await facts.getByText('Hops').waitFor();
  await page.keyboard.press('Control+y');
  await ada.refreshed();
  await page.getByLabel('Herd value').fill('1');
  await page.getByLabel('Herd value').blur();

  await page.keyboard.press('1');
  const before = parseSpecies(JSON.parse(await exportSpecies()));
  await stroke([0.45, 0.33], [0.45, 0.29]);
  await page.keyboard.press(']');
  await page.keyboard.press('3');
  await page.getByLabel('Paint colour').fill('#ff00ff');
  await page.getByLabel('Brush size value').fill('0.3');
  await page.getByLabel('Brush size value').blur();
  await stroke([0.35, 0.33], [0.6, 0.33]);
  expect(await ada.shareOfPicture(isMagenta)).toBeGreaterThan(0.01);

  const text = await exportSpecies();
  const species = parseSpecies(JSON.parse(text));
  expect(traitsOf(species).legs).toBe(2);
  expect(species.parts.body.at[1]).toBeGreaterThan(before.parts.body.at[1] + 0.04);
  expect(species.parts.body.radii[0]).toBeGreaterThan(0.32);
  await ada.drop({ 'bad.json': text.replace('"segment"', '"cube"') });
  await page.getByText('bad.json was not added: parts.body.shape').waitFor();
  await ada.drop({ 'COPY.JSON': `\ufeff${text.replaceAll('\n', '\r\n')}` });
  await page.getByText('Added the species New species 2').waitFor();
  expect(JSON.parse(await exportSpecies())).toEqual({ ...species, name: 'New species 2' });

  await press('Release');
  const [born] = (await ada.until(({ creatures }) => creatures.length === 1)).creatures;
  await ada.captureMouse();
  await ada.until(async () => {
    await lookAtCreature(ada);
    await page.keyboard.press('t');
    return page.getByRole('button', { name: 'Feed' }).isVisible();
  });
  await expectAccessible(page, 'the creature menu');
  await page.keyboard.press('1');
  await page.getByText('will follow you').waitFor();
  await ada.walkTo([0, 0, 4]);
  await ada.until(
    ({ creatures: [{ action, position }] }) =>
      action === 'walk' && gap(position, born.position) > 0.5,
  );
});

it('two browsers see it in the same place, and a change to its species reaches the other at once', async () => {
  const ben = await PlayerPage.create(browser, { viewport: { width: 320, height: 240 } });
  await ada.look(180, 60);
  await ben.enter(`${world.server.url}/w/zoo?quality=low&name=Ben&at=0,4`);
  const agrees = async ({ creatures }: PageState) => {
    const [hers] = (await ada.state()).creatures;
    return (
      creatures.at(0)?.id === hers.id &&
      hers.action === 'watch' &&
      gap(creatures[0].position, hers.position) < 0.03
    );
  };
  await ben.until(agrees);
  await lookAtCreature(ben);
  expect(await ben.shareOfPicture(isMagenta)).toBeGreaterThan(0.001);

  await ada.page.keyboard.press('F2');
  await press('Wash it all off');
  await ben.until(async () => (await ben.shareOfPicture(isMagenta)) === 0);
  expect(ben.errors).toEqual([]);
});
