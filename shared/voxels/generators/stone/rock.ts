// Boulders with smaller ones leaning on them, and stacks of weathered layers.
import { lerp, ramp } from '../../../maths/scalar.ts';
import { createVector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES, type Dice } from '../dice.ts';
import { Canvas } from '../drawing/canvas.ts';
import { drawHull, type Face } from '../drawing/hull.ts';
import { toneOf } from '../drawing/palette.ts';
import type { Rock } from '../generator.ts';
import { aroundAxis, directionOf, moved } from '../points.ts';
import { createQuarry, drawBoulder, weather, type Quarry } from './quarry.ts';

const STRATUM_METRES = 0.28;

function drawBoulders(quarry: Quarry, rock: Rock): void {
  const { dice } = quarry;
  const radius = rock.widthMetres / 2;
  const firstYaw = dice.heading();
  for (let at = 0; at < rock.stones; at++) {
    const size = at === 0 ? 1 : dice.between(0.3, 0.62) / Math.sqrt(Math.sqrt(at));
    const height = rock.heightMetres * size;
    const out = at === 0 ? 0 : radius * dice.between(0.65, 0.8);
    const centre = aroundAxis(firstYaw + at * GOLDEN_DEGREES, out, height * 0.25);
    const radii = createVector(radius * size * 0.95, height * 0.8, radius * size * 0.78);
    drawBoulder(quarry, { centre, yaw: dice.heading(), pitch: 0 }, radii, rock.roundness);
  }
}

/** A many-sided slab, bevelled above and undercut below. */
function createSlab(dice: Dice, radius: number, half: number, roundness: number): Face[] {
  const sides = Math.round(lerp(6, 12, roundness));
  const faces: Face[] = [
    { normal: createVector(dice.within(0.04), 1, dice.within(0.04)), offset: half },
    { normal: createVector(0, -1, 0), offset: half * 1.6 },
  ];
  for (let side = 0; side < sides; side++) {
    const { x, z } = directionOf(((side + dice.within(0.25)) * 360) / sides);
    const offset = radius * dice.between(0.78, 1);
    const bevel = Math.min(half, radius * 0.4);
    faces.push(
      { normal: createVector(x, dice.within(0.1), z), offset },
      { normal: createVector(x, 1, z), offset: offset + half - bevel * dice.between(0.2, 0.6) },
      { normal: createVector(x, -0.8, z), offset: offset + half * 0.8 - bevel * 0.6 },
    );
  }
  return faces;
}

function drawStack({ canvas, dice, stone }: Quarry, rock: Rock): void {
  const shares = Array.from({ length: rock.stones }, () => dice.between(0.5, 1.5));
  const metresPerShare = rock.heightMetres / shares.reduce((sum, share) => sum + share);
  const sway = aroundAxis(dice.heading(), rock.widthMetres * 0.1, 0);
  let bottom = canvas.floorMetres;
  let top = 0;
  shares.forEach((share, layer) => {
    top += share * metresPerShare;
    const rank = layer / Math.max(1, rock.stones - 1);
    // Wide at the foot, worn to a neck, and capped by a harder layer.
    const outline = layer > 0 && rank === 1 ? 0.72 : lerp(1, 0.42, rank * (1.7 - 0.7 * rank));
    const radius = (rock.widthMetres / 2) * outline * dice.between(0.85, 1.05);
    const centre = moved(createVector(0, (top + bottom) / 2, 0), sway, rank * dice.between(0.3, 1));
    const faces = createSlab(dice, radius, (top - bottom) / 2, rock.roundness);
    const lightness = (layer % 2 === 0 ? 0.2 : 0.45) + rank * 0.2;
    drawHull(canvas, faces, { centre, yaw: dice.heading(), pitch: 0 }, radius * 1.4, (x, y) =>
      toneOf(stone, lightness + dice.noise(0, (y + x * 0.04) / STRATUM_METRES, 0) * 0.4),
    );
    bottom = top;
  });
}

export function drawRock(kind: Rock, dice: Dice): Canvas {
  const rock: Rock = {
    ...kind,
    heightMetres: kind.heightMetres * dice.between(0.75, 1.1),
    widthMetres: kind.widthMetres * dice.between(0.85, 1.1),
  };
  const canvas = new Canvas(rock, rock.widthMetres * 0.8, rock.heightMetres * 1.2 + 0.3);
  const quarry = createQuarry(rock, canvas, dice);
  if (rock.shape === 'boulder') drawBoulders(quarry, rock);
  else drawStack(quarry, rock);
  weather(quarry, (y) => rock.moss * lerp(0.3, 1.5, ramp(y / rock.heightMetres, 0.3, 1)));
  return canvas;
}
