// The land's surface at each pixel: shaders/terrain/surface.wesl without its finest grain and facets.
import { clamp, lerp } from '../../maths/scalar.ts';
import type { Vector } from '../../maths/vector.ts';
import type { Fragment } from './fragment.ts';
import {
  DARK,
  LIGHT,
  LOOK_FLOATS,
  ROUGHNESS,
  STRATA,
  Site,
  type LandMaterials,
} from './land-materials.ts';
import { Noise, wrapEye } from './noise.ts';
import { Point } from './point.ts';
import { opennessAt } from './scene-light.ts';

/** A land vertex's values. Only a block with some paint has the last: paint's look times its strength. */
export const [DEPTH, WARMTH, WETNESS, STRENGTH, PAINT] = [0, 1, 2, 3, 4];
/** Unpainted rock turns this share of the way to grey underground. */
const CAVE_GREYING = 0.55;
const SHADE_BANDS = 4;

export class LandPainter {
  private readonly eye: Point;
  private readonly broad = new Noise(128, { hasSlope: true });
  private readonly middle = new Noise(16, { hasSlope: true });
  private readonly close = new Noise(2, { hasSlope: true });
  private readonly fine = new Noise(0.25);
  private readonly thickBeds = new Noise(17);
  private readonly thinBeds = new Noise(1.6);
  private readonly site = new Site();
  private readonly look = new Float64Array(LOOK_FLOATS);
  private readonly place = new Point();
  private readonly scratch = new Point();
  private pixelMetres = 0;

  constructor(
    private readonly materials: LandMaterials,
    private readonly worldEye: Vector,
  ) {
    this.eye = wrapEye(worldEye);
  }

  readonly paint = (fragment: Fragment): void => {
    this.readNoise(fragment);
    this.chooseLook(fragment);
    if (fragment.values[STRENGTH] > 0) this.addPaint(fragment);
    this.setAlbedo(fragment);
    this.addBumps(fragment);
    fragment.openness = opennessAt(fragment.values[DEPTH]);
    this.turnGrey(fragment);
  };

  private readNoise({ position, normal, direction, range, lens }: Fragment): void {
    const glance = Math.max(Math.abs(normal.dot(direction)), 0.04);
    const pixelMetres = (this.pixelMetres = (range * lens.pixelAngle) / Math.sqrt(glance));
    const place = this.place.setAlong(this.eye, position, 1);
    const turned = this.scratch.set(place.z, place.y, place.x);
    this.broad.fadeFor(pixelMetres).read(place);
    this.middle.fadeFor(pixelMetres).read(turned);
    this.close.fadeFor(pixelMetres).read(place);
    this.fine.fadeFor(pixelMetres).read(turned);
  }

  private chooseLook({ position, normal, values, range }: Fragment): void {
    const { site, broad, middle, close, fine } = this;
    const ragged = middle.value * 0.6 + close.value * 0.4 + fine.value * 0.2;
    site.slope = normal.y + ragged * 0.06;
    site.slopeSharpness = 1 / (0.01 + Math.min(range / 12000, 0.05));
    site.height = this.place.y;
    site.heightSharpness = 1 / (0.15 + this.pixelMetres);
    site.depth = values[DEPTH] * (1 + 0.5 * (close.value + fine.value));
    site.depthSharpness = 1 / (0.06 + values[DEPTH] * 0.2);
    site.wander = broad.value * 0.8 + ragged * 0.35;
    site.warmth = values[WARMTH] + (middle.reading[0] * 0.6 + broad.reading[0]) * 0.02;
    site.wetness = values[WETNESS] + (middle.reading[2] * 0.6 + broad.reading[2]) * 0.02;
    this.materials.setNaturalLook(this.look, site);
    const { x, z } = this.worldEye;
    this.materials.drape?.layOver(
      this.look,
      x + position.x,
      z + position.z,
      values[DEPTH],
      this.pixelMetres,
    );
  }

  /** Near paint has a crisp edge. Far paint may be smaller than a cell, and then only tints. */
  private addPaint({ values, range }: Fragment): void {
    const { look } = this;
    const strength = values[STRENGTH];
    const ragged = strength * (1 + (this.close.value + this.fine.value) * 0.15);
    const cover = clamp((ragged - 0.45) / clamp(range / 150, 0.1, 0.8) + 0.5, 0, 1);
    for (let i = 0; i < LOOK_FLOATS; i++)
      look[i] = lerp(look[i], values[PAINT + i] / strength, cover);
  }

  /** From -1 to 1 through beds of rock, which are noise stretched far along the ground. */
  private strata(): number {
    const { place, scratch, pixelMetres } = this;
    const y = place.y + this.broad.value * 5 + this.middle.value * 1.1 + this.close.value * 0.15;
    scratch.set((place.x * 17) / 512, y, (place.z * 17) / 512);
    const thick = this.thickBeds.fadeFor(pixelMetres).read(scratch).value;
    scratch.set(place.x / 20, y, place.z / 20);
    return thick + 0.6 * this.thinBeds.fadeFor(pixelMetres).read(scratch).value;
  }

  private setAlbedo({ albedo }: Fragment): void {
    const { look, broad, middle, close, fine } = this;
    let pattern = broad.value * 0.55 + middle.value * 0.65 + close.value * 0.42 + fine.value * 0.17;
    if (look[STRATA] > 0) pattern = lerp(pattern, this.strata(), look[STRATA] * 0.8);
    // Flat bands with soft edges, as in a poster.
    const scaled = clamp(0.5 + pattern * 0.62, 0, 1) * SHADE_BANDS;
    const band = Math.floor(scaled);
    const blur = clamp(this.pixelMetres * 1.5, 0.06, 1);
    const shade = (band + clamp((scaled - band - 0.5) / blur + 0.5, 0, 1)) / SHADE_BANDS;
    const grain = 1 + 0.09 * fine.value + 0.06 * close.value;
    albedo.r = lerp(look[DARK], look[LIGHT], shade) * grain;
    albedo.g = lerp(look[DARK + 1], look[LIGHT + 1], shade) * grain;
    albedo.b = lerp(look[DARK + 2], look[LIGHT + 2], shade) * grain;
  }

  private turnGrey({ albedo, openness, values }: Fragment): void {
    const share = CAVE_GREYING * (1 - openness) * (1 - values[STRENGTH]);
    const grey = 0.4 * albedo.r + 0.45 * albedo.g + 0.15 * albedo.b;
    albedo.r = lerp(albedo.r, 0.95 * grey, share);
    albedo.g = lerp(albedo.g, grey, share);
    albedo.b = lerp(albedo.b, 1.15 * grey, share);
  }

  private addBumps({ normal, bumped, range }: Fragment): void {
    const { scratch: slope } = this;
    const broad = this.broad.reading;
    const middle = this.middle.reading;
    const close = this.close.reading;
    const roughness = this.look[ROUGHNESS];
    const far = Math.min(range / 400, 1);
    const ofMiddle = 0.2 + far * 0.35;
    slope.x = (broad[0] * far * 0.5 + middle[2] * ofMiddle + close[0] * 0.32) * roughness;
    slope.y = (broad[1] * far * 0.5 + middle[1] * ofMiddle + close[1] * 0.32) * roughness;
    slope.z = (broad[2] * far * 0.5 + middle[0] * ofMiddle + close[2] * 0.32) * roughness;
    bumped.setAlong(normal, normal, slope.dot(normal));
    bumped.setAlong(bumped, slope, -1).normalise();
  }
}
