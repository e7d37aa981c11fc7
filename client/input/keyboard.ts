// The keyboard. Keys go by position (`code`), so they are in the same places on any layout.
import {
  AXIS_STEPS,
  Button,
  packPitch,
  packYaw,
  type MoveInput,
} from '../../shared/characters/move-input.ts';
import { RUN_SPEED } from '../../shared/characters/step-character.ts';
import { Hold } from '../../shared/creatures/creature.ts';
import { HAND_TOOLS, type Controls } from '../../shared/view/controls.ts';
import { stepCut, stepSize, turn } from './adjust.ts';

const ARROW_DEGREES_PER_SECOND = 110;
const HELD_KEYS = new Set([
  'KeyW',
  'KeyA',
  'KeyS',
  'KeyD',
  'KeyC',
  'Space',
  'ShiftLeft',
  'ShiftRight',
  'ArrowUp',
  'ArrowDown',
  'ArrowLeft',
  'ArrowRight',
]);

const REPEATING_KEYS = new Set(['KeyQ', 'KeyE', 'BracketLeft', 'BracketRight', 'Comma', 'Period']);

/** The keys that still work while the editor has the view. */
const ALWAYS_KEYS = new Set(['Enter', 'NumpadEnter', 'F2', 'F3', 'F8']);

/** What keys do besides changing the controls. */
export interface KeyActions {
  undo(): void;
  openChat(): void;
  openMenu(): void;
  openEmotes(): void;
  openCreatureMenu(): void;
  openPalette(): void;
  toggleEditor(): void;
  toggleStatistics(): void;
  saveReplay(): void;
  stepChoice(by: number): void;
  request(what: Controls['request']): void;
}

/** Whether a key is meant for a form, a dialog or a button. */
function isForThePage({ target, code }: KeyboardEvent): boolean {
  if (
    !(target instanceof Element) ||
    ((code === 'F2' || code === 'F8') && !target.closest('dialog[open]'))
  )
    return false;
  return (
    !!target.closest('input, select, dialog[open]') ||
    (!!target.closest('button') && (code === 'Enter' || code === 'Space'))
  );
}

export class Keyboard {
  private readonly held = new Set<string>();
  /** Pressed since the last tick. A tap shorter than a tick still counts for one. */
  private readonly tapped = new Set<string>();
  private readonly commands: Record<string, (() => void) | undefined>;
  private isPlaying = true;

  constructor(
    private readonly controls: Controls,
    actions: KeyActions,
  ) {
    this.commands = {
      KeyF: () => (controls.flying = !controls.flying),
      KeyV: () => (controls.thirdPerson = !controls.thirdPerson),
      KeyU: () => (controls.cutaway = !controls.cutaway),
      Comma: () => stepCut(controls, -1),
      Period: () => stepCut(controls, 1),
      KeyZ: () => actions.undo(),
      KeyQ: () => actions.stepChoice(-1),
      KeyE: () => actions.stepChoice(1),
      BracketLeft: () => stepSize(controls, -1),
      BracketRight: () => stepSize(controls, 1),
      KeyR: () => actions.request('another'),
      KeyX: () => actions.request('remove'),
      Delete: () => actions.request('remove'),
      KeyP: () => actions.request('save'),
      Enter: () => actions.openChat(),
      NumpadEnter: () => actions.openChat(),
      Escape: () => actions.openMenu(),
      KeyG: () => actions.openEmotes(),
      KeyT: () => actions.openCreatureMenu(),
      KeyB: () => actions.openPalette(),
      F2: () => actions.toggleEditor(),
      F3: () => actions.toggleStatistics(),
      F8: () => actions.saveReplay(),
    };
    HAND_TOOLS.forEach(
      (tool, i) => (this.commands[`Digit${i + 1}`] = () => (controls.tool = tool)),
    );
    addEventListener('keydown', (event) => this.press(event));
    addEventListener('keyup', ({ code }) => this.held.delete(code));
    addEventListener('blur', () => this.held.clear());
    addEventListener('focusin', () => this.held.clear());
  }

  setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.held.clear();
  }

  /** The arrow keys look around, for anyone without a mouse or pointer lock. */
  look(seconds: number): void {
    const degrees = ARROW_DEGREES_PER_SECOND * seconds;
    const heldAxis = (more: string, less: string): number =>
      Number(this.held.has(more)) - Number(this.held.has(less));
    turn(
      this.controls,
      heldAxis('ArrowRight', 'ArrowLeft') * degrees,
      heldAxis('ArrowUp', 'ArrowDown') * degrees * 0.7,
    );
  }

  /** Call once for each tick. */
  readMove(): MoveInput {
    const down = (code: string): number => Number(this.held.has(code) || this.tapped.has(code));
    const { yaw, pitch, flying, heldCreature } = this.controls;
    // A puppet goes at its own pace.
    const pace = heldCreature?.hold === Hold.puppet ? heldCreature.speed / RUN_SPEED : 1;
    const steps = Math.round(AXIS_STEPS * Math.min(1, pace));
    const move = {
      forward: (down('KeyW') - down('KeyS')) * steps,
      right: (down('KeyD') - down('KeyA')) * steps,
      yaw: packYaw(yaw),
      pitch: packPitch(pitch),
      buttons:
        down('Space') * Button.jump +
        (down('ShiftLeft') | down('ShiftRight')) * Button.run +
        down('KeyC') * Button.descend +
        Number(flying) * Button.fly,
    };
    this.tapped.clear();
    return move;
  }

  private press(event: KeyboardEvent): void {
    if (isForThePage(event) || event.altKey || !(this.isPlaying || ALWAYS_KEYS.has(event.code)))
      return;
    const isShortcut = event.ctrlKey || event.metaKey;
    // Ctrl+Z goes by its letter, as it does everywhere else. Other shortcuts are the browser's.
    const code = isShortcut ? (event.key.toLowerCase() === 'z' ? 'KeyZ' : '') : event.code;
    const command = this.commands[code];
    if (!command && !HELD_KEYS.has(code)) return;
    event.preventDefault();
    if (command && (!event.repeat || REPEATING_KEYS.has(code))) command();
    if (command) return;
    this.held.add(code);
    this.tapped.add(code);
  }
}
