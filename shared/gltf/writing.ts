// What the writers of glTF files have in common.
import type {
  Accessor,
  Document,
  GLTF,
  Material as GltfMaterial,
  TypedArray,
  vec4,
} from '@gltf-transform/core';
import type { Material, Texture } from '../characters/model/model.ts';
import { clamp } from '../maths/scalar.ts';

const WRAPS = { repeat: 10497, 'clamp-to-edge': 33071, 'mirror-repeat': 33648 } as const;

export type Store = (type: GLTF.AccessorType, values: ArrayBufferView) => Accessor;

export function createStore(document: Document): Store {
  const buffer = document.createBuffer();
  return (type, values) =>
    document
      .createAccessor('', buffer)
      .setType(type)
      .setArray(values as TypedArray);
}

export function createMaterials(
  document: Document,
  { materials, textures }: { materials: readonly Material[]; textures: readonly Texture[] },
): GltfMaterial[] {
  // WebP would need an extension, and then the file would not be an ordinary one.
  const images = textures.map(({ type, bytes }) =>
    type === 'image/webp' ? undefined : document.createTexture().setMimeType(type).setImage(bytes),
  );
  return materials.map(({ colour, texture = textures.length, wrap, cutoff, isTwoSided }) => {
    const material = document
      .createMaterial()
      .setBaseColorFactor(colour.map((value) => clamp(value, 0, 1)) as vec4)
      .setBaseColorTexture(images.at(texture) ?? null)
      .setMetallicFactor(0)
      .setDoubleSided(isTwoSided);
    material.getBaseColorTextureInfo()?.setWrapS(WRAPS[wrap[0]]).setWrapT(WRAPS[wrap[1]]);
    return cutoff > 0 ? material.setAlphaMode('MASK').setAlphaCutoff(cutoff) : material;
  });
}
