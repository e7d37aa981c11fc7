// Sets the hour that the scene is lit for, and the clocks of its grass, waves and clouds.
import { hourAt } from '../../shared/light/day.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

/** A software GPU rests between changes of the light, which come this far apart. */
const RESTING_SECONDS = 15;
/** The afternoon sun is on the faces of the studio’s subjects. */
const STUDIO_HOUR = 15;

export function keepTime(presentation: Presentation): void {
  const { scene, director, controls, probe, sharedSeconds, isLively } = presentation;
  const sinceStep = isLively ? 0 : sharedSeconds % RESTING_SECONDS;
  scene.hour = scene.isStudio
    ? STUDIO_HOUR
    : (director?.hour ??
      hourAt(sharedSeconds - sinceStep, (director?.land ?? probe.terrain.land).recipe.day));
  if (controls.reducedMotion) scene.seconds = 0;
  scene.windSeconds = scene.seconds;
  scene.wades = director || controls.reducedMotion ? undefined : presentation.me;
}
