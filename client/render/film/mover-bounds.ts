// Spheres around the things that move, measured from the eye. Whatever a mover draws or casts is within those it is given.
import { WEIGHTS_PER_VERTEX } from '../../../shared/characters/model/model.ts';
import type { Body } from '../../../shared/characters/posing/body.ts';
import { BONE_FLOATS } from '../../../shared/characters/skinning/bones.ts';
import { VERTEX_WORDS } from '../../../shared/creatures/skin/skin-mesh.ts';
import { rotate, rotationAboutUp } from '../../../shared/maths/rotation.ts';
import {
  AXES,
  addScaled,
  createVector,
  distance,
  lengthOf,
  setVector,
  subtract,
  type Vector,
} from '../../../shared/maths/vector.ts';
import { BALL_RADIUS } from '../../../shared/physics/ball.ts';
import type { Figure, Scene, ShownCreature, VoxelInstance } from '../../../shared/view/scene.ts';
import { boundBake } from '../../../shared/view/shown-bakes.ts';
import { InstanceGroup, createShellUse } from '../voxels/instance-group.ts';

/** Blended bones keep skin among their spheres. Splines and styles can swell it beyond them. */
const SWELLING = 1.5;
const CREATURE_CELL_METRES = 0.5;

export interface Sphere extends Vector {
  radius: number;
}

const point = createVector();
const jointSpheres = new WeakMap<Body, { revision: number; spheres: (Sphere | undefined)[] }>();

/** Around the vertices that start at these places among the numbers. */
function enclose(numbers: Float32Array, starts: readonly number[]): Sphere {
  const sphere = { x: 0, y: 0, z: 0, radius: 0 };
  AXES.forEach((axis, offset) => {
    const low = starts.reduce((least, at) => Math.min(least, numbers[at + offset]), Infinity);
    const high = starts.reduce((most, at) => Math.max(most, numbers[at + offset]), -Infinity);
    sphere[axis] = (low + high) / 2;
  });
  for (const at of starts) {
    setVector(point, numbers[at], numbers[at + 1], numbers[at + 2]);
    sphere.radius = Math.max(sphere.radius, distance(point, sphere));
  }
  return sphere;
}

/** By joint, in bind space: around the skin that it has any weight in. */
function spheresOfJoints(body: Body): (Sphere | undefined)[] {
  const { model, skin, revision } = body;
  const known = jointSpheres.get(body);
  if (known?.revision === revision) return known.spheres;
  const starts = model.skeleton.map((): number[] => []);
  skin.weights.forEach((weight, slot) => {
    if (weight > 0) starts[skin.joints[slot]].push(Math.floor(slot / WEIGHTS_PER_VERTEX) * 3);
  });
  const spheres = starts.map((own) =>
    own.length > 0 ? enclose(model.mesh.positions, own) : undefined,
  );
  jointSpheres.set(body, { revision, spheres });
  return spheres;
}

function boundFigure({ body, bones, position, column }: Figure): Sphere[] {
  // One in a column is drawn away from where it stands.
  if (column) return [{ x: 0, y: 0, z: 0, radius: Infinity }];
  return spheresOfJoints(body).flatMap((bound, joint) => {
    if (!bound) return [];
    const bone = bones.data.subarray(joint * BONE_FLOATS);
    const sphere = { x: 0, y: 0, z: 0, radius: 0 };
    let stretch = 0;
    AXES.forEach((axis, row) => {
      const [x, y, z, shift] = bone.subarray(4 + row * 4, 8 + row * 4);
      point[axis] = x * bound.x + y * bound.y + z * bound.z;
      sphere[axis] = position[axis] + shift;
      stretch = Math.max(stretch, Math.abs(x) + Math.abs(y) + Math.abs(z));
    });
    rotate(point, point, { x: bone[0], y: bone[1], z: bone[2], w: bone[3] });
    addScaled(sphere, sphere, point, 1);
    sphere.radius = bound.radius * stretch * SWELLING;
    return sphere;
  });
}

/** Its triangles are sorted into the cells of a coarse grid, and each cell's get a sphere. */
function boundCreature({ mesh, position, heading }: ShownCreature): Sphere[] {
  const { vertices, indices, triangles } = mesh;
  const cells = new Map<number, number[]>();
  for (let first = 0; first < triangles * 3; first += 3) {
    const at = indices[first] * VERTEX_WORDS;
    // Cells that share a key only share a larger sphere.
    let key = 0;
    for (let axis = 0; axis < 3; axis++)
      key = key * 256 + Math.floor(vertices[at + axis] / CREATURE_CELL_METRES);
    const starts = cells.get(key) ?? [];
    starts.push(at, indices[first + 1] * VERTEX_WORDS, indices[first + 2] * VERTEX_WORDS);
    cells.set(key, starts);
  }
  // The mesh faces +z, which is south.
  const turn = rotationAboutUp(heading - 180);
  return Array.from(cells.values(), (starts) => {
    const sphere = enclose(vertices, starts);
    addScaled(sphere, position, rotate(point, sphere, turn), 1);
    return sphere;
  });
}

function boundObject(instance: VoxelInstance): Sphere {
  const { centre, half } = new InstanceGroup([instance], createShellUse);
  const radius = (lengthOf(...instance.shell.size) * instance.voxelMetres) / 2;
  // One that thins grows and sinks within its group's box.
  return { ...centre, radius: instance.thinning ? lengthOf(half.x, half.y, half.z) : radius };
}

export interface MoverBounds {
  /** Figures, creatures, bakes, balls and the brush. */
  bodies: Sphere[];
  objects: Sphere[];
}

export function boundMovers(scene: Scene): MoverBounds {
  const { camera, figures, creatures, bakes, balls, objects, brush } = scene;
  const bounds = {
    bodies: [
      ...figures.flatMap(boundFigure),
      ...creatures.flatMap(boundCreature),
      ...bakes
        .map((shown) => boundBake(shown, createVector()))
        .map(({ centre, radius }) => ({ ...centre, radius })),
      ...balls.map(({ position: { x, y, z } }) => ({ x, y, z, radius: BALL_RADIUS })),
      ...(brush.radius > 0 ? [{ ...brush.centre, radius: brush.radius }] : []),
    ],
    objects: objects.map(boundObject),
  };
  for (const sphere of [...bounds.bodies, ...bounds.objects])
    subtract(sphere, sphere, camera.position);
  return bounds;
}
