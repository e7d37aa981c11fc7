// Pines and firs: tiers of drooping boughs on one straight trunk, each tier like a scalloped skirt.
import { lerp } from '../../../maths/scalar.ts';
import type { Vector } from '../../../maths/vector.ts';
import { drawBlob } from '../drawing/blob.ts';
import { toneOf } from '../drawing/palette.ts';
import { directionOf, moved, raised } from '../points.ts';
import type { Sapling } from './sapling.ts';
import { bend, coatWithBark, drawLimb, drawRoots, drawTrunk, pointAlong } from './wood.ts';

const BOUGHS_PER_TIER = 9;
/** Tufts along a bough. */
const STEPS = 14;
const CONE_STEPS = 48;

interface Bough {
  from: Vector;
  yaw: number;
  length: number;
  fall: number;
  /** From 0 in the lowest tier to 1 in the highest. */
  rank: number;
}

/** It falls steeply from the trunk and levels out at the tip. */
function pointOn({ from, yaw, length, fall }: Bough, share: number): Vector {
  return raised(
    moved(from, directionOf(yaw), length * share),
    -fall * share * (1.55 - 0.55 * share),
  );
}

function drawNeedles({ tree, dice, canvas, leaves, fruit }: Sapling, bough: Bough): void {
  const girth = (bough.length * 0.2 + 0.1) * tree.foliage;
  const across = directionOf(bough.yaw + 90);
  const lightness = 0.2 + bough.rank * 0.2 + dice.within(0.06);
  for (let step = 0; step <= STEPS; step++) {
    const share = step / STEPS;
    const radius = girth * Math.min(0.5 + share * 1.2, 1, 0.2 + (1 - share) * 2);
    const centre = pointOn(bough, share);
    const tone = lightness + share * share * 0.62;
    for (const side of [-1, 1]) {
      const out = side * radius * (0.75 + dice.between(-0.2, 0.5) * tree.raggedness);
      const sprig = raised(moved(centre, across, out), -radius * 0.35);
      drawBlob(canvas, sprig, radius * 0.5, toneOf(leaves, tone - 0.1), 0.9, 1.1);
    }
    drawBlob(canvas, centre, radius * 0.85, toneOf(leaves, tone), 0.9, 0.8);
  }
  if (dice.chance(tree.fruit))
    drawBlob(canvas, raised(pointOn(bough, 0.8), -girth * 0.6), girth * 0.25, fruit, 1.8);
}

export function drawConifer(sapling: Sapling): void {
  const { tree, dice, canvas, leaves } = sapling;
  drawRoots(sapling, 2.6);
  const trunk = drawTrunk(sapling, tree.heightMetres * 0.97, 0);
  const tiers = Math.ceil(tree.boughs / BOUGHS_PER_TIER);
  const spacing = (tree.heightMetres * (1 - tree.clearance)) / (tiers + 0.5);

  const boughs: Bough[] = [];
  for (let tier = 0; tier < tiers; tier++) {
    const rank = tier / Math.max(1, tiers - 1);
    const length = (tree.widthMetres / 2) * lerp(0.95, 0.2, rank) * dice.between(0.9, 1.05);
    const fall = lerp(0.7, 1.7, tree.droop) * spacing * lerp(1.15, 0.8, rank);
    const hem = tree.heightMetres * tree.clearance + spacing * tier * (1.1 - 0.1 * rank);
    const count = Math.round(BOUGHS_PER_TIER * lerp(1.2, 0.7, rank));
    const firstYaw = dice.heading();
    for (let at = 0; at < count; at++) {
      const yaw = firstYaw + ((at + dice.within(0.2)) * 360) / count;
      const scale = 1 - dice.between(0, 0.35) * tree.raggedness;
      const from = pointAlong(
        trunk,
        (hem + fall + dice.within(spacing * 0.2) * tree.raggedness) / tree.heightMetres,
      );
      boughs.push({ from, yaw, length: length * scale, fall: fall * dice.between(0.9, 1.1), rank });
    }
  }

  for (const bough of boughs) {
    const path = bend(sapling, [bough.from, pointOn(bough, 0.4), pointOn(bough, 0.8)], 0.5, 1);
    drawLimb(sapling, path, tree.trunkMetres * 0.08, 0);
  }
  coatWithBark(sapling);
  if (tree.foliage === 0) return;
  // A dark cone joins the tiers, so that a column through them is one run and not one for each.
  const lowest = tree.clearance + (spacing * 0.6) / tree.heightMetres;
  for (let step = 0; step < CONE_STEPS; step++) {
    const share = step / CONE_STEPS;
    const centre = pointAlong(trunk, lerp(lowest, 1, share));
    const radius = tree.widthMetres * 0.2 * Math.min(tree.foliage, 1) * (1 - share);
    drawBlob(canvas, centre, radius, toneOf(leaves, 0.15), 0.4);
  }
  for (const bough of boughs) drawNeedles(sapling, bough);
  const spire = [boughs[boughs.length - 1].from, raised(pointAlong(trunk, 1), spacing * 0.3)];
  drawLimb(sapling, spire, tree.widthMetres * 0.035 * tree.foliage, 0, toneOf(leaves, 0.7));
}
