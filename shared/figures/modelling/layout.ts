// Where a figure's joints and boxes are at rest.
import { mat4, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import type { Armature } from '../../animation/armature.ts';
import { fromAngles, isLocked } from '../../animation/limits.ts';
import type { Joint } from '../../animation/skeleton.ts';
import { lookUp } from '../../library/names.ts';
import {
  isPrimitive,
  listJoints,
  type FigureDocument,
  type FigureJoint,
  type Net,
} from '../figure.ts';
import { PRIMITIVE_NETS } from './nets.ts';

export function skeletonOf(figure: FigureDocument): Joint[] {
  const ids = listJoints(figure);
  return ids.map((name) => {
    const { parent, at } = figure.joints[name];
    return {
      name,
      parent: ids.indexOf(parent),
      translation: [...at],
      rotation: [0, 0, 0, 1],
      scale: [1, 1, 1],
    };
  });
}

export function pivotOfJoint({ joints }: FigureDocument, id: string): Vec3 {
  const pivot = vec3.create();
  for (let above = id; above !== ''; above = joints[above].parent)
    vec3.add(pivot, joints[above].at, pivot);
  return pivot;
}

/** From the unit box to its joint's space. */
export function boxMatrixOf({ centre, size, turn }: FigureJoint): Mat4 {
  const matrix = mat4.setTranslation(mat4.fromQuat(fromAngles(turn)), centre);
  return mat4.translate(mat4.scale(matrix, size), [-0.5, -0.5, -0.5]);
}

/** Nothing for a voxel object. */
export function netOf({ shapes }: FigureDocument, shape: string): Net | undefined {
  return isPrimitive(shape) ? PRIMITIVE_NETS[shape] : lookUp(shapes, shape);
}

export function canTurn({ limits }: FigureJoint): boolean {
  return !limits.every(isLocked);
}

/** The way that its bone goes: through the middle of its box, or up the box if the joint is there. */
export function directionOf(joint: FigureJoint): Vec3 {
  const isCentred = vec3.length(joint.centre) < 0.05 * Math.max(...joint.size);
  return vec3.normalize(isCentred ? mat4.getAxis(boxMatrixOf(joint), 1) : joint.centre);
}

/** Where its bone ends, in the joint's space. */
export function tipOfJoint(joint: FigureJoint): Vec3 {
  const [direction, box] = [directionOf(joint), boxMatrixOf(joint)];
  const inBox = vec3.transformMat4Upper3x3(direction, mat4.inverse(box));
  return vec3.addScaled(joint.centre, direction, 0.5 / Math.max(...inBox.map(Math.abs)));
}

/** `root` leads from the figure's space to the stage. */
export function armatureOf(figure: FigureDocument, root: Mat4): Armature {
  const skeleton = skeletonOf(figure);
  const joints = skeleton.map(({ name }) => figure.joints[name]);
  return {
    skeleton,
    root,
    mover: 0,
    limits: joints.map(({ limits }) => limits),
    tips: joints.map(tipOfJoint),
    isPosable: joints.map((joint, index) => index === 0 || canTurn(joint)),
  };
}
