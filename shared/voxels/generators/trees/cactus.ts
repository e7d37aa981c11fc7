// Cacti: a ribbed column, with arms that reach out and turn straight up.
import { lerp } from '../../../maths/scalar.ts';
import type { Vector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES } from '../dice.ts';
import { drawBlob } from '../drawing/blob.ts';
import { toneOf } from '../drawing/palette.ts';
import { directionOf, moved, raised } from '../points.ts';
import type { Sapling } from './sapling.ts';
import { drawLimb, leanAt, type Path } from './wood.ts';

const RIBS = 9;
const MOST_ARMS = 9;
const MOST_FLOWERS = 5;

/** The path ends going up, and its ribs meet in a dome there. */
function drawStem(sapling: Sapling, path: Path, radius: number): void {
  const { tree, dice, canvas, leaves, fruit } = sapling;
  const top = path[path.length - 1];
  drawLimb(sapling, path, radius * 0.86, radius * 0.86, toneOf(leaves, 0.15));
  for (let rib = 0; rib < RIBS; rib++) {
    const out = directionOf((rib * 360) / RIBS);
    const ridge = path.map((point) => moved(point, out, radius * 0.74));
    const dome = [0.6, 0.25].map((share, at) =>
      raised(moved(top, out, radius * share), radius * (0.45 + 0.27 * at)),
    );
    const tone = toneOf(leaves, dice.between(0.45, 0.7));
    drawLimb(sapling, [...ridge, dome[0]], radius * 0.24, radius * 0.24, tone);
    drawLimb(sapling, dome, radius * 0.24, radius * 0.2, toneOf(leaves, 0.9));
  }
  for (let flower = 0; flower < MOST_FLOWERS; flower++) {
    if (!dice.chance(tree.fruit)) continue;
    const place = moved(top, directionOf(flower * GOLDEN_DEGREES, 55), radius * 0.95);
    drawBlob(canvas, place, radius * 0.27, fruit);
  }
}

export function drawCactus(sapling: Sapling): void {
  const { tree, dice, canvas } = sapling;
  const radius = Math.min(tree.trunkMetres / 2, tree.heightMetres / 2);
  const height = tree.heightMetres - radius;
  const arms = Math.min(MOST_ARMS, Math.round(tree.boughs * dice.between(0.6, 1.1)));
  const firstYaw = dice.heading();
  for (let arm = 0; arm < arms; arm++) {
    const out = directionOf(firstYaw + arm * GOLDEN_DEGREES + dice.within(15));
    const from = height * lerp(tree.clearance, Math.min(0.9, tree.clearance * 2), arm / arms);
    const reach = Math.max(radius, tree.widthMetres / 2 - radius) * dice.between(0.8, 1);
    const rise = (height - from) * dice.between(0.45, 0.8);
    const along = (share: number, up: number): Vector =>
      raised(moved(leanAt(sapling, from), out, reach * share), up);
    const elbow = Math.min(reach * 0.6, rise * 0.8);
    const path = [
      along(0, 0),
      along(0.55, elbow * 0.1),
      along(0.88, elbow * 0.45),
      along(1, elbow),
      along(1, rise),
    ];
    drawStem(sapling, path, radius * 0.72);
  }
  const foot = raised(leanAt(sapling, 0), canvas.floorMetres);
  const trunk = [0, 0.5, 1].map((share) => leanAt(sapling, height * share));
  drawStem(sapling, [foot, ...trunk], radius);
}
