// One use of captured fragments, from frame to frame: it picks a method, captures, and learns from the tally.
import { sizeOf } from '../area.ts';
import type { FragmentBindings } from './bindings.ts';
import { Capturer, STRIP_PIXELS, areaOf, type Request } from './capturer.ts';
import { Chooser, type Demand } from './chooser.ts';
import { K_BUFFER, LAYER_PEELING, S_BUFFER } from './methods.ts';
import type { Tally } from './tally.ts';

/** Its memory is given back after this many frames with nothing to capture. */
const IDLE_FRAMES = 120;

export type Allowance = Omit<Demand, 'pixels'>;

export interface FragmentReport {
  readonly method: string;
  readonly bytes: number;
  readonly fragments: number;
  readonly dropped: number;
}

export class FragmentBuffer {
  /** Of the latest capture that has been read back. Nothing while it is idle. */
  report: FragmentReport | undefined;
  /** That of the last frame, or nothing if it had no capture or the device was lost. */
  tally: Promise<Tally | undefined> = Promise.resolve(undefined);
  private readonly chooser = new Chooser();
  private capturer: Capturer | undefined;
  private idleFrames = 0;

  constructor(private readonly bindings: FragmentBindings) {}

  /** Call this or `idle` once in each frame. */
  capture(request: Request, allowance: Allowance): void {
    const capturer = (this.capturer ??= new Capturer(this.bindings));
    const pixels = sizeOf(areaOf(request));
    const plan = this.chooser.choose({ ...allowance, pixels: Math.min(pixels, STRIP_PIXELS) });
    const counted = capturer.capture(request, plan);
    const { bytes } = capturer.workspace;
    this.idleFrames = 0;
    this.tally = counted.then((tally) => {
      if (!tally) return undefined;
      this.chooser.learn(plan, pixels, tally);
      const isBounded = plan.method === S_BUFFER && tally.hasOverflowed;
      const method = (isBounded ? K_BUFFER : plan.method).name;
      const isStepping = plan.method === LAYER_PEELING && plan.rounds === allowance.layers;
      // The layers that were not asked for are not lost.
      const dropped = isStepping ? tally.refused : tally.dropped;
      if (this.idleFrames === 0) this.report = { method, bytes, fragments: tally.offered, dropped };
      return { ...tally, dropped };
    });
  }

  idle(): void {
    if (this.idleFrames++ === 0) {
      this.report = undefined;
      this.tally = Promise.resolve(undefined);
    }
    if (this.idleFrames === IDLE_FRAMES)
      this.capturer?.workspace.fit({ words: 0, records: 0, walks: 0 });
  }
}
