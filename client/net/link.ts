// The line to one world's room, kept open for as long as it is wanted. After a short drop Colyseus
// resumes the same seat. When that fails, as after a restart, the link joins afresh with the same token.
import { Client, CloseCode, type Room } from '@colyseus/sdk';
import { messageOf } from '../../shared/errors.ts';
import type { Command, CommandResult } from '../../shared/protocol/commands.ts';
import {
  PROTOCOL_VERSION,
  REFUSED,
  ROOM_NAME,
  type JoinOptions,
} from '../../shared/protocol/join.ts';
import { COMMAND_MESSAGE, type ServerMessages } from '../../shared/protocol/messages.ts';
import { WorldState } from '../../shared/protocol/state.ts';

const RETRY_MS = 1000;
const RESUME_TRIES = 4;
const JOIN_TIMEOUT_MS = 20_000;
/** A line can die without closing. It is given up after this many checks, a second apart, that heard nothing. */
const SILENT_CHECKS = 6;
const CONNECTION_LOST = 'The connection was lost.';
const LOST: CommandResult = { ok: false, reason: CONNECTION_LOST, isPassing: true };

export type WorldRoom = Room<unknown, WorldState>;

export type LinkStatus =
  | { state: 'connecting' | 'online' | 'closed' }
  /** Trying again by itself. */
  | { state: 'interrupted'; cause: string }
  | { state: 'refused'; cause: string };

export type Listeners = {
  [Name in Exclude<keyof ServerMessages, 'result'>]?: (message: ServerMessages[Name]) => void;
};

export interface LinkOptions {
  url: string;
  join: Omit<JoinOptions, 'protocol'>;
  listeners: Listeners;
  onStatus(status: LinkStatus): void;
}

export class Link {
  status: LinkStatus = { state: 'connecting' };
  room: WorldRoom | undefined;
  /** What is sent on each fresh join. */
  readonly join: JoinOptions;
  private readonly awaited = new Map<number, (result: CommandResult) => void>();
  private lastRef = 0;
  private silentChecks = 0;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private readonly watchdog = setInterval(() => this.checkForSilence(), 1000);

  constructor(private readonly options: LinkOptions) {
    this.join = { ...options.join, protocol: PROTOCOL_VERSION };
    void this.connect();
  }

  /** `onResult` is called exactly once. A lost connection counts as a failure, though the command may have got through. */
  send(command: Command, onResult: (result: CommandResult) => void): void {
    if (this.status.state !== 'online' || !this.room) return onResult(LOST);
    this.awaited.set(++this.lastRef, onResult);
    this.room.send(COMMAND_MESSAGE, { ref: this.lastRef, command });
  }

  /** Whether any command is still unanswered. */
  get isWaiting(): boolean {
    return this.awaited.size > 0;
  }

  close(): void {
    clearInterval(this.watchdog);
    clearTimeout(this.retry);
    this.setStatus({ state: 'closed' });
    this.abandonRoom();
  }

  private get isClosed(): boolean {
    return this.status.state === 'closed';
  }

  private setStatus(status: LinkStatus): void {
    if (this.isClosed) return;
    this.status = status;
    this.silentChecks = 0;
    if (status.state !== 'online') {
      for (const onResult of this.awaited.values()) onResult(LOST);
      this.awaited.clear();
    }
    this.options.onStatus(status);
  }

  private async connect(): Promise<void> {
    const fetchFn: typeof fetch = (address, request) =>
      fetch(address, { ...request, signal: AbortSignal.timeout(JOIN_TIMEOUT_MS) });
    try {
      this.adopt(
        await new Client(this.options.url, { fetchFn }).joinOrCreate<WorldState>(
          ROOM_NAME,
          this.join,
          WorldState,
        ),
      );
      if (this.isClosed) this.abandonRoom();
    } catch (error) {
      const { code } = Object(error) as { code?: unknown };
      if (code === REFUSED) this.setStatus({ state: 'refused', cause: messageOf(error) });
      else this.retryLater(code === 503 ? messageOf(error) : 'The server cannot be reached.');
    }
  }

  private retryLater(cause: string): void {
    this.abandonRoom();
    this.setStatus({ state: 'interrupted', cause });
    if (!this.isClosed) this.retry = setTimeout(() => void this.connect(), RETRY_MS);
  }

  private adopt(room: WorldRoom): void {
    this.room = room;
    this.silentChecks = 0;
    // A link's place is for arriving. Coming back after a drop goes to where the player was.
    this.join.at = undefined;
    Object.assign(room.reconnection, {
      minUptime: 0,
      maxRetries: RESUME_TRIES,
      maxDelay: RETRY_MS,
    });
    room.onDrop(() => this.setStatus({ state: 'interrupted', cause: CONNECTION_LOST }));
    room.onLeave((code) =>
      this.retryLater(
        code === CloseCode.SERVER_SHUTDOWN ? 'The server has stopped.' : CONNECTION_LOST,
      ),
    );
    room.onMessage('*', (name, message: unknown) =>
      this.receive(name as keyof ServerMessages, message),
    );
  }

  private receive(name: keyof ServerMessages, message: unknown): void {
    this.silentChecks = 0;
    if (name === 'result') {
      const result = message as ServerMessages['result'];
      this.awaited.get(result.ref)?.(result);
      this.awaited.delete(result.ref);
      return;
    }
    (this.options.listeners[name] as ((message: unknown) => void) | undefined)?.(message);
    if (name === 'welcome') this.setStatus({ state: 'online' });
  }

  private checkForSilence(): void {
    if (this.room && ++this.silentChecks > SILENT_CHECKS) this.retryLater(CONNECTION_LOST);
  }

  private abandonRoom(): void {
    const { room } = this;
    this.room = undefined;
    if (!room) return;
    room.reconnection.enabled = false;
    room.removeAllListeners();
    // Messages already on their way would otherwise be reported as unexpected.
    room.onMessage('*', () => undefined);
    // A resumption that was already scheduled may still succeed.
    room.onReconnect(() => void room.leave());
    if (room.connection.isOpen) void room.leave();
  }
}
