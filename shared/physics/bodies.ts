// How each kind of body behaves in Rapier.
import type RAPIER from '@dimforge/rapier3d-compat';
import type { Hull } from '../voxels/shapes/hull.ts';
import { BALL_RADIUS } from './ball.ts';
import { describeConvexParts } from './hull-shapes.ts';
import { rapier } from './rapier.ts';

export const BOUNCE = 0.55;
export const FRICTION = 0.8;
const PROP_BOUNCE = 0.08;

export interface BodyKind {
  colliders: RAPIER.ColliderDesc[];
  /** Stands in for rolling resistance, without which nothing round comes to rest. */
  spinDrag: number;
}

export function describeBall(): BodyKind {
  const ball = rapier().ColliderDesc.ball(BALL_RADIUS).setRestitution(BOUNCE);
  return { colliders: [ball], spinDrag: 2.2 };
}

export function describeProp(hull: Hull, scale: number): BodyKind {
  const colliders = describeConvexParts(hull, scale).map((part) =>
    part.setRestitution(PROP_BOUNCE).setRestitutionCombineRule(rapier().CoefficientCombineRule.Min),
  );
  return { colliders, spinDrag: 0.9 };
}
