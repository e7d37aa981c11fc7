// Lays each frame's movers and their shadows over a constant layer. Only the blocks that they touch, or
// touched in the frame before, are written.
import { BLOCK_PIXELS, LEAST_PIXELS, type ConstantLayer } from './constant-layer.ts';
import type { EdgeBoxes } from './edge-boxes.ts';
import { Fragment } from './fragment.ts';
import { Light, facingSun, illuminate } from './lighting.ts';
import { LineBuffer, NO_PIECE } from './line-buffer.ts';
import type { Mover } from './movers.ts';
import type { Piece } from './piece.ts';
import { Point } from './point.ts';
import { MoverShadow } from './shadows.ts';

interface Posed extends Mover {
  readonly piece: Piece;
  readonly shadow: MoverShadow;
}

interface Rectangle {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export class Compositor {
  /** The band's picture, which the next frame writes over. */
  readonly pixels: Uint8Array;
  /** The blocks in which the picture may differ from the constant layer. */
  readonly dirty = new Set<number>();
  private readonly light = new Light();
  private readonly place = new Point();
  private readonly fragment: Fragment;

  constructor(
    private readonly layer: ConstantLayer,
    private readonly boxes: EdgeBoxes,
  ) {
    this.pixels = layer.lit.slice();
    this.fragment = new Fragment(layer.lens);
  }

  draw(movers: readonly Mover[]): void {
    const { lens, sunlit } = this.layer;
    for (const block of this.dirty) this.restore(this.rectangleOf(block));
    this.dirty.clear();

    // One that is out of view is posed too, since its shadow may be in view.
    const posed = movers.flatMap((mover): Posed | [] => {
      const pixelMetres = lens.pixelMetresAt(mover.drawable);
      if (mover.drawable.radius < pixelMetres * LEAST_PIXELS) return [];
      const piece = mover.drawable.pieceFor(pixelMetres);
      return { ...mover, piece, shadow: new MoverShadow(piece, pixelMetres, lens.light.sun) };
    });
    const shadows = posed.map(({ shadow }) => shadow);
    sunlit.forEach((box, block) => {
      const over = shadows.filter((shadow) => shadow.box.mayShade(box));
      if (over.length > 0 && this.darken(this.rectangleOf(block), over)) this.dirty.add(block);
    });
    this.drawMovers(
      posed.filter(({ drawable }) => lens.maySee(drawable)),
      shadows,
    );
  }

  private rectangleOf(block: number): Rectangle {
    const { blocksAcross, lens } = this.layer;
    const left = (block % blocksAcross) * BLOCK_PIXELS;
    const top = lens.band.top + Math.floor(block / blocksAcross) * BLOCK_PIXELS;
    const right = Math.min(left + BLOCK_PIXELS, lens.width);
    return { left, right, top, bottom: Math.min(top + BLOCK_PIXELS, lens.band.bottom) };
  }

  private byteAt(x: number, y: number): number {
    const { width, band } = this.layer.lens;
    return ((y - band.top) * width + x) * 4;
  }

  private restore({ left, right, top, bottom }: Rectangle): void {
    for (let y = top; y < bottom; y++) {
      const first = this.byteAt(left, y);
      this.pixels.set(this.layer.lit.subarray(first, this.byteAt(right, y)), first);
    }
  }

  /** Returns whether any shadow fell there. */
  private darken({ left, right, top, bottom }: Rectangle, shadows: MoverShadow[]): boolean {
    const { fragment, pixels, place } = this;
    const { lit, shaded } = this.layer;
    let hasFallen = false;
    for (let y = top; y < bottom; y++) {
      const nearness = this.layer.nearnessOfLine(y);
      for (let x = left, at = this.byteAt(left, y); x < right; x++, at += 4) {
        if (shaded[at + 3] === 0) continue;
        fragment.aim(x, y, nearness);
        this.layer.lens.light.sun.see(place, fragment.position);
        let sunlight = 1;
        for (const { map } of shadows) sunlight *= map.lightAt(place);
        if (sunlight === 1) continue;
        for (let i = at; i < at + 3; i++)
          pixels[i] = shaded[i] + (lit[i] - shaded[i]) * sunlight + 0.5;
        hasFallen = true;
      }
    }
    return hasFallen;
  }

  private drawMovers(shown: readonly Posed[], shadows: readonly MoverShadow[]): void {
    const { layer, boxes, light } = this;
    const { lens } = layer;
    const shadowsOn = shown.map(({ shadow }) =>
      shadows.filter(({ box }) => box.mayShade(shadow.box)),
    );
    boxes.fill(
      shown.map(({ piece }) => piece),
      lens,
    );
    const line = new LineBuffer(boxes, lens);
    const { fragment } = line;
    for (let y = lens.band.top; y < lens.band.bottom; y++) {
      if (boxes.lengths[y] === 0) continue;
      line.resolve(y, layer.nearnessOfLine(y));
      for (let x = 0; x < lens.width; x++) {
        const mover = line.pieces[x];
        if (mover === NO_PIECE) continue;
        line.paint(x, y);
        let sunlight = facingSun(fragment);
        if (sunlight > 0) sunlight *= layer.shadows.lightOn(fragment);
        if (sunlight > 0)
          for (const shadow of shadowsOn[mover]) sunlight *= shadow.lightOn(fragment);
        illuminate(light, fragment, sunlight, shown[mover].isSoft);
        layer.atmosphere.cover(light, fragment, shown[mover].isSoft);
        light.write(this.pixels, this.byteAt(x, y));
        this.dirty.add(layer.blockAt(x, y));
      }
    }
  }
}
