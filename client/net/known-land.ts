// Keeps the client's land the same as the server's, and sends a designer's recipes the other way.
import { InputError } from '../../shared/errors.ts';
import type { Command, CommandResult } from '../../shared/protocol/commands.ts';
import type { JoinOptions } from '../../shared/protocol/join.ts';
import type { LandNotice } from '../../shared/protocol/messages.ts';
import type { Land, Recipe } from '../../shared/terrain/recipe/recipe.ts';
import { askWorld } from './files.ts';

const RETRY_MS = 1000;

export interface LandLine {
  readonly url: string;
  readonly identity: Pick<JoinOptions, 'world' | 'token'>;
  isOnline(): boolean;
  send(command: Command, onResult: (result: CommandResult) => void): void;
  /** Called with the first land, and with each that replaces it. */
  onLand(land: Land): void;
}

export class KnownLand {
  /** Of the land that the client has. It is up to date by the time that the terrain's listeners are told. */
  notice: LandNotice | undefined;
  /** Of the land that the server has. */
  private latest: LandNotice | undefined;

  constructor(private readonly line: LandLine) {}

  /** False while a large recipe is on its way. */
  get isCurrent(): boolean {
    return this.notice === this.latest;
  }

  receive(notice: LandNotice): void {
    this.latest = notice;
    if (notice.hash === this.notice?.hash) this.notice = notice;
    else if (notice.recipe !== undefined) this.adopt(notice, notice.recipe);
    else void this.fetch(notice);
  }

  /** For everyone. Rejects with an InputError that gives the reason, as when another's recipe came first. */
  async apply(recipe: Recipe): Promise<void> {
    const { url, identity } = this.line;
    const over = this.notice?.hash ?? '';
    const body = new TextEncoder().encode(JSON.stringify(recipe));
    const response = await askWorld(url, identity, 'recipes', 'POST', body);
    const { hash } = (await response.json()) as { hash: string };
    await this.ask({ type: 'remake', recipe: hash, over });
  }

  /** Swaps the world's recipe for the one that it had before. */
  takeBack(): Promise<void> {
    return this.ask({ type: 'remake', recipe: 'previous', over: this.notice?.hash ?? '' });
  }

  private ask(command: Command): Promise<void> {
    return new Promise((resolve, reject) =>
      this.line.send(command, (result) =>
        result.ok ? resolve() : reject(new InputError(result.reason)),
      ),
    );
  }

  private adopt(notice: LandNotice, json: string): void {
    this.notice = notice;
    this.line.onLand({ seed: notice.seed, recipe: JSON.parse(json) as Recipe });
  }

  /** Tries until it has it, or until there is another. Each connection starts with a notice of its own. */
  private async fetch(notice: LandNotice): Promise<void> {
    const { line } = this;
    const json = await askWorld(line.url, line.identity, `recipes/${notice.hash}`)
      .then((response) => response.text())
      .catch(() => undefined);
    if (notice !== this.latest) return;
    if (json !== undefined) this.adopt(notice, json);
    else if (line.isOnline()) setTimeout(() => void this.fetch(notice), RETRY_MS);
  }
}
