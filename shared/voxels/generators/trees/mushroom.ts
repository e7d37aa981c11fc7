// Mushrooms: a stalk under a spotted cap with gills, and young ones round its foot.
import { lerp } from '../../../maths/scalar.ts';
import { lengthOf, type Vector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES } from '../dice.ts';
import { drawBlob } from '../drawing/blob.ts';
import { toneOf } from '../drawing/palette.ts';
import { aroundAxis, directionOf, moved, raised } from '../points.ts';
import type { Sapling } from './sapling.ts';
import { coatWithBark, drawLimb, drawRoots, drawTrunk, pointAlong } from './wood.ts';

const MOST_SPOTS = 36;
const YOUNG = 3;
/** The gills' depth at the rim, as a share of the cap's height. */
const GILL_DEPTH = 0.14;

/** `top` is where the stalk ends, inside the cap. */
function drawCap(sapling: Sapling, top: Vector, radius: number): void {
  const { tree, dice, canvas, leaves, fruit, heartwood, bark } = sapling;
  const { voxelMetres } = canvas;
  const height = capHeightOf(sapling, radius);
  const rim = top.y - height * 0.45;
  const domeAt = (out: number): number => rim + height * Math.sqrt(1 - out * out);
  const voxels = Math.ceil(radius / voxelMetres);
  const [middleI, middleK] = [Math.round(top.x / voxelMetres), Math.round(top.z / voxelMetres)];
  for (let k = -voxels; k <= voxels; k++) {
    for (let i = -voxels; i <= voxels; i++) {
      const gap = lengthOf(i, 0, k);
      const out = (gap * voxelMetres) / radius;
      if (out >= 1) continue;
      const under = lerp(rim, domeAt(out), 0.35);
      // Noise that depends on the direction alone runs in rays.
      const ray = dice.noise((i / (gap + 1)) * 14, 0, (k / (gap + 1)) * 14);
      const gills = ray > 0.5 ? heartwood : toneOf(bark, 0);
      const depth = Math.max(height * GILL_DEPTH * ray, voxelMetres);
      canvas.fillColumn(middleI + i, middleK + k, under - depth, under, gills);
      const wander = (dice.noise(i * 0.08, 5, k * 0.08) - 0.5) * tree.raggedness * 0.5;
      const tone = toneOf(leaves, 1 - out * out * 0.85 + wander - 0.1);
      canvas.fillColumn(middleI + i, middleK + k, under, domeAt(out) + voxelMetres, tone);
    }
  }
  const spots = Math.round(tree.fruit * MOST_SPOTS * Math.min(1, (3 * radius) / tree.widthMetres));
  const firstYaw = dice.heading();
  for (let spot = 0; spot < spots; spot++) {
    const out = 0.95 * Math.sqrt((spot + 0.5) / spots);
    const place = moved(top, directionOf(firstYaw + spot * GOLDEN_DEGREES), radius * out);
    const size = radius * dice.between(0.06, 0.11);
    drawBlob(canvas, { ...place, y: domeAt(out) }, size, fruit, lerp(0.4, 1, out));
  }
}

/** From a plate to a bell. */
function capHeightOf({ tree }: Sapling, radius: number): number {
  return Math.min(radius * lerp(0.3, 1.2, tree.droop), tree.heightMetres * 0.5);
}

export function drawMushroom(sapling: Sapling): void {
  const { tree, dice, canvas } = sapling;
  const radius = tree.widthMetres / 2;
  const stalk = tree.trunkMetres / 2;
  drawRoots(sapling, 1.6);
  const height = tree.heightMetres - capHeightOf(sapling, radius) * 0.55;
  const caps = [{ top: pointAlong(drawTrunk(sapling, height, stalk * 0.7), 1), radius }];
  const firstYaw = dice.heading();
  for (let young = 0; young < YOUNG; young++) {
    const size = dice.between(0.3, 0.55) / (1 + young * 0.35);
    const yaw = firstYaw + young * GOLDEN_DEGREES;
    const top = aroundAxis(yaw, radius * dice.between(0.55, 0.68), height * size);
    const foot = aroundAxis(yaw, stalk * 0.5, canvas.floorMetres / 2);
    const knee = raised(aroundAxis(yaw, radius * 0.45, 0), top.y * 0.35);
    drawLimb(sapling, [foot, knee, top], stalk * size * 1.3, stalk * size * 0.8);
    caps.push({ top, radius: radius * size * 0.85 });
  }
  coatWithBark(sapling);
  if (tree.foliage > 0) for (const cap of caps) drawCap(sapling, cap.top, cap.radius);
}
