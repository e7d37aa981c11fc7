// Reduces a glTF material to a colour, one texture and a cut-out.
import { inspectImage, type ImageFile, type Wrap } from '../image-file.ts';
import { describeUri, type Resources } from './resources.ts';
import type { Gltf, GltfMaterial, GltfPrimitive } from './schema.ts';

const WRAPS: Record<number, Wrap | undefined> = { 33071: 'clamp-to-edge', 33648: 'mirror-repeat' };
const BLEND_CUTOFF = 0.5;

export interface UvMapping {
  /** Which of a primitive's sets of coordinates to use. */
  set: number;
  /** Two rows and three columns, by columns. */
  matrix: number[];
}

export interface GltfLook {
  /** Linear red, green, blue and alpha. */
  colour: number[];
  texture?: Gltf['textures'][number];
  wrap: [Wrap, Wrap];
  uvMapping: UvMapping;
  /** Whatever has less alpha is cut away. */
  cutoff: number;
  isTwoSided: boolean;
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

export function lookOf(gltf: Gltf, primitive: GltfPrimitive): GltfLook {
  const material =
    primitive.material === undefined ? undefined : gltf.materials[primitive.material];
  const { colour, use } = baseOf(material);
  const texture = use && gltf.textures[use.index];
  const sampler = texture?.sampler === undefined ? {} : gltf.samplers[texture.sampler];
  return {
    colour,
    texture,
    wrap: [WRAPS[sampler.wrapS ?? 0] ?? 'repeat', WRAPS[sampler.wrapT ?? 0] ?? 'repeat'],
    uvMapping: uvMappingOf(use),
    cutoff: cutoffOf(material),
    isTwoSided: material?.doubleSided ?? false,
  };
}

export async function readImage(
  gltf: Gltf,
  resources: Resources,
  image: number,
  warnings: Set<string>,
): Promise<ImageFile | undefined> {
  const { name, uri, bufferView } = gltf.images[image];
  const isFile = uri !== undefined && !uri.startsWith('data:');
  const label = `the image ${isFile ? describeUri(uri) : `"${name.slice(0, 80) || image}"`}`;
  let found: Uint8Array | undefined;
  if (bufferView !== undefined) found = await resources.readSpan(gltf.bufferViews[bufferView]);
  else if (uri !== undefined) found = await resources.readUri(uri);
  return inspectImage(found, label, warnings);
}
