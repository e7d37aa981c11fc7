// The pose in which a style is judged: one joint and its twin, bent and twisted from the bind pose.
import { quat, vec3, type Vec3 } from 'wgpu-matrix';
import { RADIANS_PER_DEGREE, setDirection } from '../../../shared/maths/angles.ts';
import { createVector, toTuple } from '../../../shared/maths/vector.ts';
import { STUDIO_HEADING } from '../../ui/orbit-view.ts';
import type { Mannequin } from '../mannequin.ts';
import { findMirror } from './joints.ts';

const FORWARD = vec3.clone(toTuple(setDirection(createVector(), STUDIO_HEADING, 0)));
const UP = vec3.create(0, 1, 0);

/** In degrees. */
export interface Flexing {
  bend: number;
  twist: number;
  /** About the limb, from the way that such a joint usually bends. */
  direction: number;
}

/** Where a posed joint is, from the feet. */
export interface Hinge {
  pivot: Vec3;
  /** Unit vectors: along the limb before the joint and after it, the way that it bends, and the bend's axis. */
  approach: Vec3;
  onward: Vec3;
  toward: Vec3;
  axis: Vec3;
}

function turnAbout(axis: Vec3, degrees: number): Float32Array {
  return quat.fromAxisAngle(axis, degrees * RADIANS_PER_DEGREE);
}

/** One of a spline's points, carried by one of its bones. */
function locate(mannequin: Mannequin, spline: number, point: number, bone: number): Vec3 {
  const { splines, inverseBinds } = mannequin.body.model;
  const joint = splines[spline].bones[bone];
  const local = vec3.transformMat4(
    splines[spline].points[point],
    inverseBinds.subarray(joint * 16, joint * 16 + 16),
  );
  return vec3.transformMat4(local, mannequin.joints[joint]);
}

function alongBone(mannequin: Mannequin, spline: number, bone: number): Vec3 {
  return vec3.normalize(
    vec3.subtract(locate(mannequin, spline, bone + 1, bone), locate(mannequin, spline, bone, bone)),
  );
}

/** Knees go back, fingers and toes down, arms that are held out up, and the rest forward. */
function usualBend(name: string, along: Vec3): Vec3 {
  let way = FORWARD;
  if (/LowerLeg$/.test(name)) way = vec3.negate(FORWARD);
  else if (/(Hand|Proximal|Intermediate)$/.test(name)) way = vec3.negate(UP);
  else if (/Arm$/.test(name) && Math.abs(along[1]) < 0.5) way = UP;
  if (Math.abs(vec3.dot(way, along)) > 0.8) way = Math.abs(along[1]) > 0.7 ? FORWARD : UP;
  return vec3.normalize(vec3.addScaled(way, along, -vec3.dot(way, along)));
}

/** A chain shares the angles out among its pivots. `side` is -1 to mirror them. */
function flexJoint(
  mannequin: Mannequin,
  spline: number,
  { bend, twist, direction }: Flexing,
  side: number,
): Hinge {
  const { name, bones } = mannequin.body.model.splines[spline];
  const pivots = bones.length - 1;
  const along = alongBone(mannequin, spline, pivots);
  const toward = vec3.transformQuat(usualBend(name, along), turnAbout(along, direction * side));
  const axis = vec3.cross(along, toward);
  for (let bone = 1; bone <= pivots; bone++) {
    const twisting = turnAbout(alongBone(mannequin, spline, bone), (twist * side) / pivots);
    mannequin.turn(bones[bone], quat.multiply(turnAbout(axis, bend / pivots), twisting));
  }
  const middle = Math.min(pivots, Math.ceil(bones.length / 2));
  const onward = alongBone(mannequin, spline, pivots);
  return {
    pivot: locate(mannequin, spline, middle, middle),
    approach: along,
    onward,
    toward,
    axis,
  };
}

export function strikeTestPose(mannequin: Mannequin, spline: number, flexing: Flexing): Hinge {
  mannequin.placeAsBound();
  const mirror = findMirror(mannequin.body.model, spline);
  if (mirror !== undefined) flexJoint(mannequin, mirror, flexing, -1);
  return flexJoint(mannequin, spline, flexing, 1);
}
