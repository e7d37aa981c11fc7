// The page's JavaScript in each frame of a minute's flight at 50 m/s, and what its memory does.
import { execFileSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { hasHardwareGpu } from '../../cli/gpu.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { launchChromium } from '../support/chromium.ts';
import { serve } from '../support/command.ts';
import { PlayerPage } from '../support/player-page.ts';
import { median, percentile, result, type Result } from './measure.ts';
import {
  SUBMIT_MARK,
  TRACE_CATEGORIES,
  readFrames,
  sumByDrawnFrame,
  type FrameScript,
} from './script-time.ts';

const SECONDS = 60;
const MEMORY_READINGS = 6;
const HEIGHT_METRES = 25;

/** Runs in the page. With `skipsDrawing` the GPU is given nothing to do, so frames come as they would on a fast one. */
function markSubmissions([mark, skipsDrawing]: readonly [string, boolean]) {
  const submit = Reflect.get<GPUQueue, 'submit'>(GPUQueue.prototype, 'submit');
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
  const browserTools = await browser.newBrowserCDPSession();
  /** The whole process of the page, its workers included, after a garbage collection. */
  const readMemory = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    const { processInfo } = await browserTools.send('SystemInfo.getProcessInfo');
    const renderers = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
    const kilobytes = execFileSync('ps', ['-o', 'rss=', '-p', renderers.join()], {
      encoding: 'utf8',
    });
    return Math.max(...kilobytes.trim().split(/\s+/).map(Number)) / 1000;
  };

  // Low over the land, where every level has surface. It slides up whatever it meets.
  const ground = (await player.state()).me.position[1];
  await page.keyboard.press('f');
  await player.hold('Space', ({ me }) => me.position[1] > ground + HEIGHT_METRES);
  await page.keyboard.down('Shift');
  await page.keyboard.down('w');
  const frames: FrameScript[] = [];
  const memoryMb: number[] = [];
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
    memoryMb.push(await readMemory());
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    heapMb.push((usedSize + backingStorageSize) / 1e6);
    landMb.push((await player.stats()).terrainBytes / 1e6);
  }
  if (player.errors.length > 0) throw new Error(player.errors.join('\n'));
  await player.close();
  return { frames, memoryMb, heapMb, landMb, speed: median(speeds) };
}

function summarise(
  prefix: string,
  { frames, memoryMb, heapMb, landMb, speed }: Awaited<ReturnType<typeof fly>>,
): Result[] {
  const totals = frames.map(({ cpuMs }) => cpuMs);
  const drawn = sumByDrawnFrame(frames);
  const name = (rest: string) =>
    `flight.${prefix ? prefix + rest[0].toUpperCase() + rest.slice(1) : rest}`;
  return [
    result(name('mainThreadP99Ms'), percentile(totals, 0.99), 'ms'),
    result(name('mainThreadMedianMs'), median(totals), 'ms'),
    result(name('perDrawnFrameP99Ms'), percentile(drawn, 0.99), 'ms'),
    result(
      name('clockP99Ms'),
      percentile(
        frames.map(({ clockMs }) => clockMs),
        0.99,
      ),
      'ms',
    ),
    result(name('framesPerSecond'), frames.length / SECONDS, 'fps'),
    result(name('drawnPerSecond'), drawn.length / SECONDS, 'fps'),
    result(name('speed'), speed, 'm/s'),
    ...memoryMb.map((mb, i) =>
      result(name(`memoryAt${((i + 1) * SECONDS) / MEMORY_READINGS}sMb`), mb, 'MB'),
    ),
    result(name('heapHalfwayMb'), heapMb[MEMORY_READINGS / 2 - 1], 'MB'),
    result(name('heapEndMb'), heapMb[MEMORY_READINGS - 1], 'MB'),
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
