// Fingers on a real browser's screen. Its page needs the `PHONE` options, or at least `hasTouch`.
import type { BrowserContextOptions, CDPSession, Page } from 'playwright-core';
import { HAND_TOOLS, type HandTool } from '../../shared/view/controls.ts';

/** In CSS pixels. */
export interface Point {
  x: number;
  y: number;
}

/** Held sideways, with few enough pixels for a software GPU. */
export const PHONE = {
  viewport: { width: 844, height: 390 },
  hasTouch: true,
  isMobile: true,
} satisfies BrowserContextOptions;

const DEGREES_PER_PIXEL = 0.3;

export class Fingers {
  private readonly down = new Map<number, Point>();
  private count = 0;

  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
  ) {}

  static async on(page: Page) {
    return new Fingers(page, await page.context().newCDPSession(page));
  }

  /** Puts one more finger down, on a point or on the button of that name. The others stay as they are. */
  async press(target: Point | string) {
    const start = typeof target === 'string' ? await this.findButton(target) : target;
    const id = ++this.count;
    this.down.set(id, start);
    await this.send('touchStart', [...this.down]);
    return {
      /** From where it landed. */
      slide: async (right: number, down: number) => {
        this.down.set(id, { x: start.x + right, y: start.y + down });
        await this.send('touchMove', [...this.down]);
      },
      lift: async () => {
        const lifted = [...this.down].filter(([other]) => other === id);
        this.down.delete(id);
        await this.send('touchEnd', lifted);
      },
    };
  }

  async tap(target: Point | string) {
    await (await this.press(target)).lift();
  }

  /** Keeps a button down until `wait` resolves. */
  async hold<Result>(name: string, wait: () => Promise<Result>) {
    const finger = await this.press(name);
    return wait().finally(finger.lift);
  }

  /** Pushes the moving stick until `wait` resolves. A push of 1 is a full walk, and one of 2 a run. */
  async push<Result>(right: number, forward: number, wait: () => Promise<Result>) {
    const { width, height } = this.screen;
    const radius = (await this.boxOf('.stick')).width / 2;
    const finger = await this.press({ x: width * 0.14, y: height - 2.2 * radius });
    await finger.slide(right * radius, -forward * radius);
    return wait().finally(finger.lift);
  }

  /** Turns to a heading and a pitch, in as many drags as that takes at the default sensitivity. */
  async look(yaw: number, pitch: number) {
    const { width, height } = this.screen;
    const { me } = await this.page.evaluate(() => window.overhang.state());
    const right = (((((yaw - me.yaw) % 360) + 540) % 360) - 180) / DEGREES_PER_PIXEL;
    const down = (me.pitch - pitch) / DEGREES_PER_PIXEL;
    const drags = Math.ceil(Math.max(Math.abs(right) / width, Math.abs(down) / height) * 3);
    for (let drag = 0; drag < drags; drag++) {
      const finger = await this.press({ x: width * 0.6, y: height * 0.4 });
      // A browser ignores the first few pixels of a drag, so a short one goes the long way.
      await finger.slide(-30, 0);
      await finger.slide(right / drags, down / drags);
      await finger.lift();
    }
  }

  async chooseTool(tool: HandTool) {
    const { x, y, width, height } = await this.boxOf('.tools-place');
    const rem = await this.page.evaluate(() =>
      parseFloat(getComputedStyle(document.body).fontSize),
    );
    const pitch = Math.min(width / HAND_TOOLS.length, 3.75 * rem);
    const offset = (HAND_TOOLS.indexOf(tool) - (HAND_TOOLS.length - 1) / 2) * pitch;
    await this.tap({ x: x + width / 2 + offset, y: y + height - rem });
  }

  /** Opens the More sheet and taps one of its entries. */
  async more(entry: string) {
    await this.tap('More');
    await this.tap(entry);
  }

  private get screen() {
    return this.page.viewportSize() ?? PHONE.viewport;
  }

  private boxOf(selector: string) {
    return this.page
      .locator(selector)
      .evaluate((view) => view.getBoundingClientRect().toJSON() as DOMRect);
  }

  /** One in a modal dialog, if any is open. */
  private async findButton(name: string) {
    const modal = this.page.locator(':modal');
    const within = (await modal.count()) > 0 ? modal.last() : this.page;
    return within.getByRole('button', { name, exact: true }).evaluate((view) => {
      view.scrollIntoView({ block: 'nearest' });
      const { x, y, width, height } = view.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    });
  }

  private async send(type: 'touchStart' | 'touchMove' | 'touchEnd', points: [number, Point][]) {
    const touchPoints = points.map(([id, point]) => ({ id, ...point }));
    await this.session.send('Input.dispatchTouchEvent', { type, touchPoints });
  }
}
