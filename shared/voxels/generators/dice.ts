// The chance in one variant: a repeatable stream of numbers, and smooth noise.
import { hashCell, mixHash, randomFrom } from '../../maths/hash.ts';
import { lerp, smoothRamp } from '../../maths/scalar.ts';
import { createVector, type Vector } from '../../maths/vector.ts';

/** Turning by this again and again spreads things evenly, however many there are. */
export const GOLDEN_DEGREES = 137.50776;

/** Noise repeats after this many cells, which is 2 to the 4th. */
const NOISE_CELLS = 16;
const LATTICE = Float64Array.from({ length: NOISE_CELLS * NOISE_CELLS * NOISE_CELLS }, (_, at) =>
  randomFrom(hashCell(at, 0, 0), 0),
);

function noiseAlongX(x: number, y: number, z: number, share: number): number {
  const row = ((y & 15) << 4) | ((z & 15) << 8);
  return lerp(LATTICE[row | (x & 15)], LATTICE[row | ((x + 1) & 15)], share);
}

export class Dice {
  private draws = 0;
  private readonly hash: number;
  private readonly noiseOrigin: Vector;

  constructor(seed: number, variant: number) {
    this.hash = mixHash(mixHash(1, seed), variant);
    this.noiseOrigin = this.offset(NOISE_CELLS);
  }

  between(least: number, most: number): number {
    return lerp(least, most, randomFrom(this.hash, this.draws++));
  }

  /** Up to `most` on either side of 0. */
  within(most: number): number {
    return this.between(-most, most);
  }

  chance(share: number): boolean {
    return this.between(0, 1) < share;
  }

  heading(): number {
    return this.between(0, 360);
  }

  offset(most: number): Vector {
    return createVector(this.within(most), this.within(most), this.within(most));
  }

  /** From 0 to 1, with features about 1 apart. It draws nothing from the stream. */
  noise(atX: number, atY: number, atZ: number): number {
    const x = atX + this.noiseOrigin.x;
    const y = atY + this.noiseOrigin.y;
    const z = atZ + this.noiseOrigin.z;
    const i = Math.floor(x);
    const j = Math.floor(y);
    const k = Math.floor(z);
    const across = smoothRamp(x - i, 0, 1);
    const up = smoothRamp(y - j, 0, 1);
    return lerp(
      lerp(noiseAlongX(i, j, k, across), noiseAlongX(i, j + 1, k, across), up),
      lerp(noiseAlongX(i, j, k + 1, across), noiseAlongX(i, j + 1, k + 1, across), up),
      smoothRamp(z - k, 0, 1),
    );
  }
}
