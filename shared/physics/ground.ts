// What bodies land on, as Rapier's fixed colliders: blocks of the land, and objects at rest.
import type RAPIER from '@dimforge/rapier3d-compat';
import { createVector, subtract, toTuple, type Vector } from '../maths/vector.ts';
import { blockMetres } from '../terrain/lattice.ts';
import {
  POSITION_OFFSET,
  VERTEX_BYTES,
  indicesOf,
  readPosition,
  type BlockMesh,
} from '../terrain/mesh/vertex-format.ts';
import { toWorld, type Placement } from '../voxels/props/placement.ts';
import type { Hull } from '../voxels/shapes/hull.ts';
import { describeVoxels } from './hull-shapes.ts';
import { rapier } from './rapier.ts';

/** Describes a collider relative to an island's origin, if there is anything to collide with. */
export type Ground = (origin: Vector) => RAPIER.ColliderDesc | undefined;

export function describeBlock(mesh: BlockMesh, origin: Vector): RAPIER.ColliderDesc {
  const view = new DataView(mesh.data.buffer, mesh.data.byteOffset);
  const corner = createVector(
    mesh.x * blockMetres(0),
    mesh.y * blockMetres(0),
    mesh.z * blockMetres(0),
  );
  const positions = new Float32Array(mesh.vertexCount * 3);
  const point = createVector();
  for (let i = 0; i < mesh.vertexCount; i++) {
    readPosition(point, view, i * VERTEX_BYTES + POSITION_OFFSET, mesh.level, corner);
    positions.set(toTuple(subtract(point, point, origin)), i * 3);
  }
  return rapier().ColliderDesc.trimesh(positions, Uint32Array.from(indicesOf(mesh)));
}

export function describeObject(
  hull: Hull,
  placement: Placement,
  origin: Vector,
): RAPIER.ColliderDesc {
  const corner = toWorld(createVector(), createVector(), placement, hull);
  return describeVoxels(hull, hull.cellMetres * placement.scale)
    .setTranslation(...toTuple(subtract(corner, corner, origin)))
    .setRotation(placement.rotation);
}
