// Starts the gestures that players ask for, and moves each character's clips on by a tick.
import { readCharacter } from '../../shared/characters/character-components.ts';
import { createCharacter } from '../../shared/characters/character.ts';
import {
  GestureNumber,
  createAnimation,
  readAnimation,
  startGesture,
  stepAnimation,
  writeAnimation,
} from '../../shared/characters/step-animation.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { TICK_SECONDS } from '../../shared/simulation/time.ts';

const character = createCharacter(createVector());
const animation = createAnimation();

export function animateCharacters({ entities, components, input }: Simulation): void {
  const { Animation, Look } = components;
  const starts = input.changes.filter(
    (change) => change.type === 'gesture' || change.type === 'throw',
  );
  for (const eid of entities.with(Animation)) {
    readAnimation(animation, Animation, eid).gestureSeconds = Animation.gestureSeconds[eid];
    for (const change of starts) {
      if (change.player !== entities.idOf(eid)) continue;
      if (change.type === 'gesture') startGesture(animation, change.gesture, change.seconds);
      else startGesture(animation, GestureNumber.throw);
    }
    readCharacter(character, components, eid);
    stepAnimation(animation, character, Look.yaw[eid], TICK_SECONDS);
    writeAnimation(Animation, eid, animation);
    Animation.gestureSeconds[eid] = animation.gestureSeconds;
  }
}
