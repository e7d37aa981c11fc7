// The world as the sun sees it: x and y run across its rays, and z along them. All in metres from the eye.
import { sunSpaceAt } from '../../light/sun-space.ts';
import { createAxes, type Axes } from './mesh.ts';
import { Point } from './point.ts';

export class SunView {
  readonly axes: Axes;
  private readonly right: Point;
  private readonly down: Point;
  private readonly deeper: Point;

  constructor(hour: number) {
    const { right, down, deeper } = sunSpaceAt(hour);
    this.axes = createAxes([right, down, deeper]);
    this.right = Point.from(right);
    this.down = Point.from(down);
    this.deeper = Point.from(deeper);
  }

  /** `out` must not be `place`. */
  see(out: Point, place: Point): Point {
    out.x = place.dot(this.right);
    out.y = place.dot(this.down);
    out.z = place.dot(this.deeper);
    return out;
  }
}

/** A box in the sun's space, which starts empty. */
export class SunBox {
  readonly low = new Point().set(Infinity, Infinity, Infinity);
  readonly high = new Point().set(-Infinity, -Infinity, -Infinity);

  add({ x, y, z }: Point): void {
    const { low, high } = this;
    if (x < low.x) low.x = x;
    if (y < low.y) low.y = y;
    if (z < low.z) low.z = z;
    if (x > high.x) high.x = x;
    if (y > high.y) high.y = y;
    if (z > high.z) high.z = z;
  }

  mayShade(other: SunBox): boolean {
    const { low, high } = this;
    return (
      low.x <= other.high.x &&
      high.x >= other.low.x &&
      low.y <= other.high.y &&
      high.y >= other.low.y &&
      low.z <= other.high.z
    );
  }
}
