// A client's copy of the world's library: what the server has confirmed, with this player's own
// unconfirmed changes on top. Those are kept, and sent again, until the server has stored or refused them.
import { encode } from '@msgpack/msgpack';
import { BUILT_IN_LIBRARY } from '../../assets/built-in-library.ts';
import { overlay, type Library } from '../../shared/library/library.ts';
import { applyPatches, type Patch } from '../../shared/library/patch.ts';
import { isSameValue } from '../../shared/library/values.ts';
import {
  MAX_MESSAGE_BYTES,
  MAX_PATCHES,
  type CommandResult,
} from '../../shared/protocol/commands.ts';

const RETRY_MS = 500;
/** Leaves room for the envelope, and for Colyseus packing a little differently. */
const MAX_BATCH_BYTES = MAX_MESSAGE_BYTES * 0.9;

type Send = (patches: Patch[], onResult: (result: CommandResult) => void) => void;

function sizeOf(patch: Patch): number {
  return encode(patch).length;
}

/** A patch too large for one message goes as several. */
function split(patch: Patch): Patch[] {
  const { path, set, ifStill } = patch;
  const keys = Object.keys(set);
  if (keys.length === 1 || sizeOf(patch) <= MAX_BATCH_BYTES) return [patch];
  return [keys.slice(0, keys.length >> 1), keys.slice(keys.length >> 1)].flatMap((half) => {
    const pick = (values: Patch['set']): Patch['set'] =>
      Object.fromEntries(half.map((key) => [key, values[key]]));
    return split({ path, set: pick(set), ...(ifStill && { ifStill: pick(ifStill) }) });
  });
}

export class KnownLibrary {
  /** As it is shown. */
  current = BUILT_IN_LIBRARY;
  /** Goes up whenever `current` may have changed. */
  revision = 0;
  /** Why changes are waiting, if they are. */
  delay: string | undefined;
  onRefused: (reason: string) => void = () => undefined;
  private confirmed = BUILT_IN_LIBRARY;
  /** Oldest first. The first `sending` of them are on their way. */
  private readonly unconfirmed: Patch[] = [];
  private readonly awaitingSave: (() => void)[] = [];
  private sending = 0;
  private retryAtMs = 0;

  constructor(private readonly send: Send) {}

  get isSaved(): boolean {
    return this.unconfirmed.length === 0;
  }

  /** Calls back once the server has answered for every change so far. */
  whenSaved(then: () => void): void {
    if (this.isSaved) then();
    else this.awaitingSave.push(then);
  }

  restart(own: Library): void {
    this.confirmed = overlay(BUILT_IN_LIBRARY, own);
    this.refresh();
  }

  receive(patches: Patch[]): void {
    this.confirmed = applyPatches(this.confirmed, patches).library;
    this.refresh();
  }

  /** Shows at once. Returns the patch as it took effect, if it changed anything. */
  change(patch: Patch): Patch | undefined {
    const { library, applied } = applyPatches(this.current, [patch]);
    const effective = applied.at(0);
    if (!effective) return undefined;
    const parts = split({ ...effective, ...(patch.ifStill && { ifStill: patch.ifStill }) });
    if (parts.some((part) => sizeOf(part) > MAX_BATCH_BYTES))
      return void this.onRefused('That change is too large to send.');
    this.current = library;
    this.revision++;
    for (const part of parts) this.enqueue(part);
    return effective;
  }

  /** Call every tick. One batch is on its way at a time, so a drag is sent as fast as it can be stored. */
  flush(nowMs: number): void {
    if (this.sending > 0 || this.isSaved || nowMs < this.retryAtMs) return;
    let size = 0;
    const overflow = this.unconfirmed.findIndex(
      (patch, i) => ((size += sizeOf(patch)) > MAX_BATCH_BYTES && i > 0) || i === MAX_PATCHES,
    );
    this.sending = overflow < 0 ? this.unconfirmed.length : overflow;
    this.send(this.unconfirmed.slice(0, this.sending), (result) => {
      this.delay = !result.ok && result.isPassing ? result.reason : undefined;
      if (this.delay) this.retryAtMs = nowMs + RETRY_MS;
      else this.unconfirmed.splice(0, this.sending);
      this.sending = 0;
      this.refresh();
      if (!result.ok && !result.isPassing) this.onRefused(result.reason);
      if (this.isSaved) for (const then of this.awaitingSave.splice(0)) then();
    });
  }

  private enqueue(patch: Patch): void {
    const last = this.unconfirmed.length > this.sending ? this.unconfirmed.at(-1) : undefined;
    const merged = last && { path: patch.path, set: { ...last.set, ...patch.set } };
    const mayMerge =
      merged && !last.ifStill && !patch.ifStill && isSameValue(last.path, patch.path);
    if (mayMerge && sizeOf(merged) <= MAX_BATCH_BYTES) this.unconfirmed.splice(-1, 1, merged);
    else this.unconfirmed.push(patch);
  }

  private refresh(): void {
    this.current = applyPatches(this.confirmed, this.unconfirmed).library;
    this.revision++;
  }
}
