// Reads the noise that the GPU's patterns are made of, as shaders/common/noise.wesl does.
import { clamp, wrap } from '../../maths/scalar.ts';
import type { Vector } from '../../maths/vector.ts';
import { NOISE_SIZE, noiseTexels } from '../../view/noise-texels.ts';
import { Point } from './point.ts';

const TEXELS_PER_FEATURE = 8;
const MASK = NOISE_SIZE - 1;
const VALUE = 3;
/** Every pattern repeats within this. */
const PERIOD_METRES = 8192;

/** A place near the origin at which all patterns are as they are at the eye. */
export function wrapEye({ x, y, z }: Vector): Point {
  return new Point().set(wrap(x, PERIOD_METRES), y, wrap(z, PERIOD_METRES));
}

/** Noise with features of one size. */
export class Noise {
  /** The last reading: the slope along x, y and z, and then the value. All are about -1 to 1. */
  readonly reading = new Float64Array(4);
  /** How strongly it is read. */
  strength = 1;
  private readonly texels = noiseTexels();
  private readonly firstChannel: number;

  constructor(
    private readonly featureMetres: number,
    { hasSlope = false } = {},
  ) {
    this.firstChannel = hasSlope ? 0 : VALUE;
  }

  get value(): number {
    return this.reading[VALUE];
  }

  /** Features fade out before they become smaller than pixels. */
  fadeFor(pixelMetres: number): this {
    this.strength = clamp(1.5 - (3 * pixelMetres) / this.featureMetres, 0, 1);
    return this;
  }

  read(place: Point): this {
    const { texels, reading, strength } = this;
    if (strength === 0) {
      reading[0] = reading[1] = reading[2] = reading[VALUE] = 0;
      return this;
    }
    const perMetre = TEXELS_PER_FEATURE / this.featureMetres;
    const x = place.x * perMetre - 0.5;
    const y = place.y * perMetre - 0.5;
    const z = place.z * perMetre - 0.5;
    const i = Math.floor(x);
    const j = Math.floor(y);
    const k = Math.floor(z);
    const u = x - i;
    const v = y - j;
    const w = z - k;
    const west = (i & MASK) * 4;
    const east = ((i + 1) & MASK) * 4;
    const low = (j & MASK) * NOISE_SIZE * 4;
    const high = ((j + 1) & MASK) * NOISE_SIZE * 4;
    const north = (k & MASK) * NOISE_SIZE * NOISE_SIZE * 4;
    const south = ((k + 1) & MASK) * NOISE_SIZE * NOISE_SIZE * 4;
    for (let channel = this.firstChannel; channel <= VALUE; channel++) {
      const a = north + low + channel;
      const b = north + high + channel;
      const c = south + low + channel;
      const d = south + high + channel;
      const atA = texels[a + west] + (texels[a + east] - texels[a + west]) * u;
      const atB = texels[b + west] + (texels[b + east] - texels[b + west]) * u;
      const atC = texels[c + west] + (texels[c + east] - texels[c + west]) * u;
      const atD = texels[d + west] + (texels[d + east] - texels[d + west]) * u;
      const near = atA + (atB - atA) * v;
      const far = atC + (atD - atC) * v;
      reading[channel] = ((near + (far - near) * w) * (2 / 255) - 1) * strength;
    }
    return this;
  }
}
