// Dressed stone: single blocks and drums, and courses of blocks laid along a line.
import { cosDegrees, sinDegrees } from '../../../maths/angles.ts';
import { createVector, lengthOf, type Vector } from '../../../maths/vector.ts';
import { drawHull, type Face, type Pose } from '../drawing/hull.ts';
import { toneOf } from '../drawing/palette.ts';
import type { Ruin } from '../generator.ts';
import { directionOf, raised } from '../points.ts';
import type { Quarry } from './quarry.ts';

export interface Site extends Quarry {
  readonly ruin: Ruin;
}

/** A wall in plan and elevation. Places on it are given in metres along it. */
export interface Wall {
  length: number;
  thickness: number;
  /** On the ground, facing along the wall. */
  poseAt(along: number): Pose;
  heightAt(along: number): number;
  /** The stretches that are left open at a height, in order. */
  gapsAt(height: number): [number, number][];
}

const DRUM_SIDES = 12;
/** How far to each side of its middle a block must rest on the course below. */
const BEARING_METRES = 0.1;
/** How far floors and foundations stand above the ground, so that they show. */
export const THRESHOLD_METRES = 0.08;

function createBox(x: number, y: number, z: number): Face[] {
  return [-1, 1].flatMap((sign) => [
    { normal: createVector(sign, 0, 0), offset: x },
    { normal: createVector(0, sign, 0), offset: y },
    { normal: createVector(0, 0, sign), offset: z },
  ]);
}

/** `size` is across the wall, up it and along it. A dark bed of mortar joins the block to its neighbours. */
export function drawBlock(site: Site, pose: Pose, size: Vector, lightness = 0.62): void {
  const { canvas, dice, stone, ruin } = site;
  const joint = canvas.voxelMetres;
  const [x, y, z] = [size.x / 2, size.y / 2, size.z / 2];
  const reach = lengthOf(x, y, z) + joint;
  drawHull(canvas, createBox(x - joint, y, z), pose, reach, stone.first);

  const faces = createBox(x + (dice.chance(0.2) ? joint * 0.8 : 0), y, z);
  // The joints are on one side only, so that each is one voxel wide.
  faces[1].offset -= joint;
  faces[2].offset -= joint;
  if (dice.chance(ruin.decay)) {
    const corner = createVector(...[0, 1, 2].map(() => (dice.chance(0.5) ? 1 : -1)));
    faces.push({ normal: corner, offset: x + y + z - dice.between(0.15, 0.4) });
  }
  drawHull(canvas, faces, pose, reach, toneOf(stone, lightness + dice.within(0.2)));
}

/** An upright round stone. If it is `broken`, its top is a slope. */
export function drawDrum(
  { canvas, dice, stone }: Site,
  foot: Vector,
  radius: number,
  height: number,
  isBroken = false,
): void {
  const createFaces = (offset: number): Face[] => [
    ...Array.from({ length: DRUM_SIDES }, (_, side) => ({
      normal: directionOf((side * 360) / DRUM_SIDES),
      offset,
    })),
    { normal: createVector(isBroken ? 0.6 : 0, 1, 0), offset: height },
  ];
  const pose = { centre: foot, yaw: dice.heading(), pitch: 0 };
  const down = createVector(0, -1, 0);
  // A bed thinner than a voxel could miss every one, and the pillar would fall.
  const bedRadius = Math.max(radius - canvas.voxelMetres, canvas.voxelMetres);
  const bed = [...createFaces(bedRadius), { normal: down, offset: 0 }];
  drawHull(canvas, bed, pose, radius * 1.1, stone.first);
  const drum = [...createFaces(radius), { normal: down, offset: -canvas.voxelMetres }];
  drawHull(canvas, drum, pose, radius * 1.1, toneOf(stone, dice.between(0.55, 1)));
}

/** Reaches from the floor up to `top`, so that it shows no gap on a slope. */
export function drawFooting(
  site: Site,
  pose: Pose,
  across: number,
  along: number,
  top: number,
): void {
  const depth = top - site.canvas.floorMetres;
  const centre = createVector(pose.centre.x, top - depth / 2, pose.centre.z);
  drawBlock(site, { ...pose, centre }, createVector(across, depth, along), 0.45);
}

