// Passes the settings that concern the camera on to the presentation's systems.
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import type { Controls } from '../../shared/view/controls.ts';
import type { Settings } from './settings.ts';

/** An upright screen would show only a slit, so there the view keeps the area that it has on a square one. */
export function applyViewSettings(controls: Controls, settings: Settings, aspect: number): void {
  const halfHeight = Math.tan((settings.fieldOfView / 2) * RADIANS_PER_DEGREE);
  controls.fieldOfView =
    aspect < 1 && aspect > 0
      ? (2 * Math.atan(halfHeight / Math.sqrt(aspect))) / RADIANS_PER_DEGREE
      : settings.fieldOfView;
  controls.reducedMotion = settings.reducedMotion;
}
