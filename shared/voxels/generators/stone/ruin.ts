// A ruin: its building, the blocks that have fallen from it, and what has grown over both.
import { createVector, type Vector } from '../../../maths/vector.ts';
import type { Dice } from '../dice.ts';
import { drawBlob } from '../drawing/blob.ts';
import { Canvas } from '../drawing/canvas.ts';
import { toneOf } from '../drawing/palette.ts';
import type { Ruin } from '../generator.ts';
import { aroundAxis, directionOf, moved, raised } from '../points.ts';
import { drawBrokenWall, drawGateway, drawPillars, drawTower } from './buildings.ts';
import { drawBlock, drawFooting, type Site } from './masonry.ts';
import { createQuarry, weather } from './quarry.ts';

const BUILDINGS = {
  arch: drawGateway,
  tower: drawTower,
  wall: drawBrokenWall,
  pillars: drawPillars,
};
/** Round the building, for rubble. */
const MARGIN_METRES = 1.4;
const MOST_RUBBLE = 10;
const MOST_VINES = 10;
const LEAF_METRES = 0.17;

function isRound({ shape }: Ruin): boolean {
  return shape === 'tower' || shape === 'pillars';
}

/** Somewhere beside the building and away from its door, and the heading that faces the building. */
function pickSpot({ ruin, dice }: Site, awayMetres: number): { place: Vector; yaw: number } {
  const half = ruin.widthMetres / 2;
  if (isRound(ruin)) {
    const yaw = dice.within(145);
    return { place: aroundAxis(yaw, half + awayMetres, 0), yaw: yaw + 180 };
  }
  const [end, face] = [dice.chance(0.5) ? 1 : -1, dice.chance(0.5) ? 1 : -1];
  const x = end * half * dice.between(0.55, 0.95);
  const place = createVector(x, 0, face * (ruin.thicknessMetres / 2 + awayMetres));
  return { place, yaw: face > 0 ? 0 : 180 };
}

function scatterRubble(site: Site): void {
  const { ruin, dice } = site;
  for (let left = Math.round(ruin.decay * MOST_RUBBLE); left > 0; left--) {
    const { place } = pickSpot(site, dice.between(0.4, 0.8));
    const pose = { centre: raised(place, 0.12), yaw: dice.heading(), pitch: dice.within(28) };
    drawFooting(site, { ...pose, pitch: 0 }, 0.6, 0.7, 0);
    drawBlock(site, pose, createVector(0.65, 0.55, dice.between(0.7, 1)));
  }
}

/** The first stone on a level line, if there is any within a few metres. */
function findStone({ canvas }: Site, from: Vector, yaw: number): Vector | undefined {
  const { x, z } = directionOf(yaw);
  for (let metres = 0; metres < 2.5; metres += canvas.voxelMetres)
    if (!canvas.isAirAt(from.x + x * metres, from.y, from.z + z * metres))
      return createVector(from.x + x * metres, from.y, from.z + z * metres);
  return undefined;
}

/** Each vine climbs in a patch that narrows as it goes. Leaves are placed before any is drawn, so as not to pile up. */
function growIvy(site: Site): void {
  const { ruin, dice, canvas, moss } = site;
  const leaves: Vector[] = [];
  for (let left = Math.round(ruin.ivy * MOST_VINES); left > 0; left--) {
    const { place, yaw } = pickSpot(site, 0.6);
    const climb = ruin.heightMetres * dice.between(0.4, 0.95);
    let wander = 0;
    for (let height = 0; height < climb; height += 0.035) {
      wander += dice.within(0.08);
      const aside = wander + dice.within(0.15 + 0.75 * (1 - height / climb));
      const leaf = findStone(site, raised(moved(place, directionOf(yaw + 90), aside), height), yaw);
      if (leaf) leaves.push(leaf);
    }
  }
  for (const leaf of leaves) {
    const colour = toneOf(moss, dice.between(-0.2, 0.6) + (0.4 * leaf.y) / ruin.heightMetres);
    drawBlob(canvas, leaf, LEAF_METRES * dice.between(0.8, 1.4), colour);
  }
}

export function drawRuin(ruin: Ruin, dice: Dice): Canvas {
  const canvas = new Canvas(ruin, ruin.widthMetres / 2 + MARGIN_METRES, ruin.heightMetres + 1);
  const site: Site = { ...createQuarry(ruin, canvas, dice), ruin };
  BUILDINGS[ruin.shape](site);
  scatterRubble(site);
  weather(site, () => ruin.moss);
  growIvy(site);
  return canvas;
}
