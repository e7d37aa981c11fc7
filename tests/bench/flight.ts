// The page's JavaScript in each frame of a minute's flight at 50 m/s, and what its memory does.
import { execFileSync } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { hasHardwareGpu } from '../../cli/gpu.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { launchChromium } from '../support/chromium.ts';
import { serve } from '../support/command.ts';
import { PlayerPage } from '../support/player-page.ts';
import { FLIGHT } from './flight-frames.ts';
import { median, percentile, result, type Result } from './measure.ts';
import {
  SUBMIT_MARK,
  TRACE_CATEGORIES,
  readScriptRuns,
  sumByDrawnFrame,
  sumByRefresh,
  type ScriptRun,
} from './script-time.ts';

const SECONDS = 60;
const MEMORY_READINGS = 6;

/** Runs in the page. With `skipsDrawing` the GPU is given nothing to do, so frames come as they would on a fast one. */
function markSubmissions([mark, skipsDrawing]: readonly [string, boolean]) {
  const submit = Reflect.get<GPUQueue, 'submit'>(GPUQueue.prototype, 'submit');
  GPUQueue.prototype.submit = function (commands) {
    console.timeStamp(mark);
    return submit.call(this, skipsDrawing ? [] : commands);
  };
}

async function fly(browser: Browser, url: string, skipsDrawing: boolean) {
  const player = await PlayerPage.create(browser, {
    viewport: { width: FLIGHT.width, height: FLIGHT.height },
  });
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
  await player.hold('Space', ({ me }) => me.position[1] > ground + FLIGHT.heightMetres);
  await page.keyboard.down('Shift');
  await page.keyboard.down('w');
  const runs: ScriptRun[] = [];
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
    runs.push(...readScriptRuns(await browser.stopTracing()));
    const metres = Math.hypot(...to.me.position.map((end, axis) => end - from.me.position[axis]));
    speeds.push((metres / (to.tick - from.tick)) * TICKS_PER_SECOND);
    memoryMb.push(await readMemory());
    const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
    heapMb.push((usedSize + backingStorageSize) / 1e6);
    landMb.push((await player.stats()).terrainBytes / 1e6);
  }
  if (player.errors.length > 0) throw new Error(player.errors.join('\n'));
  await player.close();
  return { runs, memoryMb, heapMb, landMb, speed: median(speeds) };
}

type Flight = Awaited<ReturnType<typeof fly>>;

function p99Of({ runs }: Flight) {
  return percentile(sumByRefresh(runs, 'cpu'), 0.99);
}

function summarise(prefix: string, flight: Flight): Result[] {
  const { runs, memoryMb, heapMb, landMb, speed } = flight;
  const drawn = sumByDrawnFrame(runs);
  const named = (name: string, value: number, unit: string) =>
    result(`flight.${prefix}${name}`, value, unit);
  return [
    named('P99Ms', p99Of(flight), 'ms'),
    named('ClockP99Ms', percentile(sumByRefresh(runs, 'clock'), 0.99), 'ms'),
    named('PerDrawnFrameP99Ms', percentile(drawn, 0.99), 'ms'),
    named('FramesPerSecond', drawn.length / SECONDS, 'fps'),
    named('Speed', speed, 'm/s'),
    named('HeapHalfwayMb', heapMb[MEMORY_READINGS / 2 - 1], 'MB'),
    named('HeapEndMb', heapMb[MEMORY_READINGS - 1], 'MB'),
    named('ProcessHalfwayMb', memoryMb[MEMORY_READINGS / 2 - 1], 'MB'),
    named('ProcessEndMb', memoryMb[MEMORY_READINGS - 1], 'MB'),
    named('LandPeakMb', Math.max(...landMb), 'MB'),
  ];
}

export async function benchFlight() {
  const server = await serve();
  const browser = await launchChromium();
  const url = (quality: string) =>
    `${server.url}/w/flight?seed=${FLIGHT.seed}&name=Pilot&quality=${quality}`;
  try {
    if (!hasHardwareGpu()) console.error('The GPU is software.');
    const drawn = await fly(browser, url(hasHardwareGpu() ? 'high' : 'low'), false);
    const undrawn = await fly(browser, url('high'), true);
    const worse = Math.max(p99Of(drawn), p99Of(undrawn));
    return [
      result('flight.mainThreadP99Ms', worse, 'ms'),
      ...summarise('drawn', drawn),
      ...summarise('undrawn', undrawn),
    ];
  } finally {
    await browser.close();
    await server.stop();
  }
}
