// Reduces glTF's materials to what characters are drawn with: a colour, one texture and a cut-out.
import { ImageUtils } from '@gltf-transform/core';
import { EXTTextureWebP } from '@gltf-transform/extensions';
import { InputError, checkCount } from '../../errors.ts';
import { MAX_MATERIALS, MAX_TEXTURE_PIXELS } from '../model/limits.ts';
import type { Material, Texture, Wrap } from '../model/model.ts';
import { checkUnpackedSize } from '../../gltf/accessors.ts';
import { describeUri, type Resources } from '../../gltf/resources.ts';
import type { Gltf, GltfMaterial } from '../../gltf/schema.ts';
import type { Part } from './parts.ts';

const WRAPS: Record<number, Wrap | undefined> = { 33071: 'clamp-to-edge', 33648: 'mirror-repeat' };
const TEXTURE_TYPES = ['image/png', 'image/jpeg', 'image/webp'] as const;
const BLEND_CUTOFF = 0.5;

export interface UvMapping {
  /** Which of a primitive's sets of coordinates to use. */
  set: number;
  /** Two rows and three columns, by columns. */
  matrix: number[];
}

export interface Surfaces {
  materials: Material[];
  textures: Texture[];
  /** For each part. */
  uses: { material: number; uvMapping: UvMapping }[];
}

type TextureUse = NonNullable<GltfMaterial['pbrMetallicRoughness']>['baseColorTexture'];

function baseOf(material: GltfMaterial | undefined): { colour: number[]; use: TextureUse } {
  const diffuse = material?.extensions?.KHR_materials_pbrSpecularGlossiness;
  if (diffuse) return { colour: diffuse.diffuseFactor, use: diffuse.diffuseTexture };
  const base = material?.pbrMetallicRoughness;
  return { colour: base?.baseColorFactor ?? [1, 1, 1, 1], use: base?.baseColorTexture };
}

function uvMappingOf(use: TextureUse): UvMapping {
  const transform = use?.extensions?.KHR_texture_transform;
  const set = transform?.texCoord ?? use?.texCoord ?? 0;
  if (!transform) return { set, matrix: [1, 0, 0, 1, 0, 0] };
  const { offset, rotation, scale } = transform;
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return {
    set,
    matrix: [cos * scale[0], -sin * scale[0], sin * scale[1], cos * scale[1], ...offset],
  };
}

function cutoffOf(material: GltfMaterial | undefined): number {
  if (material?.alphaMode === 'MASK') return material.alphaCutoff;
  return material?.alphaMode === 'BLEND' ? BLEND_CUTOFF : 0;
}

/** Goes by the bytes, since the declared type is often wrong. Returns nothing for a damaged header. */
function measureImage(bytes: Uint8Array): { type: Texture['type']; size: number[] } | undefined {
  EXTTextureWebP.register();
  try {
    const type = TEXTURE_TYPES.find((known) => known === ImageUtils.getMimeType(bytes));
    const size = type && ImageUtils.getSize(bytes, type);
    return type && size && Math.min(...size) > 0 ? { type, size } : undefined;
  } catch {
    return undefined;
  }
}

async function readTexture(
  gltf: Gltf,
  resources: Resources,
  image: number,
  warnings: Set<string>,
): Promise<Texture | undefined> {
  const { name, uri, bufferView } = gltf.images[image];
  const isFile = uri !== undefined && !uri.startsWith('data:');
  const label = `the image ${isFile ? describeUri(uri) : `"${name.slice(0, 80) || image}"`}`;
  let found: Uint8Array | undefined;
  if (bufferView !== undefined) found = await resources.readSpan(gltf.bufferViews[bufferView]);
  else if (uri !== undefined) found = await resources.readUri(uri);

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
  return { type: header.type, bytes };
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
      const texture = await readTexture(gltf, resources, image, warnings);
      textureByImage.set(image, texture && textures.push(texture) - 1);
      checkUnpackedSize(textures.reduce((sum, { bytes }) => sum + bytes.length, 0));
    }
    return textureByImage.get(image);
  }

  for (const { primitive } of parts) {
    const source =
      primitive.material === undefined ? undefined : gltf.materials[primitive.material];
    const { colour, use } = baseOf(source);
    const texture = use && gltf.textures[use.index];
    const sampler = texture?.sampler === undefined ? {} : gltf.samplers[texture.sampler];
    const material: Material = {
      colour,
      texture: texture && (await findTexture(texture)),
      wrap: [WRAPS[sampler.wrapS ?? 0] ?? 'repeat', WRAPS[sampler.wrapT ?? 0] ?? 'repeat'],
      cutoff: cutoffOf(source),
      isTwoSided: source?.doubleSided ?? false,
    };
    const look = JSON.stringify(material);
    const index = materialByLook.get(look) ?? materials.push(material) - 1;
    materialByLook.set(look, index);
    uses.push({ material: index, uvMapping: uvMappingOf(use) });
  }
  checkCount(materials.length, MAX_MATERIALS, 'different materials');
  // A ghost that is faint all over would otherwise be cut away altogether.
  if (materials.every(({ colour, cutoff }) => colour[3] < cutoff))
    for (const material of materials) material.cutoff = 0;
  return { materials, textures, uses };
}
