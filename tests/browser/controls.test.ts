import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import type { PageState } from '../../client/page-api.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveLevelLand } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { Fingers, PHONE } from '../support/fingers.ts';
import { expectDrawnInPlace, expectTidyHud } from '../support/hud-layout.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { ScriptedGamepad } from '../support/scripted-gamepad.ts';
import { until } from '../support/until.ts';

let browser: Browser;
let server: Awaited<ReturnType<typeof serveLevelLand>>;
beforeAll(
  async () => void ([server, browser] = await Promise.all([serveLevelLand(), launchChromium()])),
);
afterAll(() => Promise.all([server.stop(), browser.close()]));

async function open(options?: BrowserContextOptions) {
  const player = await PlayerPage.create(browser, options);
  onTestFinished(async () => {
    await player.close();
    expect(player.errors).toEqual([]);
  });
  return player;
}

const linkTo = (world: string) => `${server.url}/w/${world}?name=Ada&quality=low`;
const dialog = (page: Page, name: string) => page.getByRole('dialog', { name, exact: true });
const focused = (page: Page) =>
  page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);
const gap = ({ me: a }: PageState, { me: b }: PageState) =>
  Math.hypot(a.position[0] - b.position[0], a.position[2] - b.position[2]);

/** Spares the software GPU where the picture is not the point. The game goes on without frames. */
function stopDrawing(page: Page) {
  return page.evaluate('GPUQueue.prototype.onSubmittedWorkDone = () => new Promise(() => {}), 0');
}

/** In metres a second, once the player has got going. */
function measureSpeed({ page }: PlayerPage) {
  return page.evaluate(async () => {
    const after = async (ticks: number) => {
      const { tick } = window.overhang.state();
      while (window.overhang.state().tick < tick + ticks)
        await new Promise((next) => setTimeout(next));
      return window.overhang.state();
    };
    const [from, to] = [await after(8), await after(15)];
    const [x, , z] = to.me.position.map((value, axis) => value - from.me.position[axis]);
    return (30 * Math.hypot(x, z)) / (to.tick - from.tick);
  });
}

it('the accessibility check fails on a page that deserves it', async () => {
  const { page } = await open();
  await page.setContent('<button></button>');
  await expect(expectAccessible(page)).rejects.toThrow('button-name');
});

it('a gamepad alone gets from the front page into a world, and plays there', async () => {
  const player = await open();
  const { page } = player;
  const pad = await ScriptedGamepad.plugInto(page);
  await page.goto(server.url);
  await page.getByRole('button', { name: 'Play now' }).waitFor();
  await expectAccessible(page, 'the front page');
  await pad.press('↓');
  expect(await focused(page)).not.toBe('Play now');
  await pad.press('↑');
  // The page goes away before the button comes up.
  await Promise.all([page.waitForURL('**/w/*'), pad.press('A').catch(() => undefined)]);
  await page.getByLabel('What should others call you?').waitFor();
  await expectAccessible(page, 'the name prompt');
  await pad.press('A', 'A', '↑', '→', 'A');
  await expectAccessible(page, 'the letters');
  await pad.press('↓', '↓', '↓', '→', 'A', '↓', 'A');
  await page.getByLabel('What should others call you?').waitFor({ state: 'hidden' });
  await player.ready();
  await stopDrawing(page);
  const world = decodeURIComponent(new URL(page.url()).pathname.slice('/w/'.length));
  const watcher = await Player.join(server.url, { world });
  await until(() => watcher.client.profiles().some(({ name }) => name === 'gy'));
  await page.getByText('Right stick').waitFor();

  const start = await player.state();
  const resting = await pad.hold({ left: [0.1, -0.1], right: [0.15, 0] }, () =>
    player.until(({ tick }) => tick > start.tick + 10),
  );
  expect([gap(resting, start), resting.me.yaw]).toEqual([expect.closeTo(0), start.me.yaw]);
  await pad.hold({ right: [0.6, 1] }, () => player.until(({ me }) => me.pitch < -40));
  expect((await player.state()).me.yaw).not.toBe(start.me.yaw);
  const [stroll, walk, run] = [
    await pad.hold({ left: [0, -0.55] }, () => measureSpeed(player)),
    await pad.hold({ left: [0, -1] }, () => measureSpeed(player)),
    await pad.hold({ left: [0, -1], buttons: ['L3'] }, () => measureSpeed(player)),
  ];
  expect([stroll < 0.75 * walk, run > 1.25 * walk]).toEqual([true, true]);

  await pad.press('LB', 'LB', 'LB', 'LB', 'LB', '↑', '→', 'RT');
  await until(() => watcher.edits.length > 0);
  expect(watcher.edits[0]).toMatchObject({ tool: 'paint', radius: 3, material: 2 });
  await pad.press('LT+B');
  await player.until(async () => (await player.stats()).edits === 0);
  await pad.press('Y');
  await pad.hold({ buttons: ['A'] }, () =>
    player.until(({ me }) => me.position[1] > start.me.position[1] + 2),
  );
  await pad.press('Y');
  await player.until(({ me }) => me.grounded);

  await pad.press('LT+↑');
  await pad.hold({ left: [0, 1] }, () => expectAccessible(page, 'the emote wheel'));
  const emotes = await dialog(page, 'Emotes').getByRole('button').allTextContents();
  expect(await focused(page)).toBe(emotes[Math.round(emotes.length / 2)]);
  await pad.press('A');
  await until(() => watcher.client.tracks.latest().some(({ gesture }) => gesture > 0));
  await pad.press('LT+A', '→');
  expect(await focused(page)).toBe('Pine');
  await expectAccessible(page, 'the palette');
  await pad.press('B', 'X');
  await page.getByText('and then try again (X)').waitFor();
  await pad.press('View');
  await dialog(page, 'Map').waitFor();
  await pad.press('View', 'Start');
  await dialog(page, 'Menu').getByText('LT+B').waitFor();
  await pad.press('↓', '←', '↓', '↓', '↓');
  for (let row = 0; row < 4 && (await focused(page)) !== 'Settings'; row++) await pad.press('↑');
  await pad.press('A');
  await dialog(page, 'Settings').waitFor();
  await pad.press('RB', '→', '→');
  expect(await page.getByRole('slider', { name: 'Sensitivity' }).inputValue()).toBe('1.2');
  await pad.press('B');
  await dialog(page, 'Menu').waitFor();
  await pad.press('B', 'LT+Start', 'A', 'A', '↓', '↓', '→', '→', 'A');
  await page.getByRole('log').getByText('g', { exact: true }).waitFor();
  expect(await page.locator('.pad').isVisible()).toBe(false);
});

