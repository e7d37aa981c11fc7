// The page's JavaScript in each frame of a minute's flight at 50 m/s, and what its memory does.
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { hasHardwareGpu } from '../../cli/gpu.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { launchChromium } from '../support/chromium.ts';
import { serve } from '../support/command.ts';
import { PlayerPage } from '../support/player-page.ts';
import { median, percentile, result, type Result } from './measure.ts';
import { SUBMIT_MARK, TRACE_CATEGORIES, readFrames, type FrameScript } from './script-time.ts';

const SECONDS = 60;
const MEMORY_READINGS = 6;
const HEIGHT_METRES = 25;

/** Runs in the page. With `skipsDrawing` the GPU is given nothing to do, so frames come as they would on a fast one. */
function markSubmissions([mark, skipsDrawing]: readonly [string, boolean]) {
  const submit = Reflect.get(GPUQueue.prototype, 'submit') as GPUQueue['submit'];
  GPUQueue.prototype.submit = function (commands) {
    console.timeStamp(mark);
    return submit.call(this, skipsDrawing ? [] : commands);
  };
}

async function fly(browser: Browser, url: string, skipsDrawing: boolean) {
  const player = await PlayerPage.create(browser, { viewport: { width: 960, height: 540 } });
  const { page } = player;
  await page.addInitScript(markSubmissions, [SUBMIT_MARK, skipsDrawing] as const);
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
  const frames: FrameScript[] = [];
  const heapMb: number[] = [];
  const landMb: number[] = [];
  const speeds: number[] = [];
  // Tracing pauses for each reading of memory, which forces a garbage collection.
  for (let reading = 0; reading < MEMORY_READINGS; reading++) {
    await browser.startTracing(page, { categories: TRACE_CATEGORIES });
    const from = await player.state();
    await delay((SECONDS / MEMORY_READINGS) * 1000);
    const to = await player.state();
    frames.push(...readFrames(await browser.stopTracing()));
    const metres = Math.hypot(...to.me.position.map((end, axis) => end - from.me.position[axis]));
    speeds.push((metres / (to.tick - from.tick)) * TICKS_PER_SECOND);
    heapMb.push(await readMemory());
    landMb.push((await player.stats()).terrainBytes / 1e6);
  }
  if (player.errors.length > 0) throw new Error(player.errors.join('\n'));
  await player.close();
  return { frames, heapMb, landMb, speed: median(speeds) };
}

function summarise(
  prefix: string,
  { frames, heapMb, landMb, speed }: Awaited<ReturnType<typeof fly>>,
): Result[] {
  const totals = frames.map(({ cpuMs }) => cpuMs);
  const name = (rest: string) =>
    `flight.${prefix ? prefix + rest[0].toUpperCase() + rest.slice(1) : rest}`;
  return [
    result(name('mainThreadP99Ms'), percentile(totals, 0.99), 'ms'),
    result(name('mainThreadMedianMs'), median(totals), 'ms'),
    result(
      name('frameCallbackP99Ms'),
      percentile(
        frames.map(({ callbackCpuMs }) => callbackCpuMs),
        0.99,
      ),
      'ms',
    ),
    result(
      name('clockP99Ms'),
      percentile(
        frames.map(({ clockMs }) => clockMs),
        0.99,
      ),
      'ms',
    ),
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
    return [
      ...summarise('', await fly(browser, url('low'), false)),
      ...summarise('undrawn', await fly(browser, url('high'), true)),
    ];
  } finally {
    await browser.close();
    await server.stop();
  }
}
