// A style's texture as a grey picture, in which middle grey changes nothing.
import { convertIndexedToRgb, decode, encode, hasPngSignature, type DecodedPng } from 'fast-png';
import { InputError, messageOf } from '../../errors.ts';
import { lerp } from '../../maths/scalar.ts';
import { NEUTRAL_TEXEL, TEXELS, TEXTURE_COLUMNS, TEXTURE_ROWS } from './style.ts';

export const MAX_PNG_BYTES = 16 << 20;
const MAX_PNG_SIDE = 2048;
const HEADER_BYTES = 24;

export function encodeTexture(texels: readonly number[]): Uint8Array {
  return encode({
    width: TEXTURE_COLUMNS,
    height: TEXTURE_ROWS,
    channels: 1,
    data: Uint8Array.from(texels),
  });
}

function openPng(bytes: Uint8Array): DecodedPng {
  if (!hasPngSignature(bytes)) throw new InputError('it is not a PNG picture');
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  if (
    bytes.length >= HEADER_BYTES &&
    Math.max(header.getUint32(16), header.getUint32(20)) > MAX_PNG_SIDE
  )
    throw new InputError(`it is more than ${MAX_PNG_SIDE} pixels a side`);
  try {
    const png = decode(bytes, { checkCrc: true });
    return png.palette
      ? { ...png, data: convertIndexedToRgb(png), channels: png.palette[0].length, depth: 8 }
      : png;
  } catch (error) {
    throw new InputError(`it is damaged or cut off (${messageOf(error)})`);
  }
}

/** From 0 to 255. Whatever is transparent is neutral. */
function greyAt({ data, width, channels, depth }: DecodedPng, x: number, y: number): number {
  const most = 2 ** depth - 1;
  if (depth < 8) {
    const bit = x * depth;
    return (
      (((data[y * Math.ceil((width * depth) / 8) + (bit >> 3)] >> (8 - depth - (bit & 7))) & most) *
        255) /
      most
    );
  }
  const at = (y * width + x) * channels;
  const grey = channels < 3 ? data[at] : (data[at] + data[at + 1] + data[at + 2]) / 3;
  return lerp(
    NEUTRAL_TEXEL,
    (grey * 255) / most,
    channels % 2 === 0 ? data[at + channels - 1] / most : 1,
  );
}

/** A picture of any size is stretched to fit, with each texel the mean of the pixels that it covers. */
export function decodeTexture(bytes: Uint8Array): number[] {
  const png = openPng(bytes);
  const span = (texel: number, texels: number, pixels: number): [number, number] => [
    Math.floor((texel * pixels) / texels),
    Math.ceil(((texel + 1) * pixels) / texels),
  ];
  return Array.from({ length: TEXELS }, (_, index) => {
    const [left, right] = span(index % TEXTURE_COLUMNS, TEXTURE_COLUMNS, png.width);
    const [top, bottom] = span(Math.floor(index / TEXTURE_COLUMNS), TEXTURE_ROWS, png.height);
    let sum = 0;
    for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) sum += greyAt(png, x, y);
    return Math.round(sum / ((right - left) * (bottom - top)));
  });
}