describe('on a phone', () => {
  it('fingers alone play, several at once, and never scroll or zoom the page', async () => {
    const player = await (await open(PHONE)).enter(linkTo('thumbs'));
    const { page } = player;
    await stopDrawing(page);
    const watcher = await Player.join(server.url, { world: 'thumbs' });
    const fingers = await Fingers.on(page);
    const start = await player.state();
    await fingers.push(0, 1, async () => {
      await fingers.look(90, -50);
      await fingers.hold('Jump', () => player.until(({ me }) => !me.grounded));
      await player.until((now) => now.me.grounded && gap(now, start) > 2);
    });
    expect((await player.state()).me).toMatchObject({
      yaw: expect.closeTo(90, 0) as number,
      pitch: expect.closeTo(-50, 0) as number,
    });
    const walk = await fingers.push(0, 1, () => measureSpeed(player));
    expect(await fingers.push(0, 2, () => measureSpeed(player))).toBeGreaterThan(1.25 * walk);

    await fingers.chooseTool('paint');
    for (const name of ['Smaller', 'Next material, or turn right']) await fingers.tap(name);
    const thumb = await fingers.press('Use');
    await thumb.slide(-50, 0);
    await until(() => watcher.edits.length > 2);
    await thumb.lift();
    expect(watcher.edits[0]).toMatchObject({ tool: 'paint', radius: 1.5, material: 2 });
    expect((await player.state()).me.yaw).toBeCloseTo(75, 0);
    await fingers.tap('Undo');
    await player.until(async () => (await player.stats()).edits === 0);
    await fingers.tap('Fly');
    await fingers.hold('Jump', () =>
      player.until(({ me }) => me.position[1] > start.me.position[1] + 3),
    );
    await fingers.hold('Sink', () =>
      player.until(({ me }) => me.position[1] < start.me.position[1] + 1),
    );

    await fingers.tap('Chat');
    await page.keyboard.type('hello\n');
    await page.getByRole('log').getByText('hello').waitFor();
    await expectAccessible(page, 'the touch controls and the chat');
    await fingers.tap('More');
    await expectAccessible(page, 'the More sheet');
    await fingers.tap('Emotes');
    await dialog(page, 'Emotes').waitFor();
    await fingers.tap({ x: 700, y: 100 });
    await dialog(page, 'Emotes').waitFor({ state: 'hidden' });
    await fingers.push(0, 1, () => fingers.tap('Menu'));
    await fingers.tap('Resume');
    const pinch = [
      await fingers.press({ x: 500, y: 150 }),
      await fingers.press({ x: 540, y: 150 }),
    ];
    await Promise.all(pinch.map((finger, i) => finger.slide(i * 200 - 100, -60)));
    for (const finger of pinch) await finger.lift();
    expect(
      await page.evaluate(() => [visualViewport?.scale, scrollY, !!document.pointerLockElement]),
    ).toEqual([1, 0, false]);

    await page.keyboard.press('w');
    expect(await page.locator('.pad').isVisible()).toBe(false);
  });
});

