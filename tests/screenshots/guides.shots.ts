// Plays the game in a real browser, and saves the guides' pictures. `npm run screenshots` runs it.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { placeQuery } from '../../client/game/world-link.ts';
import { LESSONS } from '../../client/tutorial/lessons.ts';
import { defaultLook } from '../../shared/characters/look.ts';
import { GestureNumber } from '../../shared/characters/step-animation.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, createVector } from '../../shared/maths/vector.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { standingHeight } from '../../shared/terrain/heights.ts';
import { launchChromium } from '../support/chromium.ts';
import { serve } from '../support/command.ts';
import { PHONE } from '../support/fingers.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';

const FOLDER = 'docs/guides';
const SEED = 'alps';
const DESKTOP = { viewport: { width: 1200, height: 675 } };
const TOKEN = createToken();

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  mkdirSync(FOLDER, { recursive: true });
  [server, browser] = await Promise.all([serve(), launchChromium()]);
});
afterAll(() => Promise.all([server.stop(), browser.close()]));

/** A world whose hour stands still. Its owner, who has no browser, sets the scene. */
async function makeWorld(world: string, startHour: number) {
  const owner = await Player.join(server.url, { world, seed: SEED, name: 'Ben', token: TOKEN });
  const { recipe } = owner.probe.terrain.land;
  await owner.client.land.apply({ ...recipe, day: { minutes: 0, startHour } });
  const start = { ...owner.character, yaw: owner.client.arrival?.yaw ?? 0 };
  /** A place on the ground, in metres from the spawn point as its view faces. */
  const placeAt = (ahead: number, right: number) => {
    const place = addScaled(
      createVector(),
      start,
      setDirection(createVector(), start.yaw, 0),
      ahead,
    );
    addScaled(place, place, setDirection(createVector(), start.yaw + 90, 0), right);
    return { ...place, y: standingHeight(owner.probe, place.x, place.z), yaw: start.yaw };
  };
  return { owner, placeAt };
}

async function visit(
  path: string,
  screen: BrowserContextOptions,
  remembered: Record<string, string>,
) {
  const localStorage = Object.entries(remembered).map(([key, value]) => ({
    name: `overhang.${key}`,
    value,
  }));
  const storageState = { cookies: [], origins: [{ origin: server.url, localStorage }] };
  const ada = await PlayerPage.create(browser, { ...screen, storageState });
  onTestFinished(async () => {
    await ada.close();
    expect(ada.errors).toEqual([]);
  });
  return ada.enter(`${server.url}/w/${path}`);
}

const VETERAN = { name: 'Ada', lessons: LESSONS.map(({ name }) => name).join(' ') };

async function shoot(ada: PlayerPage, name: string, isSettled = false) {
  if (!isSettled) await ada.settle();
  writeFileSync(`${FOLDER}/${name}.jpg`, await ada.page.screenshot({ type: 'jpeg', quality: 84 }));
}

it('friends', async () => {
  const { owner, placeAt } = await makeWorld('valley', 9);
  const at = { ...placeAt(3, 2.5), yaw: placeAt(0, 0).yaw + 200 };
  const cleo = await Player.join(server.url, {
    world: 'valley',
    name: 'Cleo',
    at,
    look: defaultLook(5),
  });
  await cleo.move(2, { forward: 0, yaw: at.yaw });
  await cleo.send({ type: 'emote', gesture: GestureNumber.dance });
  await owner.send({ type: 'addWaypoint', name: 'Picnic', place: placeAt(420, -150) });
  await owner.move(2, { forward: 0, yaw: placeAt(0, 0).yaw - 20 });
  for (const species of ['fox', 'grazer'])
    await owner.send({ type: 'releaseSpecies', species, isTestDrive: false });
  const ada = await visit(
    `valley?quality=medium&${placeQuery(placeAt(-3, 1.5))}`,
    DESKTOP,
    VETERAN,
  );
  await shoot(ada, 'friends');

  await ada.page.keyboard.press('KeyM');
  await ada.page.locator('.chart canvas[aria-busy=false]').waitFor();
  await shoot(ada, 'map', true);
});

it('phone', async () => {
  await makeWorld('pocket', 9);
  const ada = await visit(
    'pocket?quality=low',
    { ...PHONE, deviceScaleFactor: 1.5 },
    { name: 'Ada' },
  );
  await shoot(ada, 'phone');
});

it('night', async () => {
  const { owner, placeAt } = await makeWorld('evening', 18.6);
  for (const [object, ahead, right] of [
    ['lamp', 7, -3],
    ['lantern', 4.5, 2.5],
    ['lamp', 18, 3],
  ] as const) {
    const spot = { ...placeAt(ahead, right), scale: 1 };
    await owner.send({ type: 'placeProp', what: { object, variant: 0 }, spot });
  }
  owner.leave();
  await shoot(await visit('evening?quality=medium', DESKTOP, VETERAN), 'night');
});

it('editor', async () => {
  (await makeWorld('workshop', 9)).owner.leave();
  const ada = await visit('workshop?quality=low', DESKTOP, { ...VETERAN, token: TOKEN });
  const { page } = ada;
  await page.keyboard.press('F2');
  await page.getByRole('tab', { name: 'World' }).click();
  await shoot(ada, 'world-panel');
  await page.getByRole('tab', { name: 'Creatures' }).click();
  await shoot(ada, 'creature-panel');
});

it('replay', async () => {
  (await makeWorld('trial', 9)).owner.leave();
  const ada = await visit('trial?quality=low', DESKTOP, { ...VETERAN, token: TOKEN });
  const { page } = ada;
  const { yaw, position } = (await ada.state()).me;
  await ada.hold(
    'KeyW',
    ({ me }) => Math.abs(me.position[0] - position[0]) + Math.abs(me.position[2] - position[2]) > 3,
  );
  await ada.captureMouse();
  await ada.look(yaw, -15);
  await ada.dab();
  await ada.drawn();
  await page.keyboard.press('F8');
  await page.getByLabel('What happened?').fill('Dug a hole here');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.keyboard.press('Enter'),
  ]);
  const bytes = readFileSync(await download.path());
  await Promise.all([page.waitForURL('**/replay'), ada.drop({ 'hole.replay': bytes })]);
  await ada.ready();
  await page.getByTitle('Ada marked this').click();
  await shoot(ada, 'replay');
});
