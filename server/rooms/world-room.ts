// The Colyseus room of one world: it turns connections into sessions, and the clock into ticks.
import { CloseCode, Room, ServerError, type Client } from '@colyseus/core';
import { StateView } from '@colyseus/schema';
import { sanitiseMove } from '../../shared/characters/move-input.ts';
import { validate } from '../../shared/documents.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import { REFUSED, joinSchema, type JoinOptions } from '../../shared/protocol/join.ts';
import { COMMAND_MESSAGE, type Send } from '../../shared/protocol/messages.ts';
import { MOTION_INTERVAL_TICKS } from '../../shared/protocol/motion.ts';
import { MoveInputSchema, WorldState } from '../../shared/protocol/state.ts';
import { MAX_NAME_LETTERS, cleanText, toWorldName } from '../../shared/protocol/text.ts';
import { isReadyToMove } from '../../shared/simulation/simulation.ts';
import type { Pose } from '../../shared/simulation/tick-input.ts';
import { TICKS_PER_SECOND } from '../../shared/simulation/time.ts';
import type { Rate } from '../access/allowance.ts';
import { hashToken } from '../access/identity.ts';
import { submitCommand } from '../commands/command-path.ts';
import { log } from '../log.ts';
import type { Member } from '../storage/store.ts';
import type { LiveWorld } from './live-world.ts';
import { addToState, mirrorState, removeFromState } from './mirror-state.ts';
import type { OpenWorlds } from './open-worlds.ts';
import type { Session } from './session.ts';
import { startingPose } from './starting-pose.ts';
import { findPreset } from '../../assets/built-in-recipes.ts';

const MAX_PLAYERS = 512;
const RESUME_SECONDS = 20;
const UNAVAILABLE = 503;
/** Inputs sent faster than ticks gain nothing. The extra per cent is for a client's fast clock. */
const MOVE_RATE: Rate = { perSecond: TICKS_PER_SECOND * 1.01, burst: 2 * TICKS_PER_SECOND };
/** Each this many waiting inputs earn one more step a tick. Fewer just wait, which evens out jitter. */
const BACKLOG_PER_EXTRA_STEP = 3;

export interface RoomServices {
  worlds: OpenWorlds;
  onTick(seconds: number): void;
}

/** What stays the same across a dropped and resumed connection. */
interface Seat {
  player: number;
  member: Member;
  session?: Session;
}

export class WorldRoom extends Room<{ state: WorldState }> {
  override state = new WorldState();
  /** Far above what a client needs, even after a stall. Colyseus disconnects whoever exceeds it. */
  override maxMessagesPerSecond = 300;
  private readonly moves = this.defineInput(MoveInputSchema, {
    bufferMaxSize: 3 * TICKS_PER_SECOND,
    sanitize: sanitiseMove,
  });
  private readonly seats = new Map<string, Seat>();
  private services!: RoomServices;
  private world!: LiveWorld;
  private isOpen = false;
  private lastPlayerId = 0;

  /** Runs before any room is found or made, so nothing unchecked gets that far. */
  static override onAuth(_token: string, options: unknown): Promise<JoinOptions> {
    try {
      const join = validate(joinSchema, options);
      // Rooms are matched by the name as it was sent.
      if (join.world !== toWorldName(join.world))
        throw new InputError(`this world's name is written "${toWorldName(join.world)}"`);
      if (join.preset !== undefined) findPreset(join.preset);
      return Promise.resolve(join);
    } catch (error) {
      return Promise.reject(new ServerError(REFUSED, messageOf(error)));
    }
  }