describe('the HUD', () => {
  /** With the tutorial, a notice, the chat and the longest caption all on show. */
  async function crowd(player: PlayerPage) {
    const { page } = player;
    await player.look(0, 89);
    for (const key of ['5', 'u', 'Enter']) await page.keyboard.press(key);
    await page.keyboard.insertText('The quick brown fox jumps over the lazy dog. '.repeat(4));
    await page.keyboard.press('Enter');
    await player.drop({ 'stray.mtl': '' });
    await page.getByText('was not added').waitFor();
  }

  async function resize({ page }: PlayerPage, width: number, height: number, size = 1) {
    await page.setViewportSize({ width, height });
    await page.evaluate(
      (chosen) => document.documentElement.style.setProperty('--interface-size', chosen),
      String(size),
    );
  }

  it('fits a phone either way up, at its own pixels and clear of its notch', async () => {
    const player = await (await open({ ...PHONE, deviceScaleFactor: 3 })).enter(linkTo('phone'));
    const { page } = player;
    await crowd(player);
    const fingers = await Fingers.on(page);
    await fingers.tap({ x: 800, y: 100 });
    await fingers.tap('Chat');
    await resize(player, 390, 844);
    await expectDrawnInPlace(player);
    await stopDrawing(page);
    // Upright, the stick lies below the tools, and must not be taken for one.
    const start = await player.state();
    await fingers.push(0, 1, () => player.until((now) => gap(now, start) > 1));
    await fingers.tap('Chat');
    for (const size of [1, 2]) {
      await resize(player, 390, 844, size);
      await expectTidyHud(player);
    }
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setSafeAreaInsetsOverride', {
      insets: { left: 47, right: 47, bottom: 21 },
    });
    for (const size of [1, 2]) {
      await resize(player, 844, 390, size);
      await expectTidyHud(player, 47);
    }
  });

  it('fits a monitor, and grows with it', async () => {
    const player = await (await open()).enter(linkTo('monitor'));
    await crowd(player);
    await player.page.keyboard.press('Enter');
    await resize(player, 3840, 2160);
    await expectDrawnInPlace(player);
    await stopDrawing(player.page);
    expect((await player.page.locator('.compass-place').boundingBox())?.width).toBe(720);
    for (const [width, height] of [
      [3840, 2160],
      [1920, 1080],
      [1280, 720],
      [800, 600],
    ])
      for (const size of [0.75, 1, 2]) {
        await resize(player, width, height, size);
        await expectTidyHud(player);
      }
  });
});

it('the keyboard works the replay list, the emote wheel and the editor’s tabs and boxes', async () => {
  const player = await (await open()).enter(linkTo('keys'));
  const { page } = player;
  const { keyboard } = page;
  await stopDrawing(page);
  await keyboard.press('Escape');
  for (let tabs = 0; tabs < 12 && (await focused(page)) !== 'Replays'; tabs++)
    await keyboard.press('Tab');
  await keyboard.press('Enter');
  await page.getByText('no replays of this world yet').waitFor();
  await expectAccessible(page, 'the replay list');
  await keyboard.press('Escape');
  await page.waitForFunction(() => document.activeElement === document.body);

  for (const key of ['g', 'ArrowRight', 'ArrowRight', 'Shift+Tab']) await keyboard.press(key);
  expect(await focused(page)).toMatch(/^2/);
  await keyboard.press('Escape');
  await keyboard.press('F2');
  await page.getByRole('tab', { name: 'Creatures' }).press('ArrowLeft');
  await page.getByRole('tab', { name: 'Animation', selected: true }).waitFor();
  // Space is also this panel's key for playing.
  await keyboard.press('Tab');
  await page.getByRole('checkbox', { name: 'Cutaway' }).press('Space');
  expect(await page.getByRole('checkbox', { name: 'Cutaway' }).isChecked()).toBe(true);
});

