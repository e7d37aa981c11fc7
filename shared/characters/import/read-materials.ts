// Reduces glTF's materials to what characters are drawn with: a colour, one texture and a cut-out.
import { checkCount } from '../../errors.ts';
import { checkUnpackedSize } from '../../gltf/accessors.ts';
import { lookOf, readImage, type UvMapping } from '../../gltf/materials.ts';
import type { Part } from '../../gltf/parts.ts';
import type { Resources } from '../../gltf/resources.ts';
import type { Gltf } from '../../gltf/schema.ts';
import { MAX_MATERIALS } from '../model/limits.ts';
import type { Material, Texture } from '../model/model.ts';

export interface Surfaces {
  materials: Material[];
  textures: Texture[];
  /** For each part. */
  uses: { material: number; uvMapping: UvMapping }[];
}

/** Materials that come out the same are merged. */
export async function readMaterials(
  gltf: Gltf,
  resources: Resources,
  parts: readonly Part[],
  warnings: Set<string>,
): Promise<Surfaces> {
  const { materials, textures, uses }: Surfaces = { materials: [], textures: [], uses: [] };
  const textureByImage = new Map<number, number | undefined>();
  const materialByLook = new Map<string, number>();

  async function findTexture({
    source,
    extensions,
  }: Gltf['textures'][number]): Promise<number | undefined> {
    const image = extensions?.EXT_texture_webp?.source ?? source;
    if (image === undefined) {
      warnings.add('a texture is not a PNG, JPEG or WebP, so a plain colour is used');
      return undefined;
    }
    if (!textureByImage.has(image)) {
      const texture = await readImage(gltf, resources, image, warnings);
      textureByImage.set(
        image,
        texture && textures.push({ type: texture.type, bytes: texture.bytes }) - 1,
      );
      checkUnpackedSize(textures.reduce((sum, { bytes }) => sum + bytes.length, 0));
    }
    return textureByImage.get(image);
  }

  for (const { primitive } of parts) {
    const { colour, texture, wrap, cutoff, isTwoSided, uvMapping } = lookOf(gltf, primitive);
    const material: Material = {
      colour,
      texture: texture && (await findTexture(texture)),
      wrap,
      cutoff,
      isTwoSided,
    };
    const look = JSON.stringify(material);
    const index = materialByLook.get(look) ?? materials.push(material) - 1;
    materialByLook.set(look, index);
    uses.push({ material: index, uvMapping });
  }
  checkCount(materials.length, MAX_MATERIALS, 'different materials');
  // A ghost that is faint all over would otherwise be cut away altogether.
  if (materials.every(({ colour, cutoff }) => colour[3] < cutoff))
    for (const material of materials) material.cutoff = 0;
  return { materials, textures, uses };
}
