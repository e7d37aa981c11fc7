// Trunks, branches and roots: chains of spheres along paths bent by recursive midpoint displacement.
// After Sven Forstmann, "Research on Improving Methods for Visualizing Common Elements in Video Game
// Applications", chapter 4.
import { clamp, lerp, wrap } from '../../../maths/scalar.ts';
import { createVector, distance, type Vector } from '../../../maths/vector.ts';
import { drawBlob } from '../drawing/blob.ts';
import { coat } from '../drawing/coat.ts';
import { toneOf } from '../drawing/palette.ts';
import { aroundAxis, moved, partWay, raised } from '../points.ts';
import type { Sapling } from './sapling.ts';

/** How far a midpoint may move at full crookedness, as a share of its segment. */
const MOST_DISPLACEMENT = 0.2;
const HALVINGS = 3;
const ROOTS = 5;
const RING_METRES = 0.45;

export type Path = readonly Vector[];

/** Puts a displaced point between each pair, `halvings` times over. */
export function bend(sapling: Sapling, path: Path, strength = 1, halvings = HALVINGS): Path {
  if (halvings === 0) return path;
  const share = sapling.tree.crookedness * MOST_DISPLACEMENT * strength;
  const finer = [path[0]];
  for (let at = 1; at < path.length; at++) {
    const shift = sapling.dice.offset(distance(path[at - 1], path[at]) * share);
    finer.push(moved(partWay(path[at - 1], path[at], 0.5), shift), path[at]);
  }
  return bend(sapling, finer, strength * 0.8, halvings - 1);
}

export function pointAlong(path: Path, share: number): Vector {
  const along = clamp(share, 0, 1) * (path.length - 1);
  const at = Math.min(Math.floor(along), path.length - 2);
  return partWay(path[at], path[at + 1], along - at);
}

export function drawLimb(
  { canvas, heartwood }: Sapling,
  path: Path,
  fromRadius: number,
  toRadius: number,
  colour = heartwood,
): void {
  for (let at = 1; at < path.length; at++) {
    const radiusAt = (share: number): number =>
      lerp(fromRadius, toRadius, (at - 1 + share) / (path.length - 1));
    const spacing = Math.max(canvas.voxelMetres * 0.4, radiusAt(1) * 0.3);
    const steps = Math.max(1, Math.ceil(distance(path[at - 1], path[at]) / spacing));
    for (let step = 0; step <= steps; step++) {
      const centre = partWay(path[at - 1], path[at], step / steps);
      drawBlob(canvas, centre, radiusAt(step / steps), colour);
    }
  }
}

/** Buttresses that leave the trunk above the ground and dive to the floor. `spread` is in trunk radii. */
export function drawRoots(sapling: Sapling, spread: number): void {
  const { tree, dice, canvas } = sapling;
  const radius = tree.trunkMetres / 2;
  const foot = createVector(0, canvas.floorMetres, 0);
  drawLimb(sapling, [foot, createVector(0, radius, 0)], radius * 1.3, radius);
  const firstYaw = dice.heading();
  for (let root = 0; root < ROOTS; root++) {
    const yaw = firstYaw + (root * 360) / ROOTS + dice.within(18);
    const reach = radius * spread * dice.between(0.8, 1.15);
    const path = [
      aroundAxis(yaw, radius * 0.3, radius * 2.2),
      aroundAxis(yaw, reach * 0.4, radius * 0.6),
      aroundAxis(yaw + dice.within(10), reach * 0.8, -radius * 0.1),
      aroundAxis(yaw + dice.within(16), reach * 1.1, canvas.floorMetres),
    ];
    drawLimb(sapling, path, radius * 0.62, radius * 0.32);
  }
}

/** Draws a trunk that leans at the foot and curves back upright, and returns its path. */
export function drawTrunk(sapling: Sapling, height: number, topRadius: number): Path {
  const { tree } = sapling;
  const guide = [0, 0.25, 0.5, 0.75, 1].map((share) => leanAt(sapling, height * share));
  const path = bend(sapling, guide, 0.8, 2);
  drawLimb(sapling, path, tree.trunkMetres / 2, topRadius);
  return path;
}

/** Where the middle of a leaning tree is at some height. */
export function leanAt({ tree, drift }: Sapling, height: number): Vector {
  const share = height / tree.heightMetres;
  return raised(moved(createVector(), drift, share * (2 - share)), height);
}

function barkLightness({ tree, dice }: Sapling, x: number, y: number, z: number): number {
  switch (tree.bark) {
    case 'furrowed':
      return dice.noise(x * 7, y * 0.9, z * 7) * 1.5 - 0.15;
    case 'flecked':
      return dice.noise(x * 3, y * 7, z * 3) + Math.min(y - 1, 0) * 0.25 < 0.33 ? 0 : 1;
    case 'ringed':
      return wrap(y / RING_METRES, 1) * 1.3;
  }
}

/** Comes before any leaves, since it covers everything drawn so far. */
export function coatWithBark(sapling: Sapling): void {
  coat(sapling.canvas, sapling.heartwood, (x, y, z) =>
    toneOf(sapling.bark, barkLightness(sapling, x, y, z)),
  );
}
