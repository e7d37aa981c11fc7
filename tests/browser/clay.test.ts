import { decode } from 'fast-png';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { fetchBytes, fileUrl } from '../../client/net/files.ts';
import { decodeObject } from '../../shared/voxels/object-file.ts';
import { colourOf } from '../../shared/voxels/solid.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { CUBE, swatchAt, toObj } from '../support/object-files.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';

let browser: Browser;
let world: Awaited<ReturnType<typeof serveBareWorld>>;

beforeAll(async () => {
  [world, browser] = await Promise.all([serveBareWorld('kiln'), launchChromium()]);
});
afterAll(() => Promise.all([world.server.stop(), browser.close()]));

it('makes a tunnel, cuts it with a box, and puts the result in the palette', async () => {
  const { url } = world.server;
  const ada = await PlayerPage.create(browser, world.asOwner);
  const { page } = await ada.enter(`${url}/w/kiln?quality=low&name=Ada`);
  const press = (name: string) => ada.press(name);
  await page.keyboard.press('F2');
  await page.getByRole('tab', { name: 'Clay' }).click();
  await ada.refreshed();
  await expectAccessible(page, 'the Clay tab');
  const box = await page.locator('.editor .overlay').boundingBox();
  const [x, y] = box ? [box.x + box.width / 2, box.y + box.height / 2] : [0, 0];
  /** Clay is warm, and the backdrop is blue. */
  const isClayInTheMiddle = async () => {
    await ada.drawn();
    const [red, , blue] = decode(
      await page.screenshot({ clip: { x, y, width: 1, height: 1 } }),
    ).data;
    return red > blue;
  };
  expect(await isClayInTheMiddle()).toBe(true);

  await page.keyboard.down('Shift');
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y + 110);
  await page.mouse.up();
  await page.keyboard.up('Shift');
  expect(await isClayInTheMiddle()).toBe(false);

  await ada.drop({ 'lid.obj': toObj({ ...CUBE, faces: CUBE.faces.slice(1) }) });
  await page.getByText('lid.obj was added. Its mesh is open').waitFor();
  await page.keyboard.press('Control+z');
  await press('Box');
  await press('Difference');
  const stored = await page.evaluate(() => localStorage.getItem('overhang.clay'));
  expect(JSON.parse(stored ?? '')).toMatchObject({
    pieces: [{ pulls: [{ rule: 'confluent' }] }, { start: 'box', operator: 'difference' }],
  });

  await page.getByLabel('Object name').and(page.locator(':visible')).fill('Bead');
  await press('Add to palette');
  await page.getByText('Bead is in the palette').waitFor();
  const witness = new Player(url, { world: 'kiln' });
  const listed = await until(() =>
    Object.values(witness.client.library.current.objects).find(({ name }) => name === 'Bead'),
  );
  if (listed.kind !== 'file') throw new Error('Bead is a generator.');
  const bead = decodeObject(await fetchBytes(fileUrl(url, listed.file)));
  const [width, height, depth] = bead.frames[0].size;
  const across = Array.from({ length: width }, (_, at) =>
    swatchAt(bead, at, height >> 1, depth >> 1),
  );
  const [ball, cutter] = bead.palette;
  // The wall of the tunnel and its bore, and then the faces that the box has cut.
  expect([across[4], across[width >> 1]]).toEqual([ball, undefined]);
  expect(bead.frames[0].runs.some((run) => bead.palette[colourOf(run) - 1] === cutter)).toBe(true);
  expect(ada.errors).toEqual([]);
});
