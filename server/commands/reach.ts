// Whether a player can act on a place.
import { InputError } from '../../shared/errors.ts';
import { distance, type Vector } from '../../shared/maths/vector.ts';
import { TOOL_REACH } from '../../shared/terrain/edits/create-brush.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { Session } from '../rooms/session.ts';

/** The client is ahead of the server by its inputs still waiting: up to half a second of fast flight. */
const REACH_SLACK_METRES = 25;

/** `radius` is that of whatever is at the place. */
export function checkReach(world: LiveWorld, session: Session, place: Vector, radius = 0): void {
  const pose = world.poseOf(session);
  if (!pose || distance(pose, place) > TOOL_REACH + REACH_SLACK_METRES + radius)
    throw new InputError('That is out of reach.');
  if (!world.isLoadedAt(place)) throw new InputError('The land there is still loading.');
}
