// Ties exploring to the running game: pings, links and news of finds, and the book, whose code is fetched
// only when it is first opened.
import { Mode } from '../../shared/characters/character.ts';
import { messageOf } from '../../shared/errors.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { wrap } from '../../shared/maths/scalar.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { Place } from '../../shared/protocol/join.ts';
import { findSighted } from '../../shared/view/far-aim.ts';
import type { Game } from '../game/game.ts';
import { findInviteLink, placeQuery } from '../game/world-link.ts';
import type { Actions } from '../input/actions.ts';
import type { Arrival, GameClient } from '../net/game-client.ts';
import type { Notices } from '../ui/notices.ts';
import type { Book } from './book.ts';
import { FindToast } from './find-toast.ts';
import type { Explorer, PageName } from './guide.ts';

export interface ExploringOptions {
  world: string;
  client: GameClient;
  arrival: Arrival;
  game: Game;
  actions: Actions;
  notices: Notices;
  /** Gives the mouse back to the game. */
  resume(): void;
}

export class Exploring {
  private readonly explorer: Explorer;
  private readonly toast: FindToast;
  /** Asked for ahead of need, since some browsers allow copying only straight after a click. */
  private readonly invite: ReturnType<typeof findInviteLink>;
  private book: Book | undefined;

  constructor(private readonly options: ExploringOptions) {
    const { client, arrival, game, actions, notices } = options;
    const explorer: Explorer = {
      client,
      land: () => arrival.probe.terrain.land,
      pose: () => {
        const { x, y, z, mode } = arrival.prediction.character;
        const { yaw, pitch } = game.controls;
        return { x, y, z, yaw: wrap(yaw, 360), pitch, flying: mode === Mode.flying };
      },
      copyLink: (place) => this.copyLink(place),
      resume: () => options.resume(),
    };
    this.explorer = explorer;
    this.invite = findInviteLink(options.world);
    this.toast = new FindToast(explorer);
    notices.view.append(this.toast.view);
    client.atlas.onNews((news) => news.type === 'find' && this.toast.add(news.find));
    actions.on({
      map: () => this.open('map'),
      journal: () => this.open('journal'),
      players: () => this.open('players'),
      ping: () => this.ping(),
      spotLink: () => void this.copyLink(explorer.pose()).then((news) => notices.flash(news)),
    });
  }

  /** Call about once a tick, from when the world is first seen. */
  update(): void {
    this.toast.update(performance.now());
  }

  private open(page: PageName): void {
    if (this.book) return this.book.open(page);
    import('./book.ts')
      .then(({ Book }) => (this.book ??= new Book(this.explorer)).open(page))
      .catch((error: unknown) =>
        this.options.notices.showProblem(`The ${page} could not be opened: ${messageOf(error)}`),
      );
  }

  private ping(): void {
    const { game, notices } = this.options;
    game.update();
    const { presentation } = game;
    if (!presentation) return;
    const { position, yaw, pitch } = presentation.scene.camera;
    const place =
      (presentation.aimedCreature ?? presentation.aimed)?.point ??
      presentation.target ??
      findSighted(presentation.probe, position, setDirection(createVector(), yaw, pitch));
    if (place) game.send({ type: 'ping', place: { ...place } });
    else notices.flash('There is only sky there. Aim at the land to ping it.');
  }

  private async copyLink(place: Place): Promise<string> {
    const { url, isLocalOnly } = await this.invite;
    const link = `${url}?${placeQuery(place)}`;
    try {
      await navigator.clipboard.writeText(link);
      return isLocalOnly
        ? 'Link to this spot copied. It works on this computer only.'
        : 'Link to this spot copied.';
    } catch {
      prompt('Copy this link:', link);
      return '';
    }
  }
}
