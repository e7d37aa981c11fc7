import { decode } from 'fast-png';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { PLAIN } from '../support/land.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';
import { ScriptedGamepad } from '../support/scripted-gamepad.ts';

let browser: Browser;
let world: Awaited<ReturnType<typeof serveBareWorld>>;
let ada: PlayerPage;
let page: Page;
let pad: ScriptedGamepad;

beforeAll(async () => {
  [world, browser] = await Promise.all([serveBareWorld('atlas'), launchChromium()]);
  const permissions = ['clipboard-read', 'clipboard-write'];
  ada = await PlayerPage.create(browser, { ...world.asOwner, permissions, hasTouch: true });
  page = ada.page;
  pad = await ScriptedGamepad.plugInto(page);
  await ada.enter(`${world.server.url}/w/atlas?quality=low&name=Ada`);
});
afterAll(() => Promise.all([world.server.stop(), browser.close()]));

const joinFriend = (join = {}) =>
  Player.join(world.server.url, { world: 'atlas', name: '<i>Ben', at: { x: 0, z: 5000 }, ...join });
const chart = () => page.getByRole('application', { name: 'Map of the land' });
const cardSays = (text: string | RegExp) =>
  page.locator('.place-card', { hasText: text }).waitFor();

async function openPanel(key: string, name: string) {
  await page.keyboard.press(key);
  await page.getByRole('dialog', { name }).waitFor();
  await ada.refreshed();
}

async function closeBook() {
  await page.keyboard.press('Escape');
  await page.locator('.book').waitFor({ state: 'hidden' });
  await ada.refreshed();
}

