// The world as the sun sees it: x and y run across its rays, and z along them. All in metres from the eye.
import { setDirection } from '../../maths/angles.ts';
import { createVector } from '../../maths/vector.ts';
import { SUN_PITCH, SUN_YAW } from '../../view/scene.ts';
import { createAxes } from './mesh.ts';
import { Point } from './point.ts';

function heading(yaw: number, pitch: number): Point {
  return Point.from(setDirection(createVector(), yaw, pitch));
}

export const TO_SUN = heading(SUN_YAW, SUN_PITCH);
const RIGHT = heading(SUN_YAW + 270, 0);
const DOWN = heading(SUN_YAW, SUN_PITCH - 90);
export const SUN_AXES = createAxes([RIGHT, DOWN, heading(SUN_YAW + 180, -SUN_PITCH)]);

/** `out` must not be `place`. */
export function toSunSpace(out: Point, place: Point): Point {
  out.x = place.dot(RIGHT);
  out.y = place.dot(DOWN);
  out.z = -place.dot(TO_SUN);
  return out;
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
