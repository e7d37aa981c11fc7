// Oaks, birches, bushes and the like. The branch tips are placed first, over the crown's outline, and
// limbs then split in two or three to reach them. So the silhouette is chosen, and not left to chance.
import { lerp, ramp } from '../../../maths/scalar.ts';
import { distance, dot, type Vector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES } from '../dice.ts';
import { directionOf, meanOf, moved, partWay, raised } from '../points.ts';
import { drawClump } from './clump.ts';
import type { Sapling } from './sapling.ts';
import { bend, coatWithBark, drawLimb, drawRoots, drawTrunk, leanAt, pointAlong } from './wood.ts';

/** The sine of the latitude on the crown below which there are no tips, which leaves limbs in view. */
const LOWEST_RISE = -0.5;
const TIPS_PER_LIMB = 4;

function clumpRadiusOf({ tree }: Sapling): number {
  const depth = tree.heightMetres * (1 - tree.clearance);
  const sharingTheOutline = 0.8 * Math.sqrt((tree.widthMetres * depth) / tree.boughs);
  return Math.min(sharingTheOutline, tree.widthMetres * 0.3, depth * 0.4) * tree.foliage;
}

/** From the bottom up. */
function placeTips(sapling: Sapling, clumpRadius: number): Vector[] {
  const { tree, dice } = sapling;
  const top = tree.heightMetres - clumpRadius * 0.8;
  const bottom = Math.min(top, tree.heightMetres * tree.clearance + clumpRadius * 0.4);
  const firstYaw = dice.heading();
  return Array.from({ length: tree.boughs }, (_, tip) => {
    const share = tip / (tree.boughs - 1);
    const rise = lerp(LOWEST_RISE, 0.99, share);
    const outline = Math.sqrt(1 - rise * rise) * (1 - tree.taper * share * 0.7);
    const out = (tree.widthMetres / 2 - clumpRadius * 0.8) * outline * dice.between(0.72, 1.1);
    const height = lerp(bottom, top, share + dice.within(0.05));
    const yaw = firstYaw + tip * GOLDEN_DEGREES + dice.within(22);
    return moved(leanAt(sapling, height), directionOf(yaw), out);
  });
}

/** A limb is as thick as those that it splits into, taken together. A leader takes some of the girth. */
function radiusFor({ tree }: Sapling, tips: number): number {
  return (tree.trunkMetres / 2) * lerp(1.15, 0.9, tree.leader) * Math.sqrt(tips / tree.boughs);
}

/** Shares tips out along the line from their middle to the farthest of them. */
function divide(tips: Vector[], parts: number): Vector[][] {
  const middle = meanOf(tips);
  const farthest = tips.reduce((a, b) => (distance(b, middle) > distance(a, middle) ? b : a));
  const axis = moved(farthest, middle, -1);
  const sorted = tips.toSorted((a, b) => dot(a, axis) - dot(b, axis));
  const cutAt = (part: number): number => Math.round((tips.length * part) / parts);
  return Array.from({ length: parts }, (_, part) => sorted.slice(cutAt(part), cutAt(part + 1)));
}

function growLimb(sapling: Sapling, from: Vector, tips: Vector[]): void {
  const { dice } = sapling;
  const radius = radiusFor(sapling, tips.length);
  if (tips.length === 1) {
    drawLimb(sapling, bend(sapling, [from, tips[0]]), radius, radius * 0.45);
    return;
  }
  const middle = meanOf(tips);
  // Forking low makes a limb reach out first and turn up after.
  const sag = distance(from, middle) * 0.08;
  const fork = raised(partWay(from, middle, dice.between(0.4, 0.55)), -sag);
  drawLimb(sapling, bend(sapling, [from, fork]), radius, radius * 0.8);
  const parts = tips.length > 2 && dice.chance(0.35) ? 3 : 2;
  for (const group of divide(tips, parts)) growLimb(sapling, fork, group);
}

export function drawBroadleaf(sapling: Sapling): void {
  const { tree, dice } = sapling;
  const clumpRadius = clumpRadiusOf(sapling);
  const tips = placeTips(sapling, clumpRadius);
  const firstFork = tree.heightMetres * tree.clearance * lerp(0.55, 0.85, tree.leader);
  const lastFork = lerp(firstFork, tree.heightMetres * 0.85, tree.leader);
  drawRoots(sapling, 2.8);
  const trunk = drawTrunk(
    sapling,
    lastFork,
    (tree.trunkMetres / 2) * lerp(0.85, 0.25, tree.leader),
  );

  // Each tier of tips is fed from its own height on the trunk.
  const tiers = Math.max(1, Math.round((tree.leader * tree.boughs) / TIPS_PER_LIMB));
  for (let tier = 0; tier < tiers; tier++) {
    const [first, end] = [tier, tier + 1].map((cut) => Math.round((tips.length * cut) / tiers));
    const height = lerp(firstFork, lastFork, tiers > 1 ? tier / (tiers - 1) : 1);
    const fork = pointAlong(trunk, lastFork > 0 ? height / lastFork : 0);
    for (const group of divide(tips.slice(first, end), 3)) growLimb(sapling, fork, group);
  }
  coatWithBark(sapling);
  if (tree.foliage === 0) return;

  // A dark heart closes the crown, so that rays stop in it and gaps look deep.
  const heart = partWay(meanOf(tips), tips[tips.length - 1], 0.15);
  drawClump(sapling, heart, clumpRadius * 1.45, 0);
  tips.forEach((tip, at) => {
    const lightness = ramp(at, 0, tips.length - 1) + dice.within(0.22);
    drawClump(sapling, tip, clumpRadius * dice.between(0.78, 1.2), lightness);
  });
}