  override async onCreate({
    world,
    seed,
    preset,
    token,
    services,
  }: JoinOptions & { services: RoomServices }): Promise<void> {
    this.services = services;
    try {
      this.world = await services.worlds.open({
        name: world,
        seed: seed ?? world,
        preset,
        ownerTokenHash: hashToken(token),
      });
    } catch (error) {
      throw new ServerError(UNAVAILABLE, `cannot open the world: ${messageOf(error)}`);
    }
    this.isOpen = true;
    this.state.saving = true;
    this.onMessage(COMMAND_MESSAGE, (client, message: unknown) => {
      const session = this.seats.get(client.sessionId)?.session;
      if (session) this.guard(() => submitCommand(this.world, session, message));
    });
    this.setFixedTimestep(() => this.guard(() => this.tick()), TICKS_PER_SECOND);
    // Patches go out from the tick, in step with motion.
    this.patchRate = null;
  }

  override async onJoin(client: Client, _options: unknown, join: JoinOptions): Promise<void> {
    if (this.clients.length > MAX_PLAYERS)
      throw new ServerError(REFUSED, `this world is full, with ${MAX_PLAYERS} players`);
    const member = await this.world.admit(hashToken(join.token));
    member.name = cleanText(join.name, MAX_NAME_LETTERS) || member.name || `Guest ${member.id}`;
    member.look ??= join.look ?? null;
    const seat = { player: ++this.lastPlayerId, member };
    this.seats.set(client.sessionId, seat);
    this.startSession(client, seat, startingPose(this.world, member, join.at));
  }

  override onDrop(client: Client, code?: number): void {
    this.endSession(client);
    // Any other code is a closed tab, or a client that was sent away.
    const mayResume = code === CloseCode.ABNORMAL_CLOSURE || code === CloseCode.NO_STATUS_RECEIVED;
    if (mayResume) this.allowReconnection(client, RESUME_SECONDS).catch(() => undefined);
  }

  override onReconnect(client: Client): void {
    const seat = this.seats.get(client.sessionId);
    if (seat) this.startSession(client, seat, startingPose(this.world, seat.member, undefined));
  }

  override onLeave(client: Client): void {
    this.endSession(client);
    this.seats.delete(client.sessionId);
  }

  override onDispose(): Promise<void> {
    // A room whose world failed to open is disposed of too.
    return this.isOpen ? this.services.worlds.close(this.world) : Promise.resolve();
  }

  private startSession(client: Client, seat: Seat, pose: Pose): void {
    const send: Send = (name, message) => {
      if (message instanceof Uint8Array) client.sendBytes(name, message);
      else client.send<string>(name, message);
    };
    seat.session = this.world.join(seat.player, seat.member, pose, send);
    client.view = new StateView();
    client.view.add(addToState(this.state, seat.session));
  }

  private endSession(client: Client): void {
    const seat = this.seats.get(client.sessionId);
    if (!seat?.session) return;
    this.world.leave(seat.session);
    removeFromState(this.state, seat.session);
    seat.session = undefined;
  }

  private tick(): void {
    const started = performance.now();
    for (const [sessionId, { session }] of this.seats)
      if (session) this.takeMoves(sessionId, session);
    this.world.tick();
    if (this.world.simulation.tick % MOTION_INTERVAL_TICKS === 0) {
      mirrorState(this.state, this.world);
      this.broadcastPatch();
    }
    this.services.onTick((performance.now() - started) / 1000);
  }

  /** Inputs wait while the player's ground is loading, so that none is acknowledged without effect. */
  private takeMoves(sessionId: string, session: Session): void {
    const { simulation, nextInput } = this.world;
    const eid = simulation.entities.find(session.player);
    if (eid === undefined || !isReadyToMove(simulation, eid)) return;
    const waiting = this.moves.get(sessionId);
    let steps = Math.ceil(waiting.size / BACKLOG_PER_EXTRA_STEP);
    while (steps > 0 && !session.spend(MOVE_RATE, steps)) steps--;
    nextInput.moves[session.player] = waiting
      .take(steps)
      .map(({ forward, right, yaw, pitch, buttons }) => ({ forward, right, yaw, pitch, buttons }));
  }

  /** A bug closes this world only. Its players come straight back to what was stored. */
  private guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      log.error({ err: error, world: this.world.record.name }, 'Closing a world after an error');
      void this.disconnect(CloseCode.WITH_ERROR);
    }
  }
}
