// Works out each figure's gait from how it is seen to move, so no animation needs to be sent.
import { Mode } from '../../shared/characters/character.ts';
import { RUN_SPEED, WALK_SPEED } from '../../shared/characters/step-character.ts';
import { clamp, lerp, ramp, turnBetween } from '../../shared/maths/scalar.ts';
import { lengthOf } from '../../shared/maths/vector.ts';
import { easing, type Presentation } from '../../shared/view/presentation.ts';

const STRIDE_DEGREES_PER_METRE = 130;
const MAX_STRIDE_DEGREES_PER_SECOND = 950;
const PADDLE_DEGREES_PER_SECOND = 300;
/** A standing body stays put until the head has turned this far. */
const NECK_DEGREES = 50;
const BLEND_SECONDS = 0.1;

/** Where a figure's pose is heading. */
function goalOf(mode: number, speed: number): { swing: number; lean: number; spread: number } {
  if (mode === Mode.grounded)
    return {
      swing: ramp(speed, 0, WALK_SPEED),
      lean: 12 * ramp(speed, WALK_SPEED / 2, RUN_SPEED),
      spread: 0,
    };
  if (mode === Mode.swimming) return { swing: 0.55, lean: 25 * ramp(speed, 0, 3), spread: 0.8 };
  if (mode === Mode.flying) return { swing: 0.1, lean: 70 * ramp(speed, 2, 25), spread: 1 };
  return { swing: 0.5, lean: 0, spread: 0.7 };
}

export function animateFigures(presentation: Presentation): void {
  const { entities, components, seconds } = presentation;
  const { Velocity, Look, Figure } = components;
  const blend = easing(presentation, BLEND_SECONDS);
  for (const eid of entities.with(Figure)) {
    const mode = Figure.mode[eid];
    const speed = lengthOf(Velocity.x[eid], 0, Velocity.z[eid]);
    const { swing, lean, spread } = goalOf(mode, speed);
    const walking = Math.min(speed * STRIDE_DEGREES_PER_METRE, MAX_STRIDE_DEGREES_PER_SECOND);
    Figure.stride[eid] += (mode === Mode.grounded ? walking : PADDLE_DEGREES_PER_SECOND) * seconds;
    Figure.swing[eid] = lerp(Figure.swing[eid], swing, blend);
    Figure.lean[eid] = lerp(Figure.lean[eid], lean, blend);
    Figure.spread[eid] = lerp(Figure.spread[eid], spread, blend);

    const turn = turnBetween(Figure.heading[eid], Look.yaw[eid]);
    const slack = speed > 0.5 ? 0 : NECK_DEGREES;
    Figure.heading[eid] += (turn - clamp(turn, -slack, slack)) * blend;
  }
}
