// Chooses where a world's players start: dry, open, level ground that faces the best view nearby.
import { cosDegrees, setDirection, sinDegrees } from '../maths/angles.ts';
import { clamp, ramp } from '../maths/scalar.ts';
import { createVector, type Vector } from '../maths/vector.ts';
import { SUN_PITCH, SUN_YAW } from '../light/day.ts';
import { isClearOfSites, scoreSites } from '../voxels/scatter/outlook.ts';
import { Sites } from '../voxels/scatter/sites.ts';
import type { Field } from './field/field.ts';
import type { Solid } from './field/scatter.ts';
import { findFooting, findSafeFloor } from './footing.ts';
import { standingHeight, surfaceHeight } from './heights.ts';
import { Probe } from './probe.ts';
import type { Land, Recipe } from './recipe/recipe.ts';
import { HeightChart } from './height-chart.ts';
import { Terrain } from './terrain.ts';

/** Where the feet are, and the heading. */
export interface Spawn extends Vector {
  yaw: number;
}

/** The first view looks up a little, which gives the skyline more of the picture than the ground. */
export const SPAWN_PITCH = 5;

interface Candidate extends Spawn {
  score: number;
}

const SITE_SPACING_METRES = 96;
/** The search moves on to other squares only if one has no place to stand, as in mid-ocean. */
const SEARCH_RADIUS_METRES = 2400;
const MAX_SEARCHES = 8;
const HEADINGS = 12;
const SIGHT_RANGES = [40, 80, 140, 220, 340, 500, 720, 1000, 1400, 1900, 2500, 3300];
const DRY_METRES = 3;
const WALK_METRES = 32;
const MAX_WALK_RISE = 0.4;
const SUN_CLEARANCE_DEGREES = 6;
const OPEN_METRES = 70;
const OPEN_AHEAD_METRES = 200;
const MAX_CANDIDATES_TRIED = 200;
/** Candidates are compared this many at a time by the objects that they show, which can add this much to a score. */
const RIVALS = 40;
const OBJECTS_SCORE = 5;
/** What the most welcoming biome adds. Bare land has the longest views, and would otherwise nearly always win. */
const WELCOME_SCORE = 3;

/** What can be seen along one heading: how much of the way is open, sea, and high country. */
function survey(
  chart: HeightChart,
  site: Vector,
  yaw: number,
  seaLevel: number,
): { open: number; sea: number; peaks: number; blocked: number } {
  const sight = { open: 0, sea: 0, peaks: 0, blocked: 0 };
  const east = sinDegrees(yaw);
  const south = -cosDegrees(yaw);
  let skyline = -Infinity;
  for (const range of SIGHT_RANGES) {
    const ground = chart.heightAt(site.x + east * range, site.z + south * range);
    const rise = (Math.max(ground, seaLevel) - site.y - 2) / range;
    if (rise < skyline) continue;
    skyline = rise;
    if (range < 300) sight.blocked = Math.max(sight.blocked, ramp(rise, -0.16, 0.12));
    else sight.open += 1 / SIGHT_RANGES.length;
    if (ground < seaLevel && range <= 1400) sight.sea = Math.min(1, sight.sea + 0.5);
    if (range >= 700) sight.peaks = ramp(rise, 0.02, 0.2);
  }
  return sight;
}

/** Arches, stacks and islands count by how large they look, if they are near the middle of the view. */
function scoreLandmarks(landmarks: readonly Solid[], site: Vector, yaw: number): number {
  const east = sinDegrees(yaw);
  const south = -cosDegrees(yaw);
  let score = 0;
  for (const { x, y, z, radius } of landmarks) {
    const ahead = (x - site.x) * east + (z - site.z) * south;
    const aside = Math.abs((z - site.z) * east - (x - site.x) * south);
    if (ahead < 3 * radius || aside > ahead * 0.7 || Math.abs(y - site.y) + radius > ahead * 0.5)
      continue;
    score += ramp(radius / ahead, 0.03, 0.2);
  }
  return Math.min(score, 2.5);
}

function bestHeading(
  chart: HeightChart,
  landmarks: readonly Solid[],
  site: Vector,
  seaLevel: number,
): Candidate {
  const yawOf = (heading: number): number => (heading * 360) / HEADINGS;
  const sights = Array.from({ length: HEADINGS }, (_, heading) =>
    survey(chart, site, yawOf(heading), seaLevel),
  );
  const candidates = sights.map((middle, heading) => {
    const yaw = yawOf(heading);
    const fan = [
      sights[(heading + HEADINGS - 1) % HEADINGS],
      middle,
      sights[(heading + 1) % HEADINGS],
    ];
    const score =
      fan.reduce((sum, { open, blocked }) => sum + open - blocked, -2 * middle.blocked) +
      1.5 * Math.max(...fan.map(({ sea }) => sea)) +
      2.5 * Math.max(...fan.map(({ peaks }) => peaks)) +
      ramp(site.y - seaLevel, 10, 60) +
      // Light from the side shows shapes best, and light from ahead not at all.
      Math.abs(sinDegrees(yaw - SUN_YAW)) -
      clamp(cosDegrees(yaw - SUN_YAW), 0, 1);
    return {
      ...site,
      yaw,
      score: middle.blocked < 1 ? score + scoreLandmarks(landmarks, site, yaw) : score,
    };
  });
  return candidates.reduce((best, candidate) => (candidate.score > best.score ? candidate : best));
}

