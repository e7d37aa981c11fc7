// Two-bone inverse kinematics.
import { quat, vec3, type Quat, type Vec3 } from 'wgpu-matrix';
import { clamp } from '../../maths/scalar.ts';
import type { Puppet } from './puppet.ts';

/** A limb never quite locks, where its knee would snap. */
export const MAX_EXTENSION = 0.998;

const [base, middle, end, toTarget, outward, from, to] = Array.from({ length: 7 }, () =>
  vec3.create(),
);
const arc = quat.create();
const turned = quat.create();

/** The shortest arc between two directions, exact even for the smallest angles. */
export function setArc(out: Quat, start: Vec3, finish: Vec3): Quat {
  vec3.cross(start, finish, out);
  out[3] = vec3.length(start) * vec3.length(finish) + vec3.dot(start, finish);
  return quat.normalize(quat.scale(out, 1 / (quat.length(out) || 1), out), out);
}

/**
 * Brings a limb's last joint as near to `target` as it can, and leaves that joint facing as it did.
 * The middle joint stays on the side that it was on, or if it was straight goes toward `forward`.
 */
export function reach(
  puppet: Puppet,
  [first, second, last]: readonly number[],
  target: Vec3,
  forward: Vec3,
): void {
  puppet.positionOf(base, first);
  puppet.positionOf(middle, second);
  puppet.positionOf(end, last);
  const upper = vec3.distance(base, middle);
  const lower = vec3.distance(middle, end);
  const longest = Math.max((upper + lower) * MAX_EXTENSION, vec3.distance(base, end));
  const span = clamp(vec3.distance(base, target), Math.abs(upper - lower) + 1e-4, longest);
  vec3.normalize(vec3.subtract(target, base, toTarget), toTarget);

  vec3.subtract(middle, base, from);
  vec3.normalize(vec3.subtract(end, base, to), to);
  vec3.addScaled(
    vec3.addScaled(from, to, -vec3.dot(from, to), outward),
    forward,
    upper * 0.01,
    outward,
  );
  vec3.normalize(vec3.addScaled(outward, toTarget, -vec3.dot(outward, toTarget), outward), outward);
  const along = (upper * upper - lower * lower + span * span) / (2 * span);
  vec3.addScaled(
    vec3.scale(toTarget, along, to),
    outward,
    Math.sqrt(Math.max(0, upper * upper - along * along)),
    to,
  );
  puppet.turn(first, setArc(turned, from, to));

  puppet.positionOf(middle, second);
  vec3.subtract(puppet.positionOf(end, last), middle, from);
  vec3.subtract(vec3.addScaled(base, toTarget, span, to), middle, to);
  puppet.turn(second, setArc(arc, from, to));
  puppet.turn(last, quat.conjugate(quat.multiply(arc, turned, turned), turned));
}
