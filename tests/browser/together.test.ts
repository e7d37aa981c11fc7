import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import type { PageState } from '../../client/page-api.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { createVector } from '../../shared/maths/vector.ts';
import { headingOf } from '../../shared/view/heading.ts';
import { launchChromium } from '../support/chromium.ts';
import { overhangJson, serve } from '../support/command.ts';
import { PlayerPage } from '../support/player-page.ts';

let browsers: Browser[];
let server: Awaited<ReturnType<typeof serve>>;
beforeAll(
  async () =>
    void ([server, ...browsers] = await Promise.all([serve(), launchChromium(), launchChromium()])),
);
afterAll(() => Promise.all([server.stop(), ...browsers.map((browser) => browser.close())]));

function gap(a: readonly number[], b: readonly number[]) {
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}

it('two people open one link, see each other, dig a tunnel together, and find it there after a restart', async () => {
  const link = `${server.url}/w/together?preset=flat&seed=k&quality=low`;
  const [ada, ben] = await Promise.all(browsers.map((browser) => PlayerPage.create(browser)));
  await ada.enter(`${link}&name=Ada`);
  await ben.enter(`${link}&name=${encodeURIComponent('ベン🙂')}`);
  const start = (await ada.state()).me;
  const { yaw } = start;
  expect(start.grounded).toBe(true);
  expect((await ada.until(({ players }) => players.length === 1)).players[0].name).toBe('ベン🙂');

  // Ben stands behind Ada, who is in red. She walks off, and he sees her go.
  const isRed = ([red, green, blue]: number[]) =>
    red > 150 && red > green * 1.7 && red > blue * 1.7;
  await ben.look(yaw - 26, -15);
  const redBefore = await ben.shareOfPicture(isRed);
  const back = setDirection(createVector(), yaw + 180, 0);
  await ada.walkTo([start.position[0] + back.x * 6.3, 0, start.position[2] + back.z * 6.3]);
  const seesHerThere = async ({ players }: PageState) =>
    gap(players[0].position, (await ada.state()).me.position) < 0.05;
  await ben.until(seesHerThere);
  expect(redBefore).toBeGreaterThan(0.001);
  expect(await ben.shareOfPicture(isRed)).toBeLessThan(redBefore / 4);

  // Ben digs down ahead of himself, and Ada sees the hole.
  const isGrass = ([red, green, blue]: number[]) => green > red * 1.15 && green > blue * 1.3;
  const hole = (await ben.state()).me.position;
  const her = (await ada.state()).me.position;
  // At his feet, however far a slow frame has carried her.
  const pitch = (-Math.atan2(1.55, gap(hole, her)) * 180) / Math.PI;
  await ada.look(headingOf(hole[0] - her[0], hole[2] - her[2]), pitch);
  // With the spade in hand, she would see a hole of her own wherever she looked.
  await ada.page.keyboard.press('6');
  const grassBefore = await ada.shareOfPicture(isGrass);
  await ben.captureMouse();
  await ben.look(yaw, -65);
  await ben.dab();
  await ben.until(({ me }) => me.grounded && me.position[1] < hole[1] - 1);
  await ben.look(yaw, -40);
  for (let dab = 0; dab < 3; dab++) await ben.dab();
  await ada.until(async () => (await ada.stats()).edits === 4);
  await ada.until(async () => (await ada.shareOfPicture(isGrass)) < grassBefore - 0.01);

  // She follows him in and digs on.
  await ada.page.keyboard.press('1');
  await ada.captureMouse();
  await ada.walkTo(hole);
  await ada.look(yaw, -20);
  await ada.hold('w', ({ me }) => me.position[1] < hole[1] - 3);
  for (let dab = 0; dab < 3; dab++) await ada.dab();
  await ben.until(async () => (await ben.stats()).edits === 7);
  await ben.until(seesHerThere);
  const inTunnel = (await ada.until(({ me }) => me.grounded)).me.position;

  await ada.page.keyboard.press('Enter');
  await ada.page.keyboard.type('was <b>here</b> 🌋');
  await ada.page.keyboard.press('Enter');
  await ben.page.getByRole('log').getByText('was <b>here</b> 🌋').waitFor();
  expect([ada.errors, ben.errors]).toEqual([[], []]);

  await server.stop();
  await ben.page.getByText('The server has stopped. Reconnecting').waitFor();
  await ada.page.goto('about:blank');
  server = await serve({ data: server.data, port: server.port });
  await ada.enter(`${link}&name=Ada`);
  expect(gap((await ada.state()).me.position, inTunnel)).toBeLessThan(0.5);
  expect(await ada.stats()).toMatchObject({ edits: 7 });
  await ben.page.getByText('Reconnecting').waitFor({ state: 'hidden' });
  await ben.until(({ players }) => players[0]?.name === 'Ada');

  // Her last dab can still be undone.
  await ada.page.keyboard.press('z');
  await ben.until(async () => (await ben.stats()).edits === 6);
  expect(await overhangJson('world', 'info', 'together', '--data', server.data)).toMatchObject({
    edits: 7,
  });
});
