// A picture of a round piece of the land, cut out like a slice of cake and seen from above one side.
import { setDirection } from '../../maths/angles.ts';
import { lerp } from '../../maths/scalar.ts';
import {
  addScaled,
  createVector,
  dot,
  normalise,
  setVector,
  type Vector,
} from '../../maths/vector.ts';
import type { Field } from '../../terrain/field/field.ts';
import type { Sampler } from '../../terrain/field/sampler.ts';
import { COARSEST_LEVEL, voxelMetres } from '../../terrain/lattice.ts';
import type { Recipe } from '../../terrain/recipe/recipe.ts';
import { LandInks, lightInk, setSeaInk, type Ink } from './poster-colours.ts';
import { MAP_CUBE, PATCH_CELLS } from './relief.ts';

export const DIORAMA_PIXELS = 256;
const [YAW, PITCH] = [25, -26];
const FORWARD = setDirection(createVector(), YAW, PITCH);
const RIGHT = setDirection(createVector(), YAW + 90, 0);
const UP = setDirection(createVector(), YAW, PITCH + 90);
const TO_SUN = setDirection(createVector(), 260, 45);
/** The most cells from the middle to the rim. */
const MAX_RADIUS_CELLS = 36;
const STEP_CELLS = 0.8;
const CUT_INK: Ink = [158, 118, 92];

export interface DioramaOrder {
  centre: Vector;
  radius: number;
  /** How far below the centre it is cut off, as a share of the radius. */
  depth: number;
  /** A cave is shown with all that is above its centre taken off. Other pictures have no caves in them. */
  isCave?: boolean;
  climate: readonly number[];
}

export class Dioramas {
  private readonly sampler: Sampler;
  private readonly inks: LandInks;

  constructor(
    private readonly field: Field,
    private readonly recipe: Recipe,
  ) {
    this.sampler = field.createSampler(MAP_CUBE);
    this.inks = new LandInks(recipe);
  }

  isAirAt({ x, y, z }: Vector): boolean {
    return this.createReader(1, 'density')(x, y, z) >= 0;
  }

  /** Rows of red, green, blue and opacity, from the top. */
  paint({ centre, radius, depth, isCave, climate }: DioramaOrder): Uint8ClampedArray<ArrayBuffer> {
    let level = 0;
    while (radius / voxelMetres(level) > MAX_RADIUS_CELLS && level < COARSEST_LEVEL) level++;
    const step = STEP_CELLS * voxelMetres(level);
    const landAt = this.createReader(level, isCave ? 'density' : 'uncut');
    /** Negative inside the drum that is cut out. Points are relative to the centre. */
    const drumAt = ({ x, y, z }: Vector): number =>
      Math.max(Math.sqrt(x * x + z * z) - radius, isCave ? y : y - radius, -y - depth * radius);
    const rockAt = (point: Vector): number => {
      const outside = drumAt(point);
      if (outside > step) return outside;
      return Math.max(outside, landAt(centre.x + point.x, centre.y + point.y, centre.z + point.z));
    };
    const solidAt = (point: Vector): number =>
      Math.min(rockAt(point), Math.max(drumAt(point), centre.y + point.y - this.recipe.seaLevel));

    const pixels = new Uint8ClampedArray(DIORAMA_PIXELS * DIORAMA_PIXELS * 4);
    const [point, beside, normal] = [createVector(), createVector(), createVector()];
    const riseAlong = (x: number, y: number, z: number): number =>
      solidAt(setVector(beside, point.x + x, point.y + y, point.z + z)) -
      solidAt(setVector(beside, point.x - x, point.y - y, point.z - z));
    const ink: Ink = [0, 0, 0];
    const half = radius * lerp(1.08, 1.35, depth);
    for (let pixel = 0; pixel < pixels.length / 4; pixel++) {
      const across = ((pixel % DIORAMA_PIXELS) + 0.5) / DIORAMA_PIXELS;
      const down = (Math.floor(pixel / DIORAMA_PIXELS) + 0.5) / DIORAMA_PIXELS;
      addScaled(point, setVector(point, 0, 0, 0), FORWARD, -1.5 * radius);
      addScaled(point, point, RIGHT, (2 * across - 1) * half);
      addScaled(point, point, UP, (1 - 2 * down) * half);
      if (!march(point, FORWARD, step, 3 * radius, solidAt)) continue;

      const nudge = step / 2;
      normalise(
        setVector(normal, riseAlong(nudge, 0, 0), riseAlong(0, nudge, 0), riseAlong(0, 0, nudge)),
      );
      const overRock = rockAt(point);
      const isSea = overRock > step / 8 && centre.y + point.y < this.recipe.seaLevel + step / 8;
      if (isSea) setSeaInk(ink, overRock, 1);
      else if (drumAt(point) > -step / 8) ink.splice(0, 3, ...CUT_INK);
      else this.inks.set(ink, centre.y + point.y, isCave ? 0 : normal.y, climate[0], climate[1]);
      const isShaded = march(
        addScaled(point, point, normal, step),
        TO_SUN,
        2 * step,
        radius,
        rockAt,
      );
      lightInk(
        ink,
        0.3 + 0.15 * normal.y + (isShaded ? 0 : 0.65 * Math.max(0, dot(normal, TO_SUN))),
      );
      pixels.set([...ink, 255], pixel * 4);
    }
    return pixels;
  }

  /** The density between samples, which are taken a cube at a time as they are needed. */
  private createReader(
    level: number,
    name: 'density' | 'uncut',
  ): (x: number, y: number, z: number) => number {
    const { sampler, field } = this;
    const { row, layer, count } = MAP_CUBE;
    const cubes = new Map<number, Float32Array>();
    const cubeMetres = PATCH_CELLS * voxelMetres(level);
    return (worldX, worldY, worldZ) => {
      const [x, y, z] = [
        Math.floor(worldX / cubeMetres),
        Math.floor(worldY / cubeMetres),
        Math.floor(worldZ / cubeMetres),
      ];
      // A diorama is fewer than 16 cubes across.
      const key = (x & 15) | ((y & 15) << 4) | ((z & 15) << 8);
      let cube = cubes.get(key);
      if (!cube) {
        sampler.moveTo({ level, x, y, z });
        cube = field.kernels.floatsAt(sampler.sample(field.program[name]), count).slice();
        cubes.set(key, cube);
      }
      const u = (worldX / cubeMetres - x) * PATCH_CELLS;
      const v = (worldY / cubeMetres - y) * PATCH_CELLS;
      const w = (worldZ / cubeMetres - z) * PATCH_CELLS;
      const at = Math.floor(u) + Math.floor(v) * layer + Math.floor(w) * row;
      return lerp(
        blendLayer(cube, at, u % 1, w % 1),
        blendLayer(cube, at + layer, u % 1, w % 1),
        v % 1,
      );
    };
  }
}

function blendLayer(cube: Float32Array, at: number, u: number, w: number): number {
  const next = at + MAP_CUBE.row;
  return lerp(lerp(cube[at], cube[at + 1], u), lerp(cube[next], cube[next + 1], u), w);
}

/** Moves the point to the first surface in range, and says whether there was one. */
function march(
  point: Vector,
  direction: Vector,
  step: number,
  range: number,
  densityAt: (point: Vector) => number,
): boolean {
  for (let gone = 0; gone < range; gone += step) {
    if (!(densityAt(addScaled(point, point, direction, step)) < 0)) continue;
    for (let back = step / 2; back > step / 64; back /= 2)
      addScaled(point, point, direction, densityAt(point) < 0 ? -back : back);
    return true;
  }
  return false;
}
