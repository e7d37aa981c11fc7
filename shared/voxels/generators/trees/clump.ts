// A clump of leaves: a dome covered in tufts. Each tuft is one tone, like a dab of a brush, so that the
// crown reads as shapes and not as noise.
import { clamp, lerp } from '../../../maths/scalar.ts';
import { createVector, type Vector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES } from '../dice.ts';
import { drawBlob } from '../drawing/blob.ts';
import { toneOf } from '../drawing/palette.ts';
import { directionOf } from '../points.ts';
import type { Sapling } from './sapling.ts';

const MOST_TUFTS = 160;

/** `lightness`, from 0 to 1, is how high in the crown it is. */
export function drawClump(
  { tree, dice, canvas, leaves, fruit }: Sapling,
  centre: Vector,
  radius: number,
  lightness: number,
): void {
  // Drooping clumps are tall and hang, and stiff ones are flat-bottomed pads.
  const above = lerp(0.6, 1, tree.droop);
  const below = lerp(0.3, 1.15, tree.droop);
  const toneAt = (rise: number): number =>
    0.34 + lightness * 0.28 + rise * (rise > 0 ? 0.38 : 0.26);
  drawBlob(canvas, centre, radius * 0.9, toneOf(leaves, toneAt(-0.3)), above, below);

  const tuftRadius = Math.max(canvas.voxelMetres * 2, Math.sqrt(radius) * 0.23);
  const tufts = clamp(
    Math.round((3.6 * radius * radius) / (tuftRadius * tuftRadius)),
    8,
    MOST_TUFTS,
  );
  const firstYaw = dice.heading();
  // From the bottom up, so that light tufts lie over dark ones like tiles.
  for (let tuft = 0; tuft < tufts; tuft++) {
    const rise = lerp(-0.97, 1, (tuft + 0.5) / tufts);
    const out = radius * (0.86 + dice.between(-0.06, 0.2) * tree.raggedness);
    const level = out * Math.sqrt(1 - rise * rise);
    const { x, z } = directionOf(firstYaw + tuft * GOLDEN_DEGREES + dice.within(12));
    const y = out * rise * (rise > 0 ? above : below);
    const place = createVector(centre.x + x * level, centre.y + y, centre.z + z * level);
    const size = tuftRadius * dice.between(0.75, 1.25);
    const colour = toneOf(leaves, toneAt(rise) + dice.within(0.09));
    drawBlob(canvas, place, size, colour, 0.7, lerp(0.6, 1.4, tree.droop));
    if (dice.chance(tree.fruit * 0.4)) {
      const edge = createVector(
        place.x + x * size * 0.7,
        place.y + size * 0.5,
        place.z + z * size * 0.7,
      );
      drawBlob(canvas, edge, size * 0.55, fruit);
    }
  }
}
