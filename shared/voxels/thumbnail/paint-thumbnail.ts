// A small picture of a voxel object, ray-cast on the processor: seen from the front right, in warm sun
// and cool sky light, with its shadow on a ground that is otherwise clear.
import { setDirection } from '../../maths/angles.ts';
import { clamp, lerp, smoothRamp } from '../../maths/scalar.ts';
import {
  addScaled,
  createVector,
  dot,
  normalise,
  setVector,
  type Vector,
} from '../../maths/vector.ts';
import type { Carving } from '../shapes/carving.ts';
import { trimFloor } from '../trim-floor.ts';
import type { VoxelObject } from '../voxel-object.ts';
import { VoxelGrid, type Hit } from './voxel-grid.ts';

export const THUMBNAIL_PIXELS = 176;
/** Along each side of a pixel. */
const RAYS_PER_PIXEL = 2;
const MARGIN = 0.06;

const [VIEW_YAW, VIEW_PITCH] = [-32, -20];
const FORWARD = setDirection(createVector(), VIEW_YAW, VIEW_PITCH);
const RIGHT = setDirection(createVector(), VIEW_YAW + 90, 0);
const UP = setDirection(createVector(), VIEW_YAW, VIEW_PITCH + 90);
const TO_SUN = setDirection(createVector(), 200, 52);
/** Red, green and blue, in linear light. */
const SUNLIGHT = [0.95, 0.84, 0.64];
const SKYLIGHT = [0.5, 0.56, 0.68];
const SHADOW_COLOUR = [29, 36, 56];
const SHADOW_OPACITY = 0.22;
/** A shadow fades over this share of the picture, and so is not cut off by its edge. */
const SHADOW_FADE = 0.2;
/** Where the surroundings lie more evenly than this, as around a thin sheet, they give no normal. */
const LEAST_LEAN_CELLS = 6;
/** Farther than any grid is long, in cells. */
const EYE_DISTANCE = 1000;

export interface Thumbnail {
  /** Rows of red, green, blue and opacity, from the top. */
  pixels: Uint8ClampedArray<ArrayBuffer>;
  /** The width, the height above the ground, and the depth. */
  metres: number[];
}

const hit: Hit = { point: createVector(), axis: 'y' };
const blocker: Hit = { point: createVector(), axis: 'y' };
const [eye, normal, point] = [createVector(), createVector(), createVector()];

/** The square that holds every filled cell, in cells along `RIGHT` and `UP`. */
function frame(grid: VoxelGrid): { left: number; top: number; side: number } {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let z = 0; z < grid.size.z; z++) {
    for (let x = 0; x < grid.size.x; x++) {
      for (let y = 0; y < grid.size.y; y++) {
        if (grid.colourAt(x, y, z) === 0) continue;
        setVector(point, x + 0.5, y + 0.5, z + 0.5);
        left = Math.min(left, dot(point, RIGHT));
        right = Math.max(right, dot(point, RIGHT));
        bottom = Math.min(bottom, dot(point, UP));
        top = Math.max(top, dot(point, UP));
      }
    }
  }
  // A cell seen from a corner is about this much wider than a point.
  const side = (Math.max(right - left, top - bottom) + 1.5) / (1 - 2 * MARGIN);
  return { left: (left + right - side) / 2, top: (bottom + top + side) / 2, side };
}

function isSunlit(grid: VoxelGrid, place: Vector): boolean {
  return grid.cast(place, TO_SUN, blocker) === 0;
}

/** Adds the colour of what has been hit to `sum`. */
function addSurface(sum: number[], grid: VoxelGrid, object: VoxelObject, colour: number): void {
  const swatch = object.palette[colour - 1];
  // Six tenths of a flat surface's surroundings are filled, and more in a crease.
  const openness = clamp(2.5 - 2.5 * grid.survey(hit.point, normal), 0.35, 1.1);
  const showsFaces = object.isBlocky || normalise(normal) < LEAST_LEAN_CELLS;
  if (showsFaces) setVector(normal, 0, 0, 0)[hit.axis] = -Math.sign(FORWARD[hit.axis]);
  // A smooth surface must not be shaded by its own steps.
  addScaled(point, hit.point, normal, showsFaces ? 0.01 : 2);
  const facing = Math.max(0, dot(normal, TO_SUN));
  const sun = facing > 0 && isSunlit(grid, point) ? facing : facing * 0.15;
  const sky = openness * (0.8 + 0.25 * normal.y);
  for (let channel = 0; channel < 3; channel++) {
    let light = sun * SUNLIGHT[channel] + sky * SKYLIGHT[channel];
    if (swatch.finish === 'glow') light = lerp(light, 1.3, swatch.amount);
    if (swatch.finish === 'glass') light += swatch.amount * sun;
    // The square root stands in for sRGB's curve.
    sum[channel] += Math.min(
      255,
      ((swatch.colour >> (16 - 8 * channel)) & 0xff) * Math.sqrt(light),
    );
  }
  sum[3]++;
}

/** `across` and `down` are shares of the picture. */
function addGround(sum: number[], grid: VoxelGrid, across: number, down: number): void {
  if (isSunlit(grid, addScaled(point, eye, FORWARD, -eye.y / FORWARD.y))) return;
  const fromEdge = Math.min(across, 1 - across, down, 1 - down);
  const opacity = SHADOW_OPACITY * smoothRamp(fromEdge, 0, SHADOW_FADE);
  SHADOW_COLOUR.forEach((value, channel) => (sum[channel] += value * opacity));
  sum[3] += opacity;
}

export function paintThumbnail(carving: Carving): Thumbnail {
  const solid = trimFloor(carving.frames[0], carving.pivot.y);
  const grid = new VoxelGrid(solid);
  const { left, top, side } = frame(grid);
  const pixels = new Uint8ClampedArray(THUMBNAIL_PIXELS * THUMBNAIL_PIXELS * 4);
  const rays = RAYS_PER_PIXEL * RAYS_PER_PIXEL;
  const sum = [0, 0, 0, 0];
  for (let pixel = 0; pixel < pixels.length / 4 && Number.isFinite(side); pixel++) {
    sum.fill(0);
    for (let ray = 0; ray < rays; ray++) {
      const column = (pixel % THUMBNAIL_PIXELS) + ((ray % RAYS_PER_PIXEL) + 0.5) / RAYS_PER_PIXEL;
      const row = Math.floor(pixel / THUMBNAIL_PIXELS) + (ray + 0.5) / rays;
      const across = column / THUMBNAIL_PIXELS;
      const down = row / THUMBNAIL_PIXELS;
      addScaled(eye, setVector(eye, 0, 0, 0), FORWARD, -EYE_DISTANCE);
      addScaled(eye, eye, RIGHT, left + across * side);
      addScaled(eye, eye, UP, top - down * side);
      const colour = grid.cast(eye, FORWARD, hit);
      if (colour > 0) addSurface(sum, grid, carving, colour);
      else addGround(sum, grid, across, down);
    }
    for (let channel = 0; channel < 3; channel++)
      pixels[pixel * 4 + channel] = sum[channel] / sum[3];
    pixels[pixel * 4 + 3] = (255 * sum[3]) / rays;
  }
  const metres = solid.size.map((voxels) => voxels * carving.voxelMetres);
  return { pixels, metres };
}
