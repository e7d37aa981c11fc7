// Solids scattered by cell, so that a sample's cost does not grow with their number in the world.
import { cosDegrees, sinDegrees } from '../../maths/angles.ts';
import { hashCell, randomFrom } from '../../maths/hash.ts';
import { lerp } from '../../maths/scalar.ts';
import type { Vector } from '../../maths/vector.ts';
import type { ScatterSettings } from './program.ts';

/** A scatter's value where no solid is in reach. */
export const NO_SOLID = 100_000;
const MAX_REMEMBERED_CELLS = 8192;

/** The centre is in whole metres, which keeps offsets from it exact as floats. */
export interface Solid extends Vector {
  radius: number;
  reach: number;
  cos: number;
  sin: number;
}

/** A scatter's two flat inputs. */
export interface Sites {
  /** No less than `chanceAt` anywhere, which turns most cells down without running the recipe. */
  greatestChance: number;
  chanceAt(x: number, z: number): number;
  heightAt(x: number, z: number): number;
}

/** Whether any of a row of samples, `spacing` apart from `first` on, is within `reach` of `centre`. */
export function touchesSamples(
  centre: number,
  reach: number,
  first: number,
  span: number,
  spacing: number,
): boolean {
  const last = Math.min(Math.floor((centre + reach) / spacing) * spacing, first + span);
  return last >= first && last >= centre - reach;
}

export class Scatter {
  private readonly cells = new Map<string, Solid | null>();

  constructor(
    readonly settings: ScatterSettings,
    private readonly sites: Sites,
  ) {}

  /** The solids in reach of a square of sample columns that starts at (left, near). */
  solidsOver(left: number, near: number, span: number, spacing: number): Solid[] {
    const { cell, seed, radius: radii, margin } = this.settings;
    const border = radii[1] + margin + 1;
    const solids: Solid[] = [];
    for (let row = Math.floor((near - border) / cell); row * cell <= near + span + border; row++) {
      for (
        let column = Math.floor((left - border) / cell);
        column * cell <= left + span + border;
        column++
      ) {
        const hash = hashCell(seed, column, row);
        const x = Math.floor((column + randomFrom(hash, 0)) * cell);
        // At coarse levels nearly every small solid falls between the samples, so that is asked first.
        if (
          !touchesSamples(x, border, left, span, spacing) ||
          randomFrom(hash, 4) >= this.sites.greatestChance
        )
          continue;
        const z = Math.floor((row + randomFrom(hash, 1)) * cell);
        const radius = lerp(radii[0], radii[1], randomFrom(hash, 2) * randomFrom(hash, 3));
        const reach = Math.ceil(radius + margin);
        if (
          !touchesSamples(x, reach, left, span, spacing) ||
          !touchesSamples(z, reach, near, span, spacing)
        )
          continue;
        const solid = this.solidAt(x, z, hash, radius, reach);
        if (solid) solids.push(solid);
      }
    }
    return solids;
  }

  private solidAt(x: number, z: number, hash: number, radius: number, reach: number): Solid | null {
    const key = `${x},${z}`;
    let solid = this.cells.get(key);
    if (solid !== undefined) return solid;
    solid = null;
    if (randomFrom(hash, 4) < this.sites.chanceAt(x, z)) {
      const [lowest, highest] = this.settings.lift;
      const y = Math.round(this.sites.heightAt(x, z) + lerp(lowest, highest, randomFrom(hash, 5)));
      const turn = randomFrom(hash, 6) * 360;
      solid = { x, y, z, radius, reach, cos: cosDegrees(turn), sin: sinDegrees(turn) };
    }
    if (this.cells.size >= MAX_REMEMBERED_CELLS) this.cells.clear();
    this.cells.set(key, solid);
    return solid;
  }
}