/** Tabs to a button and presses it. */
async function pressByKeys(name: string) {
  const wanted = page.getByRole('button', { name, exact: true });
  for (let tabs = 0; !(await wanted.evaluate((view) => view === document.activeElement)); tabs++) {
    expect(tabs).toBeLessThan(30);
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Enter');
}

async function middleOfChart() {
  const { x, y, width, height } = (await chart().boundingBox()) ?? expect.unreachable();
  return { x: x + width / 2, y: y + height / 2 };
}

/** The red, green and blue of the finished map, clear of its pins. */
async function colourOfChart() {
  await ada.refreshed();
  await page.locator('.chart canvas[aria-busy=false]').waitFor();
  const { x, y } = await middleOfChart();
  return decode(await page.screenshot({ clip: { x: x + 70, y: y - 70, width: 1, height: 1 } }))
    .data;
}

it('the first biome is announced, and is in the journal among the blanks', async () => {
  await page.locator('.find-toast', { hasText: 'You found a new biome' }).waitFor();
  await openPanel('j', 'Journal');
  const { length } = PLAIN.recipe.biomes;
  await page.getByRole('heading', { name: `Biomes 1 of ${length}` }).waitFor();
  expect(await page.getByText('Undiscovered').count()).toBe(length - 1);
  const picture = page
    .getByRole('button', { name: /Found by Ada/ })
    .locator('canvas:not([aria-busy])');
  const opacity = await picture.evaluate(
    (canvas: HTMLCanvasElement) => canvas.getContext('2d')?.getImageData(128, 128, 1, 1).data[3],
  );
  expect(opacity).toBe(255);
  await expectAccessible(page, 'the journal');
  await closeBook();
});

it('a waypoint is added, renamed, travelled to and removed by keyboard alone', async () => {
  const ben = await joinFriend();
  const names = () => ben.client.atlas.waypoints.map(({ name }) => name).join();
  await openPanel('m', 'Map');
  for (let i = 0; i < 3; i++) await page.keyboard.press('ArrowRight');
  await cardSays('360 m E');
  for (const [deed, name] of [
    ['Add waypoint', 'Camp'],
    ['Rename', '<b>Base'],
  ]) {
    await pressByKeys(deed);
    await page.getByRole('textbox', { name: 'Name', exact: true }).waitFor();
    await page.keyboard.type(`${name}\n`);
    await until(() => names() === name);
    await cardSays(name);
  }
  await expectAccessible(page, 'the map');
  await pressByKeys('Travel');
  await ada.until(({ me }) => me.grounded && Math.abs(me.position[0] - 360) < 0.1);
  await page.locator('.book').waitFor({ state: 'hidden' });
  await openPanel('m', 'Map');
  await pressByKeys('<b>Base here');
  await cardSays('<b>Base');
  await pressByKeys('Remove');
  await until(() => names() === '');
  await closeBook();
});

it('the map pans and zooms by mouse, by pinching and by gamepad', async () => {
  await openPanel('m', 'Map');
  const { x, y } = await middleOfChart();
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -300);
  await page.mouse.down();
  await page.mouse.move(x, y + 100, { steps: 2 });
  await page.mouse.up();
  await page.mouse.click(x, y);
  await cardSays('150 m N');

  const touch = await page.context().newCDPSession(page);
  for (const [type, gap] of [
    ['touchStart', 80],
    ['touchMove', 40],
    ['touchEnd', 0],
  ] as const) {
    const touchPoints = gap > 0 ? [-gap, gap].map((aside) => ({ x: x + aside, y })) : [];
    await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
  await page.touchscreen.tap(x, y - 100);
  await cardSays('450 m N');

  await pad.hold({ right: [0, 1] }, () => cardSays('km S'));
  await pad.press('A');
  await page.locator('.place-card button:focus', { hasText: 'Add waypoint' }).waitFor();
  await pad.press('B');
  await page.locator('.book').waitFor({ state: 'hidden' });
  await ada.refreshed();
});

it('the player list tells where a far friend is, and goes to them', async () => {
  const ben = await joinFriend();
  await openPanel('l', 'Players');
  await page
    .getByRole('listitem')
    .filter({ hasText: /<i>Ben.*builder · 5 km S/ })
    .waitFor();
  await expectAccessible(page, 'the player list');
  await page.getByRole('button', { name: 'Travel to <i>Ben' }).click();
  await ada.until(
    ({ me, players }) =>
      me.grounded && me.position[2] > 4990 && players.some(({ id }) => id === ben.client.id),
  );
});

it('a ping reaches a friend, and theirs shows in the view', async () => {
  const { position } = (await ada.state()).me;
  const ben = await joinFriend({ at: { x: position[0] - 30, z: position[2] } });
  await ada.look(90, -1);
  await page.keyboard.press('h');
  const ping = await until(() => ben.client.atlas.pingsAt(performance.now()).at(0));
  expect(ping.x - position[0]).toBeCloseTo(89, -1);

  const shirt = ben.client.profileOf(ben.client.id)?.look.shirt;
  const isBens = ([red, green, blue]: number[]) => (red << 16) + (green << 8) + blue === shirt;
  const belowTheCompass = { x: 0, y: 150, width: 640, height: 120 };
  expect(await ada.shareOfPicture(isBens, belowTheCompass)).toBe(0);
  await ben.send({ type: 'ping', place: { x: position[0] + 50, y: 0, z: position[2] + 20 } });
  await ada.until(async () => (await ada.shareOfPicture(isBens, belowTheCompass)) > 0);
});

it('a copied link brings a returning member back to the spot, where jump opens the glider', async () => {
  await page.keyboard.press('f');
  await ada.hold('Space', ({ me }) => me.position[1] > 25);
  let height = NaN;
  await ada.until(({ me }) => height === (height = me.position[1]));
  await ada.look(200, -10);
  const before = (await ada.state()).me;
  await openPanel('Escape', 'Menu');
  await page.getByRole('button', { name: 'Copy a link to here' }).click();
  await page.getByText('Link to this spot copied').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await ada.hold('w', ({ me }) => me.position[2] > before.position[2] + 10);

  await ada.enter(`${link}&name=Ada&quality=low`);
  const { me } = await ada.state();
  const numbersOf = ({ position, yaw, pitch }: typeof me) => [...position, yaw, pitch];
  expect(numbersOf(me)).toEqual(
    numbersOf(before).map((value) => expect.closeTo(value, 0) as number),
  );

  await page.keyboard.press('f');
  await ada.until((state) => state.me.position[1] < me.position[1]);
  await page.keyboard.press('Space');
  await ada.until((state) => state.me.position[2] > me.position[2] + 30 && !state.me.grounded);
  await page.keyboard.press('Space');
});

it('the open map is drawn again when the recipe changes, and fits a phone', async () => {
  const designer = await joinFriend({ token: world.token });
  await openPanel('m', 'Map');
  const [, green, blue] = await colourOfChart();
  expect(green).toBeGreaterThan(blue);
  await designer.client.land.apply({ ...PLAIN.recipe, seaLevel: 30 });
  await until(async () => colourOfChart().then((colour) => colour[2] > colour[1]));

  for (const [width, height] of [
    [390, 844],
    [844, 390],
  ]) {
    await page.setViewportSize({ width, height });
    for (const name of ['Close', 'Zoom out', 'Ping']) {
      const box = await page
        .getByRole('dialog')
        .getByRole('button', { name, exact: true })
        .boundingBox();
      expect(box && box.x + box.width <= width && box.y + box.height <= height, name).toBe(true);
    }
  }
  expect(ada.errors).toEqual([]);
});
