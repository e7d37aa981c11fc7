import { readFile } from 'node:fs/promises';
import { decode as decodePng } from 'fast-png';
import { decode as decodeJpeg } from 'jpeg-js';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import { Replay } from '../../shared/replay/replay.ts';
import { verifyReplay } from '../../systems/replay/verify.ts';
import { expectAccessible } from '../support/axe.ts';
import { serveBareWorld } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import type { serve } from '../support/command.ts';
import { PlayerPage } from '../support/player-page.ts';

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let ada: PlayerPage;
let page: Page;
let saved: Replay;

beforeAll(async () => {
  const [world, launched] = await Promise.all([
    serveBareWorld('yard'),
    launchChromium(),
    loadPhysics(),
  ]);
  [server, browser] = [world.server, launched];
  ada = await PlayerPage.create(browser, world.asOwner);
  ({ page } = await ada.enter(`${server.url}/w/yard?quality=low&name=Ada`));
});
afterAll(() => Promise.all([server.stop(), browser.close()]));
afterEach(() => expect(ada.errors.splice(0)).toEqual([]));

const press = (name: string) => page.getByRole('button', { name, exact: true }).last().click();

async function download(trigger: Promise<void>) {
  const [file] = await Promise.all([page.waitForEvent('download'), trigger]);
  return readFile(await file.path());
}

async function untilTick(tick: number) {
  await page.waitForFunction((wanted) => window.overhang.state().tick === wanted, tick);
}

it('F8 saves the last minutes with a note, a screenshot and the page’s errors', async () => {
  await ada.captureMouse();
  await ada.look(0, -30);
  await ada.dab();
  await ada.hold('KeyD', ({ me }) => me.position[0] > 2);
  await page.evaluate(() =>
    console.error(`It broke for ${localStorage.getItem('overhang.token')}`),
  );
  expect(ada.errors.splice(0)).toHaveLength(1);
  await page.keyboard.press('F8');
  await page.getByLabel('What happened?').fill('A <b>hole');
  await expectAccessible(page, 'the report');
  saved = new Replay(await download(page.keyboard.press('Enter')));

  expect(saved.report).toMatchObject({
    note: 'A <b>hole',
    errors: [expect.stringMatching(/It broke for …$/)],
  });
  expect([saved.report?.gpu, saved.report?.build]).toEqual([
    expect.stringMatching(/\w/),
    expect.stringMatching(/^\d/),
  ]);
  const { data, width } = decodeJpeg(saved.report?.screenshot ?? new Uint8Array());
  expect([width, new Set(data).size > 100]).toEqual([640, true]);
  expect(verifyReplay(saved).ok).toBe(true);
});

it('dropped on the page, it is scrubbed, stepped, reversed and inspected', async () => {
  await Promise.all([page.waitForURL('**/replay'), ada.drop({ 'bug.replay': saved.bytes })]);
  await ada.ready();
  await page.getByTitle('Ada marked this: A <b>hole').click();
  await untilTick(saved.report?.tick ?? 0);
  await expectAccessible(page, 'the replay viewer');
  expect((await ada.stats()).edits).toBe(1);
  const [x] = (await ada.state()).players[0].position;
  expect(x).toBeGreaterThan(1);

  await page.keyboard.press('End');
  await page.keyboard.press('Comma');
  await untilTick(saved.lastTick - 1);
  await page.getByLabel('Speed').selectOption('16×');
  await press('Play backward');
  await untilTick(saved.firstTick);
  // The world's first ticks may come before she is in it.
  for (let tick = saved.firstTick + 1; (await ada.state()).players.length === 0; tick++) {
    await page.keyboard.press('Period');
    await untilTick(tick);
  }
  expect([(await ada.stats()).edits, (await ada.state()).players[0].position[0]]).toEqual([0, 0]);

  await page.getByText('Colliders').click();
  await page.getByText('Inspector').click();
  await page.getByLabel('Entity').selectOption({ label: 'Ada · player 1' });
  await page.getByRole('heading', { name: 'Velocity' }).waitFor();
  expect(
    await ada.shareOfPicture(([red, green, blue]) => green > 240 && red < 130 && blue > 150),
  ).toBeGreaterThan(0.001);

  await page.getByText('See through', { exact: true }).click();
  await page.getByLabel('Cutaway').check();
  await page.getByRole('slider', { name: 'Cut depth' }).waitFor();
  expect(
    await page.locator('.replay-panel').evaluate((panel) => panel.scrollWidth - panel.clientWidth),
  ).toBe(0);
  await page.getByLabel('Cutaway').uncheck();

  await ada.drop({ 'bad.replay': saved.bytes.with(9000, ~saved.bytes[9000]) });
  await page.getByText('bad.replay cannot be played: it is damaged').waitFor();
  await press('OK');
});

it('is cut, with camera keys, and filmed and photographed', async () => {
  const [firstTick, lastTick] = [saved.lastTick - 8, saved.lastTick];
  await page.getByLabel('Timeline').fill(String(firstTick));
  await untilTick(firstTick);
  await press('In');
  await press('Key');
  await page.keyboard.press('End');
  await untilTick(lastTick);
  const [, height] = (await ada.state()).me.position;
  await page.keyboard.down('KeyE');
  await page.waitForFunction((from) => window.overhang.state().me.position[1] > from + 0.2, height);
  await page.keyboard.up('KeyE');
  await press('Key');

  await press('Save');
  const cut = new Replay(await download(press('Save')));
  expect([cut.firstTick, cut.lastTick, verifyReplay(cut).ok]).toEqual([firstTick, lastTick, true]);
  expect(cut.cameraKeys.map(({ tick }) => tick)).toEqual([firstTick, lastTick]);
  expect(cut.cameraKeys[1].y).toBeGreaterThan(cut.cameraKeys[0].y);

  await press('Film');
  await page.getByLabel('Format').selectOption('WebM');
  await page.getByLabel('Size').selectOption('320×180');
  await page.getByLabel('Frames a second').selectOption('12');
  const video = new Input({
    source: new BufferSource(await download(press('Export'))),
    formats: ALL_FORMATS,
  });
  const track = await video.getPrimaryVideoTrack();
  expect([await track?.getCodedWidth(), (await track?.computePacketStats())?.packetCount]).toEqual([
    320, 3,
  ]);

  await press('Photo');
  await page.getByLabel('Size').selectOption('1920×1080');
  const photo = decodePng(await download(press('Take it')));
  expect([photo.width, new Set(photo.data.subarray(0, 2e6)).size > 30]).toEqual([1920, true]);
});

it('opens a new live world from the moment on show', async () => {
  const { position } = (await ada.state()).players[0];
  await press('Play from here');
  await page.getByLabel('Name').fill('yard');
  await press('Make the world');
  await page.getByText('there is already a world named "yard"').waitFor();
  expect(ada.errors.splice(0)).toEqual([expect.stringContaining('409')]);
  await page.getByLabel('Name').fill('Second Try');
  await Promise.all([page.waitForURL('**/w/second-try'), press('Make the world')]);
  await page.getByRole('textbox').fill('Ada');
  await page.keyboard.press('Enter');
  await ada.ready();
  expect((await ada.state()).me.position[0]).toBeCloseTo(position[0], 1);
  expect((await ada.stats()).edits).toBe(1);
});
