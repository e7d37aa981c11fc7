// Starts the frame's standing objects with those that the recipe scatters around the camera.
import type { Presentation } from '../../shared/view/presentation.ts';

export function showForests(presentation: Presentation): void {
  const { forest, scene, eye, nowMs, models } = presentation;
  forest.standOn(presentation.stream.land);
  forest.update({
    // The studio's camera is in a room of its own, and the forest waits around the player meanwhile.
    eye: scene.isStudio ? eye : scene.camera.position,
    nowMs,
    models,
    thinningMetres: presentation.thinningMetres(),
    library: presentation.library(),
    clearedSites: presentation.clearedSites(),
  });
  scene.standingObjects = scene.isStudio ? [] : [...forest.groups];
}
