// One player's copy of a world: the land and its edits, the others' motion, and their own prediction.
// It has no DOM in it, so tests run this same client in Node.
import type { Character } from '../../shared/characters/character.ts';
import type { Look } from '../../shared/characters/look.ts';
import { Button, type MoveInput } from '../../shared/characters/move-input.ts';
import {
  GestureNumber,
  createAnimation,
  startGesture,
} from '../../shared/characters/step-animation.ts';
import type { Card, CardUpdate } from '../../shared/creatures/pet.ts';
import { Surroundings } from '../../shared/physics/surroundings.ts';
import type { Command, CommandResult } from '../../shared/protocol/commands.ts';
import type { ServerMessages } from '../../shared/protocol/messages.ts';
import { unpackMotion } from '../../shared/protocol/motion.ts';
import { GUEST_ROLE, hasRole, type Role } from '../../shared/protocol/roles.ts';
import { MoveInputSchema } from '../../shared/protocol/state.ts';
import { unpackEdits } from '../../shared/terrain/edits/pack-edits.ts';
import type { Region } from '../../shared/terrain/edits/regions.ts';
import { Probe } from '../../shared/terrain/probe.ts';
import type { Land } from '../../shared/terrain/recipe/recipe.ts';
import { Terrain } from '../../shared/terrain/terrain.ts';
import { MotionTracks } from '../../shared/view/motion-tracks.ts';
import { Props } from '../../shared/voxels/props/props.ts';
import type { Model } from '../../shared/voxels/shapes/model.ts';
import { OnDemand, type Maker } from '../../shared/voxels/shapes/on-demand.ts';
import { KnownEdits } from './known-edits.ts';
import { KnownLibrary } from './known-library.ts';
import { KnownProps } from './known-props.ts';
import { Link, type LinkOptions } from './link.ts';
import { Prediction } from './prediction.ts';
import { KnownAtlas } from './known-atlas.ts';
import { Hold } from '../../shared/creatures/creature.ts';
import type { Brush } from '../../shared/terrain/edits/edit.ts';
import { KnownLand } from './known-land.ts';

export interface PlayerProfile {
  id: number;
  name: string;
  role: Role;
  look: Look;
}

/** What the client has once it has first arrived, and keeps through any reconnection. */
export interface Arrival {
  readonly probe: Probe;
  readonly props: Props;
  readonly surroundings: Surroundings;
  readonly yaw: number;
  readonly pitch: number;
  prediction: Prediction;
}

interface KnownWorld extends Pick<Arrival, 'probe' | 'surroundings'> {
  edits: KnownEdits;
  objects: KnownProps;
}

export interface ClientOptions extends Omit<LinkOptions, 'listeners'> {
  modelMaker: Maker<Model>;
  /** The game cannot go on. */
  onFailure(error: unknown): void;
  onArrival?(arrival: Arrival): void;
  /** Someone nearby, who may be the player, has just used a tool on the land. */
  onDab?(dab: Brush): void;
  onChat?(message: ServerMessages['chat']): void;
  /** A different world now has this name, so all that the client knows is wrong. */
  onWorldReplaced?(): void;
}

function isThrow(command: Command): boolean {
  return (
    command.type === 'throw' ||
    (command.type === 'releaseProp' && command.isThrown) ||
    (command.type === 'tend' && command.act === 'toss')
  );
}

export class GameClient {
  readonly link: Link;
  /** The land itself is `arrival.probe.terrain.land`, and that terrain's `onRemake` tells of a change. */
  readonly land: KnownLand;
  readonly models: OnDemand<Model>;
  readonly tracks = new MotionTracks();
  readonly atlas = new KnownAtlas();
  readonly library = new KnownLibrary((patches, onResult) =>
    this.link.send({ type: 'design', patches }, onResult),
  );
  /** The player's own, which runs ahead of the server's. */
  readonly animation = createAnimation();
  /** Each player's last line of chat. */
  readonly speeches = new Map<number, { text: string; atMs: number }>();
  /** For the creatures in view, by entity id. */
  readonly cards = new Map<number, Card>();
  arrival: Arrival | undefined;
  /** How often the server's state has differed from the prediction. */
  corrections = 0;
  private world: KnownWorld | undefined;
  /** What has come before the first land did, in order. */
  private awaitingLand: ((world: KnownWorld) => void)[] = [];
  private welcome: Omit<ServerMessages['welcome'], 'land'> = { id: 0, yaw: 0, pitch: 0 };
  private isPredicting = false;
  private wasJumpHeld = false;