function isInSun(chart: HeightChart, { x, y, z }: Vector): boolean {
  const toSun = setDirection(createVector(), SUN_YAW, SUN_PITCH - SUN_CLEARANCE_DEGREES);
  return SIGHT_RANGES.every(
    (range) => chart.heightAt(x + toSun.x * range, z + toSun.z * range) < y + toSun.y * range,
  );
}

function findCandidates(field: Field, { seaLevel, biomes }: Recipe, centreX: number): Candidate[] {
  const reach = SEARCH_RADIUS_METRES;
  const chart = new HeightChart(field, centreX, 0, reach + SIGHT_RANGES[SIGHT_RANGES.length - 1]);
  const landmarks = field.solidsOver(centreX - 1.5 * reach, -1.5 * reach, 3 * reach, 15);
  const candidates: Candidate[] = [];
  for (let z = -reach; z <= reach; z += SITE_SPACING_METRES) {
    for (let x = centreX - reach; x <= centreX + reach; x += SITE_SPACING_METRES) {
      const y = chart.heightAt(x, z);
      if (y < seaLevel + DRY_METRES || chart.slopeAt(x, z) > MAX_WALK_RISE) continue;
      if (!isInSun(chart, { x, y, z })) continue;
      const near = landmarks.filter(
        (solid) => Math.abs(solid.x - x) + Math.abs(solid.z - z) < solid.radius * 40,
      );
      const candidate = bestHeading(chart, near, { x, y, z }, seaLevel);
      const biome = field.biomeAt(x, z);
      candidate.score += WELCOME_SCORE * (biomes.find(({ name }) => name === biome)?.welcome ?? 0);
      candidates.push(candidate);
    }
  }
  return candidates.sort((a, b) => b.score - a.score).slice(0, MAX_CANDIDATES_TRIED);
}

/** Follows the true surface, crags and caves and all, in three lanes from just behind the site. */
function isWalkable(probe: Probe, { x, y, z, yaw }: Spawn, seaLevel: number): boolean {
  const east = sinDegrees(yaw);
  const south = -cosDegrees(yaw);
  for (const aside of [0, -2.5, 2.5]) {
    let height = y;
    for (let ahead = -3; ahead <= WALK_METRES; ahead++) {
      const at = createVector(
        x + east * ahead - south * aside,
        0,
        z + south * ahead + east * aside,
      );
      const next = surfaceHeight(probe, at.x, at.z, height, 2.5);
      if (
        next === undefined ||
        next < seaLevel + 1 ||
        (ahead > -3 && Math.abs(next - height) > MAX_WALK_RISE)
      )
        return false;
      height = next;
    }
  }
  return true;
}

/** Clear overhead, toward the sun, and across the middle of the view. */
function isOpen(probe: Probe, { x, y, z, yaw }: Spawn): boolean {
  const eye = createVector(x, y + 1, z);
  const sightLines = [
    [0, 90, OPEN_METRES],
    [SUN_YAW, SUN_PITCH - SUN_CLEARANCE_DEGREES, OPEN_METRES],
    ...[-32, -16, 0, 16, 32].map((aside) => [yaw + aside, 5, OPEN_METRES]),
    [yaw, 8, OPEN_AHEAD_METRES],
  ];
  return sightLines.every(
    ([heading, pitch, metres]) =>
      probe.castRay(eye, setDirection(createVector(), heading, pitch), metres) === Infinity,
  );
}

/** The best candidate that is good to stand on, at its true height. */
function chooseAmong(
  probe: Probe,
  sites: Sites,
  candidates: readonly Candidate[],
): Spawn | undefined {
  const { seaLevel } = probe.terrain.land.recipe;
  const rivals = candidates
    .map((rival) => ({
      ...rival,
      score: rival.score + OBJECTS_SCORE * scoreSites(sites, rival, rival.yaw),
    }))
    .sort((a, b) => b.score - a.score);
  for (const { x, y: rough, z, yaw } of rivals) {
    const y = surfaceHeight(probe, x, z, rough, 12);
    if (y === undefined) continue;
    const spawn = { x, y, z, yaw };
    if (
      isWalkable(probe, spawn, seaLevel) &&
      isClearOfSites(sites, spawn, { yaw, sunYaw: SUN_YAW, walkMetres: WALK_METRES }) &&
      isOpen(probe, spawn)
    )
      return spawn;
  }
  return undefined;
}

/** A recipe's own `start`, unless the land has changed from under it or an object stands in the way. */
export function startAt(probe: Probe, sites: Sites, [x, y, z, yaw]: number[]): Spawn | undefined {
  const floor = findSafeFloor(probe, { x, y, z });
  const lane = { yaw, sunYaw: yaw, walkMetres: WALK_METRES };
  return floor && isClearOfSites(sites, floor, lane) ? { ...floor, yaw } : undefined;
}

export function findSpawn(land: Land): Spawn {
  const probe = new Probe(new Terrain(land));
  const { field } = probe.terrain;
  const sites = new Sites(land, field);
  const given = land.recipe.start && startAt(probe, sites, land.recipe.start);
  if (given) return given;
  for (let search = 0; field.hasGround && search < MAX_SEARCHES; search++) {
    const centreX = search * 2 * SEARCH_RADIUS_METRES;
    const candidates = findCandidates(field, land.recipe, centreX);
    for (let first = 0; first < candidates.length; first += RIVALS) {
      const spawn = chooseAmong(probe, sites, candidates.slice(first, first + RIVALS));
      if (spawn) return spawn;
    }
  }
  // A recipe need not have any such place.
  return findFooting(probe) ?? { x: 0, y: standingHeight(probe, 0, 0), z: 0, yaw: 0 };
}
