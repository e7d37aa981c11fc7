// Players arrive, are sent elsewhere, and leave.
import { writeCharacter } from '../../shared/characters/character-components.ts';
import { Mode, createCharacter } from '../../shared/characters/character.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';

export function admitPlayers({ input, entities, components }: Simulation): void {
  const { Position, Velocity, Look, Gait, Animation } = components;
  for (const change of input.changes) {
    if (change.type === 'join') {
      const { pose } = change;
      const eid = entities.create(change.player, [Position, Velocity, Look, Gait, Animation]);
      writeCharacter(components, eid, {
        ...createCharacter(pose),
        mode: pose.flying ? Mode.flying : Mode.airborne,
      });
      Look.yaw[eid] = pose.yaw;
      Look.pitch[eid] = pose.pitch;
    } else if (change.type === 'teleport' || change.type === 'leave') {
      const eid = entities.find(change.player);
      if (eid === undefined) continue;
      if (change.type === 'teleport') writeCharacter(components, eid, createCharacter(change.to));
      else entities.remove(eid);
    }
  }
}
