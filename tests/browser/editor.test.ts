import { readFile } from 'node:fs/promises';
import { decode } from 'fast-png';
import type { Browser, Locator } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { GestureNumber } from '../../shared/characters/step-animation.ts';
import { createFlatTexture } from '../../shared/characters/styles/style.ts';
import { encodeTexture } from '../../shared/characters/styles/texture-png.ts';
import { headingOf } from '../../shared/view/heading.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { serve } from '../support/command.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { createHumanoidRig, toGlb } from '../support/rigs.ts';
import { until } from '../support/until.ts';

let browsers: Browser[];
let server: Awaited<ReturnType<typeof serve>>;
let ada: PlayerPage;
let ben: PlayerPage;
const link = (name: string) => `${server.url}/w/studio?quality=low&name=${name}`;

beforeAll(async () => {
  const [world, ...launched] = await Promise.all([
    serveBareWorld('studio'),
    launchChromium(),
    launchChromium(),
  ]);
  [server, browsers] = [world.server, launched];
  ada = await PlayerPage.create(browsers[0], {
    ...world.asOwner,
    viewport: { width: 800, height: 520 },
  });
  ben = await PlayerPage.create(browsers[1], { viewport: { width: 640, height: 400 } });
  await ada.enter(link('Ada'));
  await ben.enter(link('Ben'));
});
afterAll(() => Promise.all([server.stop(), ...browsers.map((browser) => browser.close())]));

async function openEditor({ page }: PlayerPage) {
  await page.keyboard.press('F2');
  await page.getByText(/^Volume \d/).waitFor();
}

/** The middle of the editor's viewport, where the selected joint is, once it has come to rest. */
async function pictureOf(player: PlayerPage) {
  await player.settle();
  await player.page.waitForFunction(() => {
    const { resting, refined } = window.overhang.stats();
    return resting && refined;
  });
  const box = await boxOf(player.page.locator('.editor .overlay'));
  return decode(
    await player.page.screenshot({ clip: { ...box, y: box.y + 80, height: box.height - 130 } }),
  );
}

function shareThatDiffers(a: ReturnType<typeof decode>, b: ReturnType<typeof decode>) {
  let differing = 0;
  for (let at = 0; at < a.data.length; at += a.channels)
    differing += Number(Math.abs(a.data[at] - b.data[at]) > 40);
  return differing / (a.width * a.height);
}

