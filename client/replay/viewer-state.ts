// What `window.overhang.state()` reports in the viewer, where "me" is the camera.
import { toTuple } from '../../shared/maths/vector.ts';
import type { Camera } from '../../shared/view/scene.ts';
import { listInView } from '../game/page-state.ts';
import type { PageState } from '../page-api.ts';
import type { Session } from './session.ts';

export function readViewerState(
  { world, replay, transport }: Session,
  { position, yaw, pitch }: Camera,
): PageState {
  return {
    ...listInView(world, world.tracks.latest(), world.props),
    tick: Math.floor(world.tick),
    me: { id: 0, position: toTuple(position), grounded: false, yaw, pitch },
    connected: false,
    recording: false,
    replay: {
      seconds: replay.secondsAt(world.tick),
      length: replay.seconds,
      speed: transport.direction * transport.speed,
    },
  };
}
