import { readFile } from 'node:fs/promises';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { BUILT_IN_OBJECTS } from '../../assets/built-in-objects.ts';
import { fetchBytes, fileUrl } from '../../client/net/files.ts';
import { isSameValue } from '../../shared/library/values.ts';
import { exportVox } from '../../shared/voxels/export/export-vox.ts';
import { generateObject } from '../../shared/voxels/generators/generate-object.ts';
import { decodeObject, encodeObject } from '../../shared/voxels/object-file.ts';
import type { Prop } from '../../shared/voxels/props/prop.ts';
import { countVoxels, createSolid } from '../../shared/voxels/solid.ts';
import { matte } from '../../shared/voxels/voxel-object.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import type { serve } from '../support/command.ts';
import {
  CUBE,
  createPrism,
  importFile,
  parsePoints,
  toObj,
  toPly,
} from '../support/object-files.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';
import { objectOf } from '../support/voxels.ts';

const MAGENTA_BLOCK = exportVox(
  objectOf(
    createSolid([20, 30, 20], () => 1),
    { palette: [matte(0xff00ff)] },
  ),
);

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let ada: PlayerPage;
let page: Page;
/** A player with no page, to read what the server has. */
let witness: Player;

beforeAll(async () => {
  const [world, launched] = await Promise.all([serveBareWorld('yard'), launchChromium()]);
  [server, browser] = [world.server, launched];
  ada = await PlayerPage.create(browser, {
    ...world.asOwner,
    viewport: { width: 640, height: 480 },
  });
  ({ page } = await ada.enter(`${server.url}/w/yard?quality=low&name=Ada`));
});
afterAll(() => Promise.all([server.stop(), browser.close()]));
beforeEach(async () => {
  witness = new Player(server.url, { world: 'yard', at: { x: 0, z: 6 } });
  await until(() => witness.client.isPlaying);
});
afterEach(() => expect(ada.errors).toEqual([]));

const objects = () => witness.client.library.current.objects;
const named = (name: string) => Object.values(objects()).find((object) => object.name === name);
const buttonNamed = (name: string) => page.getByRole('button', { name, exact: true });
const isMagenta = ([red, green, blue]: number[]) =>
  red > 90 && red > green * 2.5 && blue > green * 2.5;

async function storedObject(name: string) {
  const document = await until(() => named(name));
  if (document.kind !== 'file') throw new Error(`${name} is a generator.`);
  return decodeObject(await fetchBytes(fileUrl(server.url, document.file)));
}

async function download(name: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), buttonNamed(name).click()]);
  return readFile(await file.path());
}

describe('the palette', () => {
  it('shows what another player adds, and a choice by keyboard is what gets placed', async () => {
    await ada.captureMouse();
    await ada.drop({ '<b>Block 🧱.VOX': MAGENTA_BLOCK });
    await page.getByText('<b>Block 🧱 is in the palette').waitFor();
    await page.keyboard.press('b');
    const card = buttonNamed('<b>Block 🧱');
    expect(await card.getAttribute('aria-pressed')).toBe('true');
    await card.getByText('3 m').waitFor();
    const middle = await card
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => [
        ...(canvas.getContext('2d')?.getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data ??
          []),
      ]);
    expect(isMagenta(middle)).toBe(true);
    const { solid } = await importFile('out.vox', await download('Export .vox of <b>Block 🧱'));
    expect(solid.size).toEqual([20, 30, 20]);

    const file = await witness.upload(encodeObject(objectOf(createSolid([5, 5, 5], () => 1))));
    await witness.send({ type: 'addObject', name: 'Gift', file, footingMetres: 0 });
    await buttonNamed('Gift').waitFor();
    await page.keyboard.press('ArrowRight');
    await page.keyboard.press('Enter');
    await page.waitForFunction(() => document.pointerLockElement !== null);
    expect(await page.locator('dialog[open]').count()).toBe(0);

    await ada.look(0, -35);
    await ada.settle();
    await ada.dab();
    await until(() => witness.props.records.size > 0);
    expect([...witness.props.records.values()]).toMatchObject([
      { shape: { source: { name: 'Gift' } } },
    ]);
  });

  it('takes a placed object under a new name', async () => {
    await page.keyboard.press('8');
    await ada.settle();
    await page.keyboard.press('p');
    await page
      .getByRole('dialog', { name: 'Save to the palette' })
      .getByLabel('Name')
      .fill('Keepsake');
    await page.keyboard.press('Enter');
    expect(countVoxels((await storedObject('Keepsake')).frames[0])).toBe(125);
    await page.keyboard.press('1');
  });
});

describe('an object in the world', () => {
  it('shows another player’s carve, and is carved, lifted and thrown from the page', async () => {
    const [object] = Object.entries(objects()).find(([, { name }]) => name.includes('Block')) ?? [
      '',
    ];
    const spot = { x: 6, y: 0, z: 0, yaw: 0, scale: 1 };
    await witness.send({ type: 'placeProp', what: { object, variant: 0 }, spot });
    const { id } = (await ada.until((state) => state.objects.length === 2)).objects[1];
    await ada.look(90, -8);
    const whole = await ada.shareOfPicture(isMagenta);
    expect(whole).toBeGreaterThan(0.01);
    const cut = { tool: 'carve', radius: 1.9, colour: 0, startsStroke: true } as const;
    await witness.send({ type: 'cutProp', target: id, point: { x: 6, y: 3.2, z: 0 }, ...cut });
    await ada.until(async () => (await ada.shareOfPicture(isMagenta)) < whole * 0.8);

    const block = () => witness.props.find(id) as Prop;
    await ada.captureMouse();
    await ada.dab();
    await until(() => block().shape.cuts.length === 2);
    await ada.look(85, -10);
    await page.keyboard.press('9');
    await ada.settle();
    await ada.dab();
    await ada.until((state) => state.objects.some(({ loose }) => loose));
    await ada.look(180, 20);
    await until(() => witness.client.tracks.latest().some(({ y, z }) => y > 1 && z > 1));
    await ada.dab();
    await until(() => !block().isLoose);
    expect(block().z).toBeGreaterThan(5);
    await page.keyboard.press('1');
  });
});