async function boxOf(locator: Locator) {
  await locator.scrollIntoViewIfNeeded();
  return (await locator.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
}

/** Presses at one place and moves to another, each given as shares of an element. The button stays down. */
async function dragWithin(locator: Locator, from: number[], to: number[]) {
  const { x, y, width, height } = await boxOf(locator);
  const { mouse } = locator.page();
  await mouse.move(x + from[0] * width, y + from[1] * height);
  await mouse.down();
  await mouse.move(x + to[0] * width, y + to[1] * height, { steps: 3 });
}

/** A player with no page, to read what the server has. */
async function watchLibrary() {
  const witness = new Player(server.url, { world: 'studio' });
  await until(() => witness.client.isPlaying);
  return () => witness.client.library.current;
}

describe('the editor', () => {
  it('is fetched only for a designer, whom the owner can name', async () => {
    const fetched = () =>
      ben.page.evaluate(() =>
        performance.getEntriesByType('resource').some(({ name }) => name.includes('editor')),
      );
    await ben.page.keyboard.press('F2');
    await ben.page.getByText('Only designers can open the editor').waitFor();
    expect(await fetched()).toBe(false);
    await ada.press('Menu');
    await ada.page.getByLabel('Role of Ben').selectOption('designer');
    await ada.page.keyboard.press('Escape');
    await ben.press('Menu');
    await ben.page.getByText('designer', { exact: true }).waitFor();
    await ben.page.keyboard.press('Escape');
    await ben.page.getByRole('dialog').waitFor({ state: 'hidden' });
    await openEditor(ben);
    expect(await fetched()).toBe(true);
  });

  it('shows a curve dragged in one browser in the other before the drag ends, and after a restart', async () => {
    await openEditor(ada);
    const [hers, before] = [await pictureOf(ada), await pictureOf(ben)];
    // The first view is already framed for the viewport's shape.
    await ada.page.keyboard.press('f');
    expect(shareThatDiffers(hers, await pictureOf(ada))).toBeLessThan(0.001);
    await expectAccessible(ada.page, 'the Styles tab');
    await ada.page.locator('.editor .overlay').press('ArrowRight');
    expect(shareThatDiffers(hers, await pictureOf(ada))).toBeGreaterThan(0.01);
    await ada.page.keyboard.press('ArrowLeft');
    const point = ada.page.getByRole('button', { name: '× 1.60 at 0.31' });
    await dragWithin(point, [0.5, 0.5], [0.5, 6]);
    await ben.page.getByRole('button', { name: /^× 0\.[23]\d at 0.31/ }).waitFor();
    const after = await pictureOf(ben);
    expect(shareThatDiffers(before, after)).toBeGreaterThan(0.003);
    expect(shareThatDiffers(hers, await pictureOf(ada))).toBeGreaterThan(0.003);
    await ada.page.mouse.up();
    await ada.page.getByText('Saved with the world').waitFor();
    expect([ada.errors, ben.errors]).toEqual([[], []]);

    await Promise.all([server.stop(), ben.page.goto('about:blank')]);
    server = await serve({ data: server.data, port: server.port });
    await openEditor(await ben.enter(link('Ben')));
    expect(shareThatDiffers(after, await pictureOf(ben))).toBeLessThan(0.001);
    await ben.page.keyboard.press('Escape');
    await ada.until(({ connected }) => connected);
    for (const { errors } of [ada, ben]) errors.length = 0;
  });

  it('paints flat, on the model and on weights, and undoes each stroke', async () => {
    const library = await watchLibrary();
    const { page } = ada;
    const stroke = async (
      locator: Locator,
      from: number[],
      to: number[],
      isDone: () => boolean,
    ) => {
      await dragWithin(locator, from, to);
      await page.mouse.up();
      await until(isDone);
    };
    const { textures } = BUILT_IN_LIBRARY.styles.muscle;
    const painted = (channel: keyof typeof textures) =>
      library().styles.muscle.textures[channel].flatMap((value, i) =>
        value > textures[channel][i] ? (i % 64) / 63 : [],
      );
    await stroke(page.getByLabel('radial texture', { exact: true }), [0.1, 0.5], [0.3, 0.5], () =>
      painted('radial').some((along) => along > 0.3),
    );

    // This is on the forearm, which is the second half of the elbow's spline.
    const [view, forearm] = [
      page.locator('.editor .overlay'),
      [
        [0.585, 0.5],
        [0.585, 0.45],
      ],
    ] as const;
    await ada.press('Paint style');
    await stroke(view, [...forearm[0]], [...forearm[1]], () => painted('lateral').length > 0);
    expect(Math.min(...painted('lateral'))).toBeGreaterThan(0.45);
    const dabs = () => Object.values(library().characters.explorer.rig.dabs);
    await ada.press('Paint weights');
    await stroke(view, [...forearm[0]], [...forearm[1]], () => dabs().length > 0);
    expect(dabs()[0].joint).toBe('leftLowerArm');

    for (let step = 0; step < 4; step++) await page.keyboard.press('Control+z');
    await until(() => library().styles.muscle.curves.frontal.c[1] === 1.6);
    expect(library()).toEqual(BUILT_IN_LIBRARY);
  });

  it('selects a joint by a click, and assigns a style to it, to its pair or to all', async () => {
    const library = await watchLibrary();
    const styles = () => library().characters.explorer.rig.styles;
    await ada.press('Select');
    await ada.page.locator('.editor .overlay').click({ position: { x: 40, y: 400 } });
    await ada.page.getByText('Trying Muscle here').waitFor();
    const joint = ada.page.getByRole('combobox', { name: 'Joint' });
    expect(await joint.locator(':checked').textContent()).toBe('Spine');
    await joint.selectOption('Left wrist');
    await ada.page.getByRole('combobox', { name: 'Style' }).selectOption('Metal');
    for (const [scope, count] of [
      ['This joint', 1],
      ['Mirrored pair', 2],
      ['All joints', 41],
    ] as const) {
      await ada.press(scope);
      await ada.press('Assign style');
      await until(() => Object.values(styles()).filter((id) => id === 'metal').length === count);
      if (count === 2) expect(styles()).toMatchObject({ leftHand: 'metal', rightHand: 'metal' });
    }
  });

  it('imports what it exports however that is saved, and names what is wrong with a bad file', async () => {
    const library = await watchLibrary();
    const { page } = ada;
    await page.getByRole('tab', { name: 'Library' }).click();
    await expectAccessible(page, 'the Library tab');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      ada.press('Export style'),
    ]);
    const text = await readFile(await download.path(), 'utf8');
    await ada.drop({
      'METAL.JSON': Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    });
    await until(() => Object.keys(library().styles).length === 6);
    const added = () => Object.values(library().styles)[5];
    expect(added()).toEqual({ ...BUILT_IN_LIBRARY.styles.metal, name: 'Metal 2' });

    await ada.drop({ 'ribs.png': encodeTexture(createFlatTexture().fill(7)) });
    await until(() => added().textures.radial[0] === 7);
    await ada.drop({ 'bad.json': text.replace('"push": 0', '"push": "far"') });
    await page.getByText('bad.json was not added: push:').waitFor();
  });

  it('lets nothing meant for a deleted style reach the one that takes its place', async () => {
    const library = await watchLibrary();
    const { page } = ada;
    const styles = page.getByRole('group', { name: 'Style', exact: true });
    await styles.getByRole('button', { name: 'Delete' }).dblclick({ force: true });
    await page.getByText('What was selected has been deleted').waitFor();
    expect(await page.getByRole('button', { name: 'Undo' }).getAttribute('title')).toContain(
      'delete',
    );

    await page.getByRole('tab', { name: 'Styles' }).click();
    await ada.press('New');
    await dragWithin(page.getByLabel('frontal curve'), [0.4, 0.3], [0.5, 0.3]);
    await until(
      () => Object.keys(Object.values(library().styles).at(5)?.curves.frontal ?? {}).length === 1,
    );
    // This deletes the style while the button is still down.
    for (let step = 0; step < 2; step++) await page.keyboard.press('Control+z');
    await dragWithin(page.getByLabel('frontal curve'), [0.6, 0.3], [0.7, 0.8]);
    await page.mouse.up();
    await page.getByText('Saved with the world').waitFor();
    await until(() => Object.keys(library().styles).length === 5);
    expect(library().styles).toEqual(BUILT_IN_LIBRARY.styles);
  });

  it('undoes a typed number, and drops one on Esc', async () => {
    const box = ada.page.getByLabel('Push value');
    const showsZero = () =>
      ada.until(
        async () => (await ada.page.getByLabel('Push', { exact: true }).inputValue()) === '0',
      );
    await box.fill('999');
    await box.press('Enter');
    expect(await box.inputValue()).toBe('1');
    await ada.drawn();
    await box.press('Control+z');
    await showsZero();
    await box.fill('0.5');
    await box.press('Escape');
    expect(await box.inputValue()).toBe('0');
    await ada.page.keyboard.press('F2');
  });
});

