// The camera as the scanline renderer uses it. A pixel's sample is at its middle, and y runs down.
import { RADIANS_PER_DEGREE, setDirection } from '../../maths/angles.ts';
import { addScaled, createVector, dot, normalise, scale, type Vector } from '../../maths/vector.ts';
import type { Camera } from '../../view/scene.ts';
import type { Band } from './bands.ts';
import { createAxes, type Axes, type Bounds } from './mesh.ts';
import { Point } from './point.ts';
import type { SceneLight } from './scene-light.ts';

export const NEAR_METRES = 0.08;

export class Lens {
  readonly eye: Point;
  readonly forward: Point;
  /** The width of a pixel at one metre. */
  readonly pixelAngle: number;
  /** To a column and a line that are still to be divided by the third coordinate, which is depth. */
  readonly axes: Axes;
  private readonly right: Point;
  private readonly down: Point;
  /** The inward normals of the planes around the band. */
  private readonly sides: Vector[];

  constructor(
    { position, yaw, pitch, fieldOfView }: Camera,
    readonly width: number,
    readonly height: number,
    readonly band: Band,
    /** What it sees by. */
    readonly light: SceneLight,
  ) {
    this.eye = Point.from(position);
    this.pixelAngle = (2 * Math.tan((fieldOfView * RADIANS_PER_DEGREE) / 2)) / height;
    this.forward = Point.from(setDirection(createVector(), yaw, pitch));
    this.right = Point.from(setDirection(createVector(), yaw + 90, 0));
    this.down = Point.from(setDirection(createVector(), yaw, pitch - 90));
    const tilted = (axis: Vector, pixels: number, length: number): Vector =>
      scale(addScaled(createVector(), axis, this.forward, pixels * this.pixelAngle), length);
    this.axes = createAxes([
      tilted(this.right, width / 2, 1 / this.pixelAngle),
      tilted(this.down, height / 2, 1 / this.pixelAngle),
      this.forward,
    ]);
    this.sides = [
      tilted(this.right, width / 2, 1),
      tilted(this.right, -width / 2, -1),
      tilted(this.down, height / 2 - band.top, 1),
      tilted(this.down, height / 2 - band.bottom, -1),
    ];
    this.sides.forEach(normalise);
  }

  maySee({ centre, radius }: Bounds): boolean {
    for (const side of this.sides) if (dot(side, centre) < -radius) return false;
    return true;
  }

  /** The width of a pixel at about the nearest part of something. */
  pixelMetresAt({ centre, radius }: Bounds): number {
    const range = Math.sqrt(dot(centre, centre));
    return Math.max(range - radius / 2, radius / 2) * this.pixelAngle;
  }

  /** The ray through a pixel, as far as a depth of one metre. */
  setRay(out: Point, x: number, y: number): Point {
    const { forward, right, down } = this;
    const across = (x + 0.5 - this.width / 2) * this.pixelAngle;
    const below = (y + 0.5 - this.height / 2) * this.pixelAngle;
    out.x = forward.x + right.x * across + down.x * below;
    out.y = forward.y + right.y * across + down.y * below;
    out.z = forward.z + right.z * across + down.z * below;
    return out;
  }
}
