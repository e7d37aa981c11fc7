// A creature's skin at rest as an ordinary skinned mesh, for programs that know nothing of implicit bodies.
import { mat4 } from 'wgpu-matrix';
import type { ExportedModel } from '../../animation/export-gltf.ts';
import {
  createJointMatrices,
  createPose,
  invertBinds,
  placeJoints,
  type Pose,
} from '../../animation/skeleton.ts';
import { createMesh, setWeights } from '../../characters/import/vertices.ts';
import { PLAIN_MATERIAL } from '../../characters/model/model.ts';
import { fansOf } from '../../solids/surface.ts';
import type { Body } from '../body/body.ts';
import { CoatCache, texelOf } from '../coat/coat.ts';
import { ornamentsOf } from './ornaments.ts';
import { COLOUR, NORMAL, REST, VERTEX_WORDS } from './skin-mesh.ts';
import { Skin } from './skin.ts';
import { LEVEL_PARTICLES, toMesh } from './skins.ts';

/** With the pose held, these let the particles even out. */
const SETTLING_UPDATES = 4;
/** Each spreads a part's weight by one ring of particles. */
const SPREADING_ROUNDS = 6;

export interface PlainSkin {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  /** Red, green and blue, in sRGB from 0 to 255. */
  colours: Float32Array<ArrayBuffer>;
  indices: Uint32Array<ArrayBuffer>;
  /** The part that each vertex belongs to. */
  owners: number[];
}

/** The coat is sampled at the vertices, so fine paint is blurred. */
export function createPlainSkin(body: Body, pose: Pose, eyes = 1): PlainSkin {
  const skin = new Skin(body, LEVEL_PARTICLES[0]);
  for (let update = 0; update < SETTLING_UPDATES; update++) skin.update(pose);
  const ornaments = ornamentsOf(body);
  const { vertices, indices, triangles, owners } = toMesh(skin, ornaments, eyes);
  const coat = new CoatCache().paint(body.species, []);
  const count = vertices.length / VERTEX_WORDS;
  const words = new Uint32Array(vertices.buffer);
  const [positions, normals, colours] = [0, 1, 2].map(() => new Float32Array(count * 3));
  for (let i = 0, at = 0; i < count; i++, at += VERTEX_WORDS) {
    const normal = vertices.subarray(at + NORMAL, at + NORMAL + 3);
    const paint = i < owners.length ? texelOf(coat, vertices.subarray(at + REST)) : [0, 0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const own = (words[at + COLOUR] >> (16 - 8 * axis)) & 0xff;
      positions[i * 3 + axis] = vertices[at + axis];
      normals[i * 3 + axis] = normal[axis] / Math.hypot(...normal);
      colours[i * 3 + axis] = Math.min(255, own * (1 - paint[3] / 255) + paint[axis]);
    }
  }
  return {
    positions,
    normals,
    colours,
    indices: Uint32Array.from(indices.subarray(0, triangles * 3)),
    owners: [
      ...owners,
      ...ornaments.flatMap(({ bone, colours: own }) => Array<number>(own.length).fill(bone)),
    ],
  };
}

export function createSkinnedModel(body: Body): ExportedModel {
  const { skeleton, species } = body;
  const rest = createPose(skeleton);
  const plain = createPlainSkin(body, rest);
  const { owners, indices, colours } = plain;
  const fans = fansOf(plain);
  let shares = owners.map((owner) => skeleton.map((_, joint) => Number(joint === owner)));
  for (let round = 0; round < SPREADING_ROUNDS; round++) {
    const before = shares;
    shares = before.map((own, vertex) =>
      own.map(
        (share, joint) =>
          fans[vertex].reduce((sum, other) => sum + before[other][joint], share) /
          (fans[vertex].length + 1),
      ),
    );
  }
  const mesh = { ...createMesh(owners.length), positions: plain.positions, normals: plain.normals };
  shares.forEach((own, vertex) => {
    setWeights(
      mesh,
      vertex,
      own.map((share, joint) => [joint, share]),
    );
    mesh.colours.set(colours.subarray(vertex * 3, vertex * 3 + 3), vertex * 4);
  });
  const binds = placeJoints(createJointMatrices(skeleton), skeleton, rest);
  return {
    name: species.name,
    skeleton: [...skeleton],
    inverseBinds: invertBinds(binds),
    placement: mat4.identity(),
    mesh,
    levels: [{ indices, counts: [indices.length] }],
    materials: [PLAIN_MATERIAL],
    textures: [],
  };
}
