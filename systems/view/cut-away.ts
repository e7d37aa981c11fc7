// Places the plane in front of which the land is cut away: through the player, or where a director asks.
import type { Presentation } from '../../shared/view/presentation.ts';

/** The cut never comes nearer, even while the boom is still swinging out. */
const NEAREST_METRES = 0.5;

export function cutAway({ scene, director, controls, boom, probe }: Presentation): void {
  const { x, y, z } = scene.camera.position;
  const own = controls.cutaway ? Math.max(NEAREST_METRES, boom + controls.cutShift) : 0;
  scene.cutMetres = director ? (director.cutMetres ?? 0) : own;
  scene.isBuried = scene.cutMetres > 0 && !scene.isStudio && probe.densityAt(x, y, z) < 0;
}
