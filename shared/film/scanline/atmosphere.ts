// Everything between the solid world and the eye: sea, haze, sky and clouds. It follows shaders/atmosphere
// at time 0: waves and clouds that moved would leave nothing constant to keep.
import { clamp, ramp, smoothRamp } from '../../maths/scalar.ts';
import { addColour, copyColour, createColour, mixColour, scaleColour } from './colour.ts';
import type { Fragment } from './fragment.ts';
import type { Lens } from './lens.ts';
import type { Light } from './lighting.ts';
import { Noise, wrapEye } from './noise.ts';
import { Point } from './point.ts';
import { TO_SUN } from './sun-space.ts';

const ZENITH = createColour(0.075, 0.25, 0.7);
const LOW_SKY = createColour(0.3, 0.58, 0.9);
const HORIZON = createColour(0.86, 0.82, 0.76);
const GLOW = createColour(1, 0.66, 0.32);
const SUN_DISC = createColour(1, 0.85, 0.55);
const HAZE_BLUE = createColour(0.24, 0.4, 0.74);
/** Per metre at sea level. */
const HAZE_DENSITY = scaleColour(createColour(1, 1.08, 1.25), 1 / 6000);
const HAZE_HEIGHT_METRES = 900;
const CLOUD_HEIGHT_METRES = 1900;
const CLOUD_LIT = createColour(1.25, 1.16, 1.02);
const CLOUD_SHADED = createColour(0.66, 0.7, 0.86);
const DEEP_WATER = createColour(0.012, 0.13, 0.27);
const SHALLOW_WATER = createColour(0.05, 0.5, 0.47);
/** Per metre. */
const ABSORPTION = createColour(0.42, 0.13, 0.1);
const FOAM = createColour(1, 0.98, 0.93);

const [sky, tint, clear] = [createColour(), createColour(), createColour()];
const place = new Point();

/** Close to exp(-thickness), and cheaper. */
function clearness(thickness: number): number {
  return 1 / (1 + thickness * (1 + thickness * 0.7));
}

function setSky(direction: Point): void {
  const rise = Math.max(direction.y, 0);
  const horizon = 1 / (1 + rise * (7 + rise * 40));
  const sunward = Math.max(direction.dot(TO_SUN), 0);
  const squared = sunward * sunward;
  mixColour(copyColour(sky, LOW_SKY), ZENITH, smoothRamp(rise, 0.05, 0.75));
  addColour(mixColour(sky, HORIZON, horizon), GLOW, squared * squared * (0.12 + 0.3 * horizon));
}

function addWater(light: Light, thickness: number, depth: number, brightness: number): void {
  mixColour(copyColour(tint, DEEP_WATER), SHALLOW_WATER, 1 / (1 + (depth * depth) / 30));
  clear.r = clearness(ABSORPTION.r * thickness);
  clear.g = clearness(ABSORPTION.g * thickness);
  clear.b = clearness(ABSORPTION.b * thickness);
  light.filter(scaleColour(tint, brightness), clear);
}

export interface Outlook {
  seaLevel: number;
  viewMetres: number;
}

export class Atmosphere {
  private readonly eye: Point;
  private readonly swell = new Noise(16);
  private readonly ripple = new Noise(2);
  private readonly cloud = new Noise(1024);
  private readonly puffs = new Noise(256);
  /** To the nearest surface of the pixel in hand, which may be the sea's. */
  private range = Infinity;

  constructor(
    private readonly lens: Lens,
    private readonly outlook: Outlook,
  ) {
    this.eye = wrapEye(lens.eye);
  }

  /** What `light` holds does not matter where the fragment is sky. */
  cover(light: Light, fragment: Fragment, isMover: boolean): void {
    const { direction, range } = fragment;
    const eyeDepth = this.outlook.seaLevel - this.eye.y;
    const toSea = eyeDepth * direction.y > 0 ? eyeDepth / direction.y : Infinity;
    if (range === Infinity) {
      scaleColour(light.sun, 0);
      copyColour(light.shade, DEEP_WATER);
    }
    this.range = range;
    if (eyeDepth <= 0 && toSea < range) {
      this.range = toSea;
      this.addSea(light, fragment, isMover);
    }
    if (this.range < Infinity) this.addHaze(light, direction);
    else this.addSky(light, direction);
    this.addClouds(light, direction);
    if (eyeDepth > 0)
      addWater(light, 1 + 0.5 * Math.min(range, toSea), 4 + eyeDepth - direction.y * 4, 0.8);
  }

