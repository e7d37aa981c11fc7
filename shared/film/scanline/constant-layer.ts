// The colour and depth of all that stands still, in one band of a picture.
import { Atmosphere, type Outlook } from './atmosphere.ts';
import { writePixel } from './colour.ts';
import type { EdgeBoxes } from './edge-boxes.ts';
import type { Lens } from './lens.ts';
import { Light, facingSun, illuminate } from './lighting.ts';
import { LineBuffer } from './line-buffer.ts';
import type { Drawable, Piece } from './piece.ts';
import { Point } from './point.ts';
import { StandingShadows } from './shadows.ts';
import { SunBox } from './sun-space.ts';

/** The side of the blocks in which a picture is redrawn. */
export const BLOCK_PIXELS = 16;

/** Something whose ball's radius is less than this is left out. */
export const LEAST_PIXELS = 0.5;

export function piecesInView(drawables: readonly Drawable[], lens: Lens): Piece[] {
  return drawables.flatMap((drawable) => {
    if (!lens.maySee(drawable)) return [];
    const pixelMetres = lens.pixelMetresAt(drawable);
    return drawable.radius < pixelMetres * LEAST_PIXELS ? [] : drawable.pieceFor(pixelMetres);
  });
}

/** Its arrays start at the band's top line. */
export class ConstantLayer {
  /** RGBA: as it is, and as it would be in a mover's shadow. The second's alpha is 0 where no sun falls. */
  readonly lit: Uint8Array;
  readonly shaded: Uint8Array;
  readonly nearness: Float32Array;
  readonly blocksAcross: number;
  /** By block: the box around the sunlit points that it shows. */
  readonly sunlit: SunBox[];
  readonly shadows: StandingShadows;
  readonly atmosphere: Atmosphere;
  private readonly light = new Light();
  private readonly place = new Point();

  constructor(
    readonly lens: Lens,
    scenery: readonly Drawable[],
    outlook: Outlook,
    boxes: EdgeBoxes,
  ) {
    const { width, band } = lens;
    const lines = band.bottom - band.top;
    this.lit = new Uint8Array(width * lines * 4);
    this.shaded = new Uint8Array(width * lines * 4);
    this.nearness = new Float32Array(width * lines);
    this.blocksAcross = Math.ceil(width / BLOCK_PIXELS);
    const blocks = this.blocksAcross * Math.ceil(lines / BLOCK_PIXELS);
    this.sunlit = Array.from({ length: blocks }, () => new SunBox());
    this.shadows = new StandingShadows(scenery, lens);
    this.atmosphere = new Atmosphere(lens, outlook);

    boxes.fill(piecesInView(scenery, lens), lens);
    const line = new LineBuffer(boxes, lens);
    for (let y = band.top; y < band.bottom; y++) {
      line.resolve(y);
      this.nearness.set(line.nearness, (y - band.top) * width);
      for (let x = 0; x < width; x++) this.drawPixel(line, x, y);
    }
  }

  blockAt(x: number, y: number): number {
    const row = Math.floor((y - this.lens.band.top) / BLOCK_PIXELS);
    return row * this.blocksAcross + Math.floor(x / BLOCK_PIXELS);
  }

  nearnessOfLine(y: number): Float32Array {
    const { width, band } = this.lens;
    return this.nearness.subarray((y - band.top) * width, (y - band.top + 1) * width);
  }

  private drawPixel(line: LineBuffer, x: number, y: number): void {
    const { light, lit, shaded, lens } = this;
    const { fragment } = line;
    let sunlight = 0;
    if (line.paint(x, y)) {
      sunlight = facingSun(fragment);
      if (sunlight > 0) sunlight *= this.shadows.lightOn(fragment);
      illuminate(light, fragment, sunlight, false);
    }
    this.atmosphere.cover(light, fragment, false);
    const at = ((y - lens.band.top) * lens.width + x) * 4;
    light.write(lit, at);
    if (sunlight > 0) {
      writePixel(shaded, at, light.shade);
      this.sunlit[this.blockAt(x, y)].add(lens.light.sun.see(this.place, fragment.position));
    }
  }
}
