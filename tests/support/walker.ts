// A character stepped by hand.
import { createCharacter, type Character } from '../../shared/characters/character.ts';
import {
  AXIS_STEPS,
  packPitch,
  packYaw,
  type MoveInput,
} from '../../shared/characters/move-input.ts';
import { stepCharacter } from '../../shared/characters/step-character.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import type { Probe } from '../../shared/terrain/probe.ts';

/** Walks east, along +x, unless told otherwise. */
export function moveOf({
  forward = 1,
  right = 0,
  yaw = 90,
  pitch = 0,
  buttons = 0,
} = {}): MoveInput {
  return {
    forward: forward * AXIS_STEPS,
    right: right * AXIS_STEPS,
    yaw: packYaw(yaw),
    pitch: packPitch(pitch),
    buttons,
  };
}

export class Walker {
  readonly character: Character;
  /** The state after each tick so far. */
  readonly path: Character[] = [];

  constructor(
    private readonly probe: Probe,
    start: Vector,
  ) {
    this.character = createCharacter(start);
  }

  run(ticks: number, move?: Parameters<typeof moveOf>[0]) {
    for (let tick = 0; tick < ticks; tick++) {
      stepCharacter(this.character, moveOf(move), this.probe);
      this.path.push({ ...this.character });
    }
    return this;
  }
}
