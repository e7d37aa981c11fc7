// Decodes textures, and looks colours up in them.
import { decode as decodeJpeg } from 'jpeg-js';
import { checkCount } from '../../../errors.ts';
import { inspectImage, type ImageFile, type Wrap } from '../../../image-file.ts';
import { clamp, wrap } from '../../../maths/scalar.ts';
import { findResource, type Source } from '../../../source.ts';
import type { Warnings } from '../conversion.ts';
import { MAX_TEXELS } from '../limits.ts';
import { quote } from '../text.ts';
import { readPng } from '../../../png.ts';

/** Room for the largest texture allowed. */
const JPEG_MEMORY_MB = 2048;

export interface Image {
  width: number;
  height: number;
  /** Red, green, blue and alpha, in rows from the top. */
  data: Uint8Array;
}

function decodePng(bytes: Uint8Array): Image {
  const { width, height, full, sampleAt } = readPng(bytes);
  const data = new Uint8Array(width * height * 4);
  for (let at = 0; at < data.length; at++)
    data[at] = Math.round((sampleAt(at >> 2, at & 3) * 255) / full);
  return { width, height, data };
}

/** Nothing for any type but PNG and JPEG. Throws if it is damaged. */
export function decodePixels(type: string, bytes: Uint8Array): Image | undefined {
  if (type === 'image/png') return decodePng(bytes);
  return type === 'image/jpeg'
    ? decodeJpeg(bytes, { useTArray: true, maxMemoryUsageInMB: JPEG_MEMORY_MB })
    : undefined;
}

/** Decodes one mesh's textures, within the limit for all of them. One that cannot be read is warned of. */
export class ImageReader {
  private texels = 0;
  private readonly byPath = new Map<string, Image | undefined>();

  constructor(
    private readonly source: Source,
    private readonly warnings: Warnings,
  ) {}

  async read(path: string): Promise<Image | undefined> {
    if (!this.byPath.has(path)) {
      const bytes = await findResource(this.source, path);
      this.byPath.set(
        path,
        this.decode(inspectImage(bytes, `the image ${quote(path)}`, this.warnings)),
      );
    }
    return this.byPath.get(path);
  }

  decode(file: ImageFile | undefined): Image | undefined {
    if (!file) return undefined;
    const { label, type, size, bytes } = file;
    checkCount((this.texels += size[0] * size[1]), MAX_TEXELS, 'or more pixels in its textures');
    try {
      const image = decodePixels(type, bytes);
      if (image) return image;
      this.warnings.add(`${label} is not a PNG or JPEG, so a plain colour is used`);
    } catch {
      this.warnings.add(`${label} is damaged or cut off, so a plain colour is used`);
    }
    return undefined;
  }
}

function pixelOf(coordinate: number, side: number, mode: Wrap): number {
  let within = coordinate;
  if (mode === 'repeat') within = wrap(coordinate, 1);
  if (mode === 'mirror-repeat') within = 1 - Math.abs(wrap(coordinate, 2) - 1);
  return clamp(Math.floor(within * side) || 0, 0, side - 1);
}

/** Where the nearest pixel starts in the image's data. `v` runs down from the top. */
export function findTexel(
  { width, height }: Image,
  u: number,
  v: number,
  modes: readonly Wrap[],
): number {
  return (pixelOf(v, height, modes[1]) * width + pixelOf(u, width, modes[0])) * 4;
}
