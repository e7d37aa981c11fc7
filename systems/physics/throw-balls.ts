// Makes a ball for each throw.
import { EYE_HEIGHT } from '../../shared/characters/character.ts';
import { readVector, writeVector } from '../../shared/entities.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, createVector } from '../../shared/maths/vector.ts';
import {
  BALL_LIFE_SECONDS,
  BALL_RADIUS,
  MAX_BALLS_PER_PLAYER,
  THROW_SPEED,
} from '../../shared/physics/ball.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';

/** Clear of the thrower's own body, unless a wall is nearer. */
const RELEASE_DISTANCE = 1;
/** People aim at where the ball should go, and expect it to arc there. */
const LOFT_DEGREES = 8;
/** With the players, this keeps a world within MAX_ENTITIES. */
const MAX_BALLS = 2048;

export function throwBalls(simulation: Simulation): void {
  const { input, entities, surroundings } = simulation;
  const { Position, Velocity, Spin, Ball } = simulation.components;
  for (const change of input.changes) {
    if (change.type !== 'throw') continue;
    const thrower = entities.find(change.player);
    if (thrower === undefined) continue;
    const balls = entities.with(Ball);
    const own = balls.filter((eid) => Ball.thrower[eid] === change.player);
    if (own.length >= MAX_BALLS_PER_PLAYER) entities.remove(own[0]);
    else if (balls.length >= MAX_BALLS) entities.remove(balls[0]);

    const direction = setDirection(
      createVector(),
      change.yaw,
      Math.min(change.pitch + LOFT_DEGREES, 90),
    );
    const position = readVector(createVector(), Position, thrower);
    position.y += EYE_HEIGHT - 0.15;
    const room =
      surroundings.castRay(position, direction, RELEASE_DISTANCE + 2 * BALL_RADIUS) -
      2 * BALL_RADIUS;
    addScaled(position, position, direction, Math.max(0, Math.min(RELEASE_DISTANCE, room)));
    const velocity = readVector(createVector(), Velocity, thrower);

    const eid = entities.create(simulation.nextId++, [Position, Velocity, Spin, Ball]);
    writeVector(Position, eid, position);
    writeVector(Velocity, eid, addScaled(velocity, velocity, direction, THROW_SPEED));
    Ball.thrower[eid] = change.player;
    Ball.lastTick[eid] = simulation.tick + BALL_LIFE_SECONDS * TICKS_PER_SECOND;
  }
}
