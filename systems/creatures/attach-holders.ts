// Puts each held creature with its player as that player is shown, so the two never part, and seats the riders.
import { vec3 } from 'wgpu-matrix';
import { EYE_HEIGHT } from '../../shared/characters/character.ts';
import { GaitNumber } from '../../shared/characters/step-animation.ts';
import { Action, chooseAction, stepAction } from '../../shared/creatures/actions.ts';
import { Hold } from '../../shared/creatures/creature.ts';
import { rigOf, type Rig } from '../../shared/creatures/posing/poser.ts';
import { readVector, writeVector } from '../../shared/entities.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { addScaled, createVector, lengthOf } from '../../shared/maths/vector.ts';
import { turnWith } from '../../shared/view/creatures/pick-skin.ts';
import { speciesOf, type Presentation } from '../../shared/view/presentation.ts';

/** A carried creature is ahead and to the right, with its top below the line of sight. */
const CARRY_DEGREES = 27;
const CARRY_METRES = 0.9;
const CARRY_TOP = 1.3;
const SEATED_EYE_HEIGHT = 0.85;
const LOWEST_PUPPET_EYE = 0.8;

const point = createVector();

function carry(
  { components: { Position, Look } }: Presentation,
  eid: number,
  player: number,
  { body }: Rig,
): void {
  const way = setDirection(createVector(), Look.yaw[player] + CARRY_DEGREES, 0);
  addScaled(
    point,
    readVector(point, Position, player),
    way,
    CARRY_METRES + 0.8 * body.traits.radius,
  );
  point.y += Math.max(0.2, CARRY_TOP - body.traits.height);
  writeVector(Position, eid, point);
  Look.yaw[eid] = Look.yaw[player] + 215;
}

/** The server's word on a mount's stride would come late for its own rider, so it is worked out here. */
function stride(
  { components, seconds }: Presentation,
  eid: number,
  player: number,
  { body }: Rig,
): void {
  const { Position, Velocity, Look, Stance, Creature, Seat } = components;
  writeVector(Position, eid, readVector(point, Position, player));
  Look.yaw[eid] = Stance.heading[player];
  const speed = lengthOf(Velocity.x[player], 0, Velocity.z[player]);
  const action = chooseAction(
    { mode: Seat.mode[player], speed, climb: Velocity.y[player] },
    body.traits,
    -1,
  );
  const isTrick = [Action.joy, Action.graze, Action.sleep].includes(Creature.action[eid]);
  if (action < 0 && isTrick) return;
  const doing = { action: Creature.ownAction[eid], phase: Creature.ownPhase[eid] };
  stepAction(doing, action < 0 ? Action.idle : action, speed, body.traits, seconds);
  Creature.action[eid] = Creature.ownAction[eid] = doing.action;
  Creature.phase[eid] = Creature.ownPhase[eid] = doing.phase;
}

function seat(
  { components, menagerie, entities }: Presentation,
  eid: number,
  player: number,
  { body, saddle }: Rig,
): void {
  const { Seat, Animation, Look } = components;
  const skinned = menagerie.find(entities.idOf(eid));
  const height = saddle.at[1] - body.low[1];
  const [x, y, z] =
    skinned?.body === body
      ? vec3.transformMat4(saddle.at, skinned.bones[saddle.bone])
      : [0, height, 0];
  writeVector(Seat, player, turnWith(Look.yaw[eid], { x, y, z }));
  Seat.eyeRise[player] = height + SEATED_EYE_HEIGHT - EYE_HEIGHT;
  Animation.gait[player] = GaitNumber.ride;
  Animation.phase[player] = 0;
}

export function attachHolders(presentation: Presentation): void {
  const { entities, components, probe } = presentation;
  const { Position, Creature, Seat } = components;
  for (const eid of entities.with(Seat))
    Seat.x[eid] = Seat.y[eid] = Seat.z[eid] = Seat.eyeRise[eid] = Seat.isHidden[eid] = 0;
  for (const eid of entities.with(Creature)) {
    const card = presentation.cardOf(entities.idOf(eid));
    const species = speciesOf(presentation, card);
    if (!card || !species) continue;
    const rig = rigOf(species);
    const player = entities.find(card.holder);
    if (player !== undefined && card.hold === Hold.carried) {
      carry(presentation, eid, player, rig);
      continue;
    }
    if (player !== undefined) stride(presentation, eid, player, rig);
    // Bodies of every size float by a player's rules, so each is raised to a draught of its own.
    const { height } = rig.body.traits;
    const lift = Math.max(0, probe.terrain.land.recipe.seaLevel - 0.5 * height - Position.y[eid]);
    const floats = Creature.action[eid] === Action.swim && lift < 1.5;
    if (floats) Position.y[eid] += lift;
    if (player === undefined) continue;
    if (card.hold === Hold.ridden) seat(presentation, eid, player, rig);
    else
      [Seat.isHidden[player], Seat.eyeRise[player]] = [
        1,
        Math.max(height, LOWEST_PUPPET_EYE) - EYE_HEIGHT,
      ];
    if (floats)
      [Seat.y[player], Seat.eyeRise[player]] = [Seat.y[player] + lift, Seat.eyeRise[player] + lift];
  }
}
