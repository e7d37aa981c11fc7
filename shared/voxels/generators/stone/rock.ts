// Boulders with smaller ones leaning on them, and stacks of weathered layers.
import { lerp, ramp } from '../../../maths/scalar.ts';
import { createVector, scale, type Vector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES, type Dice } from '../dice.ts';
import { drawBlob } from '../drawing/blob.ts';
import { Canvas } from '../drawing/canvas.ts';
import { drawHull, type Face } from '../drawing/hull.ts';
import { toneOf } from '../drawing/palette.ts';
import type { Rock } from '../generator.ts';
import { aroundAxis, directionOf, moved, raised } from '../points.ts';
import { createQuarry, drawBoulder, weather, type Quarry } from './quarry.ts';

const STRATUM_METRES = 0.28;
/** Height over width. A rock any thinner than these would come apart. */
const MOST_SLENDERNESS = 3;
const LEAST_WIDTH_VOXELS = 8;

function drawBoulders(quarry: Quarry, rock: Rock): void {
  const { dice } = quarry;
  const radius = rock.widthMetres / 2;
  const firstYaw = dice.heading();
  for (let at = 0; at < rock.stones; at++) {
    const size = at === 0 ? 1 : dice.between(0.45, 0.65) / Math.sqrt(at);
    const height = rock.heightMetres * size;
    const out = at === 0 ? 0 : radius * (0.55 + size * 0.4);
    const centre = aroundAxis(firstYaw + at * GOLDEN_DEGREES, out, height * 0.3);
    const radii = createVector(radius * size * 0.95, height * 0.8, radius * size * 0.78);
    drawBoulder(
      quarry,
      { centre, yaw: dice.heading(), pitch: dice.within(8) },
      radii,
      rock.roundness,
    );
  }
}

/** A slab with a side facing each way in `outline`, each at its own distance. Its edges are worn. */
function createSlab(
  dice: Dice,
  outline: Vector[],
  radius: number,
  half: number,
  wear: number,
): Face[] {
  const faces: Face[] = [
    { normal: createVector(0.05, 1, 0), offset: half },
    // It reaches into the layer below, so that the two are joined.
    { normal: createVector(0.05, -1, 0), offset: half + radius * 0.15 },
  ];
  for (const { x, z } of outline) {
    const offset = radius * dice.between(0.84, 1.06);
    const bevel = Math.min(half, radius * 0.4) * wear;
    faces.push(
      { normal: createVector(x, dice.within(0.15 * Math.min(1, radius / half)), z), offset },
      { normal: createVector(x, 1, z), offset: offset + half - bevel * dice.between(0.3, 1) },
    );
  }
  return faces;
}

/** The layers share their joints and their heights, since they were once one bed of rock. */
function drawColumn(
  { canvas, dice, stone }: Quarry,
  rock: Rock,
  foot: Vector,
  size: number,
  tops: number[],
): void {
  const sides = Math.round(lerp(5, 10, rock.roundness));
  const firstYaw = dice.heading();
  const outline = Array.from({ length: sides }, (_, side) =>
    scale(directionOf(firstYaw + ((side + dice.within(0.2)) * 360) / sides), dice.between(1, 1.3)),
  );
  const sway = aroundAxis(dice.heading(), rock.widthMetres * size * 0.1, 0);
  tops.forEach((top, layer) => {
    const bottom = layer === 0 ? canvas.floorMetres * 1.5 : tops[layer - 1];
    const rank = layer / Math.max(1, tops.length - 1);
    // Wide at the foot, with soft layers worn back between the hard ones. A hard one caps it.
    const isHard = (tops.length - layer) % 2 === 1;
    const girth = lerp(1, 0.62, rank * (2 - rank)) * (isHard ? 1 : 0.86);
    const radius = (rock.widthMetres / 2) * size * girth;
    const centre = moved(raised(foot, (top + bottom) / 2), sway, rank);
    const faces = createSlab(dice, outline, radius, (top - bottom) / 2, rock.roundness * 1.5);
    const lightness = (isHard ? 0.4 : 0.05) + (0.2 * top) / rock.heightMetres;
    drawHull(canvas, faces, { centre, yaw: 0, pitch: 0 }, radius * 1.5, (x, y) =>
      toneOf(stone, lightness + dice.noise(0, (y + x * 0.05) / STRATUM_METRES, 0) * 0.45),
    );
  });
}

function drawStack(quarry: Quarry, rock: Rock): void {
  const { dice } = quarry;
  const tops = Array.from(
    { length: rock.stones },
    (_, layer) => (rock.heightMetres * (layer + 1 + dice.within(0.3))) / rock.stones,
  );
  const yaw = dice.heading();
  drawColumn(quarry, rock, createVector(), 0.9, tops);
  // Two stumps of columns that have worn away faster.
  [0.55, 0.25].forEach((height, at) => {
    const foot = aroundAxis(yaw + at * GOLDEN_DEGREES, rock.widthMetres * 0.38, 0);
    const layers = Math.ceil(tops.length * height * dice.between(0.7, 1.2));
    drawColumn(quarry, rock, foot, 0.52, tops.slice(0, layers));
  });
}

export function drawRock(family: Rock, dice: Dice): Canvas {
  const heightMetres = family.heightMetres * dice.between(0.75, 1.1);
  const leastWidth = Math.max(
    heightMetres / MOST_SLENDERNESS,
    family.voxelMetres * LEAST_WIDTH_VOXELS,
  );
  const widthMetres = Math.max(family.widthMetres * dice.between(0.85, 1.1), leastWidth);
  const rock: Rock = { ...family, heightMetres, widthMetres };
  const canvas = new Canvas(rock, rock.widthMetres * 0.8, rock.heightMetres * 1.35 + 0.3);
  const quarry = createQuarry(rock, canvas, dice);
  // A hidden stump holds it to the floor, however its faces happen to slope.
  const stump = widthMetres * 0.15;
  const stumpHeight = heightMetres * 0.5 - canvas.floorMetres;
  drawBlob(
    canvas,
    createVector(0, canvas.floorMetres, 0),
    stump,
    quarry.stone.first,
    stumpHeight / stump,
  );
  if (rock.shape === 'boulder') drawBoulders(quarry, rock);
  else drawStack(quarry, rock);
  // Every ledge of a stack holds some moss, but only the top of a boulder does.
  weather(
    quarry,
    (y) =>
      rock.moss * lerp(rock.shape === 'stack' ? 0.9 : 0, 1.4, ramp(y / rock.heightMetres, 0.3, 1)),
  );
  return canvas;
}
