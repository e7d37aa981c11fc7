// Plays what the presentation hears. Each sound is placed relative to the ears, as each vertex is to the eye.
import { setDirection } from '../../shared/maths/angles.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import { createVector, dot, subtract, type Vector } from '../../shared/maths/vector.ts';
import type { Camera } from '../../shared/view/scene.ts';
import type { Ambience, Cue } from '../../shared/view/sound/hearing.ts';
import { BEDS, Bed, EASING_SECONDS } from './beds.ts';
import { partsOf } from './sounds.ts';
import { Synth } from './synth.ts';

type Ears = Pick<Camera, 'position' | 'yaw'>;

/** Within this many metres a sound is at its loudest. Beyond, it halves as the distance doubles. */
const FULL_WITHIN_METRES = 4;
/** More sounds than this at once add nothing but work. */
const MAX_SOUNDS = 24;
const UNDERWATER_HERTZ = 480;
/** A cave's walls: delays in seconds that share no factor, each with its side. */
const ECHOES = [
  { seconds: 0.083, pan: -0.7 },
  { seconds: 0.127, pan: 0.7 },
  { seconds: 0.211, pan: 0 },
];
const ECHO = { feedback: 0.55, hertz: 2200, share: 0.4 };

export class Mixer {
  private readonly synth: Synth;
  private readonly volume: GainNode;
  /** All that is in the world goes through this, which water closes. */
  private readonly air: BiquadFilterNode;
  private readonly walls: GainNode;
  private readonly surfSide: StereoPannerNode;
  private readonly beds: Record<keyof typeof BEDS, Bed>;
  /** When each sound that is playing will end, by the context's clock. */
  private endings: number[] = [];

  constructor(private readonly context: BaseAudioContext) {
    const synth = (this.synth = new Synth(context));
    this.volume = new GainNode(context);
    const limiter = new DynamicsCompressorNode(context, { threshold: -8, knee: 6, ratio: 16 });
    this.volume.connect(limiter).connect(context.destination);
    this.air = new BiquadFilterNode(context, { frequency: context.sampleRate / 2 });
    this.air.frequency.automationRate = 'k-rate';
    this.air.connect(this.volume);
    this.walls = new GainNode(context, { gain: 0 });
    for (const echo of ECHOES) this.addEcho(echo);
    this.surfSide = new StereoPannerNode(context);
    this.surfSide.connect(this.air);
    this.beds = {
      wind: new Bed(synth, BEDS.wind, this.air),
      rush: new Bed(synth, BEDS.rush, this.air),
      hollow: new Bed(synth, BEDS.hollow, this.air),
      surf: new Bed(synth, BEDS.surf, this.surfSide),
    };
  }

  /** From 0 to 1. Ears hear the square as even steps. */
  setVolume(volume: number): void {
    this.volume.gain.value = volume * volume;
  }

  setAmbience(ambience: Ambience, { yaw }: Ears): void {
    const { beds, context } = this;
    const now = context.currentTime;
    beds.wind.setLevel(ambience.wind);
    beds.rush.setLevel(ambience.rush);
    beds.surf.setLevel(ambience.surf);
    beds.hollow.setLevel(ambience.isUnderwater ? 1 : ambience.enclosure ** 2);
    const side = dot(ambience.toWater, setDirection(createVector(), yaw + 90, 0));
    this.surfSide.pan.setTargetAtTime(clamp(side, -0.8, 0.8), now, EASING_SECONDS);
    this.walls.gain.setTargetAtTime(ambience.enclosure * ECHO.share, now, EASING_SECONDS);
    const hertz = ambience.isUnderwater ? UNDERWATER_HERTZ : context.sampleRate / 2;
    this.air.frequency.setTargetAtTime(hertz, now, 0.03);
  }

  play(cue: Cue, ears: Ears): void {
    const { synth, context } = this;
    this.endings = this.endings.filter((end) => end > context.currentTime);
    if (cue.position && this.endings.length >= MAX_SOUNDS) return;
    const parts = partsOf(cue, () => synth.random());
    const output = cue.position ? this.place(cue.position, ears) : this.volume;
    for (const part of parts) synth.play(part, output);
    const lengths = parts.map(({ delay = 0, seconds }) => delay + seconds);
    this.endings.push(context.currentTime + Math.max(...lengths));
  }

  /** The context's listener stays at the origin and faces -z. */
  private place(position: Vector, ears: Ears): AudioNode {
    const offset = subtract(createVector(), position, ears.position);
    const panner = new PannerNode(this.context, {
      refDistance: FULL_WITHIN_METRES,
      positionX: dot(offset, setDirection(createVector(), ears.yaw + 90, 0)),
      positionY: offset.y,
      positionZ: -dot(offset, setDirection(createVector(), ears.yaw, 0)),
    });
    panner.connect(this.air);
    panner.connect(this.walls);
    return panner;
  }

  private addEcho({ seconds, pan }: (typeof ECHOES)[number]): void {
    const { context } = this;
    const delay = new DelayNode(context, { delayTime: seconds });
    const dulled = new BiquadFilterNode(context, { frequency: ECHO.hertz, Q: -3 });
    this.walls.connect(delay).connect(dulled);
    dulled.connect(new GainNode(context, { gain: ECHO.feedback })).connect(delay);
    dulled.connect(new StereoPannerNode(context, { pan })).connect(this.air);
  }
}
