import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { hourAt } from '../../shared/light/day.ts';
import { TICK_SECONDS } from '../../shared/simulation/time.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import type { serve } from '../support/command.ts';
import { PLAIN } from '../support/land.ts';
import { PlayerPage } from '../support/player-page.ts';

/** It stays dark for far longer than the tests take. */
const DAY = { minutes: 200, startHour: 21 };

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let ada: PlayerPage;
let ben: PlayerPage;

beforeAll(async () => {
  const land = { ...PLAIN, recipe: { ...PLAIN.recipe, day: DAY } };
  const [world, launched] = await Promise.all([
    serveBareWorld('night', { land }),
    launchChromium(),
  ]);
  [server, browser] = [world.server, launched];
  const url = `${server.url}/w/night?quality=low`;
  ada = await (await PlayerPage.create(browser, world.asOwner)).enter(`${url}&name=Ada`);
  ben = await (await PlayerPage.create(browser)).enter(`${url}&name=Ben&at=0,0,2`);
});
afterAll(() => Promise.all([server.stop(), browser.close()]));

it('two players who came at different times have the hour of the server’s tick', async () => {
  const { tick } = await ada.until(async () => {
    const [own, other] = await Promise.all([ada.stats(), ben.stats()]);
    return own.hour === other.hour && own.hour > DAY.startHour;
  });
  // A software GPU's light is up to one step behind.
  expect((await ben.stats()).hour).toBeCloseTo(hourAt(tick * TICK_SECONDS - 7.5, DAY), 1);
});

it('a lamp from the palette lights the night for a friend, until it is undone', async () => {
  const ground = { x: 200, y: 200, width: 240, height: 100 };
  const litShare = () => ben.shareOfPicture(([red, , blue]) => red > blue + 20, ground);
  await Promise.all([ada.look(45, -20), ben.look(20, -8)]);
  const dark = await litShare();
  await ada.page.keyboard.press('b');
  await ada.page
    .getByRole('region', { name: 'Lamps' })
    .getByRole('button', { name: 'Lamp post', exact: true })
    .click();
  await ada.settle();
  await ada.captureMouse();
  await ada.dab();
  await ben.until(({ objects }) => objects.length === 1);
  expect(await litShare()).toBeGreaterThan(dark + 0.3);
  await ada.page.keyboard.press('Control+z');
  await ben.until(({ objects }) => objects.length === 0);
  await ada.page.keyboard.press('1');
  expect(await litShare()).toBeLessThan(dark + 0.1);
  expect([...ada.errors, ...ben.errors]).toEqual([]);
});
