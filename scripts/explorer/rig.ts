// The explorer's joints, in the T-pose of the standard humanoid.
import { mat4, vec3n } from 'wgpu-matrix';
import { HUMANOID_ROLES, SIDES, type Humanoid } from '../../shared/animation/humanoid.ts';
import type { CharacterModel } from '../../shared/characters/model/model.ts';
import { HEIGHTS, LENGTHS, type Build } from './builds.ts';
import type { Point } from './modelling/shapes.ts';
import { mirrorPoint } from './modelling/surface.ts';

export interface PlacedJoint {
  name: string;
  parent?: string;
  point: Point;
}

/** A finger or thumb of the left hand. */
export interface Digit {
  joints: [string, string];
  root: Point;
  middle: Point;
  tip: Point;
  radius: number;
}

export function wristX({ shoulderX }: Build): number {
  return shoulderX + LENGTHS.upperArm + LENGTHS.forearm;
}

/** Hands vary less than arms do. */
export function handScale({ arm }: Build): number {
  return 0.55 + 0.5 * arm;
}

/** From an offset from the wrist, on a hand of scale 1. */
export function onHand(build: Build, offset: Point): Point {
  return vec3n.addScaled([wristX(build), HEIGHTS.shoulder, 0], offset, handScale(build));
}

export function digitsOf(build: Build): Digit[] {
  function digit(name: string, from: Point, to: Point, radius: number): Digit {
    const [root, tip] = [onHand(build, from), onHand(build, to)];
    return {
      joints: [`${name}Proximal`, name + (name === 'Thumb' ? 'Distal' : 'Intermediate')],
      root,
      middle: vec3n.lerp(root, tip, 0.52),
      tip,
      radius: radius * handScale(build),
    };
  }
  // The fingers fan out, so that the mesher finds gaps between them.
  return [
    digit('Thumb', [0.03, -0.008, 0.026], [0.078, -0.018, 0.09], 0.0145),
    digit('Index', [0.09, 0, 0.034], [0.16, 0, 0.05], 0.0118),
    digit('Middle', [0.094, 0, 0.0105], [0.172, 0, 0.015], 0.012),
    digit('Ring', [0.091, 0, -0.013], [0.163, 0, -0.02], 0.0116),
    digit('Little', [0.084, 0, -0.035], [0.141, 0, -0.053], 0.0108),
  ];
}

export function bodyJoints(build: Build): PlacedJoint[] {
  const { shoulderX, hipX } = build;
  const chain = (parent: string | undefined, ...links: [string, Point][]): PlacedJoint[] =>
    links.map(([name, point], i) => ({ name, point, parent: i > 0 ? links[i - 1][0] : parent }));
  const trunk = (['hips', 'spine', 'chest', 'neck', 'head'] as const).map(
    (name): [string, Point] => [name, [0, HEIGHTS[name], 0]],
  );
  const limbs = SIDES.flatMap((side) => {
    const link = (name: string, point: Point): [string, Point] => [
      side + name,
      side === 'left' ? point : mirrorPoint(point),
    ];
    return [
      ...chain(
        'chest',
        link('Shoulder', [0.05, HEIGHTS.shoulder, 0]),
        link('UpperArm', [shoulderX, HEIGHTS.shoulder, 0]),
        link('LowerArm', [shoulderX + LENGTHS.upperArm, HEIGHTS.shoulder, 0]),
        link('Hand', onHand(build, [0, 0, 0])),
      ),
      ...digitsOf(build).flatMap(({ joints, root, middle }) =>
        chain(`${side}Hand`, link(joints[0], root), link(joints[1], middle)),
      ),
      ...chain(
        'hips',
        link('UpperLeg', [hipX, HEIGHTS.hipJoint, 0]),
        link('LowerLeg', [hipX, HEIGHTS.knee, 0]),
        link('Foot', [hipX, HEIGHTS.ankle, 0]),
        link('Toes', [hipX, HEIGHTS.toes, LENGTHS.instep]),
      ),
    ];
  });
  return [...chain(undefined, ...trunk), ...limbs];
}

export type Rig = Required<Pick<CharacterModel, 'skeleton' | 'inverseBinds' | 'humanoid'>>;

export function createRig(joints: PlacedJoint[]): Rig {
  const names = joints.map(({ name }) => name);
  const skeleton = joints.map(({ name, parent: parentName = '', point }) => {
    const parent = names.indexOf(parentName);
    const translation = parent < 0 ? point : vec3n.subtract(point, joints[parent].point);
    return { name, parent, translation, rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
  });
  const inverseBinds = joints.flatMap(({ point }) => [...mat4.translation(vec3n.negate(point))]);
  const roles = HUMANOID_ROLES.filter((role) => names.includes(role));
  return {
    skeleton,
    inverseBinds: Float32Array.from(inverseBinds),
    humanoid: Object.fromEntries(roles.map((role) => [role, names.indexOf(role)])) as Humanoid,
  };
}
