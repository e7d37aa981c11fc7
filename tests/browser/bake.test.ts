import { readFile } from 'node:fs/promises';
import { expect, it, onTestFinished } from 'vitest';
import { fetchBytes, fileUrl } from '../../client/net/files.ts';
import { decodeBake } from '../../shared/bake/bake-file.ts';
import { playFrames } from '../../shared/bake/play.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';
import { largestGap, sampleSheets, toObj, waving } from '../support/vertex-clips.ts';

it('bakes dropped frames, pulls one of them, and puts the result in the palette', async () => {
  const [{ server, asOwner }, browser] = await Promise.all([
    serveBareWorld('oven'),
    launchChromium(),
  ]);
  onTestFinished(async () => void (await Promise.all([server.stop(), browser.close()])));
  const ada = await PlayerPage.create(browser, asOwner);
  const { page } = await ada.enter(`${server.url}/w/oven?quality=low&name=Ada`);
  const press = (name: string) => ada.press(name);
  await page.keyboard.press('F2');
  // With nothing to play there is no play bar, even before the panel's first frame.
  const showsPlayBar = await page
    .getByRole('tab', { name: 'Bake' })
    .evaluate((tab: HTMLElement) => {
      tab.click();
      return document.querySelector('.editor .play-bar')?.checkVisibility();
    });
  expect(showsPlayBar).toBe(false);
  const sheets = sampleSheets([waving], 9, 6, 12);
  await ada.drop(
    Object.fromEntries(
      sheets.poses.map((pose, frame) => [`flag${frame}.obj`, toObj(sheets, pose)]),
    ),
  );
  await page.getByRole('slider', { name: 'Frame', exact: true }).fill('5');
  await page.getByRole('slider', { name: 'Parts', exact: true }).fill('6');
  await press('Fit bones');
  await page.getByText('6 bones, with an RMS error').waitFor();
  await expectAccessible(page, 'the Bake tab');

  await press('Pull this frame');
  const box = await page.locator('.editor .overlay').boundingBox();
  const [x, y] = box ? [box.x + box.width / 2, box.y + box.height / 2] : [0, 0];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - 80);
  await page.mouse.up();
  await press('Add to palette');
  await page.getByText('flag is in the palette').waitFor();
  await page.keyboard.press('Control+z');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Save .bake')]);

  const witness = new Player(server.url, { world: 'oven' });
  const listed = await until(() =>
    Object.values(witness.client.library.current.objects).find(({ name }) => name === 'flag'),
  );
  if (listed.kind !== 'bake') throw new Error('flag is not a bake.');
  const files = [
    await fetchBytes(fileUrl(server.url, listed.file)),
    await readFile(await download.path()),
  ];
  const [pulled, undone] = files.map((bytes) => [...playFrames(decodeBake(bytes).motion)]);
  expect(pulled.slice(0, 5)).toEqual(undone.slice(0, 5));
  for (const frame of [5, 11]) {
    expect(largestGap(pulled[frame], undone[frame])).toBeGreaterThan(0.05);
    expect(largestGap(undone[frame], sheets.poses[frame])).toBeLessThan(0.05);
  }
  expect(ada.errors).toEqual([]);
});
