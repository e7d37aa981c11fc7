// What each tool does to a grid of samples. The reasons are in edits/edit.ts.
import { clamp, lerp, mulAdd, rowBytes, splat } from './lanes';

/** In the order of `TOOLS` in edits/edit.ts. */
const enum Tool {
  Dig,
  Build,
  Smooth,
  Flatten,
  Paint,
}

const EXACT_BAND_METRES: f32 = 1.5;
/** How far toward its plane one dab moves the middle of the brush. */
const SMOOTH_STRENGTH: f32 = 0.3;
/** The outer share of the radius, over which flattening fades out. Smoothing fades over all of it. */
const FLATTEN_RIM: f32 = 0.45;
const NATURAL_MATERIAL = 0;
const FULL_STRENGTH = 255;

/** A paint sample is a material in its low byte and a strength in its high byte. */
function repaint(at: usize, material: i32, cover: v128): void {
  const old = v128.load16x4_u(at);
  const oldStrength = i32x4.shr_u(old, 8);
  const strength = i32x4.trunc_sat_f32x4_s(f32x4.mul(cover, splat(<f32>FULL_STRENGTH)));
  let winner = v128.and(old, i32x4.splat(0xff));
  let newStrength: v128;
  if (material == NATURAL_MATERIAL) {
    newStrength = i32x4.min_s(oldStrength, i32x4.sub(i32x4.splat(FULL_STRENGTH), strength));
  } else {
    newStrength = i32x4.max_s(oldStrength, strength);
    winner = v128.bitselect(
      i32x4.splat(material),
      winner,
      i32x4.gt_s(i32x4.shl(strength, 1), oldStrength),
    );
  }
  const packed = v128.or(winner, i32x4.shl(newStrength, 8));
  v128.store64_lane(at, i16x8.narrow_i32x4_u(packed, packed), 0);
}

function blendToPlane(
  tool: Tool,
  density: v128,
  planeDistance: v128,
  inside: v128,
  radius: f32,
): v128 {
  const rim = tool == Tool.Smooth ? radius : radius * FLATTEN_RIM;
  const inward = clamp(f32x4.div(inside, splat(rim)), 0, 1);
  const eased = f32x4.mul(f32x4.mul(inward, inward), mulAdd(inward, splat(-2), splat(3)));
  const weight = tool == Tool.Smooth ? f32x4.mul(eased, splat(SMOOTH_STRENGTH)) : eased;
  const from = clamp(density, -EXACT_BAND_METRES, EXACT_BAND_METRES);
  const blended = lerp(from, clamp(planeDistance, -EXACT_BAND_METRES, EXACT_BAND_METRES), weight);
  return v128.bitselect(blended, density, f32x4.gt(inside, splat(0)));
}

function firstInReach(start: f32, reach: f32, spacing: f32): i32 {
  return max(0, <i32>ceil((-reach - start) / spacing));
}

function lastInReach(start: f32, reach: f32, spacing: f32, size: i32): i32 {
  return min(size - 1, <i32>floor((reach - start) / spacing));
}

/** (x, y, z) is the grid's first sample relative to the brush's centre, in metres. */
export function applyBrush(
  density: usize,
  paint: usize,
  size: i32,
  spacing: f32,
  x: f32,
  y: f32,
  z: f32,
  tool: Tool,
  radius: f32,
  reach: f32,
  material: i32,
  normalX: f32,
  normalY: f32,
  normalZ: f32,
  offset: f32,
): void {
  const firstColumn = firstInReach(x, reach, spacing) & ~3;
  const lastColumn = lastInReach(x, reach, spacing, size);
  const firstLine = firstInReach(z, reach, spacing);
  const lastLine = lastInReach(z, reach, spacing, size);
  const lastLayer = lastInReach(y, reach, spacing, size);
  const laneOffsets = mulAdd(f32x4(0, 1, 2, 3), splat(spacing), splat(x));
  // A brush smaller than a cell tints it faintly. A build's colour runs a cell past its surface.
  const fullCover = splat(min<f32>(1, (2 * radius) / spacing));
  const bleedCells = splat(tool == Tool.Build ? 1.25 : 0.5);
  const perCell = splat(1 / spacing);

  for (let layer = firstInReach(y, reach, spacing); layer <= lastLayer; layer++) {
    const dy = y + <f32>layer * spacing;
    for (let line = firstLine; line <= lastLine; line++) {
      const dz = z + <f32>line * spacing;
      const offAxisSquared = dy * dy + dz * dz;
      if (offAxisSquared > reach * reach) continue;
      for (let column = firstColumn; column <= lastColumn; column += 4) {
        const at = (layer * size + line) * rowBytes(size) + column * 4;
        const dx = f32x4.add(laneOffsets, splat(<f32>column * spacing));
        const gap = f32x4.sqrt(mulAdd(dx, dx, splat(offAxisSquared)));
        const inside = f32x4.sub(splat(radius), gap);
        const inReach = f32x4.le(gap, splat(reach));
        const old = v128.load(density + at);
        if (tool == Tool.Dig) {
          v128.store(density + at, v128.bitselect(f32x4.pmax(old, inside), old, inReach));
        } else if (tool == Tool.Smooth || tool == Tool.Flatten) {
          const planeDistance = mulAdd(
            dx,
            splat(normalX),
            splat(dy * normalY + dz * normalZ - offset),
          );
          v128.store(density + at, blendToPlane(tool, old, planeDistance, inside, radius));
        } else {
          if (tool == Tool.Build)
            v128.store(
              density + at,
              v128.bitselect(f32x4.pmin(old, f32x4.neg(inside)), old, inReach),
            );
          const cover = f32x4.mul(clamp(mulAdd(inside, perCell, bleedCells), 0, 1), fullCover);
          inline.always(repaint(paint + (at >> 1), material, v128.and(cover, inReach)));
        }
      }
    }
  }
}
