// The two forms that a bake has as a prop: the mesh that is drawn, and voxels of its first frame for all else.
import { ColorUtils } from '@gltf-transform/core';
import type { Image } from '../characters/posing/body.ts';
import { decodeTexture } from '../film/decode-texture.ts';
import { gather } from '../maths/points.ts';
import { createPaint, packColour } from '../voxels/import/mesh-files/paint.ts';
import type { Paint } from '../voxels/import/mesh/mesh.ts';
import { voxeliseInPlace } from '../voxels/import/mesh/voxelise-in-place.ts';
import type { Carving } from '../voxels/shapes/carving.ts';
import { spreadToVertices, type Bake, type BakeMesh } from './bake.ts';
import { surveyOf, type Survey } from './play.ts';

const RESOLUTION = 96;

/** Plain data, so that a worker can make it. */
export interface MovingBake {
  readonly bake: Bake;
  /** For each texture. */
  readonly images: readonly (Image | undefined)[];
  readonly survey: Survey;
}

export function createMovingBake(bake: Bake): MovingBake {
  return { bake, images: bake.mesh.textures.map(decodeTexture), survey: surveyOf(bake.motion) };
}

function paintOf({
  indices,
  counts,
  uvs,
  colours,
  materials,
  textures,
}: BakeMesh): Paint | undefined {
  const images = textures
    .map(decodeTexture)
    .map((image) => image && { ...image, data: image.mips[0] });
  const faceLooks = new Int32Array(indices.length / 3);
  let at = 0;
  counts.forEach((count, material) => faceLooks.fill(material, at, (at += count / 3)));
  return createPaint({
    indices,
    corners: indices.map((_, corner) => corner),
    faces: new Uint32Array(faceLooks.length).map((_, triangle) => triangle),
    vertexColours: new Int32Array(colours.length / 4).map((_, vertex) =>
      packColour(colours[vertex * 4], colours[vertex * 4 + 1], colours[vertex * 4 + 2], 255),
    ),
    faceColours: new Int32Array(0),
    faceLooks,
    uvs: gather(new Float32Array(indices.length * 2), uvs, indices),
    looks: materials.map(({ colour, texture = images.length, wrap, cutoff }) => ({
      tint: ColorUtils.convertLinearToSRGB(colour, [0, 0, 0]),
      image: images.at(texture),
      wrap,
      cutoff,
    })),
  });
}

export function voxeliseBake({ name, mesh, motion, foot, metresPerUnit }: Bake): Carving {
  const positions = spreadToVertices(mesh, motion.rest).map(
    (value, at) => (value - foot[at % 3]) * metresPerUnit,
  );
  return voxeliseInPlace(
    name,
    { positions, indices: mesh.indices, paint: paintOf(mesh) },
    RESOLUTION,
  );
}
