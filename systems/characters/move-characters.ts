// Steps each player once for each of their inputs.
import { readCharacter, writeCharacter } from '../../shared/characters/character-components.ts';
import { createCharacter } from '../../shared/characters/character.ts';
import { pitchOf, yawOf } from '../../shared/characters/move-input.ts';
import { stepCharacter } from '../../shared/characters/step-character.ts';
import { createVector } from '../../shared/maths/vector.ts';
import { isReadyToMove, type Simulation } from '../../shared/simulation/simulation.ts';

const character = createCharacter(createVector());

export function moveCharacters(simulation: Simulation): void {
  const { entities, components, input, surroundings } = simulation;
  for (const eid of entities.with(components.Animation)) {
    for (const move of input.moves[entities.idOf(eid)] ?? []) {
      if (!isReadyToMove(simulation, eid)) break;
      readCharacter(character, components, eid);
      stepCharacter(character, move, surroundings);
      writeCharacter(components, eid, character);
      components.Look.yaw[eid] = yawOf(move);
      components.Look.pitch[eid] = pitchOf(move);
    }
  }
}
