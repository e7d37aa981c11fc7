// The HUD's colours and type. The DOM's are the same, in ui/style.css.
import { Container, Text, type TextStyleOptions } from 'pixi.js';

export const INK = 0x1d2438;
export const PAPER = 0xfff6e4;
export const ACCENT = 0xffc95c;
export const PANEL = { color: INK, alpha: 0.72 };
export const MARGIN = 14;

const FONTS = ['system-ui', 'Segoe UI', 'Noto Sans', 'sans-serif'];

export function textStyle(fontSize: number): TextStyleOptions {
  return { fontFamily: FONTS, fontSize, fontWeight: '600', fill: PAPER };
}

/** Centred on its position. */
export function createLabel(text: string, fontSize: number): Text {
  return new Text({
    text,
    anchor: 0.5,
    roundPixels: true,
    style: { ...textStyle(fontSize), padding: 2 },
  });
}

/**
 * The canvas has one sample for each pixel, so a shape is drawn once into a texture that has several. Move and
 * tint what this returns, and call its `updateCacheTexture` after changing the shape.
 */
export function smooth(shape: Container): Container {
  const holder = new Container({ children: [shape] });
  holder.cacheAsTexture({ antialias: true });
  return holder;
}

/** Draws every smoothed shape in it again, as a new resolution needs. */
export function smoothAgain(part: Container): void {
  if (part.isCachedAsTexture) part.updateCacheTexture();
  else part.children.forEach(smoothAgain);
}
