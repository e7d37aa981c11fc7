// What each tool does to a grid of samples.
import { clamp } from '../../maths/scalar.ts';
import { lengthOf } from '../../maths/vector.ts';
import { gridStartMetres, voxelMetres, type GridAddress, type GridLayout } from '../lattice.ts';
import {
  EXACT_BAND_METRES,
  NATURAL_MATERIAL,
  NORMAL_STEPS,
  reachAtLevel,
  type Brush,
} from './edit.ts';

/** How far toward its plane one dab moves the middle of the brush. */
const SMOOTH_STRENGTH = 0.3;
const FLATTEN_STRENGTH = 1;
/** The outer share of the radius, over which smoothing and flattening fade out. */
const SMOOTH_RIM = 1;
const FLATTEN_RIM = 0.45;
const FULL_STRENGTH = 255;

export interface Samples {
  readonly density: Float32Array;
  /** A material in the low byte and its strength in the high byte. */
  readonly paint: Uint16Array;
}

/** `cover` is the share of the sample's cell under the brush. */
function repaint(old: number, material: number, cover: number): number {
  const strength = Math.round(cover * FULL_STRENGTH);
  const oldStrength = old >> 8;
  if (material === NATURAL_MATERIAL)
    return (old & 0xff) | (Math.min(oldStrength, FULL_STRENGTH - strength) << 8);
  const winner = strength * 2 > oldStrength ? material : old & 0xff;
  return winner | (Math.max(oldStrength, strength) << 8);
}

function blendToPlane(density: number, planeDistance: number, weight: number): number {
  const from = clamp(density, -EXACT_BAND_METRES, EXACT_BAND_METRES);
  return from + (clamp(planeDistance, -EXACT_BAND_METRES, EXACT_BAND_METRES) - from) * weight;
}

function firstInReach(start: number, reach: number, spacing: number): number {
  return Math.max(0, Math.ceil((-reach - start) / spacing));
}

function lastInReach(start: number, reach: number, spacing: number, size: number): number {
  return Math.min(size - 1, Math.floor((reach - start) / spacing));
}

export function applyEdit(
  { density, paint }: Samples,
  layout: GridLayout,
  address: GridAddress,
  edit: Brush,
): void {
  const { level } = address;
  const { tool, radius, material, normal, offset } = edit;
  const spacing = voxelMetres(level);
  const reach = reachAtLevel(radius, level);
  // From here on, positions are relative to the centre of the edit.
  const startX = gridStartMetres(layout, level, address.x) - edit.x;
  const startY = gridStartMetres(layout, level, address.y) - edit.y;
  const startZ = gridStartMetres(layout, level, address.z) - edit.z;
  const firstX = firstInReach(startX, reach, spacing);
  const lastX = lastInReach(startX, reach, spacing, layout.size);
  const lastY = lastInReach(startY, reach, spacing, layout.size);
  const lastZ = lastInReach(startZ, reach, spacing, layout.size);
  const strength = tool === 'smooth' ? SMOOTH_STRENGTH : FLATTEN_STRENGTH;
  const rim = radius * (tool === 'smooth' ? SMOOTH_RIM : FLATTEN_RIM);
  // A brush smaller than a cell tints it faintly. A build's colour runs a cell past its surface.
  const fullCover = Math.min(1, (2 * radius) / spacing);
  const paintRadius = radius + (tool === 'build' ? 1.25 : 0.5) * spacing;

  for (let y = firstInReach(startY, reach, spacing); y <= lastY; y++) {
    const dy = startY + y * spacing;
    for (let z = firstInReach(startZ, reach, spacing); z <= lastZ; z++) {
      const dz = startZ + z * spacing;
      for (let x = firstX, at = y * layout.layer + z * layout.row + x; x <= lastX; x++, at++) {
        const dx = startX + x * spacing;
        const gap = lengthOf(dx, dy, dz);
        if (gap > reach) continue;
        if (tool === 'dig') density[at] = Math.max(density[at], radius - gap);
        else if (tool === 'build' || tool === 'paint') {
          if (tool === 'build') density[at] = Math.min(density[at], gap - radius);
          const cover = Math.min(1, (paintRadius - gap) / spacing) * fullCover;
          if (cover > 0) paint[at] = repaint(paint[at], material, cover);
        } else if (gap < radius) {
          const inward = Math.min(1, (radius - gap) / rim);
          const planeDistance =
            (dx * normal.x + dy * normal.y + dz * normal.z) / NORMAL_STEPS - offset;
          density[at] = blendToPlane(
            density[at],
            planeDistance,
            strength * inward * inward * (3 - 2 * inward),
          );
        }
      }
    }
  }
}
