// The player's own movement, run ahead of the server with the server's own step function. Colyseus's
// reconciler compares each acknowledged state with what was predicted, and replays if they differ.
import type { InputHandle } from '@colyseus/sdk';
import { Reconciler } from '@colyseus/sdk/predict';
import type { Character } from '../../shared/characters/character.ts';
import type { MoveInput } from '../../shared/characters/move-input.ts';
import { stepCharacter } from '../../shared/characters/step-character.ts';
import { distance, setVector, type Vector } from '../../shared/maths/vector.ts';
import { TICKS_PER_SECOND, TICK_MS } from '../../shared/simulation/time.ts';
import type { Obstacles } from '../../shared/physics/surroundings.ts';

/** With this many inputs unanswered the player stands still. The reconciler can replay no more than 64. */
const MAX_PENDING_INPUTS = 2 * TICKS_PER_SECOND;
const CORRECTION_MS = 80;
/** A correction larger than this is a teleport, and is not smoothed. */
const SNAP_METRES = 8;

export class Prediction {
  private readonly reconciler: Reconciler<Character, MoveInput>;
  /** The time up to which ticks have been run. */
  private steppedMs: number | undefined;

  constructor(
    private readonly input: InputHandle<MoveInput>,
    /** The server's copy, which Colyseus keeps up to date. */
    private readonly confirmed: Character,
    obstacles: Obstacles,
    onCorrection: () => void,
  ) {
    this.reconciler = new Reconciler(confirmed, {
      input,
      step: (_context, character, move) => stepCharacter(character, move, obstacles),
      smoothMs: CORRECTION_MS,
      snap: SNAP_METRES,
      // Any tolerance turns on the measuring of corrections, and this one never warns.
      warnOnDivergence: Infinity,
      onReconcile: (): void => void (this.reconciler.lastCorrectionMag > 0 && onCorrection()),
    });
  }

  get character(): Character {
    return this.reconciler.state;
  }

  /** Runs every tick that is due, however long ago the last call was, so frame rate changes nothing. */
  advance(nowMs: number, mayStep: () => boolean, readMove: () => MoveInput): void {
    this.reconciler.tick(nowMs);
    // The reconciler learns of a teleport only from the answer to an input. None can be sent once the
    // edits around the old place have been forgotten, so with none on its way it is told here.
    if (this.input.pendingCount === 0 && distance(this.confirmed, this.character) > SNAP_METRES)
      this.reconciler.reset();
    this.steppedMs = Math.max(this.steppedMs ?? nowMs, nowMs - MAX_PENDING_INPUTS * TICK_MS);
    for (; this.steppedMs + TICK_MS <= nowMs; this.steppedMs += TICK_MS) {
      if (this.input.pendingCount >= MAX_PENDING_INPUTS || !mayStep()) continue;
      Object.assign(this.input.data, readMove());
      this.input.send();
    }
  }

  /** Between the last two ticks, with any correction still being smoothed away. */
  readShownPosition(out: Vector): Vector {
    return setVector(
      out,
      this.reconciler.value('x'),
      this.reconciler.value('y'),
      this.reconciler.value('z'),
    );
  }

  dispose(): void {
    this.reconciler.dispose();
  }
}
