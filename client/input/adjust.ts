// Changes to the controls that several devices make.
import { MAX_PITCH_DEGREES } from '../../shared/characters/move-input.ts';
import { clamp, wrap } from '../../shared/maths/scalar.ts';
import type { Controls } from '../../shared/view/controls.ts';

export function turn(controls: Controls, rightDegrees: number, upDegrees: number): void {
  controls.yaw = wrap(controls.yaw + rightDegrees, 360);
  controls.pitch = clamp(controls.pitch + upDegrees, -MAX_PITCH_DEGREES, MAX_PITCH_DEGREES);
}

/** The value `by` places along, stopping at the ends. */
export function stepThrough(values: readonly number[], value: number, by: number): number {
  return values[clamp(values.indexOf(value) + by, 0, values.length - 1)];
}
