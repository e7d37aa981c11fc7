// Reads a glTF scene, at rest, as one painted mesh.
import { ColorUtils } from '@gltf-transform/core';
import { checkCount } from '../../../errors.ts';
import { decodeAccessors, type Decoders, type ReadAccessor } from '../../../gltf/accessors.ts';
import { createAttributeReader, readTriangles, readUvs } from '../../../gltf/attributes.ts';
import { openContainer } from '../../../gltf/container.ts';
import { lookOf, readImage, type GltfLook } from '../../../gltf/materials.ts';
import { readNodeTree } from '../../../gltf/node-tree.ts';
import { listPartAccessors, listParts, triangleCountOf, type Part } from '../../../gltf/parts.ts';
import { checkSourceSize, createResources, type Resources } from '../../../gltf/resources.ts';
import type { Gltf } from '../../../gltf/schema.ts';
import type { Source } from '../../../source.ts';
import type { Warnings } from '../conversion.ts';
import { MAX_PRIMITIVES, MAX_TRIANGLES, MAX_VERTICES } from '../limits.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { ImageReader, type Image } from './images.ts';
import { MeshBuilder } from './mesh-builder.ts';
import { packColour } from './paint.ts';
import { createPlacer, type PlacePart } from './place-gltf.ts';

type FindImage = (texture: GltfLook['texture']) => Promise<Image | undefined>;

function checkSizes({ accessors }: Gltf, parts: readonly Part[]): void {
  let [vertices, triangles] = [0, 0];
  for (const { primitive } of parts) {
    const { attributes, indices = attributes.POSITION, mode } = primitive;
    vertices += accessors[attributes.POSITION].count;
    triangles += triangleCountOf(accessors[indices].count, mode);
  }
  checkCount(vertices, MAX_VERTICES, 'vertices');
  checkCount(triangles, MAX_TRIANGLES, 'triangles');
}

function createImageFinder(
  source: Source,
  gltf: Gltf,
  resources: Resources,
  warnings: Warnings,
): FindImage {
  const reader = new ImageReader(source, warnings);
  const images = new Map<number, Image | undefined>();
  return async (texture) => {
    const index = texture?.source;
    if (index === undefined) {
      if (texture) warnings.add('a texture is not a PNG or JPEG, so a plain colour is used');
      return undefined;
    }
    if (!images.has(index))
      images.set(index, reader.decode(await readImage(gltf, resources, index, warnings)));
    return images.get(index);
  };
}

function addPart(
  builder: MeshBuilder,
  part: Part,
  { uvMapping }: GltfLook,
  readAccessor: ReadAccessor,
  place: PlacePart,
): void {
  const { attributes } = part.primitive;
  const { count } = readAccessor(attributes.POSITION, 'POSITION', 3);
  const read = createAttributeReader(
    part,
    readAccessor,
    new Uint32Array(count).map((_, vertex) => vertex),
  );
  const points = place(part, read);
  const colours = read(attributes.COLOR_0, 'colours', 3, 4);
  const first = builder.vertexCount;
  const channels = [0, 0, 0];
  for (let vertex = 0; vertex < count; vertex++) {
    if (colours) {
      for (let i = 0; i < 3; i++) channels[i] = colours.values[vertex * colours.width + i];
      ColorUtils.convertLinearToSRGB(channels, channels);
    }
    const colour = colours && packColour(channels[0], channels[1], channels[2]);
    builder.addVertex(points[vertex * 3], points[vertex * 3 + 1], points[vertex * 3 + 2], colour);
  }
  const uvs = readUvs(part, read, uvMapping);
  readTriangles(part, readAccessor, count).forEach((vertex, at) => {
    builder.addCorner(first + vertex, uvs?.[vertex * 2], uvs?.[vertex * 2 + 1]);
    if (at % 3 === 2) builder.endFace(0, builder.looks.length - 1);
  });
}

export async function readGltf(
  source: Source,
  decoders: Decoders,
  warnings: Warnings,
): Promise<Mesh> {
  checkSourceSize(source.bytes.length, 'it is');
  const container = openContainer(source.bytes);
  const { gltf } = container;
  const tree = readNodeTree(gltf);
  const parts = listParts(gltf, tree, MAX_PRIMITIVES, warnings);
  checkSizes(gltf, parts);
  if (gltf.animations.length > 0) warnings.add('its animation is dropped');

  const resources = createResources(source, container);
  const wanted = new Set(parts.flatMap((part) => listPartAccessors(gltf, part)));
  const primitives = parts.map(({ primitive }) => primitive);
  const read = await decodeAccessors(gltf, resources, wanted, primitives, decoders);
  const place = createPlacer(gltf, tree, read);
  const findImage = createImageFinder(source, gltf, resources, warnings);
  const builder = new MeshBuilder();
  for (const part of parts) {
    const look = lookOf(gltf, part.primitive);
    const { colour, texture, wrap, cutoff } = look;
    // The white beside a texture is no colour of its own, and would glare if the image were missing.
    const isWhite = colour.slice(0, 3).every((channel) => channel === 1);
    const tint = ColorUtils.convertLinearToSRGB(colour, [0, 0, 0]);
    const hasMaterial = part.primitive.material !== undefined;
    builder.looks.push({
      tint: hasMaterial && !(isWhite && texture) ? tint : undefined,
      image: await findImage(texture),
      wrap,
      cutoff,
    });
    addPart(builder, part, look, read, place);
  }
  return builder.finish();
}
