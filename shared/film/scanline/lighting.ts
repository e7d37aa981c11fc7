// Phong lighting for each pixel, with the sun, sky, lamps and lantern of shaders/common/lighting.wesl.
import { clamp, smoothRamp } from '../../maths/scalar.ts';
import {
  addColour,
  copyColour,
  createColour,
  mixColour,
  multiplyColour,
  scaleColour,
  writePixel,
  type Colour,
} from './colour.ts';
import type { Fragment } from './fragment.ts';

const CAVE_LIGHT = createColour(0.045, 0.075, 0.2);
const LANTERN_LIGHT = createColour(0.72, 0.6, 0.45);
const LANTERN_METRES = 5.5;
const SCATTERED_LIGHT = createColour(0.2, 0.19, 0.07);
const FILL_LIGHT = createColour(0.62, 0.5, 0.3);
/** Skin and cloth are paler than land, and would burn out in the same sun. */
const MOVER_EXPOSURE = createColour(0.74, 0.76, 0.84);
const LEAST_FILL = createColour(0.3, 0.36, 0.6);
const SHININESS = 12;

const tinted = createColour();

/** One pixel's light. The sun's part is kept apart, so that a mover's shadow can take it away later. */
export class Light {
  readonly shade = createColour();
  readonly sun = createColour();
  private readonly total = createColour();

  /** Puts something between the light and the eye. */
  veil(colour: Colour, cover: number): void {
    mixColour(this.shade, colour, cover);
    scaleColour(this.sun, 1 - cover);
  }

  /** The same, for something that lets a different share of each colour through. */
  filter(colour: Colour, clear: Colour): void {
    const { shade } = this;
    shade.r = colour.r + (shade.r - colour.r) * clear.r;
    shade.g = colour.g + (shade.g - colour.g) * clear.g;
    shade.b = colour.b + (shade.b - colour.b) * clear.b;
    multiplyColour(this.sun, clear);
  }

  write(pixels: Uint8Array, at: number): void {
    writePixel(pixels, at, addColour(copyColour(this.total, this.shade), this.sun, 1));
  }
}

/** The shadow maps hold back faces, so the sun must be off before a surface turns its back. */
export function facingSun({ normal, lens }: Fragment): number {
  return smoothRamp(normal.dot(lens.light.toKey), 0.02, 0.2);
}

/** `sunlight` is from 0 in shadow to 1. */
export function illuminate(
  out: Light,
  fragment: Fragment,
  sunlight: number,
  isMover: boolean,
): void {
  const { shade, sun } = out;
  const { bumped, direction, albedo } = fragment;
  const { light } = fragment.lens;
  const openness =
    fragment.openness < 0 ? light.opennessAround(fragment.position) : fragment.openness;
  const { key, bounce, skyLight, tint } = light.colours;
  const towardSun = bumped.dot(light.toKey);
  const towardEye = -bumped.dot(direction);
  scaleColour(copyColour(sun, key), sunlight * clamp(0.17 + towardSun, 0, 1));
  mixColour(copyColour(shade, bounce), skyLight, bumped.y * 0.5 + 0.5);
  scaleColour(shade, 1 + 0.25 * towardSun);
  if (openness < 1) {
    const reach = fragment.range / LANTERN_METRES;
    const lantern = clamp(0.08 + towardEye, 0, 1) / (1 + reach * reach);
    addColour(mixColour(shade, CAVE_LIGHT, 1 - openness), LANTERN_LIGHT, lantern * (1 - openness));
  }
  light.addLamps(shade, fragment.position, bumped, openness);
  const dimness = clamp(1.2 - shade.r - sun.r, 0, 1);
  if (fragment.scatter > 0)
    addColour(
      shade,
      multiplyColour(copyColour(tinted, SCATTERED_LIGHT), tint),
      fragment.scatter * openness * dimness,
    );
  if (isMover) {
    // A little light from the viewer's side keeps faces readable against the sun.
    tinted.r = Math.max(tint.r * openness, LEAST_FILL.r);
    tinted.g = Math.max(tint.g * openness, LEAST_FILL.g);
    tinted.b = Math.max(tint.b * openness, LEAST_FILL.b);
    addColour(
      shade,
      multiplyColour(tinted, FILL_LIGHT),
      clamp(0.9 * towardEye + 0.45 * bumped.y, 0, 1) * dimness,
    );
    multiplyColour(shade, MOVER_EXPOSURE);
    multiplyColour(sun, MOVER_EXPOSURE);
  }
  multiplyColour(shade, albedo);
  multiplyColour(sun, albedo);
  if (fragment.glow > 0) addColour(shade, albedo, fragment.glow);
  if (fragment.gloss > 0) {
    const mirrored = 2 * towardSun * towardEye + light.toKey.dot(direction);
    if (mirrored > 0) addColour(sun, key, sunlight * fragment.gloss * mirrored ** SHININESS);
  }
}
