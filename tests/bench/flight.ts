// The page's JavaScript in each frame of a minute's flight at 50 m/s, and what its memory does.
import type { Browser } from 'playwright-core';
import { hasHardwareGpu } from '../../cli/gpu.ts';
import { launchChromium } from '../support/chromium.ts';
import { serve } from '../support/command.ts';
import { PlayerPage } from '../support/player-page.ts';
import { median, percentile, result, type Result } from './measure.ts';

const SECONDS = 60;
const TICKS_PER_SECOND = 30;
const MEMORY_READINGS = 6;
const HEIGHT_METRES = 25;

interface Meter {
  /** For each frame: the time in the frame's own callback, and in all the others since the last one. */
  frames: [number, number][];
}

/**
 * Runs in the page. Times every way in which the browser calls the page's code: frames, timers,
 * socket messages and worker messages, each with the promise callbacks that it sets off.
 */
function installMeter(skipsDrawing: boolean) {
  const meter: Meter = { frames: [] };
  Object.assign(window, { meter });
  let betweenMs = 0;
  let hasDrawn = false;
  const afterPromises = (done: () => void, depth = 12): void => queueMicrotask(depth > 0 ? () => afterPromises(done, depth - 1) : done);
  const timed = (callback: (...parameters: never[]) => unknown, isFrame = false) => (...parameters: never[]) => {
    const started = performance.now();
    callback(...parameters);
    afterPromises(() => {
      const ms = performance.now() - started;
      if (isFrame && hasDrawn) meter.frames.push([ms, betweenMs]);
      betweenMs = isFrame && hasDrawn ? 0 : betweenMs + ms;
      hasDrawn = false;
    });
  };
  const wrap = (owner: object, name: string, change: (parameters: never[]) => unknown[]) => {
    const original = Reflect.get(owner, name) as (...parameters: unknown[]) => unknown;
    Reflect.set(owner, name, function (this: unknown, ...parameters: never[]) {
      return original.apply(this, change(parameters));
    });
  };
  wrap(window, 'requestAnimationFrame', ([callback]) => [timed(callback, true)]);
  wrap(window, 'setInterval', ([callback, ms]) => [timed(callback), ms]);
  wrap(Worker.prototype, 'addEventListener', ([type, callback]) => [type, timed(callback)]);
  Object.defineProperty(WebSocket.prototype, 'onmessage', {
    set(this: WebSocket, callback: () => void) {
      this.addEventListener('message', timed(callback) as () => void);
    },
  });
  wrap(GPUQueue.prototype, 'submit', ([commands]) => {
    hasDrawn = true;
    return [skipsDrawing ? [] : commands];
  });
}

async function fly(browser: Browser, url: string, skipsDrawing: boolean) {
  const player = await PlayerPage.create(browser, { viewport: { width: 960, height: 540 } });
  const { page } = player;
  await page.addInitScript(installMeter, skipsDrawing);
  await player.enter(url);
  const devtools = await page.context().newCDPSession(page);
  const readMemory = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    return (usedSize + backingStorageSize) / 1e6;
  };

  // Low over the land, where every level has surface. It slides up whatever it meets.
  const ground = (await player.state()).me.position[1];
  await page.keyboard.press('f');
  await player.hold('Space', ({ me }) => me.position[1] > ground + HEIGHT_METRES);
  await page.keyboard.down('Shift');
  await page.keyboard.down('w');
  const frames: Meter['frames'] = [];
  const heapMb: number[] = [];
  const landMb: number[] = [];
  let metres = 0;
  for (let reading = 0; reading < MEMORY_READINGS; reading++) {
    const takeFrames = () => page.evaluate(() => (window as unknown as { meter: Meter }).meter.frames.splice(0));
    const from = await player.state();
    await takeFrames();
    await page.waitForFunction((tick) => window.overhang.state().tick >= tick, from.tick + (SECONDS / MEMORY_READINGS) * TICKS_PER_SECOND, { polling: 250 });
    frames.push(...(await takeFrames()));
    const to = await player.state();
    metres += Math.hypot(...to.me.position.map((end, axis) => end - from.me.position[axis])) * ((SECONDS / MEMORY_READINGS) * TICKS_PER_SECOND) / (to.tick - from.tick);
    heapMb.push(await readMemory());
    landMb.push((await player.stats()).terrainBytes / 1e6);
  }
  if (player.errors.length > 0) throw new Error(player.errors.join('\n'));
  await player.close();
  return { frames, heapMb, landMb, speed: metres / SECONDS };
}

function summarise(prefix: string, { frames, heapMb, landMb, speed }: Awaited<ReturnType<typeof fly>>): Result[] {
  const totals = frames.map(([own, between]) => own + between);
  const name = (rest: string) => `flight.${prefix ? prefix + rest[0].toUpperCase() + rest.slice(1) : rest}`;
  return [
    result(name('mainThreadP99Ms'), percentile(totals, 0.99), 'ms'),
    result(name('mainThreadMedianMs'), median(totals), 'ms'),
    result(name('frameCallbackP99Ms'), percentile(frames.map(([own]) => own), 0.99), 'ms'),
    result(name('framesPerSecond'), frames.length / SECONDS, 'fps'),
    result(name('speed'), speed, 'm/s'),
    result(name('memoryHalfwayMb'), heapMb[MEMORY_READINGS / 2 - 1], 'MB'),
    result(name('memoryEndMb'), heapMb[MEMORY_READINGS - 1], 'MB'),
    result(name('landPeakMb'), Math.max(...landMb), 'MB'),
  ];
}

export async function benchFlight() {
  const server = await serve();
  const browser = await launchChromium();
  const url = (quality: string) => `${server.url}/w/flight?seed=j&name=Pilot&quality=${quality}`;
  try {
    if (!hasHardwareGpu()) console.error('The GPU is software.');
    return [...summarise('', await fly(browser, url('low'), false)), ...summarise('undrawn', await fly(browser, url('high'), true))];
  } finally {
    await browser.close();
    await server.stop();
  }
}
