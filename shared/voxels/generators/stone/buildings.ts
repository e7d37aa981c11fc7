// The layouts of ruins. Each fits the document's width and height, and has a way through for a player.
import { RADIANS_PER_DEGREE, sinDegrees } from '../../../maths/angles.ts';
import { lerp, ramp, smoothRamp, turnBetween } from '../../../maths/scalar.ts';
import { createVector } from '../../../maths/vector.ts';
import { aroundAxis, partWay, raised } from '../points.ts';
import {
  THRESHOLD_METRES,
  drawArch,
  drawBlock,
  drawDrum,
  drawFooting,
  drawWall,
  gapsOf,
  type Opening,
  type Site,
  type Wall,
} from './masonry.ts';

const DOOR = { radius: 0.85, sill: 0, spring: 2 };
const PAVING_METRES = 1.1;

/** It runs along x, so the way through is along z. */
function createStraightWall({ ruin }: Site, openings: Opening[], heightAt: Wall['heightAt']): Wall {
  return {
    length: ruin.widthMetres,
    thickness: ruin.thicknessMetres,
    poseAt: (along) => ({ centre: createVector(along - ruin.widthMetres / 2), yaw: 90, pitch: 0 }),
    heightAt,
    gapsAt: (height) => gapsOf(openings, height),
  };
}

/** A round floor of flagstones. */
function drawPaving(site: Site, radius: number, top: number): void {
  const rings = Math.max(1, Math.round(radius / PAVING_METRES - 0.5));
  const width = radius / (rings + 0.5);
  for (let ring = rings; ring > 0; ring--) {
    const stones = ring * 5 + 2;
    const length = (2 * Math.PI * (ring + 0.5) * width) / stones;
    for (let stone = 0; stone < stones; stone++) {
      const yaw = (stone * 360) / stones + ring * 17;
      const pose = { centre: aroundAxis(yaw, ring * width, 0), yaw: yaw + 90, pitch: 0 };
      drawFooting(site, pose, width + site.canvas.voxelMetres, length, top);
    }
  }
  const { floorMetres } = site.canvas;
  drawDrum(site, createVector(0, floorMetres, 0), width * 0.7, top - floorMetres);
}

export function drawGateway(site: Site): void {
  const { ruin, dice } = site;
  const middle = ruin.widthMetres / 2;
  const radius =
    Math.min(ruin.widthMetres * 0.2, ruin.heightMetres * 0.27) * dice.between(0.9, 1.1);
  const depth = 0.4 + radius * 0.2;
  const spring = Math.max(DOOR.spring, ruin.heightMetres * 0.88 - radius - depth);
  const opening = { along: middle, radius, sill: 0, spring };
  const shoulders = [dice.between(0.9, 1.2), dice.between(0.45, 0.8)];
  if (dice.chance(0.5)) shoulders.reverse();
  const wall = createStraightWall(site, [opening], (along) => {
    const out = Math.abs(along - middle);
    const shoulder = lerp(1, shoulders[along < middle ? 0 : 1], Math.min(1, ruin.decay * 2));
    const fallen = ramp(out, radius + depth + 0.7, middle + 0.8) * Math.min(1, ruin.decay * 1.9);
    const height =
      ruin.heightMetres * shoulder * (1 - fallen) * lerp(0.8, 1.1, dice.noise(along, 0, 0));
    return out < radius + depth + 1 ? Math.max(height, spring + 0.5) : height;
  });
  drawWall(site, wall);
  for (const side of [-1, 1]) {
    const centre = createVector(side * (radius + depth / 2), spring - 0.15, 0);
    const size = createVector(wall.thickness + 0.45, 0.4, depth + 0.3);
    drawBlock(site, { centre, yaw: 90, pitch: 0 }, size, 0.85);
  }
  drawArch(site, wall, opening, depth);
}

export function drawBrokenWall(site: Site): void {
  const { ruin, dice } = site;
  const isMirrored = dice.chance(0.5);
  const alongAt = (share: number): number => ruin.widthMetres * (isMirrored ? 1 - share : share);
  const door = { ...DOOR, along: alongAt(dice.between(0.3, 0.38)) };
  const window = { along: alongAt(dice.between(0.66, 0.72)), radius: 0.5, sill: 1, spring: 1.95 };
  const openings = (ruin.widthMetres > 8 ? [door, window] : [door]).sort(
    (a, b) => a.along - b.along,
  );
  const wall = createStraightWall(site, openings, (along) => {
    const fromEnd = Math.min(along, ruin.widthMetres - along);
    const kept = smoothRamp(fromEnd, -1.2, 2.6) * lerp(0.5, 1.1, dice.noise(along * 0.45, 0, 0));
    const isJamb = openings.some(
      (opening) => Math.abs(along - opening.along) < opening.radius + 1.4,
    );
    const height = ruin.heightMetres * lerp(1, kept, Math.min(1, ruin.decay * 1.8));
    return isJamb ? Math.max(height, DOOR.spring + 0.4) : height;
  });
  drawWall(site, wall);
  for (const opening of openings) drawArch(site, wall, opening, 0.45);
}

