import { readFile } from 'node:fs/promises';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { listKeyTimes } from '../../shared/animation/keying.ts';
import { headingOf } from '../../shared/view/heading.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { CAPTURE, toBvh } from '../support/bvh.ts';
import { launchChromium } from '../support/chromium.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';
import { gestureOfEmote } from '../../shared/characters/step-animation.ts';

let browsers: Browser[];
let world: Awaited<ReturnType<typeof serveBareWorld>>;
let ada: PlayerPage;
let witness: Player;
const link = (name: string) => `${world.server.url}/w/stage?quality=low&name=${name}`;

beforeAll(async () => {
  [world, ...browsers] = await Promise.all([
    serveBareWorld('stage'),
    launchChromium(),
    launchChromium(),
  ]);
  ada = await PlayerPage.create(browsers[0], {
    ...world.asOwner,
    viewport: { width: 800, height: 520 },
  });
  await ada.enter(link('Ada'));
  await ada.page.keyboard.press('F2');
});
beforeEach(() => void (witness = new Player(world.server.url, { world: 'stage' })));
afterAll(() => Promise.all([world.server.stop(), ...browsers.map((browser) => browser.close())]));

const library = () => witness.client.library.current;
const clipNamed = (wanted: string) =>
  Object.values(library().clips).find(({ name }) => name === wanted);
const press = (name: string) => ada.press(name);

async function choose(name: string, option: string) {
  await ada.page.getByRole('combobox', { name, exact: true }).selectOption(option);
  await ada.refreshed();
}

/** Each place is a share of the element's width and height. */
async function drag(label: string, from: number[], to = from) {
  const { page } = ada;
  const box = await page.getByLabel(label, { exact: true }).boundingBox();
  const [start, end] = [from, to].map(([x, y]) => [
    (box?.x ?? 0) + x * (box?.width ?? 0),
    (box?.y ?? 0) + y * (box?.height ?? 0),
  ]);
  await page.mouse.move(start[0], start[1]);
  await page.mouse.down();
  await page.mouse.move(end[0], end[1], { steps: 2 });
  await page.mouse.up();
  await ada.refreshed();
}

it('a figure is built and keyed, within its limits', async () => {
  const { page } = ada;
  await page.getByRole('tab', { name: 'Figures' }).click();
  await press('New figure');
  await press('Add joint');
  await choose('Shape', 'Cone');
  await press('Stouter');
  await page.getByText('2 of 64 joints').waitFor();
  await expectAccessible(page, 'the Figures tab');
  await press('Animate');
  await choose('Joint', 'Part');
  await expectAccessible(page, 'the Animation tab');
  await drag('Ruler', [0.5, 0.5]);
  await page.getByRole('spinbutton', { name: 'Turn z value' }).fill('170');
  await page.keyboard.press('Tab');
  await press('Publish as its motion');
  const figure = await until(() =>
    Object.values(library().objects).find(
      (object) => object.kind === 'figure' && 'rotation part' in object.motion.tracks,
    ),
  );
  // It stops at its limit of 90°.
  const values = [0, 0, 0, 1, 0, 0, 0.70711, 0.70711];
  expect(figure).toMatchObject({
    joints: { part: { shape: 'cone' }, body: { size: [0.396, 0.6, 0.33] } },
    motion: { tracks: { 'rotation part': { times: [0, 1], values } } },
  });
});

it('a capture is imported, exported, deleted and brought back', async () => {
  const { page } = ada;
  await choose('Animate', 'Explorer (character)');
  await ada.drop({ 'cut.bvh': toBvh(CAPTURE).slice(0, 900) });
  await page.getByText(/cut.bvh was not added: .*cut off/).waitFor();
  await ada.drop({ 'Take.BVH': toBvh(CAPTURE) });
  const clip = await until(() => clipNamed('Take')?.seconds === 2 && clipNamed('Take'));
  await press('Pause');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Export glTF')]);
  expect((await readFile(await download.path())).includes('"name":"Take"')).toBe(true);
  await press('Delete');
  await until(() => !clipNamed('Take'));
  await press('Undo');
  expect(await until(() => clipNamed('Take'))).toEqual(clip);
});

it('an emote that is keyed in the editor plays in a second browser', async () => {
  const { page } = ada;
  await press('New clip');
  await page.getByLabel('Clip name').fill('Duck');
  await page.keyboard.press('Enter');
  await press('Front');
  await drag('Ruler', [0.5, 0.5]);
  await ada.drawn();
  // The white dot, by which the body is pulled down onto its feet.
  await drag('Preview', [0.5, 0.466], [0.5, 0.62]);
  await drag('Keys of the pose', [0.5, 0.5], [0.05, 0.5]);
  await choose('Ease', 'Hold');
  await choose('Joint', 'Spine');
  await page.getByRole('slider', { name: 'Turn x', exact: true }).fill('50');
  await press('Previous key');
  await press('Delete key');
  await press('Publish as an emote');
  const clip = await until(() => clipNamed('Duck')?.emote === 0 && clipNamed('Duck'));
  expect(listKeyTimes(clip)).toEqual([0.1]);
  expect(clip.tracks['translation hips'].values[1]).toBeLessThan(-0.3);
  expect(clip.tracks['rotation leftLowerLeg']).toMatchObject({ eases: ['hold'] });
  expect(clip.tracks['rotation leftLowerLeg'].values[0]).toBeGreaterThan(0.5);
  await press('Close');
  witness.leave();

  const ben = await PlayerPage.create(browsers[1]);
  await ben.enter(`${link('Ben')}&at=2,0,0`);
  await ben.look(headingOf(-2, 0), -10);
  await ben.page.keyboard.press('6');
  // Her red shirt, above the middle of his picture.
  const isRed = ([red, green, blue]: number[]) =>
    red > 130 && red > green * 1.9 && red > blue * 1.9;
  const shareAbove = () => ben.shareOfPicture(isRed, { x: 220, y: 150, width: 200, height: 70 });
  await ben.until(async () => (await shareAbove()) > 0.03);
  await page.keyboard.press('g');
  await page.keyboard.press('5');
  await ben.until(async () => (await shareAbove()) < 0.003);

  // It is on his wheel too, where a captured mouse points at it.
  await ben.captureMouse();
  await ben.page.keyboard.press('g');
  await ben.page.evaluate(() =>
    dispatchEvent(new MouseEvent('mousemove', { movementX: -40, movementY: -12 })),
  );
  await ben.page.locator('.wheel :focus', { hasText: 'Duck' }).waitFor();
  await ben.dab();
  witness = await Player.join(world.server.url, { world: 'stage' });
  const ducking = () =>
    witness.client.tracks.latest().filter(({ gesture }) => gesture === gestureOfEmote(0, true));
  await until(() => ducking().length === 2);
  expect([ada.errors, ben.errors]).toEqual([[], []]);
});