  /** A swimmer or a ball has deep water around it, and no surf. */
  private addSea(light: Light, { direction, range }: Fragment, isMover: boolean): void {
    const steepness = -direction.y;
    const pixelMetres = (this.range * this.lens.pixelAngle) / Math.sqrt(Math.max(steepness, 0.002));
    place.setAlong(this.eye, direction, this.range).y = 0;
    const swell = this.swell.fadeFor(pixelMetres).read(place).value;
    const ripple = this.ripple.fadeFor(pixelMetres).read(place).value;
    const thickness = range - this.range;
    const depth = steepness * thickness;
    // Refraction bends a glancing ray downward, so it crosses far less water than a straight one.
    const crossed = Math.min(thickness, depth * 2.5) + (isMover ? 2 : 0);
    addWater(light, crossed, depth, 1 + 0.1 * ripple);
    const glancing = clamp(1 - steepness + 0.05 * (swell + ripple), 0, 1);
    const cubed = glancing * glancing * glancing;
    mixColour(copyColour(tint, LOW_SKY), HORIZON, cubed * cubed * 0.35);
    light.veil(tint, 0.03 + 0.42 * cubed * cubed);
    const surf = ramp(depth + ripple * 0.12 + swell * 0.15, 0.2, 0.1) * ramp(depth, 0, 0.03);
    light.veil(FOAM, 0.85 * (isMover ? ramp(depth, 0.04, 0) : surf));
  }

  private addSky(light: Light, direction: Point): void {
    setSky(direction);
    const offSun = Math.max(0, 2 - 2 * direction.dot(TO_SUN));
    const disc = offSun < 0.001 ? 4 * smoothRamp(Math.sqrt(offSun), 0.03, 0.026) : 0;
    addColour(copyColour(light.shade, sky), SUN_DISC, disc + 0.9 / (1 + offSun * 260));
  }

  private addHaze(light: Light, direction: Point): void {
    const { range, outlook } = this;
    setSky(direction);
    const halfwayHeight = Math.max(this.eye.y - outlook.seaLevel + direction.y * range * 0.5, 0);
    const thickness = range / (1 + halfwayHeight / HAZE_HEIGHT_METRES);
    clear.r = clearness(HAZE_DENSITY.r * thickness);
    clear.g = clearness(HAZE_DENSITY.g * thickness);
    clear.b = clearness(HAZE_DENSITY.b * thickness);
    mixColour(copyColour(tint, HAZE_BLUE), sky, 0.1 + 0.6 * Math.min(range / 20000, 1));
    light.filter(tint, clear);
    // The land must be gone where it ends, however short the view.
    const reach = range / outlook.viewMetres;
    if (reach > 0.7)
      light.veil(sky, smoothRamp(reach * Math.hypot(direction.x, direction.z), 0.7, 1));
  }

  private addClouds(light: Light, direction: Point): void {
    const reach = (CLOUD_HEIGHT_METRES - this.eye.y) / direction.y;
    if (!(reach > 0 && reach < 30000 && reach <= this.range)) return;
    place.setAlong(this.eye, direction, reach).y = 0;
    const body = this.cloud.read(place).value - 0.2;
    if (body < -0.25) return;
    place.y = 90;
    const puffs = this.puffs.read(place).value;
    const presence = ramp(reach, 30000, 8000) * ramp(reach, 0, 400);
    const cover = smoothRamp(body + puffs * 0.2, 0, 0.1 + reach / 120000) * presence;
    if (cover === 0) return;
    // The near edge of a cloud is its sunlit flank, and the far part its shaded underside.
    const back = 170 / (Math.sqrt(direction.x * direction.x + direction.z * direction.z) + 1e-5);
    const x = place.x - direction.x * back + TO_SUN.x * 90;
    const z = place.z - direction.z * back + TO_SUN.z * 90;
    const nearer = this.cloud.read(place.set(x, 0, z)).value - 0.2;
    const shaded = smoothRamp(nearer + puffs * 0.15, -0.05, 0.45);
    light.veil(mixColour(copyColour(tint, CLOUD_LIT), CLOUD_SHADED, shaded), cover * 0.93);
  }
}