  constructor(private readonly options: ClientOptions) {
    this.models = new OnDemand(options.modelMaker);
    this.land = new KnownLand({
      url: options.url,
      identity: options.join,
      isOnline: () => this.link.status.state === 'online',
      send: (command, onResult) => this.send(command, onResult),
      onLand: (land) => this.useLand(land),
    });
    this.link = new Link({
      ...options,
      listeners: {
        ...this.atlas.listeners,
        welcome: (welcome) => this.restart(welcome),
        land: (notice) => this.land.receive(notice),
        edits: (bytes) => this.withWorld(({ edits }) => edits.add(unpackEdits(bytes))),
        undone: (ids) => this.withWorld(({ edits }) => edits.remove(ids)),
        props: (bytes) => this.withWorld(({ objects }) => objects.receive(bytes)),
        window: (centre) => this.withWorld(() => this.moveWindow(centre)),
        motion: (bytes) => this.receiveMotion(bytes),
        cards: (updates) => this.receiveCards(updates),
        library: (own) => this.library.restart(own),
        patches: (patches) => this.library.receive(patches),
        chat: (message) => {
          this.speeches.set(message.from, { text: message.text, atMs: performance.now() });
          options.onChat?.(message);
        },
      },
    });
  }

  get id(): number {
    return this.welcome.id;
  }

  get character(): Character | undefined {
    return this.arrival?.prediction.character;
  }

  get clearedSites(): ReadonlySet<string> {
    return this.world?.objects.clearedSites ?? new Set();
  }

  /** Whether all that the player could touch is known. They wait until it is, and so fall through nothing. */
  get mayStep(): boolean {
    const { world, character } = this;
    if (!this.isPlaying || !this.land.isCurrent || !world || !character) return false;
    return world.edits.covers(character.x, character.z) && world.surroundings.isKnownAt(character);
  }

  /** Whether the player can move and edit. */
  get isPlaying(): boolean {
    return this.isPredicting && this.link.status.state === 'online';
  }

  /** False while the server cannot write. */
  get isSaving(): boolean {
    return !this.isPlaying || this.link.room?.state.saving !== false;
  }

  /** Whether a long recording of the world is running. */
  get isRecording(): boolean {
    return this.isPlaying && this.link.room?.state.recording === true;
  }

  profileOf(id: number): PlayerProfile | undefined {
    const profile = this.isPlaying ? this.link.room?.state.profiles.get(String(id)) : undefined;
    if (!profile) return undefined;
    const { name, role, character, build, skin, hair, shirt, trousers } = profile;
    return {
      id,
      name,
      role: role as Role,
      look: { character, build, skin, hair, shirt, trousers },
    };
  }

  hasRole(needed: Role): boolean {
    return hasRole(this.profileOf(this.id)?.role ?? GUEST_ROLE, needed);
  }

  /** Everyone in the world, near or far. */
  profiles(): PlayerProfile[] {
    const ids = this.isPlaying ? [...(this.link.room?.state.profiles.keys() ?? [])] : [];
    return ids.flatMap((id) => this.profileOf(Number(id)) ?? []);
  }

  advance(nowMs: number, readMove: () => MoveInput): void {
    if (this.character) this.world?.objects.keepHulls(this.character, this.library.current);
    this.arrival?.prediction.advance(
      nowMs,
      () => this.mayStep,
      () => this.markJumpPress(readMove()),
    );
    this.library.flush(nowMs);
    this.models.update(nowMs);
  }

