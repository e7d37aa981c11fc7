// Sets the hour that the scene is lit for, and the clocks of its grass, waves and clouds.
import { MORNING_HOUR, hourAt } from '../../shared/light/day.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

/** A software GPU rests between changes of the light, which come this far apart. */
const RESTING_SECONDS = 15;

export function keepTime(presentation: Presentation): void {
  const { scene, director, controls, probe, sharedSeconds, isLively } = presentation;
  const sinceStep = isLively ? 0 : sharedSeconds % RESTING_SECONDS;
  scene.hour = scene.isStudio
    ? MORNING_HOUR
    : (director?.hour ??
      hourAt(sharedSeconds - sinceStep, (director?.land ?? probe.terrain.land).recipe.day));
  if (controls.reducedMotion) scene.seconds = 0;
  scene.windSeconds = scene.seconds;
  scene.wades = director || controls.reducedMotion ? undefined : presentation.me;
}
