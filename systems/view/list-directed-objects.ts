// Adds the voxel objects that the editor shows to the frame's.
import type { Presentation } from '../../shared/view/presentation.ts';

export function listDirectedObjects({ director, scene }: Presentation): void {
  if (director?.objects) scene.objects = [...scene.objects, ...director.objects];
}
