// The rounded shapes of which figures and balls are made, packed as the GPU reads them.
import type { Vector } from '../maths/vector.ts';

/** Two ends of four floats (centre relative to the eye, radius), then a colour as four bytes. */
export const LIMB_BYTES = 36;
export const MAX_LIMBS = 8192;

export class LimbList {
  readonly data = new DataView(new ArrayBuffer(MAX_LIMBS * LIMB_BYTES));
  count = 0;

  /** Adds two spheres and the cone between them. `colour` is 0xRRGGBB. */
  add(
    first: Vector,
    firstRadius: number,
    second: Vector,
    secondRadius: number,
    colour: number,
  ): void {
    if (this.count === MAX_LIMBS) return;
    const at = this.count++ * LIMB_BYTES;
    this.setEnd(at, first, firstRadius);
    this.setEnd(at + 16, second, secondRadius);
    this.data.setUint32(at + 32, (colour << 8) | 0xff);
  }

  private setEnd(at: number, { x, y, z }: Vector, radius: number): void {
    this.data.setFloat32(at, x, true);
    this.data.setFloat32(at + 4, y, true);
    this.data.setFloat32(at + 8, z, true);
    this.data.setFloat32(at + 12, radius, true);
  }
}
