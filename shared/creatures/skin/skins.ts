// Every skin that one page needs, at the detail that it needs. This runs in a worker.
import { createPose, type Pose } from '../../animation/skeleton.ts';
import { assert } from '../../errors.ts';
import { createBody, type Body } from '../body/body.ts';
import type { Species } from '../species.ts';
import { ornamentsOf, writeOrnament, type Ornament } from './ornaments.ts';
import { VERTEX_WORDS, type SkinMesh } from './skin-mesh.ts';
import { Skin } from './skin.ts';

/** The particles aimed for at each level of detail. */
export const LEVEL_PARTICLES = [2600, 900, 320, 120] as const;
/** Beyond this level, eyes and hats would be a pixel or less. */
const LAST_LEVEL_WITH_ORNAMENTS = 2;
const POSE_FLOATS = 10;

export interface SkinRequest {
  readonly creature: number;
  /** The number under which its species was learnt. */
  readonly species: number;
  readonly level: number;
  /** From `packPose`. */
  readonly pose: Float32Array;
  readonly eyes: number;
  /** For a body that is being sculpted: stretching its last skin over it will do. */
  readonly isRough: boolean;
}

export interface SkinBatch {
  learn: [number: number, species: Species][];
  /** Species, and creatures. */
  forget: number[];
  gone: number[];
  requests: SkinRequest[];
}

interface Kind {
  readonly body: Body;
  /** By level: a settled skin at rest, which each creature's starts as a copy of. */
  readonly seeds: (Skin | undefined)[];
  readonly pose: Pose;
}

export function packPose(pose: Pose): Float32Array {
  const packed = new Float32Array(pose.length * POSE_FLOATS);
  pose.forEach(({ translation, rotation, scale }, joint) => {
    packed.set(translation, joint * POSE_FLOATS);
    packed.set(rotation, joint * POSE_FLOATS + 3);
    packed.set(scale, joint * POSE_FLOATS + 7);
  });
  return packed;
}

function unpackPose(out: Pose, packed: Float32Array): Pose {
  let at = 0;
  for (const { translation, rotation, scale } of out) {
    for (let i = 0; i < 3; i++) translation[i] = packed[at++];
    for (let i = 0; i < 4; i++) rotation[i] = packed[at++];
    for (let i = 0; i < 3; i++) scale[i] = packed[at++];
  }
  return out;
}

export function toMesh(
  { particles, bones }: Skin,
  ornaments: readonly Ornament[],
  eyes = 1,
): SkinMesh {
  const { count, edges } = particles;
  const vertexCount = ornaments.reduce((sum, { colours }) => sum + colours.length, count);
  const indexCount = ornaments.reduce((sum, { indices }) => sum + indices.length, edges.count);
  const vertexBytes = vertexCount * VERTEX_WORDS * 4;
  const indexBytes = Math.ceil(indexCount / 2) * 4;
  const buffer = new ArrayBuffer(vertexBytes + indexBytes + Math.ceil(count / 4) * 4);
  const vertices = new Float32Array(buffer, 0, vertexBytes / 4);
  const indices = new Uint16Array(buffer, vertexBytes, indexBytes / 2);
  const owners = new Uint8Array(buffer, vertexBytes + indexBytes, count);
  vertices.set(particles.vertices.subarray(0, count * VERTEX_WORDS));
  indices.set(edges.from.subarray(0, edges.count));
  owners.set(particles.owners.subarray(0, count));
  let [first, at] = [count, edges.count];
  for (const ornament of ornaments) {
    writeOrnament(vertices, first, ornament, bones, eyes);
    for (let i = 0; i < ornament.indices.length; i++) indices[at++] = first + ornament.indices[i];
    first += ornament.colours.length;
  }
  return { vertices, indices, owners, triangles: indexCount / 3 };
}

function seedOf(kind: Kind, level: number): Skin {
  // Thinning a finer one is quicker than going back to the grid.
  const finer = kind.seeds.slice(0, level).findLast(Boolean);
  return (kind.seeds[level] ??= new Skin(kind.body, LEVEL_PARTICLES[level], finer));
}

function hasSameBones({ bones }: Body, other: Body): boolean {
  return (
    bones.length === other.bones.length && bones.every(({ id }, i) => id === other.bones[i].id)
  );
}

export class Skins {
  private readonly kinds = new Map<number, Kind>();
  private readonly skins = new Map<number, { skin: Skin; isRough: boolean }>();

  /** Gives a mesh for each request. */
  run({ learn, forget, gone, requests }: SkinBatch): SkinMesh[] {
    for (const number of forget) this.kinds.delete(number);
    for (const id of gone) this.skins.delete(id);
    for (const [number, species] of learn) {
      const body = createBody(species);
      this.kinds.set(number, { body, pose: createPose(body.skeleton), seeds: [] });
    }
    return requests.map((request) => {
      const kind = this.kinds.get(request.species);
      assert(kind, 'a species is learnt before it is skinned');
      const skin = this.skinFor(kind, request);
      skin.update(unpackPose(kind.pose, request.pose));
      const ornaments = request.level <= LAST_LEVEL_WITH_ORNAMENTS ? ornamentsOf(kind.body) : [];
      return toMesh(skin, ornaments, request.eyes);
    });
  }

  private skinFor(kind: Kind, { creature, level, isRough }: SkinRequest): Skin {
    const { body } = kind;
    const target = LEVEL_PARTICLES[level];
    const last = this.skins.get(creature);
    if (last?.skin.body === body && last.skin.target === target && (isRough || !last.isRough))
      return last.skin;
    const mayStretch = isRough && last !== undefined && hasSameBones(last.skin.body, body);
    const skin = new Skin(body, target, mayStretch ? last.skin : seedOf(kind, level));
    this.skins.set(creature, { skin, isRough: mayStretch });
    return skin;
  }
}
