// The pushes on a ball that Rapier knows nothing of: the sea, players' feet, and being built over.
import { BODY_RADIUS, HIP_HEIGHT } from '../../shared/characters/collide.ts';
import { readVector } from '../../shared/entities.ts';
import { clamp, ramp } from '../../shared/maths/scalar.ts';
import {
  addScaled,
  createVector,
  dot,
  normalise,
  scale,
  setVector,
} from '../../shared/maths/vector.ts';
import { BALL_RADIUS } from '../../shared/physics/ball.ts';
import { isReadyToMove, type Simulation } from '../../shared/simulation/simulation.ts';
import { TICK_SECONDS } from '../../shared/simulation/time.ts';

/** For a ball fully under water: its upward acceleration, and the share of its speed lost a tick. */
const BUOYANCY = 32;
const WATER_DRAG = 0.12;
const KICK_BOUNCE = 1.5;
const KICK_LIFT = 0.25;
const UNBURY_METRES_PER_TICK = 0.5;

const position = createVector();
const velocity = createVector();
const away = createVector();
const approach = createVector();

function float(seaLevel: number): boolean {
  const under = ramp(seaLevel - position.y, -BALL_RADIUS, BALL_RADIUS);
  scale(velocity, 1 - WATER_DRAG * under);
  velocity.y += BUOYANCY * under * TICK_SECONDS;
  return under > 0;
}

function kick({ components: { Position, Velocity } }: Simulation, player: number): boolean {
  const feet = Position.y[player];
  const nearestHeight = clamp(position.y, feet + BALL_RADIUS, feet + 2 * HIP_HEIGHT);
  setVector(
    away,
    position.x - Position.x[player],
    position.y - nearestHeight,
    position.z - Position.z[player],
  );
  if (normalise(away) > BODY_RADIUS + BALL_RADIUS) return false;
  const closing = dot(
    addScaled(approach, readVector(approach, Velocity, player), velocity, -1),
    away,
  );
  if (closing <= 0) return false;
  addScaled(velocity, velocity, away, closing * KICK_BOUNCE);
  velocity.y += closing * KICK_LIFT;
  return true;
}

export function nudgeBalls(simulation: Simulation): void {
  const { entities, components, physics, surroundings, terrain } = simulation;
  const players = entities.with(components.Animation);
  for (const eid of entities.with(components.Ball)) {
    if (!isReadyToMove(simulation, eid)) continue;
    readVector(position, components.Position, eid);
    readVector(velocity, components.Velocity, eid);
    let nudged = float(terrain.land.recipe.seaLevel);
    for (const player of players) nudged = kick(simulation, player) || nudged;
    if (surroundings.densityAt(position.x, position.y, position.z) < 0) {
      position.y += UNBURY_METRES_PER_TICK;
      setVector(velocity, 0, 0, 0);
      nudged = true;
    }
    if (nudged) physics.islandOf(entities.idOf(eid))?.place(entities.idOf(eid), position, velocity);
  }
}
