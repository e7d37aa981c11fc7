// Where every device reports what the player is doing, and where the game's handlers hear of it.
import { ACTION_TABLE, type Action } from './action-table.ts';

export class Actions {
  /** A thumb on a stick, real or drawn. The vector is no longer than 1. */
  readonly stick = { forward: 0, right: 0 };
  readonly lookStick = { right: 0, up: 0 };
  private readonly handlers = new Map<Action, (() => void)[]>();
  /** By what holds each down: a key, a button or a finger. */
  private readonly held = new Map<string, Action>();
  /** Pressed since the last tick. A tap shorter than a tick still counts for one. */
  private readonly tapped = new Set<Action>();
  private playing = true;

  /** False while the editor or the look panel has the view. */
  get isPlaying(): boolean {
    return this.playing;
  }

  setPlaying(isPlaying: boolean): void {
    this.playing = isPlaying;
    this.held.clear();
  }

  /** Adds handlers, which are called on each press. An action may have several. */
  on(handlers: Partial<Record<Action, () => void>>): void {
    for (const [action, handler] of Object.entries(handlers) as [Action, () => void][])
      this.handlers.set(action, [...(this.handlers.get(action) ?? []), handler]);
  }

  isHandled(action: Action): boolean {
    return this.handlers.has(action);
  }

  isAllowed(action: Action): boolean {
    return this.playing || ACTION_TABLE[action].always === true;
  }

  /** Does it once, as a button in a menu does. */
  perform(action: Action): void {
    if (!this.isAllowed(action)) return;
    this.tapped.add(action);
    for (const handler of this.handlers.get(action) ?? []) handler();
  }

  /** Does it, and keeps it held until `holder` is released. */
  press(action: Action, holder: string): void {
    if (this.isAllowed(action)) this.held.set(holder, action);
    this.perform(action);
  }

  /** Holds it without doing it anew. */
  hold(action: Action, holder: string): void {
    if (this.isAllowed(action)) this.held.set(holder, action);
  }

  release(holder: string): void {
    this.held.delete(holder);
  }

  isHeld(action: Action): boolean {
    for (const other of this.held.values()) if (other === action) return true;
    return false;
  }

  /** Whether it is held, or has been at any time in this tick. */
  wasDown(action: Action): boolean {
    return this.tapped.has(action) || this.isHeld(action);
  }

  endTick(): void {
    this.tapped.clear();
  }
}