describe('a dropped file', () => {
  const dialog = () => page.getByRole('dialog', { name: 'Import' });

  it('is made into voxels as the form says, with the files that came with it', async () => {
    const slab = createPrism(parsePoints('0 0, 1 0, 1 2, 0 2'), 4);
    await ada.drop({
      'PAINT.MTL': 'newmtl red\nKd 1 0 0\n',
      'Slab.OBJ': `mtllib paint.mtl\nusemtl red\n${toObj(slab)}`,
    });
    await dialog().getByLabel('Resolution').fill('16');
    await expectAccessible(page, 'the import dialog');
    await dialog().getByLabel('Up axis').selectOption('z');
    await dialog().getByLabel('Longest side').fill('8');
    await dialog().getByText('8 m tall').waitFor();
    await page.keyboard.press('Enter');
    const { frames, voxelMetres, palette } = await storedObject('Slab');
    expect([frames[0].size, voxelMetres, palette]).toEqual([[4, 16, 8], 0.5, [matte(0xff0000)]]);
  });

  it('that is a detached scan needs only Enter', async () => {
    await ada.drop({
      'scan.raw': Uint8Array.from({ length: 64 }, (_, i) => (i < 32 ? 200 : 0)),
      'scan.nhdr':
        'NRRD0004\ntype: uint8\ndimension: 3\nsizes: 4 4 4\nencoding: raw\ndata file: scan.raw\n',
    });
    await dialog().getByLabel('Threshold').waitFor();
    await page.keyboard.press('Enter');
    expect((await storedObject('scan')).frames[0].size).toEqual([4, 2, 4]);
  });

  it('changes nothing if it is cancelled or bad, and the cause is given', async () => {
    const before = objects();
    // Uploads hang, so that however quick the work is, there is something to cancel.
    await page.route('**/files', () => undefined);
    await ada.drop({ 'huge.ply': toPly(CUBE) });
    await dialog().getByLabel('Resolution').fill('1024');
    await page.keyboard.press('Enter');
    await page.waitForFunction(
      () => (document.querySelector<HTMLProgressElement>('dialog progress')?.value ?? 0) > 0,
    );
    await buttonNamed('Cancel').click();
    await until(() => page.workers().every((worker) => !worker.url().includes('import-worker')));

    await page.unroute('**/files');

    await ada.drop({ 'scan_4x4x5.raw': new Uint8Array(64) });
    await dialog().getByText('not 4×4×5 samples of any type').waitFor();
    await page.keyboard.press('Escape');
    await ada.drop({ 'cut.vox': MAGENTA_BLOCK.subarray(0, 200) });
    await page.getByText(/cut.vox was not added: .*cut off/).waitFor();
    await buttonNamed('OK').click();
    await witness.hear();
    expect(objects()).toBe(before);
  });
});

describe('the generator panel', () => {
  const { bush } = BUILT_IN_OBJECTS;
  const voxelsOf = (changes: object) =>
    `${countVoxels(generateObject({ ...bush, ...changes }, 0).frames[0]).toLocaleString('en')} voxels`;

  it('previews a drag locally, stores it on release, and undoes it', async () => {
    await page.keyboard.press('F2');
    await page.getByRole('tab', { name: 'Generators' }).click();
    await buttonNamed('Bush').click();
    await page.getByText(voxelsOf({})).waitFor();
    await expectAccessible(page, 'the Generators tab');
    const slider = page.getByRole('slider', { name: 'Foliage' });
    await slider.hover();
    await page.mouse.down();
    const foliage = Number(await slider.inputValue());
    await page.getByText(voxelsOf({ foliage })).waitFor();
    await witness.hear();
    expect(objects().bush).toEqual(bush);
    await page.mouse.up();
    await until(() => objects().bush !== bush);
    expect(objects().bush).toEqual({ ...bush, foliage });
    await page.keyboard.press('Control+z');
    await page.getByText(voxelsOf({})).waitFor();
    await until(() => isSameValue(objects().bush, bush));
  });

  it('draws a copy in new colours, and imports what it exports', async () => {
    await buttonNamed('Duplicate').click();
    await ada.refreshed();
    await page.getByLabel('Leaf colour').fill('#ff00ff');
    await ada.until(async () => (await ada.shareOfPicture(isMagenta)) > 0.01);
    const text = (await download('Export JSON')).toString();
    await buttonNamed('Delete').click();
    await until(() => !named('Bush 2'));

    await ada.drop({ 'bad.json': text.replace('"#ff00ff"', '"pink"') });
    await page.getByText('bad.json was not added: leafColour: must be a colour').waitFor();
    await ada.drop({ 'BUSH.JSON': text });
    expect(await until(() => named('Bush 2'))).toEqual({
      ...bush,
      name: 'Bush 2',
      leafColour: '#ff00ff',
    });
  });
});
