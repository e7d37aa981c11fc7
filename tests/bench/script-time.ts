// Reads, from Chromium's own trace, how long the page's JavaScript ran for each frame that it drew.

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

export interface FrameScript {
  /** The thread's own time: all script since the last frame, and the frame's own callback alone. */
  cpuMs: number;
  callbackCpuMs: number;
  /** By the clock, which also counts waiting for a core. */
  clockMs: number;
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
  let frame = { cpuMs: 0, callbackCpuMs: 0, clockMs: 0 };
  let outerEnd = 0;
  let hasDrawn = false;
  for (const event of events) {
    hasDrawn ||= isMark(event);
    if (event.ts < outerEnd || isMark(event)) continue;
    if (hasDrawn) {
      frames.push(frame);
      frame = { cpuMs: 0, callbackCpuMs: 0, clockMs: 0 };
      hasDrawn = false;
    }
    const { ts, dur = 0, tdur = dur } = event;
    outerEnd = ts + dur;
    frame.callbackCpuMs = tdur / 1000;
    frame.cpuMs += tdur / 1000;
    frame.clockMs += dur / 1000;
  }
  return frames;
}
