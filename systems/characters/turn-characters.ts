// Turns each character's body: along its path while it moves, and after its head while it stands.
import { STILL_SPEED, isBackward } from '../../shared/characters/step-animation.ts';
import { headingOf } from '../../shared/view/heading.ts';
import { clamp, turnBetween } from '../../shared/maths/scalar.ts';
import { lengthOf } from '../../shared/maths/vector.ts';
import { easing, type Presentation } from '../../shared/view/presentation.ts';

/** A standing body stays put until the head has turned this far. */
const NECK_DEGREES = 55;
const TURN_SECONDS = 0.08;

export function turnCharacters(presentation: Presentation): void {
  const { entities, components } = presentation;
  const { Velocity, Look, Stance } = components;
  for (const eid of entities.with(Stance)) {
    const [x, z, yaw] = [Velocity.x[eid], Velocity.z[eid], Look.yaw[eid]];
    const isMoving = lengthOf(x, 0, z) > 2 * STILL_SPEED;
    const path = headingOf(x, z) + (isBackward(x, z, yaw) ? 180 : 0);
    const turn = turnBetween(Stance.heading[eid], isMoving ? path : yaw);
    const slack = isMoving ? 0 : NECK_DEGREES;
    Stance.heading[eid] +=
      (turn - clamp(turn, -slack, slack)) * easing(presentation.seconds, TURN_SECONDS);
  }
}