  /** An edit shows at once, and is taken back if the server refuses it. */
  send(command: Command, onResult?: (result: CommandResult) => void): void {
    if (command.type === 'emote') startGesture(this.animation, command.gesture, command.seconds);
    else if (isThrow(command)) startGesture(this.animation, GestureNumber.throw);
    else if (command.type === 'edit' || command.type === 'cutProp')
      startGesture(this.animation, GestureNumber.dig);
    const settle = command.type === 'edit' ? this.world?.edits.predict(command.brush) : undefined;
    this.link.send(command, (result) => {
      settle?.(result);
      onResult?.(result);
    });
  }

  /** Whatever the device, a fresh press of jump works the glider, unless the player is on or in a creature. */
  private markJumpPress(move: MoveInput): MoveInput {
    const isHeld = (move.buttons & Button.jump) !== 0;
    const isPress = isHeld && !this.wasJumpHeld;
    this.wasJumpHeld = isHeld;
    const isMount = ({ holder, hold }: Card): boolean =>
      holder === this.id && hold !== Hold.carried;
    if (!isPress || [...this.cards.values()].some(isMount)) return move;
    return { ...move, buttons: move.buttons | Button.glide };
  }

  private receiveMotion(bytes: Uint8Array): void {
    const packet = unpackMotion(bytes);
    this.tracks.receive(packet, performance.now());
    for (const id of packet.gone) this.cards.delete(id);
  }

  private receiveCards(updates: readonly CardUpdate[]): void {
    for (const { keptDabs, ...card } of updates) {
      const old = this.cards.get(card.id)?.paint ?? [];
      const isSame = keptDabs === old.length && card.paint.length === 0;
      this.cards.set(card.id, {
        ...card,
        paint: isSame ? old : [...old.slice(0, keptDabs), ...card.paint],
      });
    }
  }

  private withWorld(work: (world: KnownWorld) => void): void {
    if (this.world) work(this.world);
    else this.awaitingLand.push(work);
  }

  private useLand(land: Land): void {
    if (this.world) return this.world.probe.terrain.remake(land);
    const world = (this.world = this.createWorld(land));
    for (const work of this.awaitingLand.splice(0)) work(world);
  }

  private createWorld(land: Land): KnownWorld {
    const terrain = new Terrain(land);
    const probe = new Probe(terrain);
    const props = Props.on(terrain);
    return {
      probe,
      surroundings: new Surroundings(probe, props),
      edits: new KnownEdits(terrain, (dab) => this.options.onDab?.(dab)),
      objects: new KnownProps(props, this.models, (error) => this.options.onFailure(error)),
    };
  }

  private restart(welcome: ServerMessages['welcome']): void {
    if (welcome.land.seed !== (this.land.notice ?? welcome.land).seed)
      this.options.onWorldReplaced?.();
    this.awaitingLand = [];
    this.land.receive(welcome.land);
    this.welcome = welcome;
    this.isPredicting = false;
    this.arrival?.prediction.dispose();
    this.world?.edits.restart();
    this.world?.objects.restart();
    this.tracks.clear();
    this.cards.clear();
    this.speeches.clear();
  }

  /** The first window of a connection comes after the player's own state, and completes the arrival. */
  private moveWindow(centre: Region): void {
    const { room } = this.link;
    const confirmed = room?.state.characters.get(String(this.id));
    this.world?.edits.moveWindow(centre);
    this.world?.objects.moveWindow(centre);
    if (this.isPredicting || !this.world || !room || !confirmed) return;

    const { probe, surroundings, objects } = this.world;
    const prediction = new Prediction(
      room.input({ type: MoveInputSchema }),
      confirmed,
      surroundings,
      () => this.corrections++,
    );
    this.isPredicting = true;
    if (this.arrival) this.arrival.prediction = prediction;
    else {
      const { yaw, pitch } = this.welcome;
      this.arrival = { probe, props: objects.props, surroundings, prediction, yaw, pitch };
      this.options.onArrival?.(this.arrival);
    }
  }
}
