// The two things that every short sound is made of: a burst of filtered noise, and a tone.
import { randomFrom } from '../../shared/maths/hash.ts';

/** Long enough that its loop is not heard as a rhythm. */
const NOISE_SECONDS = 5;
/** An exponential fade cannot reach 0. */
const SILENT = 0.0005;

/** Times are in seconds. */
export interface Note {
  gain: number;
  seconds: number;
  hertz: number;
  /** The pitch, or the filter, glides to this. */
  toHertz?: number;
  delay?: number;
  attack?: number;
}

export interface Burst extends Note {
  /** How narrow the band is. */
  q?: number;
}

export interface Tone extends Note {
  wave?: Exclude<OscillatorType, 'custom'>;
  /** The resonances of a throat, in hertz. */
  formants?: readonly number[];
  vibratoHertz?: number;
}

export type Part = ({ source: 'noise' } & Burst) | ({ source: 'tone' } & Tone);

export function burst(note: Burst): Part {
  return { source: 'noise', ...note };
}

export function tone(note: Tone): Part {
  return { source: 'tone', ...note };
}

export class Synth {
  private readonly noise: AudioBuffer;
  private draws = 0;

  constructor(readonly context: BaseAudioContext) {
    const { sampleRate } = context;
    this.noise = context.createBuffer(1, NOISE_SECONDS * sampleRate, sampleRate);
    const samples = this.noise.getChannelData(0);
    for (let i = 0; i < samples.length; i++) samples[i] = 2 * randomFrom(1, i) - 1;
  }

  /** From 0 to 1, so that no two steps sound quite alike. */
  random(): number {
    return randomFrom(2, this.draws++);
  }

  /** White noise, which goes on until it is stopped. */
  startNoise(when = 0): AudioBufferSourceNode {
    const source = new AudioBufferSourceNode(this.context, { buffer: this.noise, loop: true });
    source.start(when, this.random() * NOISE_SECONDS);
    return source;
  }

  play(part: Part, output: AudioNode): void {
    const start = this.context.currentTime + (part.delay ?? 0);
    const end = start + part.seconds;
    const envelope = new GainNode(this.context, { gain: 0 });
    envelope.gain
      .setValueAtTime(0, start)
      .linearRampToValueAtTime(part.gain, start + (part.attack ?? 0.004))
      .exponentialRampToValueAtTime(SILENT, end);
    envelope.connect(output);
    const pitch =
      part.source === 'noise'
        ? this.playBurst(part, envelope, start, end)
        : this.playTone(part, envelope, start, end);
    pitch
      .setValueAtTime(part.hertz, start)
      .exponentialRampToValueAtTime(part.toHertz ?? part.hertz, end);
  }

  private playBurst({ q = 0.8 }: Burst, output: AudioNode, start: number, end: number): AudioParam {
    const filter = new BiquadFilterNode(this.context, { type: 'bandpass', Q: q });
    const source = this.startNoise(start);
    source.connect(filter).connect(output);
    source.stop(end);
    return filter.frequency;
  }

  private playTone(note: Tone, output: AudioNode, start: number, end: number): AudioParam {
    const { context } = this;
    const oscillate = (type: OscillatorType, frequency: number): OscillatorNode => {
      const oscillator = new OscillatorNode(context, { type, frequency });
      oscillator.start(start);
      oscillator.stop(end);
      return oscillator;
    };
    const source = oscillate(note.wave ?? 'sine', note.hertz);
    if (!note.formants) source.connect(output);
    for (const frequency of note.formants ?? [])
      source
        .connect(new BiquadFilterNode(context, { type: 'bandpass', frequency, Q: 4 }))
        .connect(output);
    if (note.vibratoHertz) {
      const cents = new GainNode(context, { gain: 45 });
      oscillate('sine', note.vibratoHertz).connect(cents).connect(source.detune);
    }
    return source.frequency;
  }
}
