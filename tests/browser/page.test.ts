import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { storeBareWorlds } from '../support/bare-world.ts';
import { launchChromium } from '../support/chromium.ts';
import { overhangJson, serve } from '../support/command.ts';
import { FAR } from '../support/land.ts';
import { PlayerPage } from '../support/player-page.ts';
import { Player } from '../support/player.ts';
import { until } from '../support/until.ts';

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
beforeAll(
  async () =>
    void ([server, browser] = await Promise.all([
      serve({ data: storeBareWorlds(['stalled', 'patient']) }),
      launchChromium({ flags: ['--host-resolver-rules=MAP lan.test 127.0.0.1'] }),
    ])),
);
afterAll(() => Promise.all([server.stop(), browser.close()]));

async function open(options?: BrowserContextOptions) {
  const player = await PlayerPage.create(browser, options);
  onTestFinished(() => player.close());
  return player;
}

const isGrass = ([red, green, blue]: number[]) => green > red * 1.15 && green > blue * 1.3;

describe('a newcomer', () => {
  it('makes a world from the front page, invites a friend, manages them, and finds the world again', async () => {
    const player = await open({ permissions: ['clipboard-read', 'clipboard-write'] });
    const { page } = player;
    await page.goto(server.url);
    await page.getByLabel('Name').fill('a/b');
    await page.keyboard.press('Enter');
    await page.getByText('cannot have slashes').waitFor();
    await page.getByLabel('Name').fill('Zoë’s <i>Isle?');
    await page.getByLabel('Seed').fill('a&b=🌱');
    await page.getByRole('button', { name: 'Make it' }).click();
    await page.getByLabel('What should others call you?').fill('Zoë');
    await page.keyboard.press('Enter');
    await page.getByRole('progressbar').waitFor();
    await player.ready();
    const world = 'zoë’s-<i>isle?';
    expect(await overhangJson('world', 'info', world, '--data', server.data)).toMatchObject({
      seed: 'a&b=🌱',
    });

    await page.getByRole('button', { name: 'Copy invite link' }).click();
    await page.getByText('Link copied').waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
      `${server.url}/w/${encodeURIComponent(world)}`,
    );
    const friend = await Player.join(server.url, { world, name: '<img src=x>' });
    await page.keyboard.press('Escape');
    await page.getByLabel('Role of <img src=x>').selectOption('designer');
    await page.getByLabel('Your name').fill('Zed');
    await page.getByRole('button', { name: 'Resume' }).click();
    await until(() => friend.role === 'designer' && friend.client.profiles()[0].name === 'Zed');

    await page.goto(server.url);
    await page.getByLabel('Name').fill(world.toUpperCase());
    await page.keyboard.press('Enter');
    await page.getByText('There is already a world with that name').waitFor();
    await page.getByRole('link', { name: world }).click();
    await player.ready();
    await until(() =>
      friend.client
        .profiles()
        .some(({ name, role, id }) => name === 'Zed' && role === 'owner' && id > 1),
    );
    expect(player.errors).toEqual([]);
  });

  it('runs, jumps, flies and uses every tool, 100,000 km out', async () => {
    const meadowX = FAR + 3200;
    const player = await (
      await open()
    ).enter(`${server.url}/w/far?seed=alps&name=Far&at=${meadowX},${-FAR}`);
    const { keyboard } = player.page;
    const watcher = await Player.join(server.url, {
      world: 'far',
      at: { x: meadowX + 40, z: -FAR },
    });
    const start = (await player.state()).me.position;
    expect([start[0], start[2]]).toEqual([expect.closeTo(meadowX, -1), expect.closeTo(-FAR, -1)]);
    await player.hold('Space', ({ me }) => me.position[1] > start[1] + 0.5);
    await keyboard.press('f');
    await player.hold('Space', ({ me }) => me.position[1] > start[1] + 3);
    await keyboard.press('f');
    await player.until(({ me }) => me.grounded);
    await player.hold('ArrowDown', ({ me }) => me.pitch < -80);
    expect(await player.stats()).toMatchObject({ corrections: 0 });

    await keyboard.press('v');
    await keyboard.press('F3');
    await player.captureMouse();
    await keyboard.press('BracketLeft');
    await keyboard.press('e');
    for (const key of ['2', '1', '3', '4', '5', '6']) {
      await keyboard.press(key);
      await player.dab();
    }
    await player.until(({ balls }) => balls.length === 1);
    await until(() => watcher.edits.length === 5);
    expect(watcher.edits).toMatchObject(
      ['build', 'dig', 'smooth', 'flatten', 'paint'].map((tool) => ({
        tool,
        radius: 1.5,
        material: 2,
      })),
    );
    expect((await player.stats()).triangles).toBeGreaterThan(1000);
    expect(player.errors).toEqual([]);
  });
});

