// Where a player appears.
import { cosDegrees, sinDegrees } from '../../shared/maths/angles.ts';
import type { Place } from '../../shared/protocol/join.ts';
import type { Pose } from '../../shared/simulation/tick-input.ts';
import { standingHeight, surfaceHeight } from '../../shared/terrain/heights.ts';
import { SPAWN_PITCH } from '../../shared/terrain/spawn.ts';
import type { Member } from '../storage/store.ts';
import type { LiveWorld } from './live-world.ts';

/** Metres ahead of the spawn point and to its right. Newcomers take turns, and see who came before. */
const SPAWN_PLACES = [
  [0, 0],
  [-3, 1.5],
  [-3, -1.5],
  [2, 2.5],
  [2, -2.5],
  [-1.5, 2.5],
  [-1.5, -2.5],
  [4, 1],
];

export function spawnPose({ record: { spawn }, simulation }: LiveWorld, member: Member): Pose {
  const [ahead, right] = SPAWN_PLACES[(member.id - 1) % SPAWN_PLACES.length];
  const x = spawn.x + sinDegrees(spawn.yaw) * ahead + cosDegrees(spawn.yaw) * right;
  const z = spawn.z - cosDegrees(spawn.yaw) * ahead + sinDegrees(spawn.yaw) * right;
  const y = surfaceHeight(simulation.probe, x, z, spawn.y, 3) ?? spawn.y;
  return { x, y, z, yaw: spawn.yaw, pitch: SPAWN_PITCH, flying: false };
}

export function startingPose(world: LiveWorld, member: Member, at: Place | undefined): Pose {
  if (!at) return member.pose ?? spawnPose(world, member);
  const y = at.y ?? standingHeight(world.simulation.probe, at.x, at.z);
  const { x, z, yaw = world.record.spawn.yaw, pitch = 0, flying = false } = at;
  return { x, y, z, yaw, pitch, flying };
}
