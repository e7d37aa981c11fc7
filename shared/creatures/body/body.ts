// A species made ready to pose and to skin: its skeleton, and each part as a primitive in a space of its own.
import { mat4, vec3, type Mat4 } from 'wgpu-matrix';
import {
  createJointMatrices,
  placeJoints,
  type Pose,
  type Skeleton,
} from '../../animation/skeleton.ts';
import { RADIANS_PER_DEGREE } from '../../maths/angles.ts';
import { parseColour } from '../../terrain/recipe/palette.ts';
import { describeAnatomy, listBlendGroups, placeAlong, tipOf } from '../anatomy.ts';
import type { Anatomy, Bone } from '../anatomy.ts';
import type { Species } from '../species.ts';
import { traitsOf, type Traits } from '../traits.ts';

/**
 * The grid mesher's cells are as small as the thinnest part, and there must not be too many. So no radius is
 * under these shares of the whole body's length, and of the square root of its area.
 */
const LEAST_SHARE_OF_LENGTH = 1 / 90;
const LEAST_SHARE_OF_AREA = 1 / 85;

/** An ellipsoid is at most this many times as wide as it is thick. A sharper rim would slip between particles. */
export const FLATTEST = 4;

/** A tapered segment along x from the origin. A ball has no length, and an ellipsoid is a ball in a stretched space. */
export interface Primitive {
  /** From its own space to the rest pose. */
  readonly frame: Mat4;
  readonly length: number;
  readonly radius: number;
  /** What the radius gains for each unit of length. */
  readonly taper: number;
  readonly hardness: number;
  /** In metres: its least radius, and one that stands for how tightly its surface curves. */
  readonly thinnest: number;
  readonly girth: number;
  readonly colour: readonly number[];
}

export interface Body extends Anatomy {
  readonly species: Species;
  readonly traits: Traits;
  /** A joint for each bone, unturned at rest, and raised so that the lowest part is at height 0. */
  readonly skeleton: Skeleton;
  readonly primitives: readonly Primitive[];
  readonly groups: readonly (readonly number[])[];
}

/** x runs along the bone, and z across it, level unless the bone is rolled. */
function orient(bone: Bone): Mat4 {
  const along = vec3.normalize(vec3.subtract(tipOf(bone), bone.at));
  if (vec3.length(along) === 0) along[2] = 1;
  const across = Math.abs(along[1]) > 0.98 ? [1, 0, 0] : vec3.cross(along, [0, 1, 0]);
  const through = vec3.normalize(vec3.cross(across, along));
  const frame = mat4.identity();
  [along, through, vec3.cross(along, through)].forEach((axis, i) =>
    mat4.setAxis(frame, axis, i, frame),
  );
  return mat4.rotateX(frame, bone.roll * RADIANS_PER_DEGREE, frame);
}

function toPrimitive(bone: Bone, leastRadius: number): Primitive {
  const { shape, at, hardness } = bone;
  const [first, second] = bone.radii.map((radius) => Math.max(radius, leastRadius));
  const length = vec3.distance(at, tipOf(bone));
  const frame = orient(bone);
  const ball = { frame, hardness, colour: parseColour(bone.colour), length: 0, taper: 0 };
  if (shape === 'ellipsoid') {
    const asked = [Math.max(length / 2, leastRadius), second, first];
    const least = asked.toSorted((a, b) => a - b)[1] / FLATTEST;
    const semiAxes = asked.map((semiAxis) => Math.max(semiAxis, least));
    const [thinnest, middle] = semiAxes.toSorted((a, b) => a - b);
    mat4.setTranslation(mat4.scale(frame, semiAxes, frame), placeAlong(bone, 0.5), frame);
    return { ...ball, radius: 1, thinnest, girth: Math.cbrt(thinnest * thinnest * middle) };
  }
  if (shape === 'ball' || length <= Math.abs(first - second) + 1e-4) {
    const isFarEndThicker = shape === 'segment' && second > first;
    const radius = isFarEndThicker ? second : first;
    mat4.setTranslation(frame, isFarEndThicker ? bone.to : at, frame);
    return { ...ball, radius, thinnest: radius, girth: radius };
  }
  mat4.setTranslation(frame, at, frame);
  const [thinnest, taper] = [Math.min(first, second), (second - first) / length];
  return { ...ball, length, taper, thinnest, radius: first, girth: Math.sqrt(first * second) };
}

function findLeastRadius({ bones, low, high }: Anatomy): number {
  const [x, y, z] = vec3.subtract(high, low);
  const ofParts = bones.reduce((sum, bone) => {
    const radius = bone.shape === 'ball' ? bone.radii[0] : (bone.radii[0] + bone.radii[1]) / 2;
    return sum + 2 * Math.PI * radius * (2 * radius + vec3.distance(bone.at, tipOf(bone)));
  }, 0);
  const area = Math.min(ofParts, 2 * (x * y + y * z + z * x));
  return Math.max(Math.max(x, y, z) * LEAST_SHARE_OF_LENGTH, Math.sqrt(area) * LEAST_SHARE_OF_AREA);
}

export function createBody(species: Species): Body {
  const anatomy = describeAnatomy(species);
  const { bones, low } = anatomy;
  const leastRadius = findLeastRadius(anatomy);
  return {
    ...anatomy,
    species,
    traits: traitsOf(species, anatomy),
    groups: listBlendGroups(species, bones),
    primitives: bones.map((bone) => toPrimitive(bone, leastRadius)),
    skeleton: bones.map(({ id, above, at }) => ({
      name: id,
      parent: above,
      translation: [...vec3.subtract(at, above < 0 ? [0, low[1], 0] : bones[above].at)],
      rotation: [0, 0, 0, 1],
      scale: [1, 1, 1],
    })),
  };
}

const back = vec3.create();

/** For each bone, the matrix from the document's places to where they are in a pose. */
export function placeBones(
  { skeleton, bones }: Body,
  pose: Pose,
  out: Mat4[] = createJointMatrices(skeleton),
): Mat4[] {
  placeJoints(out, skeleton, pose);
  bones.forEach(({ at }, i) => mat4.translate(out[i], vec3.negate(at, back), out[i]));
  return out;
}
