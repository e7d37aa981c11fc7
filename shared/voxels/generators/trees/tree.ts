// Sets up one variant of a tree, and hands it to the habit that draws it.
import type { Dice } from '../dice.ts';
import { Canvas } from '../drawing/canvas.ts';
import { closeGaps } from '../drawing/close-gaps.ts';
import type { Tree } from '../generator.ts';
import { aroundAxis } from '../points.ts';
import { drawBroadleaf } from './broadleaf.ts';
import { drawCactus } from './cactus.ts';
import { drawConifer } from './conifer.ts';
import { drawMushroom } from './mushroom.ts';
import { drawPalm } from './palm.ts';

const HABITS = {
  broadleaf: drawBroadleaf,
  conifer: drawConifer,
  palm: drawPalm,
  cactus: drawCactus,
  mushroom: drawMushroom,
};
/** How far the top moves sideways at full lean, as a share of the height. */
const MOST_LEAN = 0.35;
const LEAF_TONES = 7;
const BARK_TONES = 3;

export function drawTree(species: Tree, dice: Dice): Canvas {
  const tree: Tree = {
    ...species,
    heightMetres: species.heightMetres * dice.between(0.82, 1.08),
    widthMetres: species.widthMetres * dice.between(0.85, 1.08),
    clearance: species.clearance * dice.between(0.85, 1.15),
  };
  const leanMetres = tree.heightMetres * tree.lean * MOST_LEAN * dice.between(0.4, 1);
  // Room is left for ragged clumps, and for roots that are wider than the crown.
  const radius = Math.max(tree.widthMetres * 0.6 + 0.4 + leanMetres, tree.trunkMetres * 2);
  const canvas = new Canvas(tree, radius, tree.heightMetres * 1.1 + 0.5);
  const { palette } = canvas;
  const leafColours = [tree.leafShadeColour, tree.leafColour, tree.leafLightColour];
  const leaves = palette.addRamp(leafColours, LEAF_TONES);
  HABITS[tree.habit]({
    tree,
    dice,
    canvas,
    drift: aroundAxis(dice.heading(), leanMetres, 0),
    heartwood: palette.add(tree.heartwoodColour),
    fruit: palette.add(tree.fruitColour),
    bark: palette.addRamp([tree.barkMarkColour, tree.barkColour], BARK_TONES),
    leaves,
  });
  closeGaps(canvas, leaves);
  return canvas;
}
