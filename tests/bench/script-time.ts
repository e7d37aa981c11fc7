// Reads, from Chromium's own trace, how long the page's JavaScript ran in each frame.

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

/** The script since the browser's previous animation frame, up to the end of this one's callback. */
export interface FrameScript {
  /** The thread's own time. */
  cpuMs: number;
  /** By the clock, which also counts waiting for a core. */
  clockMs: number;
  /** False if the game skipped it because the GPU was still busy. */
  isDrawn: boolean;
}

export function readFrames(trace: Buffer): FrameScript[] {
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

  const frames: FrameScript[] = [];
  let frame = { cpuMs: 0, clockMs: 0, isDrawn: false };
  let outerEnd = 0;
  for (const event of events) {
    const { name, ts, dur = 0, tdur = dur } = event;
    if (isMark(event) && frames.length > 0) frames[frames.length - 1].isDrawn = true;
    if (ts < outerEnd || isMark(event)) continue;
    outerEnd = ts + dur;
    frame.cpuMs += tdur / 1000;
    frame.clockMs += dur / 1000;
    if (name !== 'FireAnimationFrame') continue;
    frames.push(frame);
    frame = { cpuMs: 0, clockMs: 0, isDrawn: false };
  }
  return frames;
}

/** For each drawn frame, the thread's time since the previous drawn one. */
export function sumByDrawnFrame(frames: readonly FrameScript[]) {
  const sums = [0];
  for (const { cpuMs, isDrawn } of frames) {
    sums[sums.length - 1] += cpuMs;
    if (isDrawn) sums.push(0);
  }
  return sums.slice(0, -1);
}
