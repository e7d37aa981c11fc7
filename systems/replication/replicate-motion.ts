// Packs, for each viewer, the nearby entities that it most needs to hear about: nearest and stalest
// first, until its budget of bytes is spent. In a crowd, far ones are thus sent less often.
import { readAnimation } from '../../shared/characters/step-animation.ts';
import { readRotation, readVector } from '../../shared/entities.ts';
import { distance } from '../../shared/maths/vector.ts';
import {
  Kind,
  LEAVE_RADIUS_METRES,
  MOTION_ENTRY_BYTES,
  MOTION_HEADER_BYTES,
  MOTION_INTERVAL_TICKS,
  VIEW_RADIUS_METRES,
  createMotion,
  packMotion,
  type Motion,
} from '../../shared/protocol/motion.ts';
import type { Simulation, Viewer } from '../../shared/simulation/simulation.ts';

/** Within this many metres, distance makes little difference to how often an entity is sent. */
const CLOSE_METRES = 10;
/** An entity that the viewer has never seen counts as this many ticks stale. */
const NEWCOMER_STALENESS = 300;

/** Creatures are many and small. They are seen from this share of the distance, and matter as much less. */
const CREATURE_RANGE = 0.3;
/** For each this many metres, a creature is left out of one more packet. */
const METRES_PER_SKIP = 25;

function rangeOf({ kind }: Motion): number {
  return kind === Kind.creature ? CREATURE_RANGE : 1;
}

function isDue({ kind }: Motion, metres: number, staleTicks: number): boolean {
  return (
    kind !== Kind.creature ||
    staleTicks > MOTION_INTERVAL_TICKS * Math.min(3, metres / METRES_PER_SKIP)
  );
}

function describeAll({
  entities,
  components: { Position, Look, Gait, Animation, Rotation, Creature },
}: Simulation): Map<number, Motion> {
  const all = new Map<number, Motion>();
  for (const eid of entities.with(Position)) {
    const id = entities.idOf(eid);
    const motion = createMotion(id, entities.has(eid, Animation) ? Kind.player : Kind.ball);
    readVector(motion, Position, eid);
    if (motion.kind === Kind.player) {
      motion.mode = Gait.mode[eid];
      motion.yaw = Look.yaw[eid];
      motion.pitch = Look.pitch[eid];
      readAnimation(motion, Animation, eid);
    }
    if (entities.has(eid, Creature)) {
      motion.kind = Kind.creature;
      motion.mode = Gait.mode[eid];
      motion.yaw = Look.yaw[eid];
      motion.gait = Creature.action[eid];
      motion.phase = Creature.phase[eid];
    }
    if (entities.has(eid, Rotation)) {
      motion.kind = Kind.prop;
      motion.rotation = readRotation(Rotation, eid);
    }
    all.set(id, motion);
  }
  return all;
}

function forgetDistant(
  { sentAt }: Viewer,
  own: Motion,
  all: ReadonlyMap<number, Motion>,
): number[] {
  const gone: number[] = [];
  for (const id of sentAt.keys()) {
    const entity = all.get(id);
    if (entity && distance(entity, own) <= LEAVE_RADIUS_METRES * rangeOf(entity)) continue;
    sentAt.delete(id);
    gone.push(id);
  }
  return gone;
}

function chooseMostNeeded(
  { sentAt, budget }: Viewer,
  own: Motion,
  all: ReadonlyMap<number, Motion>,
  tick: number,
): Motion[] {
  const nearby: Motion[] = [];
  for (const entity of all.values()) {
    const gap = distance(entity, own);
    if (gap > LEAVE_RADIUS_METRES * rangeOf(entity) || entity === own) continue;
    const lastTick = sentAt.get(entity.id);
    if (
      lastTick === undefined
        ? gap <= VIEW_RADIUS_METRES * rangeOf(entity)
        : isDue(entity, gap, tick - lastTick)
    )
      nearby.push(entity);
  }
  const room = Math.floor((budget - MOTION_HEADER_BYTES) / MOTION_ENTRY_BYTES);
  if (nearby.length <= room) return nearby;

  const needs = new Float64Array(nearby.length);
  nearby.forEach((entity, i) => {
    const staleness = tick - (sentAt.get(entity.id) ?? tick - NEWCOMER_STALENESS);
    needs[i] = (staleness * rangeOf(entity)) / (CLOSE_METRES + distance(entity, own));
  });
  // Sorting bare numbers to find the cut is several times quicker than sorting the entities.
  const cut = needs.toSorted()[nearby.length - room];
  return nearby.filter((_, i) => needs[i] >= cut).slice(0, room);
}

export function replicateMotion(simulation: Simulation): void {
  const { viewers, tick } = simulation;
  if (viewers.size === 0 || tick % MOTION_INTERVAL_TICKS !== 0) return;
  const all = describeAll(simulation);
  for (const [id, viewer] of viewers) {
    const own = all.get(id);
    if (!own) continue;
    const gone = forgetDistant(viewer, own, all);
    const moved = chooseMostNeeded(viewer, own, all, tick);
    viewer.newcomers = [];
    for (const entity of moved) {
      if (!viewer.sentAt.has(entity.id)) viewer.newcomers.push(entity.id);
      viewer.sentAt.set(entity.id, tick);
    }
    viewer.packet = packMotion({ tick, moved, gone }, own);
  }
}
