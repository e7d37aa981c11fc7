// Finds where a ray meets a creature.
import { vec3, type Vec3 } from 'wgpu-matrix';
import { NORMAL, REST, VERTEX_WORDS, type SkinMesh } from '../../creatures/skin/skin-mesh.ts';
import type { Place } from '../../creatures/species.ts';
import { cosDegrees, sinDegrees } from '../../maths/angles.ts';
import type { Vector } from '../../maths/vector.ts';
import { pickTriangle, type Ray } from '../picking.ts';

export interface SkinHit {
  readonly point: Vec3;
  readonly normal: Vec3;
  /** Where that skin is in the species' document. */
  readonly rest: Place;
  /** The index of a bone. It is -1 on an eye or a hat, which have no rest place. */
  readonly owner: number;
}

/** Turns a way from a creature's own axes to the world's, or with a `sense` of -1 back. */
export function turnWith(heading: number, { x, y, z }: Vector, sense: 1 | -1 = 1): Vector {
  const [cosine, sine] = [-cosDegrees(heading), sense * sinDegrees(heading)];
  return { x: cosine * x + sine * z, y, z: cosine * z - sine * x };
}

/** The ray is in the creature's own space. */
export function pickSkin(
  { vertices, indices, triangles, owners }: SkinMesh,
  ray: Ray,
): SkinHit | undefined {
  const hit = pickTriangle(ray, vertices, indices.subarray(0, triangles * 3), VERTEX_WORDS);
  if (!hit) return undefined;
  const mix = (offset: number): Place =>
    [0, 1, 2].map((axis) =>
      hit.corners.reduce(
        (sum, { vertex, share }) => sum + share * vertices[vertex * VERTEX_WORDS + offset + axis],
        0,
      ),
    ) as Place;
  const owner = owners.at(hit.corners[0].vertex) ?? -1;
  return { point: hit.point, normal: vec3.normalize(mix(NORMAL)), rest: mix(REST), owner };
}
