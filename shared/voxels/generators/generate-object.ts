// Grows one variant of a generator. The server and every browser do this for themselves and collide
// with the result, so all that it calls must give the same bits everywhere.
import { assert } from '../../errors.ts';
import { lengthOf } from '../../maths/vector.ts';
import { bottomOf, type Solid } from '../solid.ts';
import type { VoxelObject } from '../voxel-object.ts';
import { Dice } from './dice.ts';
import type { Canvas } from './drawing/canvas.ts';
import type { Generator } from './generator.ts';
import { drawLamp } from './lamp.ts';
import { drawCrystal } from './stone/crystal.ts';
import { drawRock } from './stone/rock.ts';
import { drawRuin } from './stone/ruin.ts';
import { fillHollows, keepStanding } from './tidy.ts';
import { drawTree } from './trees/tree.ts';

export interface GeneratedObject extends VoxelObject {
  /** How far below the ground the grid's floor belongs. */
  footingMetres: number;
  /** The width of the circle round the axis that holds all that touches the floor. */
  baseMetres: number;
}

function draw(generator: Generator, dice: Dice): Canvas {
  switch (generator.kind) {
    case 'tree':
      return drawTree(generator, dice);
    case 'rock':
      return drawRock(generator, dice);
    case 'crystal':
      return drawCrystal(generator, dice);
    case 'ruin':
      return drawRuin(generator, dice);
    case 'lamp':
      return drawLamp(generator, dice);
  }
}

function measureBase({ size, starts, runs }: Solid): number {
  let radius = 0;
  for (let column = 0; column < starts.length - 1; column++) {
    if (starts[column] === starts[column + 1] || bottomOf(runs[starts[column]]) > 0) continue;
    const x = (column % size[0]) - (size[0] >> 1);
    const z = Math.floor(column / size[0]) - (size[2] >> 1);
    radius = Math.max(radius, lengthOf(x, 0, z));
  }
  return 2 * radius + 1;
}

/** Variants count from 0. */
export function generateObject(generator: Generator, variant: number): GeneratedObject {
  assert(
    Number.isInteger(variant) && variant >= 0 && variant < generator.variants,
    'the generator has this variant',
  );
  const canvas = draw(generator, new Dice(generator.seed, variant));
  const solid = keepStanding(fillHollows(canvas.toSolid()), generator.kind !== 'ruin');
  return {
    name: generator.name,
    voxelMetres: canvas.voxelMetres,
    isBlocky: false,
    palette: canvas.palette.swatches,
    frames: [solid],
    glow: generator.glow,
    // A crystal's core shines through its glass.
    glowColour: generator.kind === 'crystal' ? generator.tipColour : generator.glowColour,
    footingMetres: -canvas.floorMetres,
    baseMetres: measureBase(solid) * canvas.voxelMetres,
  };
}
