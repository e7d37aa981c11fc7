// The sun's shadows. What stands still is in nested maps around the eye. Each mover has a small map of
// its own, whose box says which parts of the picture it may darken.
import { clamp } from '../../maths/scalar.ts';
import type { Fragment } from './fragment.ts';
import type { Lens } from './lens.ts';
import { projectVertices } from './mesh.ts';
import type { Drawable, Piece } from './piece.ts';
import { Point } from './point.ts';
import { ShadowMap } from './shadow-map.ts';
import { SunBox, type SunView } from './sun-space.ts';

/** Half the width of each map, in metres. */
const CASCADE_RADII = [24, 160, 1400];
/** A map's middle is this share of its radius ahead of the eye. */
const LEAD = 0.6;
/** Each map gives way to the next over this outer share of its radius. */
const RIM = 0.15;
const TEXELS_PER_LINE = 1.5;
const [LEAST_TEXELS, MOST_TEXELS] = [128, 2048];
const MOST_MOVER_TEXELS = 256;
const NORMAL_OFFSET_TEXELS = 1.6;

const [lifted, place] = [new Point(), new Point()];

function lightOnSurface(map: ShadowMap, { position, normal, clearance }: Fragment): number {
  lifted.setAlong(position, normal, clearance + NORMAL_OFFSET_TEXELS * map.texelMetres);
  return map.lightAt(map.sun.see(place, lifted));
}

function drawCascade(radius: number, casters: readonly Drawable[], lens: Lens): ShadowMap {
  const size = clamp(Math.round(lens.height * TEXELS_PER_LINE), LEAST_TEXELS, MOST_TEXELS);
  const texelMetres = (2 * radius) / size;
  const { sun } = lens.light;
  const eye = sun.see(new Point(), lens.eye);
  const ahead = sun.see(new Point(), lens.forward);
  // Texels keep their places in the world, or the edges of shadows would crawl as the camera moves.
  const [left, top] = (['x', 'y'] as const).map(
    (axis) =>
      Math.round((eye[axis] + (ahead[axis] * LEAD - 1) * radius) / texelMetres) * texelMetres -
      eye[axis],
  );
  const map = new ShadowMap(sun, left, top, texelMetres, size);
  for (const caster of casters) {
    const { x, y } = sun.see(place, Point.from(caster.centre));
    const gap = Math.max(Math.abs(x - left - radius), Math.abs(y - top - radius));
    if (caster.radius > texelMetres && gap < radius + caster.radius)
      map.draw(caster.pieceFor(Math.max(texelMetres, lens.pixelMetresAt(caster))));
  }
  return map;
}

export class StandingShadows {
  /** Each is drawn when a pixel first needs it, which a band of sky never does. */
  private readonly maps: (ShadowMap | undefined)[] = CASCADE_RADII.map(() => undefined);
  private readonly ahead: Point;
  private readonly seen = new Point();

  constructor(
    private readonly casters: readonly Drawable[],
    private readonly lens: Lens,
  ) {
    this.ahead = lens.light.sun.see(new Point(), lens.forward);
  }

  lightOn(fragment: Fragment): number {
    const { x, y } = this.lens.light.sun.see(this.seen, fragment.position);
    let light = 1;
    let undecided = 1;
    for (let cascade = 0; cascade < CASCADE_RADII.length && undecided > 0; cascade++) {
      const radius = CASCADE_RADII[cascade];
      const offMiddle = Math.max(
        Math.abs(x / radius - this.ahead.x * LEAD),
        Math.abs(y / radius - this.ahead.y * LEAD),
      );
      if (offMiddle >= 1) continue;
      const share = Math.min((1 - offMiddle) / RIM, 1) * undecided;
      light -= share * (1 - lightOnSurface(this.mapOf(cascade), fragment));
      undecided -= share;
    }
    return light;
  }

  private mapOf(cascade: number): ShadowMap {
    return (this.maps[cascade] ??= drawCascade(CASCADE_RADII[cascade], this.casters, this.lens));
  }
}

export class MoverShadow {
  /** The map darkens nothing outside this box and the space behind it. */
  readonly box = new SunBox();
  private readonly texelMetres: number;
  private drawn: ShadowMap | undefined;

  constructor(
    private readonly piece: Piece,
    pixelMetres: number,
    private readonly sun: SunView,
  ) {
    const { box } = this;
    const points = projectVertices(piece, sun.axes);
    for (let at = 0; at < points.length; at += 3)
      box.add(place.set(points[at], points[at + 1], points[at + 2]));
    this.texelMetres = Math.max(pixelMetres, this.sideMetres / MOST_MOVER_TEXELS);
    // Blending spreads a shadow by a texel, and the second is to spare.
    const margin = new Point().set(this.texelMetres, this.texelMetres, this.texelMetres);
    box.low.setAlong(box.low, margin, -2);
    box.high.setAlong(box.high, margin, 2);
  }

  /** Drawn when first needed, since most shadows of movers out of view are out of view too. */
  get map(): ShadowMap {
    if (!this.drawn) {
      const size = Math.ceil(this.sideMetres / this.texelMetres);
      this.drawn = new ShadowMap(this.sun, this.box.low.x, this.box.low.y, this.texelMetres, size);
      this.drawn.draw(this.piece);
    }
    return this.drawn;
  }

  lightOn(fragment: Fragment): number {
    return lightOnSurface(this.map, fragment);
  }

  private get sideMetres(): number {
    const { low, high } = this.box;
    return Math.max(high.x - low.x, high.y - low.y, 0);
  }
}
