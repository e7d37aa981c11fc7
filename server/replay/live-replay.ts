// A live world's recording: the tape that always runs, and the long recording that sometimes does.
import { BUILD } from '../../shared/build.ts';
import { defaultLook } from '../../shared/characters/look.ts';
import { InputError } from '../../shared/errors.ts';
import type { Library } from '../../shared/library/library.ts';
import type { Header, Report } from '../../shared/replay/file/documents.ts';
import { assembleFile, type FileTarget } from '../../shared/replay/file/file-writer.ts';
import { currentLayout } from '../../shared/replay/layout.ts';
import { Recorder } from '../../shared/replay/recorder.ts';
import { isNoteworthy } from '../../shared/replay/timeline.ts';
import type { Tables } from '../../shared/replay/world-state.ts';
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import { log } from '../log.ts';
import type { Session } from '../rooms/session.ts';
import type { Store, StoredWorld } from '../storage/store.ts';
import { causeOf } from '../system-errors.ts';
import { deflateAside } from './deflate.ts';
import { Recording } from './recording.ts';
import type { ReplayFolder } from './replay-folder.ts';
import { Tape } from './tape.ts';

/** A recording goes on in a new file after this, and so stays well within what can be opened. */
const MAX_RECORDING_BYTES = 128 << 20;
/** The same deed by the same player is noted again only after this long. */
const QUIET_TICKS = 5 * TICKS_PER_SECOND;

const FORGET_EVERY_TICKS = 60 * TICKS_PER_SECOND;

/** One that has not changed is the same object as before. */
function listProfiles(
  sessions: ReadonlyMap<number, Session>,
  before: Tables['profiles'],
): Tables['profiles'] {
  const profiles: Tables['profiles'] = new Map();
  for (const [id, { member }] of sessions) {
    const old = before.get(id);
    const look = member.look ?? old?.look ?? defaultLook(member.id);
    const isSame = old?.name === member.name && old.look === look;
    profiles.set(id, isSame ? old : { id, name: member.name, look });
  }
  return profiles;
}

export class LiveReplay {
  readonly recorder: Recorder;
  /** Why the last recording stopped by itself, until another starts. */
  problem = '';
  private readonly tape = new Tape();
  private readonly header: Header;
  private readonly source: Omit<FileTarget, 'append'>;
  private running: { name: string; recording: Recording } | undefined;
  /** Starts and stops take turns. */
  private lastTurn: Promise<unknown> = Promise.resolve();
  private profiles: Tables['profiles'] = new Map();
  private cards: Tables['cards'] | undefined;
  private isChangingFile = false;

  constructor(
    private readonly world: StoredWorld,
    private readonly simulation: Simulation,
    library: Library,
    store: Store,
    readonly folder: ReplayFolder,
  ) {
    const { name, land, spawn } = world;
    const layout = currentLayout().document;
    this.header = { world: name, ...land, spawn, build: BUILD, openedAt: Date.now(), layout };
    this.source = { deflate: deflateAside, readFile: (hash) => store.readFile(hash) };
    this.recorder = new Recorder(simulation, library, deflateAside, (chunk) => {
      this.tape.add(chunk);
      this.running?.recording.add(chunk);
    });
  }

  /** The name of the file that is being recorded to, if one is. */
  get recordingName(): string | undefined {
    return this.running?.name;
  }

  /** Puts something that a player has done on the timeline. */
  note({ player, member, notedAtTicks }: Session, type: string, text?: string): void {
    const { tick } = this.simulation;
    const isRepeat = tick - (notedAtTicks.get(type) ?? -Infinity) < QUIET_TICKS;
    if (!isNoteworthy(type) || (isRepeat && text === undefined)) return;
    notedAtTicks.set(type, tick);
    this.recorder.note({ type, player, name: member.name, text });
  }

  /** Call straight after each tick. */
  recordTick(sessions: ReadonlyMap<number, Session>, cards: Tables['cards']): void {
    const { recorder } = this;
    recorder.mirror('profiles', (this.profiles = listProfiles(sessions, this.profiles)));
    if (cards !== this.cards) recorder.mirror('cards', (this.cards = cards));
    if (this.simulation.tick % FORGET_EVERY_TICKS === 0 && sessions.size > 0)
      recorder.forgetOutside([...sessions.values()].flatMap(({ feed }) => feed.windows));
    recorder.recordTick();
    if (this.isChangingFile || (this.running?.recording.bytes ?? 0) < MAX_RECORDING_BYTES) return;
    this.isChangingFile = true;
    void this.inTurn(() => this.begin())
      .catch(() => this.stop())
      .finally(() => (this.isChangingFile = false));
  }

  saveTape(report: Report): Promise<Uint8Array> {
    this.recorder.flush();
    const { chunks } = this.tape;
    return assembleFile(this.header, this.source, (file) => {
      file.addDocument('report', report);
      for (const chunk of chunks) file.add(chunk);
    });
  }

  /** Rejects with an InputError that says why it cannot. */
  start(): Promise<void> {
    return this.inTurn(async () => {
      if (this.running) throw new InputError('A recording is already running.');
      await this.begin();
    });
  }

  /** Resolves to the file's name once it is whole, or to nothing if nothing was recorded. */
  stop(): Promise<string | undefined> {
    return this.inTurn(() => this.replace(undefined));
  }

  private inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(job);
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private async begin(): Promise<void> {
    const { name, handle } = await this.folder.create(this.world).catch((error: unknown) => {
      throw new InputError(this.complain('could not start', error));
    });
    const recording: Recording = new Recording(this.header, handle, this.source, (error) => {
      this.complain('has stopped', error);
      void this.inTurn(
        async () => this.running?.recording === recording && this.replace(undefined),
      );
    });
    this.problem = '';
    this.recorder.restart();
    await this.replace({ name, recording });
  }

  private async replace(next: LiveReplay['running']): Promise<string | undefined> {
    const old = this.running;
    if (old) this.recorder.flush();
    this.running = next;
    await old?.recording.finish();
    if (!old || old.recording.hasBegun) return old?.name;
    await this.folder.remove(this.world, old.name).catch(() => undefined);
    return undefined;
  }

  private complain(what: string, error: unknown): string {
    log.error({ err: error, world: this.world.name }, `The recording ${what}`);
    return (this.problem = `The recording ${what}: ${causeOf(error)}.`);
  }
}
