// What rocks, crystals and ruins share: the tones of their stone, rough boulders, and moss.
import { lerp } from '../../../maths/scalar.ts';
import { createVector, type Vector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES, type Dice } from '../dice.ts';
import type { Canvas } from '../drawing/canvas.ts';
import { coat } from '../drawing/coat.ts';
import { drawHull, type Face, type Pose } from '../drawing/hull.ts';
import { toneOf, type Ramp } from '../drawing/palette.ts';
import type { Crystal, Rock, Ruin } from '../generator.ts';
import { directionOf } from '../points.ts';

const STONE_TONES = 7;
const MOSS_TONES = 4;
/** In voxels: how far up to look for open sky, and so how far moss hangs over an edge. */
const MOSS_DRAPE = 4;

export interface Quarry {
  readonly canvas: Canvas;
  readonly dice: Dice;
  readonly stone: Ramp;
  readonly moss: Ramp;
  readonly inside: number;
}

export function createQuarry(generator: Rock | Crystal | Ruin, canvas: Canvas, dice: Dice): Quarry {
  const { palette } = canvas;
  return {
    canvas,
    dice,
    stone: palette.addRamp([generator.stoneShadeColour, generator.stoneLightColour], STONE_TONES),
    moss: palette.addRamp([generator.mossShadeColour, generator.mossLightColour], MOSS_TONES),
    inside: palette.add(generator.insideColour),
  };
}

/** Facets round the top of an ellipsoid. Its sides go straight down to the floor, to be buried. */
export function drawBoulder(
  { canvas, dice, stone }: Quarry,
  pose: Pose,
  radii: Vector,
  roundness: number,
): void {
  const facets = Math.round(lerp(9, 60, roundness * roundness));
  const faces: Face[] = [];
  const addFace = (yaw: number, rise: number, offset: number): void => {
    const { x, z } = directionOf(yaw);
    const level = Math.sqrt(1 - rise * rise);
    const normal = createVector((x * level) / radii.x, rise / radii.y, (z * level) / radii.z);
    faces.push({ normal, offset });
  };
  for (let facet = 0; facet < facets; facet++) {
    const offset = 1 - dice.between(0, lerp(0.24, 0.08, roundness));
    addFace(facet * GOLDEN_DEGREES + dice.within(20), lerp(0.96, 0.1, facet / facets), offset);
  }
  // These close the hull all round. They tuck it in a little, but never so much that it misses the floor.
  const tuck = Math.min(0.4, (0.5 * radii.y) / Math.max(0.1, pose.centre.y - canvas.floorMetres));
  for (let side = 0; side < 7; side++)
    addFace((side * 360) / 7 + dice.within(12), -tuck, dice.between(0.8, 0.95));
  const lightness = dice.between(0.25, 0.4);
  drawHull(canvas, faces, pose, Math.max(radii.x, radii.z) * 1.3, (x, y, z) =>
    toneOf(stone, lightness + ((y - pose.centre.y + x * 0.2 + z * 0.1) / radii.y) * 0.55),
  );
}

/** Narrow ledges and joints do not count, since moss on them would be speckle. */
function facesSky(canvas: Canvas, x: number, y: number, z: number): boolean {
  const above = y + MOSS_DRAPE * canvas.voxelMetres;
  const aside = 3 * canvas.voxelMetres;
  const high = y + 3.5 * aside;
  return (
    canvas.isAirAt(x, above, z) &&
    canvas.isAirAt(x - aside, high, z) &&
    canvas.isAirAt(x + aside, high, z) &&
    canvas.isAirAt(x, high, z - aside) &&
    canvas.isAirAt(x, high, z + aside)
  );
}

/** Mottles the stone, and grows moss on what faces the sky. `mossAt` gives its share at each height. */
export function weather(quarry: Quarry, mossAt: (height: number) => number): void {
  const { canvas, dice, stone, moss, inside } = quarry;
  coat(canvas, inside, (x, y, z, colour) => {
    const fine = dice.noise(x * 3.1, y * 3.1, z * 3.1);
    if (facesSky(canvas, x, y, z)) {
      const patch = dice.noise(x * 0.9, y * 0.9, z * 0.9) * 0.75 + fine * 0.25;
      const depth = mossAt(y) - patch;
      if (depth > 0) return toneOf(moss, Math.min(depth * 2, 0.45) + fine * 0.55);
    }
    const mottle = (fine > 0.76 ? 1 : 0) - (fine < 0.2 ? 1 : 0);
    return toneOf(stone, (colour - stone.first + mottle + 0.5) / stone.tones);
  });
}
