import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { PlayerPage } from '../support/player-page.ts';
import { writePng } from '../support/png.ts';

let browser: Browser;
let world: Awaited<ReturnType<typeof serveBareWorld>>;
let ada: PlayerPage;

const control = (role: 'textbox' | 'spinbutton' | 'button', name: string) =>
  ada.page.getByRole(role, { name, exact: true });

async function type(role: 'textbox' | 'spinbutton', name: string, value: string) {
  await control(role, name).fill(value);
  await control(role, name).blur();
  await ada.refreshed();
}

async function open(button: string, name: string, bytes: Uint8Array) {
  const [chooser] = await Promise.all([ada.page.waitForEvent('filechooser'), ada.press(button)]);
  await chooser.setFiles({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(bytes),
  });
}

async function applyAndStandAt(height: number) {
  await ada.press('Apply for everyone');
  await ada.until(({ me }) => me.grounded && Math.abs(me.position[1] - height) < 0.5);
}

beforeAll(async () => {
  [world, browser] = await Promise.all([serveBareWorld('stage'), launchChromium()]);
  ada = await PlayerPage.create(browser, {
    ...world.asOwner,
    viewport: { width: 700, height: 360 },
  });
  await ada.enter(`${world.server.url}/w/stage?quality=low&name=Ada`);
  await ada.page.keyboard.press('F2');
  await ada.page.getByRole('tab', { name: 'World' }).click();
  await ada.press('Sources');
});
afterAll(() => Promise.all([browser.close(), world.server.stop()]));

it('marks a formula’s mistake, keeps an endless one between two heights, and applies a sound one', async () => {
  await ada.press('Add formula');
  await type('textbox', 'Formula', 'y < 3 + sinn(x)');
  expect(await ada.page.locator('.formula-box mark').textContent()).toBe('sinn');
  await ada.page.getByText('At character 9, there is no function named "sinn".').waitFor();
  await expectAccessible(ada.page);

  const band = ada.page.getByLabel('Only between two heights');
  await type('textbox', 'Formula', 'sin x + sin y + sin z < 0');
  expect(await band.isChecked()).toBe(true);
  await ada.page.getByRole('alert').getByText('million triangles').waitFor();
  expect(await control('button', 'Apply for everyone').isDisabled()).toBe(true);

  await type('textbox', 'Formula', 'y < 6');
  expect(await band.isChecked()).toBe(false);
  await applyAndStandAt(6);
});

it('makes land of a height map, and of a raw scan once its size is given', async () => {
  await open(
    'Add height map',
    'plateau.png',
    writePng([16, 16], (x) => [x === 0 ? 0 : 255]),
  );
  await type('spinbutton', 'Heights, m to', '15');
  await applyAndStandAt(15);

  await open('Add volume scan', 'block.raw', new Uint8Array(512).fill(200));
  await ada.page.getByText('block.raw cannot be read').waitFor();
  await type('textbox', 'Dimensions', '8 x 8 x 8');
  await type('spinbutton', 'Longest side, m', '10');
  await type('spinbutton', 'Stands at y', '12');
  await applyAndStandAt(22);
  expect(ada.errors).toEqual([]);
});
