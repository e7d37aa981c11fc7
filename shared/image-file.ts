// Tells what an imported texture is, and how large, from its header alone.
import { ImageUtils } from '@gltf-transform/core';
import { EXTTextureWebP } from '@gltf-transform/extensions';
import { InputError } from './errors.ts';

const MAX_TEXTURE_PIXELS = 8192;
const TEXTURE_TYPES = ['image/png', 'image/jpeg', 'image/webp'] as const;

export type Wrap = 'repeat' | 'clamp-to-edge' | 'mirror-repeat';

export interface ImageFile {
  /** For messages. */
  label: string;
  type: (typeof TEXTURE_TYPES)[number];
  size: number[];
  bytes: Uint8Array<ArrayBuffer>;
}

/** Goes by the bytes, since the declared type is often wrong. Returns nothing for a damaged header. */
function measureImage(bytes: Uint8Array): Pick<ImageFile, 'type' | 'size'> | undefined {
  EXTTextureWebP.register();
  try {
    const type = TEXTURE_TYPES.find((known) => known === ImageUtils.getMimeType(bytes));
    const size = type && ImageUtils.getSize(bytes, type);
    return type && size && Math.min(...size) > 0 ? { type, size } : undefined;
  } catch {
    return undefined;
  }
}

/** Warns of an image that is missing or unreadable, and refuses one that is too large. */
export function inspectImage(
  found: Uint8Array | undefined,
  label: string,
  warnings: Set<string>,
): ImageFile | undefined {
  // A copy, because the header readers look past the end of a view.
  const bytes = new Uint8Array(found ?? []);
  const header = measureImage(bytes);
  if (!header) {
    const cause = found ? 'is not a readable PNG, JPEG or WebP' : 'is missing';
    warnings.add(`${label} ${cause}, so a plain colour is used`);
    return undefined;
  }
  if (Math.max(...header.size) > MAX_TEXTURE_PIXELS)
    throw new InputError(
      `${label} is ${header.size.join('×')} pixels, more than the limit of ${MAX_TEXTURE_PIXELS} a side`,
    );
  return { label, bytes, ...header };
}
