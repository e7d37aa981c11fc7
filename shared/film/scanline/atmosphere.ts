// Everything between the solid world and the eye: sea, haze, sky and clouds. It follows shaders/atmosphere
// at time 0: waves and clouds that moved would leave nothing constant to keep.
import { clamp, lerp, ramp, smoothRamp } from '../../maths/scalar.ts';
import {
  addColour,
  copyColour,
  createColour,
  mixColour,
  multiplyColour,
  scaleColour,
} from './colour.ts';
import type { Fragment } from './fragment.ts';
import { addHeavens, putUnderMoon } from './heavens.ts';
import type { Lens } from './lens.ts';
import type { Light } from './lighting.ts';
import { Noise, wrapEye } from './noise.ts';
import { Point } from './point.ts';
import type { SceneLight } from './scene-light.ts';

/** Per metre at sea level. */
const HAZE_DENSITY = scaleColour(createColour(1, 1.08, 1.25), 1 / 6000);
const HAZE_HEIGHT_METRES = 900;
const CLOUD_HEIGHT_METRES = 1900;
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

/** From 0 with one's back to the sun to 1 facing it. */
function sunSide(direction: Point, { toSun }: SceneLight): number {
  const side = 0.5 + 0.5 * direction.dot(toSun);
  return side * side * side;
}

/** Sets `tint` to the horizon's colour on that side. */
function setHorizon(side: number, { colours }: SceneLight): void {
  mixColour(copyColour(tint, colours.horizon), colours.sunHorizon, side);
}

function setSky(direction: Point, hour: SceneLight): void {
  const { lowSky, zenith, glow } = hour.colours;
  const rise = Math.max(direction.y, 0);
  const side = sunSide(direction, hour);
  const low = rise * (1 - 0.5 * hour.dusk * side);
  const horizon = 1 / (1 + low * (7 + low * 40));
  const sunward = Math.max(direction.dot(hour.toSun), 0);
  const squared = sunward * sunward;
  mixColour(copyColour(sky, lowSky), zenith, smoothRamp(rise, 0.05, 0.75));
  setHorizon(side, hour);
  addColour(mixColour(sky, tint, horizon), glow, squared * squared * (0.12 + 0.3 * horizon));
}

function addWater(
  light: Light,
  thickness: number,
  depth: number,
  brightness: number,
  hour: SceneLight,
): void {
  mixColour(copyColour(tint, DEEP_WATER), SHALLOW_WATER, 1 / (1 + (depth * depth) / 30));
  multiplyColour(tint, hour.colours.tint);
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
    const hour = this.lens.light;
    const eyeDepth = this.outlook.seaLevel - this.eye.y;
    const toSea = eyeDepth * direction.y > 0 ? eyeDepth / direction.y : Infinity;
    if (range === Infinity) {
      scaleColour(light.sun, 0);
      multiplyColour(copyColour(light.shade, DEEP_WATER), hour.colours.tint);
    } else if (hour.night > 0) putUnderMoon(light, hour.night);
    this.range = range;
    if (eyeDepth <= 0 && toSea < range) {
      this.range = toSea;
      this.addSea(light, fragment, isMover);
    }
    if (this.range < Infinity) this.addHaze(light, direction);
    else this.addSky(light, direction);
    this.addClouds(light, direction);
    if (eyeDepth > 0)
      addWater(light, 1 + 0.5 * Math.min(range, toSea), 4 + eyeDepth - direction.y * 4, 0.8, hour);
  }

  /** A swimmer or a ball has deep water around it, and no surf. */
  private addSea(light: Light, { direction, range }: Fragment, isMover: boolean): void {
    const hour = this.lens.light;
    const steepness = -direction.y;
    const pixelMetres = (this.range * this.lens.pixelAngle) / Math.sqrt(Math.max(steepness, 0.002));
    place.setAlong(this.eye, direction, this.range).y = 0;
    const swell = this.swell.fadeFor(pixelMetres).read(place).value;
    const ripple = this.ripple.fadeFor(pixelMetres).read(place).value;
    const thickness = range - this.range;
    const depth = steepness * thickness;
    // Refraction bends a glancing ray downward, so it crosses far less water than a straight one.
    const crossed = Math.min(thickness, depth * 2.5) + (isMover ? 2 : 0);
    addWater(light, crossed, depth, 1 + 0.1 * ripple, hour);
    const glancing = clamp(1 - steepness + 0.05 * (swell + ripple), 0, 1);
    const cubed = glancing * glancing * glancing;
    setHorizon(sunSide(direction, hour), hour);
    mixColour(tint, hour.colours.lowSky, 1 - cubed * lerp(cubed * 0.35, 1, hour.dusk));
    light.veil(tint, 0.03 + (0.42 + 0.2 * hour.dusk) * cubed * cubed);
    const surf = ramp(depth + ripple * 0.12 + swell * 0.15, 0.2, 0.1) * ramp(depth, 0, 0.03);
    multiplyColour(copyColour(tint, FOAM), hour.colours.tint);
    light.veil(tint, 0.85 * (isMover ? ramp(depth, 0.04, 0) : surf));
  }

  private addSky(light: Light, direction: Point): void {
    setSky(direction, this.lens.light);
    addHeavens(copyColour(light.shade, sky), direction, this.lens);
  }

  private addHaze(light: Light, direction: Point): void {
    const { range, outlook } = this;
    const hour = this.lens.light;
    setSky(direction, hour);
    const halfwayHeight = Math.max(this.eye.y - outlook.seaLevel + direction.y * range * 0.5, 0);
    const thickness = range / (1 + halfwayHeight / HAZE_HEIGHT_METRES);
    clear.r = clearness(HAZE_DENSITY.r * thickness);
    clear.g = clearness(HAZE_DENSITY.g * thickness);
    clear.b = clearness(HAZE_DENSITY.b * thickness);
    mixColour(
      copyColour(tint, hour.colours.haze),
      sky,
      0.1 + 0.15 * hour.dusk + 0.6 * Math.min(range / 20000, 1),
    );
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
    const hour = this.lens.light;
    const back = 170 / (Math.sqrt(direction.x * direction.x + direction.z * direction.z) + 1e-5);
    const x = place.x - direction.x * back + hour.toKey.x * 90;
    const z = place.z - direction.z * back + hour.toKey.z * 90;
    const nearer = this.cloud.read(place.set(x, 0, z)).value - 0.2;
    const shaded = smoothRamp(nearer + puffs * 0.15, -0.05, 0.45);
    const { cloudLit, cloudShaded, glow } = hour.colours;
    addColour(copyColour(tint, cloudLit), glow, 0.45 * hour.dusk * sunSide(direction, hour));
    light.veil(mixColour(tint, cloudShaded, shaded), cover * (0.93 + 0.06 * hour.night));
  }
}
