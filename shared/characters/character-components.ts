// Copies a character between the simulation's components and the plain form in which it is stepped.
import { readVector, writeVector } from '../entities.ts';
import type { Components } from '../simulation/components.ts';
import type { Character } from './character.ts';

export function readCharacter(
  out: Character,
  { Position, Velocity, Gait }: Components,
  eid: number,
): void {
  readVector(out, Position, eid);
  out.vx = Velocity.x[eid];
  out.vy = Velocity.y[eid];
  out.vz = Velocity.z[eid];
  out.mode = Gait.mode[eid];
  out.jumpTicks = Gait.jumpTicks[eid];
}

export function writeCharacter(
  { Position, Velocity, Gait }: Components,
  eid: number,
  character: Character,
): void {
  writeVector(Position, eid, character);
  Velocity.x[eid] = character.vx;
  Velocity.y[eid] = character.vy;
  Velocity.z[eid] = character.vz;
  Gait.mode[eid] = character.mode;
  Gait.jumpTicks[eid] = character.jumpTicks;
}