export function drawTower(site: Site): void {
  const { ruin, dice } = site;
  // Blocks are measured along the outer face, so that they leave no gaps there.
  const outer = ruin.widthMetres / 2;
  const radius = outer - ruin.thicknessMetres / 2;
  const length = 2 * Math.PI * outer;
  const yawAt = (along: number): number => along / outer / RADIANS_PER_DEGREE;
  const peakYaw = dice.within(120);
  const heightAt = (along: number): number => {
    const fromPeak = Math.abs(turnBetween(peakYaw, yawAt(along)));
    const fallen = ramp(fromPeak, 45, 140) * 0.95 + dice.noise(along * 0.8, 0, 0) * 0.3;
    return Math.max(
      ruin.heightMetres * (1 - fallen * ruin.decay),
      3.6 - ramp(Math.abs(along - length / 2), 2, 4) * 3,
    );
  };
  const windows = [0.07, 0.2, 0.33, 0.67, 0.8, 0.93]
    .map((share, at) => {
      const sill = at % 2 === 0 ? ruin.heightMetres * 0.5 : 1.9;
      return { along: length * share, radius: 0.55, sill, spring: sill + 1 };
    })
    .filter(
      ({ along, spring }) => Math.min(heightAt(along - 1), heightAt(along + 1)) > spring + 0.8,
    );
  const door = { ...DOOR, radius: 1, along: length / 2 };
  const openings = [door, ...windows].sort((a, b) => a.along - b.along);
  const wall: Wall = {
    length,
    thickness: ruin.thicknessMetres,
    poseAt: (along) => ({
      centre: aroundAxis(yawAt(along), radius, 0),
      yaw: yawAt(along) + 90,
      pitch: 0,
    }),
    heightAt,
    gapsAt: (height) => gapsOf(openings, height),
  };
  drawPaving(site, radius, THRESHOLD_METRES);
  drawWall(site, wall);
  for (const opening of openings) drawArch(site, wall, opening, 0.5);
}

export function drawPillars(site: Site): void {
  const { ruin, dice } = site;
  const step = 0.16;
  const girth = Math.min(ruin.thicknessMetres, ruin.widthMetres * 0.12);
  const radius = ruin.widthMetres / 2 - girth;
  const count = Math.max(4, Math.floor((2 * Math.PI * radius) / (girth + 2.2)));
  const slab = 0.4;
  const lintel = 0.64;
  const shaft = ruin.heightMetres - step - 2 * slab - lintel;
  const drums = Math.round(shaft / (ruin.courseMetres * 1.8));
  const firstWhole = Math.floor(dice.between(0, count));
  // Three in a row always stand, so that some lintels do.
  const isWhole = Array.from(
    { length: count },
    (_, at) => at < 3 || !dice.chance(ruin.decay * 1.3),
  );
  const yawOf = (at: number): number => ((at + firstWhole + 0.5) * 360) / count;
  drawPaving(site, ruin.widthMetres / 2, step);

  isWhole.forEach((standsWhole, at) => {
    const foot = aroundAxis(yawOf(at), radius, step);
    const drawSlab = (bottom: number): void => {
      const pose = { centre: raised(foot, bottom + slab / 2), yaw: yawOf(at), pitch: 0 };
      drawBlock(site, pose, createVector(girth * 1.35, slab, girth * 1.35), 0.75);
    };
    drawSlab(0);
    const standing = standsWhole ? drums : Math.ceil(drums * dice.between(0.05, 0.75));
    for (let drum = 0; drum < standing; drum++) {
      const bottom = raised(foot, slab + (shaft * drum) / drums);
      const isBroken = !standsWhole && drum === standing - 1;
      drawDrum(site, bottom, (girth / 2) * lerp(1.05, 0.88, drum / drums), shaft / drums, isBroken);
    }
    if (!standsWhole) return;
    drawSlab(slab + shaft);
    if (!isWhole[(at + 1) % count]) return;
    const between = partWay(foot, aroundAxis(yawOf(at + 1), radius, step), 0.5);
    const centre = raised(between, 2 * slab + shaft + lintel / 2);
    const size = createVector(girth, lintel, 2 * radius * sinDegrees(180 / count) + girth * 0.4);
    drawBlock(site, { centre, yaw: yawOf(at + 0.5) + 90, pitch: 0 }, size, 0.75);
  });
}
