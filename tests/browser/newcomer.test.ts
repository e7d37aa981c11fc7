// A newcomer's first five minutes, in the default world, from the front page on.
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { serve } from '../support/command.ts';
import { PHONE } from '../support/fingers.ts';
import { useKeyboard, useTouch, type Hands } from '../support/hands.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { startRelay } from '../support/relay.ts';
import { until } from '../support/until.ts';

const MAX_FIRST_DOWNLOAD_BYTES = 3_000_000;
const LOADED_LATER = /editor|watch|viewer|bake-worker|clay-worker/;

const DEVICES = [
  {
    device: 'keyboard',
    screen: {},
    useHands: (player: PlayerPage) => Promise.resolve(useKeyboard(player)),
    prompts: [
      'Click the land',
      'W A S D Walk',
      'Space Take a leap',
      '2 Take the build tool',
      'F Take to the air',
    ],
  },
  {
    device: 'touch',
    screen: PHONE,
    useHands: useTouch,
    prompts: [
      'Drag on the right',
      'Drag on the left',
      'Jump Take a leap',
      'Tap the build tool',
      'Fly Take to the air',
    ],
  },
];

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;

beforeAll(async () => {
  [server, browser] = await Promise.all([serve(), launchChromium()]);
});
afterAll(() => Promise.all([server.stop(), browser.close()]));

function prompted({ page }: PlayerPage, text: string) {
  return page.locator('.tutorial', { hasText: text }).waitFor();
}

async function arrive(ada: PlayerPage, hands: Hands, url: string, world: string) {
  const { page } = ada;
  await page.goto(url);
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill(world);
  await page.getByRole('textbox', { name: 'Seed' }).fill('meadow');
  await page.getByRole('button', { name: 'Make it' }).click();
  await page.getByRole('textbox', { name: 'What should others call you?' }).fill('Ada');
  await hands.press('Join');
  await ada.ready();
  await ada.settle();
}

async function followTutorial(ada: PlayerPage, hands: Hands, prompts: string[]) {
  const [toLook, toWalk, toJump, toBuild, toFly] = prompts;
  const { yaw } = (await ada.state()).me;
  await prompted(ada, toLook);
  await hands.look(yaw + 50, 0);
  await prompted(ada, toWalk);
  await hands.look(yaw, 0);
  await hands.walk(() => ada.page.locator('.tutorial .passed').nth(1).waitFor());
  await prompted(ada, toJump);
  await hands.perform('jump');
  await hands.look(yaw + 90, -25);
  await prompted(ada, 'Dig a hole');
  await hands.useTool();
  await prompted(ada, toBuild);
  await hands.takeTool('build');
  await hands.look(yaw - 90, -25);
  await prompted(ada, 'Build a mound');
  await hands.useTool();
  await prompted(ada, toFly);
  await hands.look(yaw, 0);
  await hands.perform('fly');
  await prompted(ada, 'to rise high');
  // Well past what the lesson asks, so that a slow machine has time to open the glider.
  const [, ground] = (await ada.state()).me.position;
  await hands.rise(() => ada.until(({ me }) => me.position[1] > ground + 110));
  await prompted(ada, 'to glide');
  await hands.perform('fly');
  await prompted(ada, 'Open the glider');
  await hands.perform('jump');
  await prompted(ada, 'on the map');
  await hands.perform('map');
  await hands.press(/^Home/);
  await hands.press('Travel');
  await prompted(ada, 'The world is yours');
  await ada.until(({ me }) => me.grounded);
}

async function meetFriend(ada: PlayerPage, hands: Hands, world: string) {
  const { page } = ada;
  const ben = await Player.join(server.url, { world, name: 'Ben' });
  const { terrain } = (ben.client.arrival ?? expect.unreachable()).probe;
  const tools = [...terrain.edits.values()].map(({ tool }) => tool);
  expect(new Set(tools)).toEqual(new Set(['dig', 'build']));
  await ada.until(({ players }) => players.some(({ name }) => name === 'Ben'));

  await hands.perform('chat');
  await page.locator('.chat input:focus').waitFor();
  await page.keyboard.type('Over here\n');
  const { id } = (await ada.state()).me;
  await until(() => ben.client.speeches.get(id)?.text === 'Over here');

  await hands.perform('emotes');
  await hands.press(/dance/i);
  await until(() => ben.client.tracks.latest().some((seen) => seen.id === id && seen.gesture > 0));

  await hands.perform('players');
  await page.getByRole('button', { name: 'Travel to Ben' }).waitFor();
  await hands.press('Close');
}

async function leaveMark(ada: PlayerPage, hands: Hands) {
  await hands.perform('journal');
  await ada.page
    .getByRole('button', { name: /Found by Ada/ })
    .first()
    .waitFor();
  await hands.press('Close');
  await hands.perform('palette');
  await hands.press(/^Lantern/);
  await hands.look((await ada.state()).me.yaw + 180, -25);
  await ada.settle();
  await hands.useTool();
  await ada.until(({ objects }) => objects.some(({ name }) => name === 'Lantern'));
}

it.each(DEVICES)(
  'a newcomer with $device learns to play, meets a friend and comes back',
  async ({ device, screen, useHands, prompts }) => {
    const relay = await startRelay(server.port);
    const ada = await PlayerPage.create(browser, screen);
    onTestFinished(() => ada.close());
    const fetched: string[] = [];
    ada.page.context().on('request', (request) => fetched.push(request.url()));
    const hands = await useHands(ada);

    await arrive(ada, hands, relay.url, device);
    expect(relay.bytesToClients()).toBeLessThan(MAX_FIRST_DOWNLOAD_BYTES);
    expect(fetched.filter((url) => url.endsWith('.wasm'))).toHaveLength(1);
    expect(fetched.filter((url) => LOADED_LATER.test(url))).toEqual([]);

    await followTutorial(ada, hands, prompts);
    await leaveMark(ada, hands);
    await meetFriend(ada, hands, device);

    await ada.enter(ada.page.url());
    await ada.until(({ objects }) => objects.some(({ name }) => name === 'Lantern'));
    expect(await ada.page.locator('.tutorial').isVisible()).toBe(false);
    await ada.page.getByRole('button', { name: 'Menu', exact: true }).click();
    await hands.press('Replay the tutorial');
    await hands.press('Skip');
    await ada.page.locator('.tutorial').waitFor({ state: 'hidden' });
    expect(ada.errors).toEqual([]);
  },
);
