// Colours in linear light, and the way to and from display bytes. It follows shaders/common/display.wesl.

/** A class, for the reason given in point.ts. */
export class Colour {
  r = 0;
  g = 0;
  b = 0;
}

/** Light above this is rolled off, and what is far too bright turns white. */
const KNEE = 0.65;
const BLEACHED_FROM = 0.45;
const BLEACHING = 0.6;

export function createColour(r = 0, g = 0, b = 0): Colour {
  return Object.assign(new Colour(), { r, g, b });
}

export function copyColour(out: Colour, from: Colour): Colour {
  out.r = from.r;
  out.g = from.g;
  out.b = from.b;
  return out;
}

export function scaleColour(out: Colour, factor: number): Colour {
  out.r *= factor;
  out.g *= factor;
  out.b *= factor;
  return out;
}

export function multiplyColour(out: Colour, by: Colour): Colour {
  out.r *= by.r;
  out.g *= by.g;
  out.b *= by.b;
  return out;
}

export function addColour(out: Colour, added: Colour, amount: number): Colour {
  out.r += added.r * amount;
  out.g += added.g * amount;
  out.b += added.b * amount;
  return out;
}

export function mixColour(out: Colour, toward: Colour, amount: number): Colour {
  out.r += (toward.r - out.r) * amount;
  out.g += (toward.g - out.g) * amount;
  out.b += (toward.b - out.b) * amount;
  return out;
}

/** By sRGB byte. */
export const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => {
  const display = byte / 255;
  return display * display * (0.69 + 0.31 * display);
});

/** From 0xRRGGBB. */
export function unpackColour(out: Colour, packed: number): Colour {
  out.r = LINEAR[(packed >> 16) & 0xff];
  out.g = LINEAR[(packed >> 8) & 0xff];
  out.b = LINEAR[packed & 0xff];
  return out;
}

function toByte(mapped: number): number {
  const root = Math.sqrt(mapped);
  return root * (1.138 - 0.138 * root) * 255 + 0.5;
}

/** Tone maps a colour, and writes it as an opaque pixel. */
export function writePixel(pixels: Uint8Array, at: number, { r, g, b }: Colour): void {
  const peak = Math.max(r, g, b);
  let gain = 1;
  let white = 0;
  if (peak > KNEE) {
    const over = (peak - KNEE) / (1 - KNEE);
    const shown = KNEE + ((1 - KNEE) * over) / Math.sqrt(1 + over * over);
    const kept = 1 / (1 + BLEACHING * Math.max(peak - shown - BLEACHED_FROM, 0));
    gain = (shown / peak) * kept;
    white = shown * (1 - kept);
  }
  pixels[at] = toByte(r * gain + white);
  pixels[at + 1] = toByte(g * gain + white);
  pixels[at + 2] = toByte(b * gain + white);
  pixels[at + 3] = 255;
}