describe('a player', () => {
  const isMagenta = ([red, green, blue]: number[]) =>
    red > 90 && red > green * 2.5 && blue > green * 2.5;

  it('can choose a colour, emote and become a dropped character, and others see it', async () => {
    const [from, to] = [(await ben.state()).me.position, (await ada.state()).me.position];
    await ben.look(headingOf(to[0] - from[0], to[2] - from[2]), -15);
    expect(await ben.shareOfPicture(isMagenta)).toBe(0);
    await ada.press('Menu');
    await ada.press('Your look');
    await expectAccessible(ada.page, 'the look panel');
    await ada.page.getByLabel('Any shirt colour').fill('#ff00ff');
    await ada.press('Done');
    await ben.until(async () => (await ben.shareOfPicture(isMagenta)) > 0.0015);
    const inMagenta = await ben.shareOfPicture(isMagenta);

    await ada.page.keyboard.press('g');
    await ada.page.keyboard.press('F2');
    await ada.press('Close');
    const witness = await Player.join(server.url, { world: 'studio' });
    await ada.page.keyboard.press('g');
    await ada.page.keyboard.press('4');
    await until(() =>
      witness.client.tracks.latest().some(({ gesture }) => gesture === GestureNumber.flex),
    );
    witness.leave();

    const glb = await toGlb(createHumanoidRig());
    await ada.drop({ 'cut.glb': glb.subarray(0, glb.length >> 1) });
    await ada.page.getByText(/cut.glb was not added: .*cut off/).waitFor();
    await ada.drop({ 'Robot.GLB': glb });
    await ada.page.getByText('You are now Robot').waitFor();
    await ben.until(async () => (await ben.shareOfPicture(isMagenta)) < inMagenta * 0.6);

    // She falls back to the explorer when her character is deleted.
    await openEditor(ben);
    await ben.page.getByRole('tab', { name: 'Library' }).click();
    await ben.press('Robot');
    await ben.page
      .getByRole('group', { name: 'Character' })
      .getByRole('button', { name: 'Delete' })
      .click();
    await ada.press('Menu');
    await ada.press('Your look');
    const chosen = ada.page.getByRole('dialog', { name: 'Your look' }).getByLabel('Character');
    await ada.until(async () => (await chosen.inputValue()) === 'explorer');
    expect([ada.errors, ben.errors]).toEqual([[], []]);
  });
});
