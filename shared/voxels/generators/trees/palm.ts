// Palms: one curving trunk, with arching fronds and nuts at its head.
import { lerp } from '../../../maths/scalar.ts';
import type { Vector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES } from '../dice.ts';
import { drawBlob } from '../drawing/blob.ts';
import { toneOf } from '../drawing/palette.ts';
import { directionOf, moved, raised } from '../points.ts';
import type { Sapling } from './sapling.ts';
import { coatWithBark, drawLimb, drawRoots, drawTrunk, pointAlong } from './wood.ts';

const SEGMENTS = 36;
/** Every so many segments, a frond's edge is notched. */
const NOTCH_EVERY = 5;
const MOST_NUTS = 7;

/** `youth` runs from 0 for the lowest frond to 1 for the one that stands highest. */
function drawFrond(sapling: Sapling, head: Vector, yaw: number, youth: number): void {
  const { tree, dice, leaves } = sapling;
  const length = tree.widthMetres * 0.58 * lerp(1, 0.85, youth) * dice.between(0.88, 1.05);
  const firstPitch = lerp(-5, 72, youth) + dice.within(6);
  const curl = lerp(40, 130, tree.droop);
  const lightness = 0.2 + youth * 0.5 + dice.within(0.08);
  const rib = [head];
  for (let segment = 1; segment <= SEGMENTS; segment++) {
    const share = segment / SEGMENTS;
    const pitch = firstPitch - curl * share * (0.5 + 0.5 * share);
    const point = moved(rib[segment - 1], directionOf(yaw, pitch), length / SEGMENTS);
    rib.push(point);
    const notch = segment % NOTCH_EVERY === 0 ? 1 - tree.raggedness : 1;
    const outline = Math.sqrt(Math.max(0, (share - 0.12) * (1.02 - share))) * (2.6 - share);
    const width = length * 0.17 * tree.foliage * outline * notch;
    // Leaflets sweep toward the tip and hang from the rib like a roof.
    const swept = moved(point, directionOf(yaw, pitch), width * 0.45);
    const hung = moved(swept, directionOf(yaw, pitch - 90), width * 0.5);
    for (const side of [-90, 90]) {
      const leaflet = [point, moved(hung, directionOf(yaw + side), width * 0.85)];
      drawLimb(
        sapling,
        leaflet,
        length / SEGMENTS / 1.3,
        0,
        toneOf(leaves, lightness + share * 0.15),
      );
    }
  }
  drawLimb(sapling, rib, length * 0.024, 0, toneOf(leaves, lightness + 0.3));
}

export function drawPalm(sapling: Sapling): void {
  const { tree, dice, canvas, leaves, fruit } = sapling;
  const radius = tree.trunkMetres / 2;
  const height = Math.max(tree.heightMetres - tree.widthMetres * 0.3, tree.heightMetres * 0.4);
  drawRoots(sapling, 1.7);
  const head = pointAlong(drawTrunk(sapling, height, radius * 0.65), 1);
  coatWithBark(sapling);
  if (tree.foliage === 0) return;

  const firstYaw = dice.heading();
  drawBlob(canvas, head, radius * 1.2, toneOf(leaves, 0.2), 1.5);
  for (let frond = 0; frond < tree.boughs; frond++)
    drawFrond(sapling, head, firstYaw + frond * GOLDEN_DEGREES, frond / (tree.boughs - 1));
  for (let nut = 0; nut < Math.round(tree.fruit * MOST_NUTS); nut++) {
    const beside = moved(head, directionOf(nut * GOLDEN_DEGREES), radius * 1.2);
    drawBlob(canvas, raised(beside, -radius * dice.between(1, 2)), radius * 0.75, fruit);
  }
}
