// Finding friends, going to them or to a marked place, and choosing a home.
import { InputError } from '../../shared/errors.ts';
import { findArrival } from '../../shared/exploring/arrival.ts';
import type { Destination } from '../../shared/exploring/commands.ts';
import {
  WHEREABOUTS_BYTES_PER_SECOND,
  WHEREABOUTS_ENTRY_BYTES,
  packWhereabouts,
} from '../../shared/exploring/whereabouts.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import { isLoadedAround } from '../../shared/simulation/simulation.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { NEEDED_WITHIN_METRES } from '../../shared/terrain/edits/regions.ts';
import type { Rate } from '../access/allowance.ts';
import { log } from '../log.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { Session } from '../rooms/session.ts';
import { PassingError, type Handler } from './handler.ts';
import { findWaypoint } from './waypoint-commands.ts';

const LOADING_TICKS = 10 * TICKS_PER_SECOND;
/** In bytes. The burst holds one message about a full world. */
const WHEREABOUTS_RATE: Rate = { perSecond: WHEREABOUTS_BYTES_PER_SECOND, burst: 8000 };

function placeOf(world: LiveWorld, { player, member }: Session, to: Destination): Vector {
  if (to.kind === 'waypoint') return findWaypoint(world, to.id);
  if (to.kind === 'home')
    return world.atlas.accepted.homes.find(({ id }) => id === member.id) ?? world.record.spawn;
  if (to.id === player) throw new InputError('You are already there.');
  const friend = world.sessions.get(to.id);
  const pose = friend && world.poseOf(friend);
  if (!pose) throw new InputError('That player has left.');
  return pose;
}

/** Waits for the edits at the far end, without which nobody can tell where there is room. */
async function journey(world: LiveWorld, session: Session, to: Destination): Promise<void> {
  const isHere = (): boolean => world.sessions.get(session.player) === session;
  for (let waited = 0; waited < LOADING_TICKS && isHere(); waited++) {
    const { simulation } = world;
    const place = placeOf(world, session, to);
    const pose = world.poseOf(session);
    if (pose && isLoadedAround(simulation, place.x, place.z)) {
      const approach = { yaw: pose.yaw, isTaken: to.kind === 'friend', isFlying: pose.flying };
      const arrival = findArrival(simulation.probe, place, approach);
      world.enqueue({ type: 'teleport', player: session.player, to: arrival });
      return;
    }
    world.regions.want(place.x, place.z, NEEDED_WITHIN_METRES, simulation.tick);
    await world.nextTick();
  }
  throw new InputError('The land there is still loading. Try again.');
}

export const travel: Handler<'travel'> = {
  role: 'visitor',
  rate: { perSecond: 0.5, burst: 6 },
  isStored: false,
  apply({ world, session, command, reply }): void {
    journey(world, session, command.to).then(
      () => reply({ ok: true }),
      (error: unknown) => {
        if (!(error instanceof InputError)) log.error({ err: error }, 'A journey failed');
        reply({
          ok: false,
          reason: error instanceof InputError ? error.message : 'The journey failed.',
        });
      },
    );
  },
};

export const setHome: Handler<'setHome'> = {
  role: 'visitor',
  rate: { perSecond: 0.5, burst: 6 },
  isStored: true,
  apply({ world, session, command, reply }): void {
    const pose = world.poseOf(session);
    if (!pose) throw new PassingError('You have not arrived yet.');
    const { id } = session.member;
    const entry = command.isHere ? { id, x: pose.x, y: pose.y, z: pose.z } : null;
    world.atlas.write({ section: 'homes', id, entry }, () => reply({ ok: true }));
  },
};

export const locate: Handler<'locate'> = {
  role: 'visitor',
  rate: { perSecond: 2, burst: 8 },
  isStored: false,
  apply({ world, session, reply }): void {
    if (!session.spend(WHEREABOUTS_RATE, world.sessions.size * WHEREABOUTS_ENTRY_BYTES))
      throw new PassingError('That was too fast. Wait a moment.');
    const bytes = packWhereabouts(
      [...world.sessions.values()].flatMap((other) => {
        const pose = world.poseOf(other);
        return pose ? { ...pose, id: other.player } : [];
      }),
    );
    session.send('whereabouts', bytes);
    session.feed.liveBytes += bytes.byteLength;
    reply({ ok: true });
  },
};
