// The world as a shadow map sees it, at some hour.
import { createVector, lengthOf, type Vector } from '../maths/vector.ts';
import { keyLightAt } from './sun-path.ts';

/** The ways in which a map's columns, rows and depths increase. At night the moon is its sun. */
export interface SunSpace {
  readonly hour: number;
  readonly right: Vector;
  readonly down: Vector;
  readonly deeper: Vector;
}

export function sunSpaceAt(hour: number): SunSpace {
  const { x, y, z } = keyLightAt(hour);
  const level = lengthOf(x, 0, z);
  return {
    hour,
    right: createVector(z / level, 0, -x / level),
    down: createVector((x * y) / level, -level, (z * y) / level),
    deeper: createVector(-x, -y, -z),
  };
}
