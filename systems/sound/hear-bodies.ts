// Turns what characters and balls in earshot are seen doing into sounds. Steps keep to the clip's own footfalls.
import { Mode } from '../../shared/characters/character.ts';
import { GaitNumber, GestureNumber } from '../../shared/characters/step-animation.ts';
import { readVector } from '../../shared/entities.ts';
import { createVector, distance, type Vector } from '../../shared/maths/vector.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import type { Sound } from '../../shared/view/sound/hearing.ts';
import { materialAt } from '../../shared/view/sound/material-finder.ts';
import { textureOf, type Texture } from '../../shared/view/sound/texture.ts';

const AUDIBLE_METRES = 30;
/** Feet that are this far above the land are on an object. */
const ON_OBJECT_METRES = 0.35;
/** A fall slower than this, in metres a second, ends without a sound. */
const AUDIBLE_FALL = 2.5;
const RHYTHMIC_GAITS = [GaitNumber.walk, GaitNumber.run, GaitNumber.swim];

function textureUnder({ probe }: Presentation, feet: Vector): Texture {
  if (feet.y < probe.terrain.land.recipe.seaLevel) return 'water';
  if (probe.clearanceAt(feet.x, feet.y, feet.z) > ON_OBJECT_METRES) return 'wood';
  return textureOf(materialAt(probe, feet));
}

function hearCharacter(presentation: Presentation, eid: number, feet: Vector): Sound | undefined {
  const { Animation, Seat, Heard } = presentation.components;
  const hasFallen = Heard.mode[eid] !== Seat.mode[eid] && Heard.climb[eid] < -AUDIBLE_FALL;
  if (hasFallen && Seat.mode[eid] === Mode.swimming) return { kind: 'splash' };
  if (hasFallen && Seat.mode[eid] === Mode.grounded)
    return { kind: 'landing', texture: textureUnder(presentation, feet) };
  if (Animation.gesture[eid] === GestureNumber.throw && Heard.action[eid] !== GestureNumber.throw)
    return { kind: 'whoosh' };
  // One foot lands as the cycle starts, and the other halfway through.
  const isFootfall = Animation.phase[eid] < 0.5 !== Heard.phase[eid] < 0.5;
  if (isFootfall && RHYTHMIC_GAITS.includes(Animation.gait[eid]))
    return { kind: 'step', texture: textureUnder(presentation, feet) };
  return undefined;
}

function hearBall({ components }: Presentation, eid: number): Sound | undefined {
  const { Velocity, Heard } = components;
  const hasStopped = Heard.climb[eid] < -AUDIBLE_FALL && Velocity.y[eid] > Heard.climb[eid] / 2;
  return hasStopped ? { kind: 'bounce' } : undefined;
}

export function hearBodies(presentation: Presentation): void {
  const { entities, components, scene, hearing } = presentation;
  if (!hearing || scene.isStudio) return;
  const { Position, Velocity, Animation, Seat, Creature, Heard } = components;
  const position = createVector();
  for (const eid of entities.with(Heard)) {
    if (entities.has(eid, Creature)) continue;
    if (distance(readVector(position, Position, eid), scene.camera.position) < AUDIBLE_METRES) {
      const sound = entities.has(eid, Animation)
        ? hearCharacter(presentation, eid, position)
        : hearBall(presentation, eid);
      if (sound) hearing.cues.push({ ...sound, position: { ...position } });
    }
    Heard.mode[eid] = Seat.mode[eid];
    Heard.action[eid] = Animation.gesture[eid];
    Heard.phase[eid] = Animation.phase[eid];
    Heard.climb[eid] = Velocity.y[eid];
  }
}
