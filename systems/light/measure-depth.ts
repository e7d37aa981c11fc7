// Finds how far underground the camera is, which dims the things around it.
import { distance, type Vector } from '../../shared/maths/vector.ts';
import type { Field } from '../../shared/terrain/field/field.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

/** A depth is only roughly a distance, so the air is trusted for this share of it, and no farther than this. */
const TRUSTED_SHARE = 0.5;
const MOST_TRUSTED_METRES = 12;

/** A ball of open air, in which the land need not be asked again. */
const openAir = new WeakMap<Field, { centre: Vector; radius: number }>();

export function measureDepth({ scene, probe }: Presentation): void {
  const { field } = probe.terrain;
  const { position } = scene.camera;
  const known = openAir.get(field);
  scene.depthMetres = 0;
  // A cutaway lets the daylight in.
  if (scene.isStudio || scene.cutMetres > 0) return;
  if (known && distance(known.centre, position) < known.radius) return;
  const depth = field.depthAt(position);
  const radius = Math.min(-depth * TRUSTED_SHARE, MOST_TRUSTED_METRES);
  openAir.set(field, { centre: { ...position }, radius });
  scene.depthMetres = Math.max(0, depth);
}
