// Checks that a character's parts agree with one another, so that nothing later reads out of bounds.
import { InputError } from '../../errors.ts';
import { MAX_TRIANGLES, MAX_VERTICES } from './limits.ts';
import { WEIGHTS_PER_VERTEX, vertexCountOf, type CharacterModel } from './model.ts';

function need(condition: boolean, field: string, rule: string): void {
  if (!condition) throw new InputError(`${field}: ${rule}`);
}

function areUnique(named: readonly { name: string }[]): boolean {
  return new Set(named.map(({ name }) => name)).size === named.length;
}

function checkSkeleton({ skeleton, inverseBinds, humanoid, splines }: CharacterModel): void {
  const exists = (joint: number): boolean => joint < skeleton.length;
  need(areUnique(skeleton), 'skeleton', 'two joints have the same name');
  skeleton.forEach(({ parent }, i) =>
    need(parent < i, `skeleton.${i}.parent`, 'must come earlier'),
  );
  need(inverseBinds.length === skeleton.length * 16, 'inverseBinds', 'must have a matrix a joint');
  need(Object.values(humanoid ?? {}).every(exists), 'humanoid', 'names a joint that is not there');
  need(areUnique(splines), 'splines', 'two have the same name');
  splines.forEach(({ bones, points }, i) => {
    need(bones.every(exists), `splines.${i}.bones`, 'names a joint that is not there');
    need(points.length === bones.length + 1, `splines.${i}.points`, 'must be one more than bones');
    need(
      points.every((point, at) => at === 0 || point.some((v, axis) => v !== points[at - 1][axis])),
      `splines.${i}.points`,
      'two in a row are in the same place',
    );
  });
}

function checkMesh({ mesh, splines }: CharacterModel): void {
  const count = vertexCountOf(mesh);
  need(
    Number.isInteger(count) && count > 0 && count <= MAX_VERTICES,
    'mesh.positions',
    `must hold from 1 to ${MAX_VERTICES} vertices`,
  );
  const widths = {
    normals: 3,
    uvs: 2,
    colours: 4,
    joints: WEIGHTS_PER_VERTEX,
    weights: WEIGHTS_PER_VERTEX,
  };
  for (const [field, width] of Object.entries(widths) as [keyof typeof widths, number][])
    need(
      mesh[field].length === count * width,
      `mesh.${field}`,
      `must be ${width} numbers a vertex`,
    );

  const carried = new Set(splines.flatMap(({ bones }) => bones));
  need(
    mesh.weights.every((weight, i) => weight === 0 || (weight > 0 && carried.has(mesh.joints[i]))),
    'mesh.weights',
    'must not be negative, or for a joint that no spline has',
  );
}

function checkSurfaces({ mesh, levels, materials, textures }: CharacterModel): void {
  const vertices = vertexCountOf(mesh);
  levels.forEach(({ indices, counts }, i) => {
    need(
      indices.length > 0 && indices.length <= MAX_TRIANGLES * 3,
      `levels.${i}.indices`,
      `must hold from 1 to ${MAX_TRIANGLES} triangles`,
    );
    need(
      indices.every((index) => index < vertices),
      `levels.${i}.indices`,
      'names a vertex that is not there',
    );
    need(
      counts.length === materials.length &&
        counts.every((count) => count % 3 === 0) &&
        counts.reduce((sum, count) => sum + count) === indices.length,
      `levels.${i}.counts`,
      'must share the triangles out among the materials',
    );
  });
  materials.forEach(({ texture }, i) =>
    need((texture ?? -1) < textures.length, `materials.${i}.texture`, 'is not there'),
  );
}

export function checkModel(model: CharacterModel): void {
  checkSkeleton(model);
  checkMesh(model);
  checkSurfaces(model);
}
