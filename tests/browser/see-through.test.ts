import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { PlayerPage } from '../support/player-page.ts';

let browser: Browser;
let world: Awaited<ReturnType<typeof serveBareWorld>>;
let ada: PlayerPage;

beforeAll(async () => {
  [world, browser] = await Promise.all([serveBareWorld('lens'), launchChromium()]);
  ada = await PlayerPage.create(browser, world.asOwner);
  await ada.enter(`${world.server.url}/w/lens?quality=low&name=Ada`);
});
afterAll(() => Promise.all([world.server.stop(), browser.close()]));

it('U cuts the land away, and the statistics say how its fragments are kept', async () => {
  const isRock = ([red, green, blue]: number[]) => red > green && green > blue && red < 110;
  expect((await ada.stats()).captures).toEqual([]);
  const before = await ada.shareOfPicture(isRock);
  await ada.page.keyboard.press('u');
  await ada.until(async () => (await ada.shareOfPicture(isRock)) > before + 0.15);
  expect((await ada.stats()).captures).toMatchObject([{ use: 'caps', dropped: 0 }]);
  await ada.page.keyboard.press('u');
  await ada.until(async () => (await ada.stats()).captures.length === 0);
});

it('the editor x-rays a limb, maps its fighting, and measures how it cuts through itself', async () => {
  const { page } = ada;
  const findings = page.locator('.inspection .findings');
  await page.keyboard.press('F2');
  const view = page.getByRole('combobox', { name: 'View', exact: true });
  await view.selectOption('X-ray');
  await findings.getByText(/Up to \d+ faces deep/).waitFor();
  await view.selectOption('Z-fighting');
  await findings.getByText(/Robustness [01]\.\d+.* of pixels fight/).waitFor();

  await page.getByRole('button', { name: 'Show self-intersections' }).click();
  const overlapAt = async (degrees: number) => {
    await page.getByLabel('Bend', { exact: true }).fill(String(degrees));
    await ada.drawn();
    await page.waitForFunction(() => window.overhang.stats().refined);
    await ada.drawn();
    const [, amount, unit] = /Overlap ([\d.]+) (\S+)\./.exec(await findings.innerText()) ?? [];
    return Number(amount) * (unit === 'L' ? 1000 : 1);
  };
  expect(await overlapAt(150)).toBeGreaterThan((await overlapAt(60)) + 10);
  expect(ada.errors).toEqual([]);
});
