// Gives everything in view an entity, placed where it should now be seen: others a little in the
// past, between two updates, and the player where their prediction has them.
import { writeAnimation } from '../../shared/characters/step-animation.ts';
import { writeRotation, writeVector } from '../../shared/entities.ts';
import { Kind, type Motion } from '../../shared/protocol/motion.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

function show(presentation: Presentation, motion: Motion): void {
  const { entities, components, isReversing } = presentation;
  const seconds = isReversing ? -presentation.seconds : presentation.seconds;
  const { Position, Velocity, Look, Stance, Animation, Rotation, Seat, Creature } = components;
  let eid = entities.find(motion.id);
  if (eid === undefined) {
    const own = {
      [Kind.player]: [Look, Stance, Animation, Seat],
      [Kind.ball]: [],
      [Kind.prop]: [Rotation],
      [Kind.creature]: [Look, Creature],
    }[motion.kind];
    eid = entities.create(motion.id, [Position, Velocity, components.Heard, ...(own ?? [])]);
    Stance.heading[eid] = motion.yaw;
  } else if (seconds !== 0) {
    Velocity.x[eid] = (motion.x - Position.x[eid]) / seconds;
    Velocity.y[eid] = (motion.y - Position.y[eid]) / seconds;
    Velocity.z[eid] = (motion.z - Position.z[eid]) / seconds;
  }
  writeVector(Position, eid, motion);
  if (motion.rotation) writeRotation(Rotation, eid, motion.rotation);
  Look.yaw[eid] = motion.yaw;
  Look.pitch[eid] = motion.pitch;
  writeAnimation(Animation, eid, motion);
  Seat.mode[eid] = motion.mode;
  Creature.action[eid] = motion.gait;
  Creature.phase[eid] = motion.phase;
}

/** The entity with `keptId` stays, though it has no track. */
export function showTracked(presentation: Presentation, keptId?: number): void {
  const { entities, tracks, nowMs } = presentation;
  for (const eid of entities.with()) {
    const id = entities.idOf(eid);
    if (id !== keptId && !tracks.has(id)) entities.remove(eid);
  }
  tracks.play(nowMs, (motion) => show(presentation, motion));
}

export function showEntities(presentation: Presentation): void {
  showTracked(presentation, presentation.me.id);
  show(presentation, presentation.me);
}
