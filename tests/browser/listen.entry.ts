// Plays sounds through the game's mixer into a buffer, and measures what came out.
import { Mixer } from '../../client/audio/mixer.ts';
import { createHearing, type Ambience, type Cue } from '../../shared/view/sound/hearing.ts';

const SAMPLE_RATE = 44_100;

export interface Audition {
  cues?: Cue[];
  ambience?: Partial<Ambience>;
  yaw?: number;
  volume?: number;
  /** The part that is measured, in seconds. The cues play at 1, when the ambience has set in. */
  span?: [number, number];
}

function loudnessOf(samples: Float32Array) {
  return Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
}

export async function listen({
  cues = [],
  ambience,
  yaw = 0,
  volume = 1,
  span = [1, 1.5],
}: Audition) {
  const context = new OfflineAudioContext(2, span[1] * SAMPLE_RATE, SAMPLE_RATE);
  const mixer = new Mixer(context);
  const ears = { position: { x: 0, y: 0, z: 0 }, yaw };
  mixer.setVolume(volume);
  mixer.setAmbience({ ...createHearing().ambience, ...ambience }, ears);
  void context.suspend(1).then(() => {
    for (const cue of cues) mixer.play(cue, ears);
    return context.resume();
  });
  const buffer = await context.startRendering();
  const [left, right] = [0, 1].map((side) =>
    buffer.getChannelData(side).slice(span[0] * SAMPLE_RATE),
  );
  const both = left.map((sample, i) => (sample + right[i]) / 2);
  const slopes = both.slice(1).map((sample, i) => sample - both[i]);
  return {
    left: loudnessOf(left),
    right: loudnessOf(right),
    loudness: loudnessOf(both),
    peak: both.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0),
    /** The root mean square of the spectrum's frequencies. */
    hertz: ((loudnessOf(slopes) / loudnessOf(both)) * SAMPLE_RATE) / (2 * Math.PI),
  };
}
