// A player in a real browser, with an identity of their own.
import { decode } from 'fast-png';
import type { Browser, BrowserContextOptions, Page, PageScreenshotOptions } from 'playwright-core';
import type { PageState } from '../../client/page-api.ts';
import { headingOf } from '../../shared/view/heading.ts';

const PATIENCE_MS = 120_000;

export class PlayerPage {
  /** Uncaught exceptions and console errors. */
  readonly errors: string[] = [];

  private constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on('console', (message) => {
      // WebGPU reports invalid calls as warnings.
      if (
        message.type() === 'error' ||
        (message.type() === 'warning' && /invalid|WGSL/i.test(message.text()))
      )
        this.errors.push(message.text());
    });
  }

  static async create(browser: Browser, options: BrowserContextOptions = {}) {
    const context = await browser.newContext({ viewport: { width: 640, height: 400 }, ...options });
    return new PlayerPage(await context.newPage());
  }

  async enter(url: string) {
    await this.page.goto(url);
    await this.ready();
    return this;
  }

  ready() {
    return this.page.evaluate(() => window.overhang.ready());
  }

  state() {
    return this.page.evaluate(() => window.overhang.state());
  }

  stats() {
    return this.page.evaluate(() => window.overhang.stats());
  }

  /** Checks again on each of the server's ticks that the page hears of. */
  async until(test: (state: PageState) => boolean | Promise<boolean>) {
    const deadline = Date.now() + PATIENCE_MS;
    for (let state = await this.state(); ; state = await this.state()) {
      if (await test(state)) return state;
      if (Date.now() > deadline)
        throw new Error(`Still not so: ${test.toString()}\n${JSON.stringify(state)}`);
      await this.page.waitForFunction((tick) => window.overhang.state().tick !== tick, state.tick, {
        polling: 20,
      });
    }
  }

  async hold(key: string, test: (state: PageState) => boolean | Promise<boolean>) {
    await this.page.keyboard.down(key);
    const state = await this.until(test);
    await this.page.keyboard.up(key);
    return state;
  }

  /** Turns by dragging with the right button, or by moving the mouse once it is captured. */
  async look(yaw: number, pitch: number) {
    const { me } = await this.state();
    await this.page.evaluate(
      ([right, up]) => {
        const degreesPerPixel = document.pointerLockElement ? 0.12 : 0.2;
        dispatchEvent(
          new MouseEvent('mousemove', {
            buttons: 2,
            movementX: right / degreesPerPixel,
            movementY: -up / degreesPerPixel,
          }),
        );
      },
      [yaw - me.yaw, pitch - me.pitch],
    );
  }

  /** Controls catch up once a frame, and that would overwrite whatever was typed into them sooner. */
  async refreshed() {
    await this.page.evaluate(async () => {
      for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
    });
  }

  async press(name: string) {
    await this.page.getByRole('button', { name, exact: true }).click();
    await this.refreshed();
  }

  /** Waits until the picture shows what has happened so far. */
  async drawn() {
    await this.refreshed();
    const { frames } = await this.stats();
    await this.page.waitForFunction(
      (from) => window.overhang.stats().resting || window.overhang.stats().frames >= from + 2,
      frames,
      { polling: 20 },
    );
  }

  /** Waits until all that the page knows has been built and drawn. */
  async settle() {
    do await this.drawn();
    while (
      await this.stats().then(
        (stats) =>
          stats.pendingBlocks +
            stats.pendingCharacters +
            stats.pendingObjects +
            stats.pendingCreatures >
          0,
      )
    );
    await this.drawn();
  }

  /** The share of the finished picture's pixels whose red, green and blue pass a test. */
  async shareOfPicture(test: (colour: number[]) => boolean, clip?: PageScreenshotOptions['clip']) {
    await this.settle();
    const { data, channels } = decode(await this.page.screenshot({ clip }));
    let passed = 0;
    for (let at = 0; at < data.length; at += channels)
      passed += Number(test([data[at], data[at + 1], data[at + 2]]));
    return passed / (data.length / channels);
  }

  /** Steers from inside the page, on its own timer, so that a slow test cannot overshoot. */
  async walkTo([x, , z]: readonly number[]) {
    const { position, pitch } = (await this.state()).me;
    await this.look(headingOf(x - position[0], z - position[2]), pitch);
    await this.page.evaluate(
      async ([metres, fromX, fromZ]) => {
        dispatchEvent(new KeyboardEvent('keydown', { code: 'KeyW' }));
        const walked = ([nowX, , nowZ] = window.overhang.state().me.position) =>
          Math.hypot(nowX - fromX, nowZ - fromZ);
        while (walked() < metres) await new Promise((resolve) => setTimeout(resolve));
        dispatchEvent(new KeyboardEvent('keyup', { code: 'KeyW' }));
      },
      [Math.hypot(x - position[0], z - position[2]), position[0], position[2]],
    );
  }

  /** Drops files on the page, as from a file manager. */
  async drop(files: Record<string, Uint8Array | string>) {
    const encoded = Object.entries(files).map(([name, contents]) => [
      name,
      Buffer.from(contents).toString('base64'),
    ]);
    await this.page.evaluate((named) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of named)
        dataTransfer.items.add(
          new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name),
        );
      document.body.dispatchEvent(
        new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
      );
    }, encoded);
  }

  /** Does nothing if the mouse is captured already, when a click would use the tool. */
  async captureMouse() {
    if (!(await this.page.evaluate(() => document.pointerLockElement !== null))) await this.dab();
    await this.page.waitForFunction(() => document.pointerLockElement !== null, null, {
      polling: 20,
    });
  }

  /** One click of the tool in hand. Both events come in one task, so that no delay can make it a hold. */
  async dab() {
    await this.page.evaluate(() => {
      for (const type of ['mousedown', 'mouseup'])
        document.querySelector('canvas')?.dispatchEvent(new MouseEvent(type, { bubbles: true }));
    });
  }

  close() {
    return this.page.context().close();
  }
}
