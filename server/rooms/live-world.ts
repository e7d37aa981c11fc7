// A world while people are in it: its simulation, its players and its way to the store.
import { Mode } from '../../shared/characters/character.ts';
import type { Pet } from '../../shared/creatures/pet.ts';
import { readVector } from '../../shared/entities.ts';
import { createVector, type Vector } from '../../shared/maths/vector.ts';
import type { Send } from '../../shared/protocol/messages.ts';
import { MOTION_INTERVAL_TICKS } from '../../shared/protocol/motion.ts';
import { GUEST_ROLE } from '../../shared/protocol/roles.ts';
import { createSimulation, type Simulation } from '../../shared/simulation/simulation.ts';
import {
  createTickInput,
  type Change,
  type Pose,
  type TickInput,
} from '../../shared/simulation/tick-input.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import { regionKeyAt } from '../../shared/terrain/edits/regions.ts';
import { applyToProps } from '../../shared/voxels/props/apply-change.ts';
import type { PropChange } from '../../shared/voxels/props/prop.ts';
import { stepSimulation } from '../../systems/simulation-schedule.ts';
import { applyEdits } from '../../systems/terrain/apply-edits.ts';
import { LiveReplay } from '../replay/live-replay.ts';
import type { ReplayFolder } from '../replay/replay-folder.ts';
import type { Survivor } from '../replay/world-from-replay.ts';
import { Journal } from '../storage/journal.ts';
import type { Member, Store, StoredLibrary, StoredWorld, Undone } from '../storage/store.ts';
import { CardFeed } from './card-feed.ts';
import { storeAllLoose, storeLanded } from './falling-props.ts';
import { LiveCreatures } from './live-creatures.ts';
import { LiveLibrary } from './live-library.ts';
import { LiveProps } from './live-props.ts';
import { RegionLoader } from './region-loader.ts';
import { Session } from './session.ts';
import type { ShapeThreads } from './shape-threads.ts';
import type { Atlas } from '../../shared/exploring/atlas.ts';
import { LiveAtlas } from './live-atlas.ts';
import { makeFinds } from './make-finds.ts';
import { LiveLand } from './live-land.ts';
import type { RemakeServices } from './resettlement.ts';

/** Of a player's 16,000 bytes a second, what is left for motion and edits after their own state and framing. */
const SHARED_BYTES_PER_SECOND = 13_500;
const PACKET_BYTES = (SHARED_BYTES_PER_SECOND * MOTION_INTERVAL_TICKS) / TICKS_PER_SECOND;
/** However much is being dug nearby, the nearest players still move. */
const MIN_PACKET_BYTES = 200;
/** On odd ticks, when no motion is sent. */
const TEND_PROPS_EVERY_TICKS = 4;
const SAVE_POSES_EVERY_TICKS = 3 * TICKS_PER_SECOND;

export interface LiveServices extends RemakeServices {
  readonly shapes: ShapeThreads;
  readonly replays: ReplayFolder;
}

interface Contents {
  library: StoredLibrary;
  pets: readonly Pet[];
  atlas: Atlas;
  survivors: readonly Survivor[];
}

export class LiveWorld {
  readonly simulation: Simulation;
  readonly journal: Journal;
  readonly land: LiveLand;
  readonly library: LiveLibrary;
  readonly props: LiveProps;
  readonly creatures: LiveCreatures;
  readonly atlas: LiveAtlas;
  readonly regions: RegionLoader;
  readonly replay: LiveReplay;
  /** The connected players, by entity id. */
  readonly sessions = new Map<number, Session>();
  /** What the next tick will be given. */
  nextInput: TickInput = createTickInput();
  lastEditId: number;
  private readonly awaitingTick: (() => void)[] = [];
  private readonly store: Store;
  /** They come to life with the first player. */
  private survivors: readonly Survivor[];
  private isClosed = false;
  private readonly cards: CardFeed;
  /** Everyone who has come or been moved since the world was opened. These are newer than the store's. */
  private readonly members = new Map<string, Member>();

  constructor(
    { store, lands, shapes, replays }: LiveServices,
    readonly record: StoredWorld,
    { library, pets, atlas, survivors }: Contents,
  ) {
    this.store = store;
    this.survivors = survivors;
    this.simulation = createSimulation(record.land);
    this.lastEditId = record.lastEditId;
    this.journal = new Journal(store, record.key, (added, undone) => this.publish(added, undone));
    this.land = new LiveLand(this, { store, lands });
    this.props = new LiveProps(this, shapes, record.lastPropId);
    this.library = new LiveLibrary(library, this.journal, (patches) => {
      this.replay.recorder.patch(patches);
      for (const { send } of this.sessions.values()) send('patches', patches);
    });
    const enqueue = (change: Change): void => this.enqueue(change);
    this.regions = new RegionLoader(this.journal, enqueue);
    this.creatures = new LiveCreatures(this.simulation, this.journal, enqueue, pets);
    this.atlas = new LiveAtlas(atlas, this.journal, this.sessions);
    this.cards = new CardFeed(this.simulation, this.creatures);
    this.replay = new LiveReplay(record, this.simulation, this.library.accepted, store, replays);
  }

  enqueue(change: Change): void {
    this.nextInput.changes.push(change);
    applyToProps(this.props.accepted, change);
  }

