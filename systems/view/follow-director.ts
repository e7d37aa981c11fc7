// Hands the camera to the editor, or to whatever else has taken over the view.
import { copyVector } from '../../shared/maths/vector.ts';
import { createInspection } from '../../shared/view/inspection.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

const UNINSPECTED = createInspection();

export function followDirector(presentation: Presentation): void {
  const { director, scene, controls } = presentation;
  director?.update(presentation);
  scene.isStudio = director?.isStudio ?? false;
  scene.sculpt = director?.sculpt;
  scene.bakes = [...(director?.bakes ?? [])];
  scene.inspection = director?.inspection ?? UNINSPECTED;
  scene.camera.fieldOfView = director?.camera.fieldOfView ?? controls.fieldOfView;
  if (!director) return;
  copyVector(scene.camera.position, director.camera.position);
  scene.camera.yaw = director.camera.yaw;
  scene.camera.pitch = director.camera.pitch;
}
