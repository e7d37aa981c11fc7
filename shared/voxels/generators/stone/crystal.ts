// A cluster of pointed prisms that fan out of a rock. They are glass, with glowing cores.
import { lerp } from '../../../maths/scalar.ts';
import { createVector } from '../../../maths/vector.ts';
import { GOLDEN_DEGREES, type Dice } from '../dice.ts';
import { Canvas, type Painter } from '../drawing/canvas.ts';
import { drawHull, placeFaces, type Face, type Pose } from '../drawing/hull.ts';
import { toneOf, type Ramp } from '../drawing/palette.ts';
import type { Crystal } from '../generator.ts';
import { aroundAxis, directionOf, moved } from '../points.ts';
import { createQuarry, drawBoulder, weather } from './quarry.ts';

const GLASS_TONES = 6;
/** How far a point's faces rise for each metre that they go in. */
const POINT_STEEPNESS = 1.5;
const BED_STONES = 5;

interface Prism {
  /** Of its middle. Its own y runs to its point. */
  pose: Pose;
  length: number;
  radius: number;
}

/** Each side is followed by the face of the point above it. The last face is the foot. */
function createFaces({ length, radius }: Prism, sides: number, dice: Dice): Face[] {
  const firstYaw = dice.heading();
  const faces: Face[] = [];
  for (let side = 0; side < sides; side++) {
    const { x, z } = directionOf(firstYaw + (side * 360) / sides);
    const slope = 1 / POINT_STEEPNESS;
    // It widens toward the shoulder.
    faces.push(
      { normal: createVector(x, (-0.4 * radius) / length, z), offset: radius * 0.85 },
      { normal: createVector(x, slope, z), offset: (length / 2) * slope },
    );
  }
  return [...faces, { normal: createVector(0, -1, 0), offset: length / 2 }];
}

function createPainter(prism: Prism, faces: Face[], glass: Ramp, glow: Ramp): Painter {
  const placed = placeFaces(faces, prism.pose);
  const foot = placed[placed.length - 1];
  const depthBelow = ({ normal, offset }: Face, x: number, y: number, z: number): number =>
    offset - normal.x * x - normal.y * y - normal.z * z;
  return (x, y, z) => {
    let nearest = 0;
    let depth = Infinity;
    for (let face = 0; face < placed.length - 1; face++) {
      const here = depthBelow(placed[face], x, y, z);
      if (here >= depth) continue;
      depth = here;
      nearest = face;
    }
    const facet = ((nearest >> 1) % 3) / 2;
    if (depth > prism.radius * 0.55) return toneOf(glow, depth / prism.radius - 0.4);
    if (nearest % 2 === 1) return toneOf(glass, 0.8 + facet * 0.2);
    return toneOf(glass, (depthBelow(foot, x, y, z) / prism.length) * 1.05 + facet * 0.3 - 0.2);
  };
}

export function drawCrystal(crystal: Crystal, dice: Dice): Canvas {
  const height = crystal.heightMetres * dice.between(0.8, 1.08);
  const canvas = new Canvas(crystal, height * 0.95, height * 1.1);
  const quarry = createQuarry(crystal, canvas, dice);
  const bed = height * 0.34;
  for (let at = 0; at <= BED_STONES; at++) {
    const radius = at === 0 ? bed : bed * dice.between(0.35, 0.55);
    const centre = aroundAxis(at * GOLDEN_DEGREES, at === 0 ? 0 : bed * 0.85, 0);
    const radii = createVector(radius, radius * (at === 0 ? 0.4 : 0.7), radius);
    drawBoulder(quarry, { centre, yaw: dice.heading(), pitch: 0 }, radii, 0.2);
  }
  weather(quarry, () => crystal.moss);

  const { palette } = canvas;
  const { rootColour, tipColour, glowColour } = crystal;
  const glass = palette.addRamp([rootColour, tipColour], GLASS_TONES, 'glass', crystal.clarity);
  const glow = palette.addRamp([tipColour, glowColour], 3, 'glow', crystal.glow);
  const firstYaw = dice.heading();
  // The smallest and outermost first, so that the tall ones keep their faces.
  for (let at = crystal.prisms - 1; at >= 0; at--) {
    const out = Math.sqrt(at / Math.max(1, crystal.prisms - 1));
    const length = height * (at === 0 ? 1 : lerp(0.95, 0.36, out) * dice.between(0.8, 1.15));
    const radius = Math.max((length * crystal.stoutness) / 2, canvas.voxelMetres * 1.5);
    const yaw = firstYaw + at * GOLDEN_DEGREES + dice.within(15);
    const tilt = crystal.spreadDegrees * lerp(0.12, 1, out) * dice.between(0.8, 1.1);
    const foot = aroundAxis(yaw, bed * out * 0.55, 0);
    const centre = moved(foot, directionOf(yaw, 90 - tilt), length / 2);
    const prism = { pose: { centre, yaw, pitch: -tilt }, length, radius };
    const faces = createFaces(prism, crystal.sides, dice);
    drawHull(
      canvas,
      faces,
      prism.pose,
      length / 2 + radius,
      createPainter(prism, faces, glass, glow),
    );
  }
  return canvas;
}