describe('the settings', () => {
  async function openSettings(page: Page) {
    await page.keyboard.press('Escape');
    await page.getByRole('button', { name: 'Settings' }).press('Enter');
    await dialog(page, 'Settings').waitFor();
  }

  async function closeSettings(page: Page) {
    await page.keyboard.press('Escape');
    await dialog(page, 'Menu').waitFor();
    await page.keyboard.press('Escape');
    await page.waitForFunction(() => document.activeElement === document.body);
  }

  async function bind(page: Page, slot: string, ...keys: string[]) {
    await page.getByRole('button', { name: new RegExp(`^${slot}`) }).press('Enter');
    for (const key of keys) await page.keyboard.press(key);
  }

  it('are changed by keyboard, take effect at once, and are still there after a reload', async () => {
    const player = await open({ reducedMotion: 'reduce' });
    const { page } = player;
    // What an earlier version remembered.
    await page.addInitScript(() => localStorage.setItem('overhang.quality', 'low'));
    await player.enter(`${server.url}/w/tuned?name=Ada`);
    const isSky = ([red, , blue]: number[]) => blue > red;
    const skyAtTheTop = () => player.shareOfPicture(isSky, { x: 0, y: 0, width: 100, height: 10 });
    await player.look(0, -35);
    expect(await skyAtTheTop()).toBe(0);
    await openSettings(page);
    await expectAccessible(page, 'the settings');
    const slider = (name: string) => page.getByRole('slider', { name });
    expect(await page.getByLabel('Quality').inputValue()).toBe('low');
    expect(await page.getByLabel('Reduce motion').isChecked()).toBe(true);
    await slider('Field of view').press('End');
    await closeSettings(page);
    expect(await skyAtTheTop()).toBeGreaterThan(0.9);

    await stopDrawing(page);
    await openSettings(page);
    await page.getByLabel('Quality').press('ArrowDown');
    expect((await player.stats()).quality).toBe('medium');
    await page.getByLabel('Quality').press('ArrowUp');
    await slider('Sensitivity').fill('2');
    await slider('Interface size').fill('1.1');
    await slider('Volume').press('Home');
    for (const name of ['Invert up and down', 'Reduce motion'])
      await page.getByLabel(name).press('Space');
    await bind(page, 'Jump, glide, rise, key', 'Control');
    await page.getByText('The browser keeps that key').waitFor();
    await page.keyboard.press('t');
    await page.getByText('“Creature” is now Space').waitFor();
    await bind(page, 'Forward, key', 'Escape');
    await bind(page, 'Back, key', 'Backspace');
    await bind(page, 'Palette, key', 'k');
    await closeSettings(page);

    const expectEffects = async () => {
      const before = (await player.state()).me;
      await player.look(before.yaw + 10, before.pitch + 10);
      const { me } = await player.state();
      expect([me.yaw - before.yaw, me.pitch - before.pitch]).toEqual([
        expect.closeTo(20),
        expect.closeTo(-20),
      ]);
      await player.hold('t', (now) => !now.me.grounded);
      await page.keyboard.press('Space');
      await page.getByText('and then try again (Space)').waitFor();
      await page.keyboard.press('k');
      await page.getByText('and K closes').waitFor();
      await page.keyboard.press('k');
      await dialog(page, 'Palette').waitFor({ state: 'hidden' });
      const root = await page
        .locator('html')
        .evaluate((html) => [getComputedStyle(html).fontSize, html.classList.value]);
      expect(root).toEqual(['17.6px', '']);
    };
    await expectEffects();
    await page.reload();
    await player.ready();
    await stopDrawing(page);
    await expectEffects();
    await page.keyboard.press('Escape');
    await dialog(page, 'Menu').getByText('W A no key D').waitFor();
    await expectAccessible(page, 'the menu');
    await page.getByRole('button', { name: 'Settings' }).press('Enter');
    expect([
      await slider('Field of view').inputValue(),
      await slider('Volume').inputValue(),
    ]).toEqual(['100', '0']);
    for (const name of ['Reset the keys', 'Reset these'])
      await page.getByRole('button', { name }).press('Enter');
    expect(await page.evaluate(() => localStorage.getItem('overhang.settings'))).toBe(
      '{"keys":{}}',
    );
  });

  it('work for the visit where storage is damaged and cannot be written', async () => {
    const player = await open();
    const { page } = player;
    await page.addInitScript(() => {
      localStorage.setItem('overhang.settings', '{"keys": [');
      Storage.prototype.setItem = () => {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    });
    await player.enter(linkTo('forgetful'));
    await stopDrawing(page);
    await openSettings(page);
    await bind(page, 'Jump, glide, rise, other key', 'n');
    await closeSettings(page);
    await player.hold('n', ({ me }) => !me.grounded);
  });
});
