// Which part of the world the map shows. North is up, and pixels are CSS pixels from the top left.
import { clamp } from '../../shared/maths/scalar.ts';
import { WORLD_LIMIT_METRES } from '../../shared/terrain/lattice.ts';

const METRES_PER_PIXEL = { least: 0.25, first: 3, most: 32 };

export interface Flat {
  x: number;
  z: number;
}

export class MapCamera {
  /** At the middle. */
  x = 0;
  z = 0;
  metresPerPixel = METRES_PER_PIXEL.first;
  width = 1;
  height = 1;

  centreOn({ x, z }: Flat): void {
    this.x = clamp(x, -WORLD_LIMIT_METRES, WORLD_LIMIT_METRES);
    this.z = clamp(z, -WORLD_LIMIT_METRES, WORLD_LIMIT_METRES);
  }

  pan(right: number, down: number): void {
    this.centreOn({
      x: this.x + right * this.metresPerPixel,
      z: this.z + down * this.metresPerPixel,
    });
  }

  /** Whatever is at the given pixel stays there. */
  zoom(factor: number, left = this.width / 2, top = this.height / 2): void {
    const [right, down] = [left - this.width / 2, top - this.height / 2];
    this.pan(right, down);
    this.metresPerPixel = clamp(
      this.metresPerPixel / factor,
      METRES_PER_PIXEL.least,
      METRES_PER_PIXEL.most,
    );
    this.pan(-right, -down);
  }

  pixelOf({ x, z }: Flat): [left: number, top: number] {
    return [
      (x - this.x) / this.metresPerPixel + this.width / 2,
      (z - this.z) / this.metresPerPixel + this.height / 2,
    ];
  }

  placeAt(left: number, top: number): Flat {
    return {
      x: this.x + (left - this.width / 2) * this.metresPerPixel,
      z: this.z + (top - this.height / 2) * this.metresPerPixel,
    };
  }
}
