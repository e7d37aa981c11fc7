// What could change each block of the standing layer, as shaders/film/survey.wesl found it.
import type { SunSpace } from '../../../shared/light/sun-space.ts';
import { dot } from '../../../shared/maths/vector.ts';
import { Blocks } from './blocks.ts';
import type { Sphere } from './mover-bounds.ts';

// The fields of the shader's Block.
const LOW = 0;
const IS_CLOUDED = 3;
const HIGH = 4;
const HAS_WEATHER = 7;
export const SURVEY_FLOATS = 8;

export class BlockSurvey {
  /** Where clouds' shadows can fall, and where clouds or waves show. */
  readonly clouded: Blocks;
  readonly weather: Blocks;
  /** The blocks with anything for a mover's shadow to fall on. */
  private readonly near: number[] = [];

  constructor(
    private readonly floats: Float32Array,
    width: number,
    height: number,
  ) {
    this.clouded = new Blocks(width, height);
    this.weather = new Blocks(width, height);
    for (let block = 0, at = 0; at < floats.length; block++, at += SURVEY_FLOATS) {
      this.clouded.flags[block] = floats[at + IS_CLOUDED];
      this.weather.flags[block] = floats[at + HAS_WEATHER];
      if (floats[at + LOW] <= floats[at + HIGH]) this.near.push(block);
    }
  }

  /** Where the spheres' shadows may fall, if they blur outward by this much. */
  findShadedBlocks(spheres: readonly Sphere[], sun: SunSpace, blurMetres: number): Blocks {
    const { floats, near } = this;
    const shaded = new Blocks(this.weather.width, this.weather.height);
    for (const sphere of spheres) {
      // In the shaders' sun space, y is up the map and z is toward the sun.
      const x = dot(sphere, sun.right);
      const y = -dot(sphere, sun.down);
      const z = -dot(sphere, sun.deeper);
      const reach = sphere.radius + blurMetres;
      for (const block of near) {
        const low = block * SURVEY_FLOATS + LOW;
        const high = block * SURVEY_FLOATS + HIGH;
        const gapX = Math.max(floats[low] - x, x - floats[high], 0);
        const gapY = Math.max(floats[low + 1] - y, y - floats[high + 1], 0);
        if (gapX * gapX + gapY * gapY <= reach * reach && floats[low + 2] <= z + reach)
          shaded.flags[block] = 1;
      }
    }
    return shaded;
  }
}
