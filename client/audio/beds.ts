// The sounds that go on: bands of noise, swelled by slow oscillators whose periods never line up.
import type { Synth } from './synth.ts';

/** The time constant with which a bed follows its level, in seconds. */
export const EASING_SECONDS = 0.35;

export interface BedOptions {
  /** The top of its band. */
  hertz: number;
  /** At full level. */
  gain: number;
  /** Each swell's period in seconds, and the share by which it moves the loudness and the band. */
  swells: readonly (readonly [seconds: number, depth: number])[];
}

export const BEDS = {
  wind: {
    hertz: 430,
    gain: 0.3,
    swells: [
      [11.3, 0.35],
      [4.7, 0.2],
      [1.9, 0.08],
    ],
  },
  rush: {
    hertz: 900,
    gain: 0.35,
    swells: [
      [0.23, 0.1],
      [1.3, 0.12],
    ],
  },
  surf: {
    hertz: 1100,
    gain: 0.17,
    swells: [
      [6.7, 0.55],
      [2.9, 0.2],
    ],
  },
  hollow: { hertz: 110, gain: 0.4, swells: [[9.1, 0.25]] },
} as const satisfies Record<string, BedOptions>;

export class Bed {
  private readonly level: GainNode;

  constructor(
    synth: Synth,
    private readonly options: BedOptions,
    output: AudioNode,
  ) {
    const { context } = synth;
    const band = new BiquadFilterNode(context, { Q: 3, frequency: options.hertz });
    // The swells are slow, and working the filter out again for every sample would cost far more.
    band.detune.automationRate = 'k-rate';
    const swelling = new GainNode(context);
    const cents = new GainNode(context, { gain: 1200 });
    cents.connect(band.detune);
    for (const [seconds, gain] of options.swells) {
      const swell = new OscillatorNode(context, { frequency: 1 / seconds });
      const depth = swell.connect(new GainNode(context, { gain }));
      depth.connect(swelling.gain);
      depth.connect(cents);
      swell.start();
    }
    this.level = new GainNode(context, { gain: 0 });
    synth.startNoise().connect(band).connect(swelling).connect(this.level).connect(output);
  }

  /** From 0 to 1. */
  setLevel(level: number): void {
    const { gain, context } = this.level;
    gain.setTargetAtTime(level * this.options.gain, context.currentTime, EASING_SECONDS);
  }
}