describe('a player whose frames have stalled', () => {
  it('keeps the chat box that they opened just as a panel closed', async () => {
    const { page } = await (await open()).enter(`${server.url}/w/stalled?name=B`);
    await page.keyboard.press('Escape');
    await page.getByRole('dialog', { name: 'Menu' }).evaluate(async (menu: HTMLDialogElement) => {
      const told = new Promise((resolve) => menu.addEventListener('close', resolve));
      menu.close();
      document.body.dispatchEvent(new KeyboardEvent('keydown', { code: 'Enter', bubbles: true }));
      await told;
    });
    expect(await page.locator('.chat input:focus').count()).toBe(1);
  });

  it('still has every click acted on, in order, and strokes at their own pace', async () => {
    const player = await (await open()).enter(`${server.url}/w/stalled?name=A&at=3,4`);
    const { keyboard, mouse } = player.page;
    const watcher = await Player.join(server.url, { world: 'stalled' });
    await player.captureMouse();
    await player.look(30, -60);
    await player.page.evaluate(
      'GPUQueue.prototype.onSubmittedWorkDone = () => new Promise(() => {}), 0',
    );
    for (const key of ['5', '3', '2', 'z', '4']) {
      await keyboard.press(key);
      if (key !== 'z') await player.dab();
    }
    await until(() => watcher.edits.some(({ tool }) => tool === 'flatten'));
    await watcher.hear();
    expect(watcher.edits.map(({ tool }) => tool)).toEqual(['paint', 'smooth', 'flatten']);

    await keyboard.press('5');
    await mouse.down();
    await until(() => watcher.edits.length > 12);
    await mouse.up();
    // The link's place was only for arriving.
    expect(player.page.url()).not.toContain('at=');
  });
});

describe('never a blank page', () => {
  it('without a GPU', async () => {
    const plain = await launchChromium({ webGpu: false });
    onTestFinished(() => plain.close());
    const { page } = await PlayerPage.create(plain);
    await page.goto(`${server.url}/w/any?name=A`);
    expect(await page.getByRole('alert').textContent()).toContain('WebGPU');
    await expect(page.evaluate(() => window.overhang.ready())).rejects.toThrow('WebGPU');
  });

  it('in a browser that has no WebGPU at all', async () => {
    const { page } = await open();
    await page.addInitScript('delete Navigator.prototype.gpu');
    await page.goto(`${server.url}/w/any?name=A`);
    expect(await page.getByRole('alert').textContent()).toContain('does not have WebGPU');
  });

  it('with a bad link', async () => {
    const { page } = await open();
    for (const [link, cause] of [
      ['any?at=1,x,3', '"at" must be'],
      ['any?at=1e99,0,0', 'outside the world'],
      ['any?quality=ultra', '"quality" must be'],
      ['%E0%A4', 'damaged'],
    ]) {
      await page.goto(`${server.url}/w/${link}`);
      expect(await page.getByRole('alert').textContent()).toContain(cause);
    }
  });

  it('when a friend on the network uses HTTP, and plays when they use HTTPS', async () => {
    const secure = await serve({ data: storeBareWorlds(['lan']), flags: ['--https'] });
    onTestFinished(async () => void (await secure.stop()));
    const player = await open({ ignoreHTTPSErrors: true });
    await player.page.goto(`http://lan.test:${server.port}/w/lan?name=A`);
    expect(await player.page.getByRole('alert').textContent()).toContain('--https');
    await player.enter(`https://lan.test:${secure.port}/w/lan?name=A`);
    expect((await player.state()).me.grounded).toBe(true);
  });

  it('when the server cannot be reached, and joins when it can', async () => {
    const player = await open();
    await player.page.route('**/matchmake/**', (route) => route.abort());
    await player.page.goto(`${server.url}/w/patient?name=A`);
    await player.page.getByText('The server cannot be reached. Trying again').waitFor();
    await player.page.unrouteAll();
    await player.ready();
    expect((await player.state()).connected).toBe(true);
  });

  it('when the GPU device is lost: the picture comes back, and the player never left', async () => {
    const player = await open();
    await player.page.addInitScript(`{
      const request = GPUAdapter.prototype.requestDevice;
      GPUAdapter.prototype.requestDevice = async function (...options) { return (window.device = await request.apply(this, options)); };
    }`);
    await player.enter(`${server.url}/w/lost?preset=flat&seed=k&name=A`);
    const [{ me }, grass] = [await player.state(), await player.shareOfPicture(isGrass)];
    await player.page.evaluate('device.destroy()');
    await player.page.getByText('Restarting the graphics').waitFor();
    await player.page.getByText('Restarting the graphics').waitFor({ state: 'hidden' });
    expect(grass).toBeGreaterThan(0.2);
    expect(await player.shareOfPicture(isGrass)).toBeCloseTo(grass, 1);
    expect((await player.state()).me).toEqual(me);
    expect(player.errors).toEqual([]);
  });
});
