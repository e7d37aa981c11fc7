// Gives creatures their voices. They call by the shared clock, so all who stand near hear the same call.
import { Action } from '../../shared/creatures/actions.ts';
import { readVector } from '../../shared/entities.ts';
import { hashCell, randomFrom } from '../../shared/maths/hash.ts';
import { createVector, distance } from '../../shared/maths/vector.ts';
import { speciesOf, type Presentation } from '../../shared/view/presentation.ts';
import { EARSHOT_METRES, type Mood } from '../../shared/view/sound/hearing.ts';
import { voiceOf } from '../../shared/view/sound/voice.ts';

const SECONDS_BETWEEN_CALLS = 22;
/** For one that is looking at a player. */
const SECONDS_BETWEEN_GREETINGS = 7;
const MOOD_OF_ACTION: Partial<Record<number, Mood>> = {
  [Action.joy]: 'glad',
  [Action.held]: 'startled',
  [Action.fall]: 'startled',
};

function chooseMood(presentation: Presentation, eid: number): Mood | undefined {
  const { Creature, Heard } = presentation.components;
  const id = presentation.entities.idOf(eid);
  const action = Creature.action[eid];
  // Each has its own moment in the second at which it may call, so that a herd is no choir.
  const second = Math.floor(presentation.sharedSeconds + randomFrom(id, 0));
  const isNewAction = action !== Heard.action[eid];
  const isNewSecond = second !== Heard.phase[eid];
  Heard.action[eid] = action;
  Heard.phase[eid] = second;
  if (isNewAction) return MOOD_OF_ACTION[action];
  if (!isNewSecond || action === Action.sleep) return undefined;
  const gap = action === Action.watch ? SECONDS_BETWEEN_GREETINGS : SECONDS_BETWEEN_CALLS;
  return randomFrom(hashCell(id, second, 0), 0) < 1 / gap ? 'calling' : undefined;
}

export function hearCreatures(presentation: Presentation): void {
  const { entities, components, scene, hearing } = presentation;
  if (!hearing || scene.isStudio) return;
  for (const eid of entities.with(components.Creature)) {
    const mood = chooseMood(presentation, eid);
    const species = mood && speciesOf(presentation, presentation.cardOf(entities.idOf(eid)));
    if (!species) continue;
    const position = readVector(createVector(), components.Position, eid);
    if (distance(position, scene.camera.position) < EARSHOT_METRES)
      hearing.cues.push({ kind: 'voice', voice: voiceOf(species), mood, position });
  }
}
