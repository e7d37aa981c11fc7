// The parts of a glTF document that we read. Whatever passes refers only to things that are there.
import { z } from 'zod';
import { validate } from '../documents.ts';

/** Far more than any character has, and few enough to check in a moment. */
const MAX_LIST_LENGTH = 200_000;

const size = z.int().nonnegative();
const offset = size.default(0);
const name = z.string().catch('');
const componentType = z.literal([5120, 5121, 5122, 5123, 5125, 5126]);

function numbers(length: number): z.ZodArray<z.ZodFloat32> {
  return z.array(z.float32()).length(length);
}

function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  const tooMany = `has more than the limit of ${MAX_LIST_LENGTH} entries`;
  return z.array(z.unknown()).max(MAX_LIST_LENGTH, tooMany).pipe(z.array(item)).default([]);
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The types below are inferred from it.
function createSchema(document: Record<string, unknown>) {
  const indexInto = (list: string): z.ZodNumber => {
    const entries = document[list];
    const length = Array.isArray(entries) ? entries.length : 0;
    return size.lt(length, `refers to one of the ${list} that is not there`);
  };
  const [accessor, view, node] = ['accessors', 'bufferViews', 'nodes'].map(indexInto);
  const image = indexInto('images').optional();
  const span = { buffer: indexInto('buffers'), byteOffset: offset, byteLength: size };
  const attributes = z.record(z.string(), accessor);

  const meshopt = z.object({
    ...span,
    byteStride: size.min(1).max(256),
    count: size,
    mode: z.enum(['ATTRIBUTES', 'TRIANGLES', 'INDICES']),
    filter: z.enum(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR']).optional(),
  });
  const bufferView = z.object({
    ...span,
    // Some exporters write 0 for tightly packed.
    byteStride: size.optional().transform((stride) => (stride === 0 ? undefined : stride)),
    extensions: z
      .object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt })
      .partial()
      .optional(),
  });
  const sparse = z.object({
    count: size,
    indices: z.object({ bufferView: view, byteOffset: offset, componentType }),
    values: z.object({ bufferView: view, byteOffset: offset }),
  });
  const draco = z.object({ bufferView: view, attributes: z.record(z.string(), size) });
  const primitive = z.object({
    attributes,
    indices: accessor.optional(),
    material: indexInto('materials').optional(),
    mode: size.max(6).default(4),
    targets: listOf(attributes),
    extensions: z.object({ KHR_draco_mesh_compression: draco.optional() }).optional(),
  });

  const textureTransform = z.object({
    offset: numbers(2).default([0, 0]),
    rotation: z.float32().default(0),
    scale: numbers(2).default([1, 1]),
    texCoord: size.optional(),
  });
  const textureUse = z
    .object({
      index: indexInto('textures'),
      texCoord: offset,
      extensions: z.object({ KHR_texture_transform: textureTransform.optional() }).optional(),
    })
    .optional();
  const colour = numbers(4).default([1, 1, 1, 1]);
  const diffuse = z.object({ diffuseFactor: colour, diffuseTexture: textureUse });
  const material = z.object({
    pbrMetallicRoughness: z
      .object({ baseColorFactor: colour, baseColorTexture: textureUse })
      .optional(),
    alphaMode: z.enum(['OPAQUE', 'MASK', 'BLEND']).catch('OPAQUE'),
    alphaCutoff: z.number().nonnegative().catch(0.5),
    doubleSided: z.boolean().catch(false),
    extensions: z.object({ KHR_materials_pbrSpecularGlossiness: diffuse.optional() }).optional(),
  });

  const animation = z.object({
    name,
    channels: listOf(
      z.object({ sampler: size, target: z.object({ node: node.optional(), path: z.string() }) }),
    ),
    samplers: listOf(
      z.object({
        input: accessor,
        output: accessor,
        interpolation: z.enum(['LINEAR', 'STEP', 'CUBICSPLINE']).default('LINEAR'),
      }),
    ),
  });

  return z.object({
    extensionsRequired: listOf(z.string()),
    extensions: z.record(z.string(), z.unknown()).catch({}),
    buffers: listOf(z.object({ uri: z.string().optional() })),
    bufferViews: listOf(bufferView),
    accessors: listOf(
      z.object({
        bufferView: view.optional(),
        byteOffset: offset,
        componentType,
        normalized: z.boolean().default(false),
        count: size,
        type: z.enum(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
        sparse: sparse.optional(),
      }),
    ),
    scene: indexInto('scenes').optional(),
    scenes: listOf(z.object({ nodes: listOf(node) })),
    nodes: listOf(
      z.object({
        name,
        children: listOf(node),
        mesh: indexInto('meshes').optional(),
        skin: indexInto('skins').optional(),
        weights: z.array(z.float32()).optional(),
        matrix: numbers(16).optional(),
        translation: numbers(3).default([0, 0, 0]),
        rotation: numbers(4).default([0, 0, 0, 1]),
        scale: numbers(3).default([1, 1, 1]),
      }),
    ),
    meshes: listOf(z.object({ name, primitives: listOf(primitive), weights: listOf(z.float32()) })),
    skins: listOf(
      z.object({ joints: z.array(node).min(1), inverseBindMatrices: accessor.optional() }),
    ),
    animations: listOf(animation),
    materials: listOf(material),
    textures: listOf(
      z.object({
        source: image,
        sampler: indexInto('samplers').optional(),
        extensions: z
          .object({ EXT_texture_webp: z.object({ source: image }).optional() })
          .optional(),
      }),
    ),
    samplers: listOf(z.object({ wrapS: size.optional(), wrapT: size.optional() })),
    images: listOf(z.object({ name, uri: z.string().optional(), bufferView: view.optional() })),
  });
}

export type Gltf = z.infer<ReturnType<typeof createSchema>>;
export type GltfAccessor = Gltf['accessors'][number];
export type GltfMaterial = Gltf['materials'][number];
export type GltfNode = Gltf['nodes'][number];
export type GltfPrimitive = Gltf['meshes'][number]['primitives'][number];

export function validateGltf(document: Record<string, unknown>): Gltf {
  return validate(createSchema(document), document);
}
