// Reads, from Chromium's own trace, when the page's JavaScript ran and for how long.

/** The page leaves this time stamp in the trace whenever it submits work to the GPU. */
export const SUBMIT_MARK = 'submit';
export const TRACE_CATEGORIES = ['devtools.timeline', 'v8.execute'];

/** Between them these cover frames, timers, events, messages and promise callbacks. */
const SCRIPT_EVENTS = new Set(['FireAnimationFrame', 'TimerFire', 'FunctionCall', 'RunMicrotasks']);

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds: the start, the time on the clock, and the time for which the thread had a core. */
  ts: number;
  dur?: number;
  tdur?: number;
  args?: { data?: { message?: string } };
}

/** One call of the page's code by the browser. Times are in milliseconds. */
export interface ScriptRun {
  start: number;
  /** The thread's own time. */
  cpu: number;
  /** By the clock, which also counts waiting for a core. */
  clock: number;
  /** Whether it gave the GPU a frame. */
  draws: boolean;
}

export function readScriptRuns(trace: Buffer) {
  const { traceEvents } = JSON.parse(trace.toString()) as { traceEvents: TraceEvent[] };
  const isMark = (event: TraceEvent) =>
    event.name === 'TimeStamp' && event.args?.data?.message === SUBMIT_MARK;
  const main = traceEvents.find(isMark);
  const events = traceEvents
    .filter(
      (event) =>
        event.pid === main?.pid &&
        event.tid === main.tid &&
        (SCRIPT_EVENTS.has(event.name) || isMark(event)),
    )
    .sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0));

  const runs: ScriptRun[] = [];
  let outerEnd = 0;
  for (const event of events) {
    const { ts, dur = 0, tdur = dur } = event;
    if (isMark(event) && runs.length > 0) runs[runs.length - 1].draws = true;
    if (ts < outerEnd || isMark(event)) continue;
    outerEnd = ts + dur;
    runs.push({ start: ts / 1000, cpu: tdur / 1000, clock: dur / 1000, draws: false });
  }
  return runs;
}

/** The script that began in each refresh of a 60 Hz display. Refreshes with none are left out. */
export function sumByRefresh(runs: readonly ScriptRun[], time: 'cpu' | 'clock') {
  const sums = new Map<number, number>();
  for (const run of runs) {
    const refresh = Math.floor((run.start * 60) / 1000);
    sums.set(refresh, (sums.get(refresh) ?? 0) + run[time]);
  }
  return [...sums.values()];
}

/** For each drawn frame, all the script since the one before, however long ago that was. */
export function sumByDrawnFrame(runs: readonly ScriptRun[]) {
  const sums = [0];
  for (const { cpu, draws } of runs) {
    sums[sums.length - 1] += cpu;
    if (draws) sums.push(0);
  }
  return sums.slice(0, -1);
}
