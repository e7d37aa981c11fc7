// Marking places for everyone: waypoints, which are stored, and pings, which pass.
import { InputError } from '../../shared/errors.ts';
import {
  MAX_WAYPOINTS,
  MAX_WAYPOINTS_EACH,
  MAX_WAYPOINT_LETTERS,
  type Waypoint,
} from '../../shared/exploring/atlas.ts';
import { hasRole } from '../../shared/protocol/roles.ts';
import { cleanText } from '../../shared/protocol/text.ts';
import type { Rate } from '../access/allowance.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { Session } from '../rooms/session.ts';
import { PassingError, type Handler } from './handler.ts';

const WAYPOINT_RATE: Rate = { perSecond: 1, burst: 30 };

function spendOnNews({ atlas }: LiveWorld): void {
  if (!atlas.spendOnNews())
    throw new PassingError('Too many places are being marked. Wait a moment.');
}

function checkName(text: string): string {
  const name = cleanText(text, MAX_WAYPOINT_LETTERS);
  if (name === '') throw new InputError('A waypoint needs a name.');
  return name;
}

export function findWaypoint({ atlas }: LiveWorld, id: number): Waypoint {
  const waypoint = atlas.accepted.waypoints.find((other) => other.id === id);
  if (!waypoint) throw new InputError('That waypoint has been removed.');
  return waypoint;
}

function findChangeable(world: LiveWorld, { member }: Session, id: number): Waypoint {
  const waypoint = findWaypoint(world, id);
  if (waypoint.author !== member.id && !hasRole(member.role, 'designer'))
    throw new InputError('Only designers can change someone else’s waypoint.');
  return waypoint;
}

export const addWaypoint: Handler<'addWaypoint'> = {
  role: 'builder',
  rate: WAYPOINT_RATE,
  isStored: true,
  apply({ world, session: { member }, command, reply }): void {
    const { atlas } = world;
    const { waypoints } = atlas.accepted;
    const name = checkName(command.name);
    if (waypoints.filter(({ author }) => author === member.id).length >= MAX_WAYPOINTS_EACH)
      throw new InputError(
        `You can have at most ${MAX_WAYPOINTS_EACH} waypoints. Remove one first.`,
      );
    if (waypoints.length >= MAX_WAYPOINTS)
      throw new InputError(`A world can have at most ${MAX_WAYPOINTS} waypoints.`);
    spendOnNews(world);
    const entry = { ...command.place, id: atlas.nextWaypointId(), name, author: member.id };
    atlas.write({ section: 'waypoints', id: entry.id, entry }, () => reply({ ok: true }));
  },
};

export const renameWaypoint: Handler<'renameWaypoint'> = {
  role: 'builder',
  rate: WAYPOINT_RATE,
  isStored: true,
  apply({ world, session, command: { id, name }, reply }): void {
    const entry = { ...findChangeable(world, session, id), name: checkName(name) };
    spendOnNews(world);
    world.atlas.write({ section: 'waypoints', id, entry }, () => reply({ ok: true }));
  },
};

export const removeWaypoint: Handler<'removeWaypoint'> = {
  role: 'builder',
  rate: WAYPOINT_RATE,
  isStored: true,
  apply({ world, session, command: { id }, reply }): void {
    findChangeable(world, session, id);
    spendOnNews(world);
    world.atlas.write({ section: 'waypoints', id, entry: null }, () => reply({ ok: true }));
  },
};

export const ping: Handler<'ping'> = {
  role: 'visitor',
  rate: { perSecond: 0.5, burst: 4 },
  isStored: false,
  apply({ world, session, command: { place }, reply }): void {
    spendOnNews(world);
    world.atlas.tell('ping', { from: session.player, place });
    reply({ ok: true });
  },
};
