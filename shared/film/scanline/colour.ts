// Colours in linear light, and the way to and from display bytes. It follows shaders/common/display.wesl.

/** A class, for the reason given in point.ts. */
export class Colour {
  r = 0;
  g = 0;
  b = 0;
}

/** Light above this is rolled off toward white. */
const KNEE = 0.65;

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

function toDisplay(light: number): number {
  const over = (light - KNEE) / (1 - KNEE);
  const mapped = over > 0 ? KNEE + ((1 - KNEE) * over) / Math.sqrt(1 + over * over) : light;
  const root = Math.sqrt(mapped);
  return root * (1.138 - 0.138 * root);
}

/** Writes an opaque pixel. */
export function writePixel(pixels: Uint8Array, at: number, { r, g, b }: Colour): void {
  pixels[at] = toDisplay(r) * 255 + 0.5;
  pixels[at + 1] = toDisplay(g) * 255 + 0.5;
  pixels[at + 2] = toDisplay(b) * 255 + 0.5;
  pixels[at + 3] = 255;
}
