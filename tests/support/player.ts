// The game's own client, run in Node, with its ticks stepped by hand.
import { onTestFinished } from 'vitest';
import { withBuiltInBakes } from '../../assets/built-in-bakes.ts';
import { fetchBytes, fileUrl, uploadFile } from '../../client/net/files.ts';
import { GameClient } from '../../client/net/game-client.ts';
import type { LinkStatus } from '../../client/net/link.ts';
import { Mode } from '../../shared/characters/character.ts';
import { addScaled, createVector, type Vector } from '../../shared/maths/vector.ts';
import type { Command, CommandResult } from '../../shared/protocol/commands.ts';
import { createToken, type JoinOptions } from '../../shared/protocol/join.ts';
import type { ServerMessages } from '../../shared/protocol/messages.ts';
import { MoveInputSchema } from '../../shared/protocol/state.ts';
import { TICK_MS } from '../../shared/simulation/time.ts';
import type { Tool } from '../../shared/terrain/edits/edit.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { createModel } from '../../shared/voxels/shapes/model.ts';
import { brushOf } from './land.ts';
import { until } from './until.ts';
import { moveOf } from './walker.ts';

function present<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('The player has not arrived.');
  return value;
}

export class Player {
  readonly client: GameClient;
  readonly chat: ServerMessages['chat'][] = [];
  readonly statuses: LinkStatus[] = [];
  readonly failures: unknown[] = [];
  private ticks = 0;

  constructor(
    private readonly url: string,
    join: Partial<JoinOptions> & { world: string },
  ) {
    const carver = new Carver(withBuiltInBakes((hash) => fetchBytes(fileUrl(url, hash))));
    this.client = new GameClient({
      url,
      join: { token: createToken(), name: 'Tester', seed: 'k', ...join },
      modelMaker: {
        make: (shape) => createModel(carver, shape),
        onFailure: (_shape, error) => this.failures.push(error),
      },
      onFailure: (error) => this.failures.push(error),
      onStatus: (status) => this.statuses.push(status),
      onChat: (message) => this.chat.push(message),
    });
    onTestFinished(() => this.leave());
  }

  /** Resolves once the player is on their feet, or afloat. */
  static async join(...parameters: ConstructorParameters<typeof Player>) {
    const player = new Player(...parameters);
    do {
      await until(() => player.client.isPlaying);
      await player.move(2, { forward: 0 });
    } while (player.character.mode === Mode.airborne);
    return player;
  }

  get character() {
    return present(this.client.character);
  }

  get probe() {
    return present(this.client.arrival).probe;
  }

  get props() {
    return present(this.client.arrival).props;
  }

  get room() {
    return present(this.client.link.room);
  }

  get input() {
    return this.room.input({ type: MoveInputSchema });
  }

  /** The server's word on where this player is. */
  get confirmed() {
    return present(this.room.state.characters.get(String(this.client.id)));
  }

  get edits() {
    return this.probe.terrain.edits.all();
  }

  get role() {
    return this.client.profileOf(this.client.id)?.role;
  }

  /** Runs ticks without waiting for the server. */
  step(ticks: number, move?: Parameters<typeof moveOf>[0]) {
    // Half a tick over keeps rounding from losing one.
    if (this.ticks === 0 || ticks === 0) this.client.advance(this.ticks * TICK_MS, moveOf);
    this.ticks += ticks;
    this.client.advance((this.ticks + 0.5) * TICK_MS, () => moveOf(move));
  }

  /** Waits until the objects nearby can be collided with. */
  async loadSurroundings() {
    await until(() => {
      this.step(0);
      return this.client.models.pending === 0 && (this.client.mayStep || !this.client.isPlaying);
    });
  }

  /** Runs ticks, and waits until the server has too. */
  async move(ticks: number, move?: Parameters<typeof moveOf>[0]) {
    for (let left = ticks; left > 0; left -= 20) {
      await this.loadSurroundings();
      this.step(Math.min(left, 20), move);
      await until(() => this.input.pendingCount === 0);
    }
    this.step(0);
  }

  send(command: Command) {
    return new Promise<CommandResult>((resolve) => this.client.send(command, resolve));
  }

  upload(bytes: Uint8Array) {
    return uploadFile(this.url, this.client.link.join, bytes);
  }

  /** `offset` is from the player's feet. */
  edit(tool: Tool, offset: Partial<Vector>, radius = 2, startsStroke = true) {
    const centre = addScaled(createVector(), this.character, { ...createVector(), ...offset }, 1);
    return this.send({ type: 'edit', brush: brushOf(tool, centre, radius), startsStroke });
  }

  /** Waits for some of the server's ticks to be heard of. */
  async hear(ticks = 6) {
    const wanted = this.client.tracks.latestTick + ticks;
    await until(() => this.client.tracks.latestTick >= wanted);
  }

  sees(other: Player) {
    return this.client.tracks.latest().find(({ id }) => id === other.client.id);
  }

  leave() {
    this.client.link.close();
  }
}