/** Cuts a stretch into blocks of about `length`. Staggered ones start with a half. */
function cutBlocks(
  site: Site,
  from: number,
  to: number,
  length: number,
  isStaggered: boolean,
): number[] {
  const cuts = [from];
  const first = (isStaggered ? 0.5 : 1) * length;
  for (let cut = first; cut < to - length * 0.3; cut += length)
    if (cut > from + length * 0.3) cuts.push(cut + site.dice.within(length * 0.14));
  return [...cuts, to];
}

/** Whether there is stone under the middle of a block, or will be once the arches are in. */
function isBorne({ canvas }: Site, wall: Wall, along: number, below: number): boolean {
  const gaps = wall.gapsAt(below);
  return [along - BEARING_METRES, along + BEARING_METRES].every((place) => {
    const { x, z } = wall.poseAt(place).centre;
    return (
      !canvas.isAirAt(x, below, z) ||
      gaps.some(([from, to]) => place > from - 0.1 && place < to + 0.1)
    );
  });
}

export function drawWall(site: Site, wall: Wall): void {
  const { ruin, canvas } = site;
  const course = Math.round(ruin.courseMetres / canvas.voxelMetres) * canvas.voxelMetres;
  const blockLength = wall.length / Math.round(wall.length / (course * 2));
  for (let along = blockLength / 2; along < wall.length; along += blockLength)
    drawFooting(
      site,
      wall.poseAt(along),
      wall.thickness + 0.3,
      blockLength * 1.25,
      THRESHOLD_METRES,
    );

  for (let level = 0; level * course < ruin.heightMetres; level++) {
    const height = (level + 0.5) * course;
    const ends = [0, ...wall.gapsAt(height).flat(), wall.length];
    for (let end = 0; end < ends.length; end += 2) {
      const cuts = cutBlocks(site, ends[end], ends[end + 1], blockLength, level % 2 === 1);
      for (let at = 1; at < cuts.length; at++) {
        const along = (cuts[at - 1] + cuts[at]) / 2;
        if (cuts[at] <= cuts[at - 1] || height > wall.heightAt(along)) continue;
        if (!isBorne(site, wall, along, height - course)) continue;
        const pose = wall.poseAt(along);
        const size = createVector(wall.thickness, course, cuts[at] - cuts[at - 1] + 0.01);
        // The lowest courses are damp.
        const lightness = Math.min(0.7, 0.5 + height * 0.1);
        drawBlock(site, { ...pose, centre: raised(pose.centre, height) }, size, lightness);
      }
    }
  }
}

/** A round-headed opening in a wall. */
export interface Opening {
  along: number;
  radius: number;
  sill: number;
  /** The height at which its arch starts. */
  spring: number;
}

/** The stretches that openings take out of a course, with room for their arches. */
export function gapsOf(openings: Opening[], height: number): [number, number][] {
  return openings.flatMap(({ along, radius, sill, spring }): [number, number][] => {
    const rise = Math.max(0, height - spring);
    const outer = rise > 0 ? radius + 0.25 : radius;
    if (height < sill || rise >= outer) return [];
    const half = Math.sqrt(outer * outer - rise * rise);
    return [[along - half, along + half]];
  });
}

/** The ring of wedges over an opening, which stands proud of the wall, with a keystone. */
export function drawArch(site: Site, wall: Wall, opening: Opening, depth: number): void {
  const wedges = 2 * Math.round((opening.radius + depth / 2) * 2.4) + 1;
  for (let wedge = 0; wedge < wedges; wedge++) {
    const degrees = ((wedge + 0.5) * 180) / wedges;
    const isKeystone = 2 * wedge + 1 === wedges;
    const height = depth * (isKeystone ? 1.35 : 1);
    const middle = opening.radius + height / 2;
    const { centre, yaw } = wall.poseAt(opening.along + middle * cosDegrees(degrees));
    const pose = {
      centre: raised(centre, opening.spring + middle * sinDegrees(degrees)),
      yaw,
      pitch: degrees - 90,
    };
    const width = (Math.PI * (opening.radius + depth * 0.8)) / wedges;
    drawBlock(
      site,
      pose,
      createVector(wall.thickness + (isKeystone ? 0.45 : 0.2), height, width),
      wedge % 2 === 0 ? 0.95 : 0.65,
    );
  }
}
