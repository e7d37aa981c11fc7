// A character's splines as the designer knows them: by name, and in mirrored pairs.
import { vec3 } from 'wgpu-matrix';
import type { CharacterModel } from '../../../shared/characters/model/model.ts';
import { boneLengths } from '../../../shared/characters/skinning/spline-curve.ts';
import { capitalise } from '../../ui/character-options.ts';

/** A humanoid's roles name bones. People name the joints at which those begin. */
const JOINT_NAMES: Partial<Record<string, string>> = {
  Shoulder: 'collar',
  UpperArm: 'shoulder',
  LowerArm: 'elbow',
  Hand: 'wrist',
  UpperLeg: 'hip',
  LowerLeg: 'knee',
  Foot: 'ankle',
};
/** A mirrored pivot may be off by this share of the two's distance apart. */
const MIRROR_TOLERANCE = 0.2;

export function labelOf({ splines, humanoid }: CharacterModel, spline: number): string {
  const { name } = splines[spline];
  if (!humanoid || !/^[a-z]+([A-Z][a-z]+)*$/.test(name)) return name;
  const words = name.replace(
    /^(left|right)(.+)$/,
    (_, side: string, role: string) => `${side} ${JOINT_NAMES[role] ?? role}`,
  );
  return capitalise(words.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase());
}

/** The splines that can bend. */
export function listJoints({ splines }: CharacterModel): number[] {
  return [...splines.keys()].filter((spline) => splines[spline].bones.length > 1);
}

/** An elbow, or else the joint most like one: of a limb that has a twin, between the longest bones. */
export function findFirstJoint(model: CharacterModel): number {
  const merit = (spline: number): number => {
    const { name, points } = model.splines[spline];
    const limbFactor = findMirror(model, spline) === undefined ? 1 : 10;
    return name === 'leftLowerArm' ? Infinity : Math.min(...boneLengths(points)) * limbFactor;
  };
  return (
    listJoints(model)
      .sort((a, b) => merit(b) - merit(a))
      .at(0) ?? 0
  );
}

/** The joint's twin on the other side of the body, by name or else by place. */
export function findMirror(model: CharacterModel, spline: number): number | undefined {
  const { splines, placement } = model;
  const sideless = (index: number): string =>
    splines[index].name.replace(/left|right|(?<![a-z])[lr](?![a-z])|_?\d+$/gi, '');
  const pivotOf = (index: number): Float32Array =>
    vec3.transformMat4(splines[index].points[1], placement);
  const mirrored = vec3.multiply(pivotOf(spline), [-1, 1, 1]);
  const gapTo = (index: number): number => vec3.distance(pivotOf(index), mirrored);
  const across = listJoints(model)
    .filter((other) => other !== spline && pivotOf(other)[0] * mirrored[0] > 1e-5)
    .sort((a, b) => gapTo(a) - gapTo(b));
  return (
    across.find((other) => sideless(other) === sideless(spline)) ??
    across.find((other) => gapTo(other) < MIRROR_TOLERANCE * gapTo(spline))
  );
}
