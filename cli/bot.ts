// A player with no screen. It is a real client of the protocol, but predicts nothing and builds no
// land, so that hundreds run on one core.
import { Link } from '../client/net/link.ts';
import type { Character } from '../shared/characters/character.ts';
import { AXIS_STEPS, Button, packYaw, type MoveInput } from '../shared/characters/move-input.ts';
import { setDirection } from '../shared/maths/angles.ts';
import { addScaled, createVector, lengthOf, type Vector } from '../shared/maths/vector.ts';
import { createToken, type Place } from '../shared/protocol/join.ts';
import { MoveInputSchema } from '../shared/protocol/state.ts';
import { TICKS_PER_SECOND } from '../shared/simulation/time.ts';
import { NORMAL_STEPS } from '../shared/terrain/edits/edit.ts';
import { headingOf } from '../shared/view/heading.ts';

/** A bot turns for home beyond this, which keeps its group together. */
const ROAM_METRES = 25;
const JUMPS_PER_SECOND = 0.3;
const DIGS_PER_SECOND = 2;
const DIG_RADIUS = 1.5;
const DIG_AHEAD_METRES = 2.5;
const MAX_PENDING_INPUTS = 2 * TICKS_PER_SECOND;

export interface BotOptions {
  url: string;
  world: string;
  name: string;
  at?: Place;
  digs: boolean;
}

export class Bot {
  /** Resolves when the bot has arrived, or with the reason that its first try failed. */
  readonly arrived: Promise<string | undefined>;
  home: Vector | undefined;
  hasDropped = false;
  editsAcknowledged = 0;
  bytesReceived = 0;
  ticksOnline = 0;
  private readonly link: Link;
  private id = 0;
  private yaw = Math.random() * 360;

  constructor(private readonly options: BotOptions) {
    const { url, world, name, at } = options;
    let settle: (problem?: string) => void;
    this.arrived = new Promise((resolve) => (settle = resolve));
    this.link = new Link({
      url,
      join: { world, name, at, token: createToken() },
      listeners: {
        welcome: ({ id }) => this.welcome(id),
        window: () => {
          const { character } = this;
          this.home ??= character && createVector(character.x, character.y, character.z);
          settle();
        },
      },
      onStatus: (status) => {
        if (!('cause' in status)) return;
        this.hasDropped = this.home !== undefined;
        settle(status.cause);
      },
    });
  }

  tick(): void {
    const { character, home } = this;
    const input = this.link.room?.input<MoveInput>({ type: MoveInputSchema });
    if (!character || !home || !input) return;
    this.ticksOnline++;
    if (input.pendingCount >= MAX_PENDING_INPUTS) return;

    this.yaw += (Math.random() - 0.5) * 20;
    const isStraying = lengthOf(home.x - character.x, 0, home.z - character.z) > ROAM_METRES;
    if (isStraying) this.yaw = headingOf(home.x - character.x, home.z - character.z);
    const jumps = Math.random() < JUMPS_PER_SECOND / TICKS_PER_SECOND;
    Object.assign(input.data, {
      forward: AXIS_STEPS,
      right: 0,
      yaw: packYaw(this.yaw),
      pitch: 0,
      buttons: jumps ? Button.jump : 0,
    });
    input.send();
    const digIsDue =
      this.options.digs && this.ticksOnline % (TICKS_PER_SECOND / DIGS_PER_SECOND) === 1;
    if (digIsDue) this.dig(character);
  }

  /** Whether any command is still unanswered. */
  get isWaiting(): boolean {
    return this.link.isWaiting;
  }

  leave(): void {
    this.link.close();
  }

  private get character(): Character | undefined {
    return this.link.status.state === 'online'
      ? this.link.room?.state.characters.get(String(this.id))
      : undefined;
  }

  private welcome(id: number): void {
    this.id = id;
    const { ws } = this.link.room?.connection.transport as unknown as { ws: WebSocket };
    ws.addEventListener(
      'message',
      ({ data }: MessageEvent<ArrayBuffer>) => (this.bytesReceived += data.byteLength),
    );
  }

  private dig(character: Character): void {
    const centre = addScaled(
      createVector(),
      character,
      setDirection(createVector(), this.yaw, 15),
      DIG_AHEAD_METRES,
    );
    const brush = {
      ...centre,
      tool: 'dig',
      radius: DIG_RADIUS,
      material: 0,
      normal: createVector(0, NORMAL_STEPS, 0),
      offset: 0,
    } as const;
    this.link.send(
      { type: 'edit', brush, startsStroke: true },
      ({ ok }) => (this.editsAcknowledged += Number(ok)),
    );
  }
}
