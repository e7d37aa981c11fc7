// Sees a replay as one of its players did, or from behind them.
import { readVector } from '../../shared/entities.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import { placeCamera } from '../view/place-camera.ts';

export function followPlayer(presentation: Presentation): void {
  const { entities, components, me, controls } = presentation;
  const eid = entities.find(me.id);
  if (eid === undefined) return;
  readVector(me, components.Position, eid);
  controls.yaw = components.Look.yaw[eid];
  controls.pitch = components.Look.pitch[eid];
  placeCamera(presentation);
}