  /** Resolves once all that has been enqueued so far is applied, or at once if the world has stopped. */
  nextTick(): Promise<void> {
    return new Promise((resolve) => (this.isClosed ? resolve() : this.awaitingTick.push(resolve)));
  }

  isLoadedAt({ x, z }: Vector): boolean {
    return this.simulation.loadedRegions.has(regionKeyAt(x, z));
  }

  publishProps(changes: readonly PropChange[]): void {
    for (const { feed } of this.sessions.values()) feed.publishProps(changes);
  }

  async admit(tokenHash: string): Promise<Member> {
    return this.remember(await this.store.admitMember(this.record.key, tokenHash, GUEST_ROLE));
  }

  /** Everyone who has ever been here. */
  async listMembers(): Promise<Member[]> {
    return (await this.store.readMembers(this.record.key)).map((stored) => this.remember(stored));
  }

  join(player: number, member: Member, pose: Pose, send: Send): Session {
    const session = new Session(player, member, send, this.replay.recorder);
    this.replay.note(session, 'join');
    this.sessions.set(player, session);
    this.simulation.viewers.set(player, { budget: PACKET_BYTES, sentAt: new Map(), newcomers: [] });
    this.enqueue({ type: 'join', player, pose });
    this.creatures.revive(this.survivors, this.library.accepted);
    this.survivors = [];
    member.pose = pose;
    send('welcome', { id: player, yaw: pose.yaw, pitch: pose.pitch, land: this.land.notice });
    send('library', this.library.own);
    this.atlas.greet(session, this.record.spawn);
    return session;
  }

  leave(session: Session): void {
    this.savePose(session);
    this.replay.note(session, 'leave');
    this.sessions.delete(session.player);
    this.simulation.viewers.delete(session.player);
    this.enqueue({ type: 'leave', player: session.player });
  }

  /** Nothing until the tick after the player joins. */
  poseOf({ player }: Session): Pose | undefined {
    const { Position, Look, Gait } = this.simulation.components;
    const eid = this.simulation.entities.find(player);
    if (eid === undefined) return undefined;
    return {
      ...readVector(createVector(), Position, eid),
      yaw: Look.yaw[eid],
      pitch: Look.pitch[eid],
      flying: Gait.mode[eid] === Mode.flying,
    };
  }

  tick(): void {
    const { simulation, nextInput } = this;
    this.creatures.learn(this.library.accepted);
    this.nextInput = createTickInput();
    stepSimulation(simulation, nextInput);
    if (simulation.tick % MOTION_INTERVAL_TICKS === 0) this.cards.update();
    this.replay.recordTick(this.sessions, this.cards.cards);
    for (const resume of this.awaitingTick.splice(0)) resume();
    if (simulation.tick % TEND_PROPS_EVERY_TICKS === 1) {
      this.props.hulls.update(simulation, this.library.accepted);
      storeLanded(this);
    }
    if (simulation.tick % TICKS_PER_SECOND === 3) this.creatures.tendPets();
    this.atlas.followSpawn(this.record.spawn);
    makeFinds(this);

    if (simulation.tick % MOTION_INTERVAL_TICKS === 0) {
      this.regions.update(simulation);
      for (const session of this.sessions.values()) this.replicate(session);
    }
    if (simulation.tick % SAVE_POSES_EVERY_TICKS === 0)
      for (const session of this.sessions.values()) this.savePose(session);
    void this.journal.flush();
  }

  /** Resolves once everything accepted is durable. */
  async close(): Promise<void> {
    for (const session of this.sessions.values()) this.leave(session);
    this.creatures.savePlaces(0);
    const recorded = this.replay.stop();
    // The last edits are applied, so that what they undermine is stored as falling.
    if (this.awaitingTick.length > 0) applyEdits({ ...this.simulation, input: this.nextInput });
    this.isClosed = true;
    for (const resume of this.awaitingTick.splice(0)) resume();
    await storeAllLoose(this);
    this.simulation.physics.free();
    await Promise.all([this.journal.flush(), recorded]);
  }

  private remember(stored: Member): Member {
    const member = this.members.get(stored.tokenHash) ?? stored;
    this.members.set(stored.tokenHash, member);
    return member;
  }

  private replicate(session: Session): void {
    const viewer = this.simulation.viewers.get(session.player);
    const pose = this.poseOf(session);
    if (!viewer?.packet || !pose) return;
    const { feed } = session;
    const cards = this.cards.newsFor(viewer);
    if (cards.length > 0) session.send('cards', cards);
    session.send('motion', viewer.packet);
    viewer.packet = undefined;
    feed.follow(pose, this.journal);
    const owed = Math.min(feed.liveBytes, PACKET_BYTES - MIN_PACKET_BYTES);
    viewer.budget = PACKET_BYTES - owed;
    feed.liveBytes = Math.min(feed.liveBytes - owed, SHARED_BYTES_PER_SECOND);
  }

  private savePose(session: Session): void {
    session.member.pose = this.poseOf(session) ?? session.member.pose;
    this.journal.saveMember(session.member);
  }

  private publish(added: Edit[], { edits: undone, props }: Undone): void {
    if (props.length > 0) this.publishProps(props);
    if (undone.length > 0) this.enqueue({ type: 'removeEdits', ids: undone.map(({ id }) => id) });
    if (added.length + undone.length > 0)
      for (const { feed } of this.sessions.values()) feed.publish(added, undone);
  }
}
