// Everyone in the world, with their role, how far away they are, and the way to them.
import type { PlayerProfile } from '../net/game-client.ts';
import { button, element, setText, swatch } from '../ui/element.ts';
import { describeWay } from './distances.ts';
import type { Guide, Page } from './guide.ts';
import { listFriends, type Pin } from './pins.ts';
import { showRows, type Row } from './rows.ts';

interface Entry extends PlayerProfile {
  key: string;
  /** Nothing for the player themselves, or until the server has said. */
  pin: Pin | undefined;
}

export class PlayersPage implements Page {
  private readonly count = element('h3');
  private readonly list = element('ul', { className: 'company' });
  private readonly alone = element(
    'p',
    {},
    'Nobody else is here yet. Send a friend a link, and they will arrive where you stand.',
  );
  private readonly rows = new Map<string, Row<Entry>>();
  readonly view: HTMLElement;

  constructor(private readonly guide: Guide) {
    const invite = button(
      'Copy a link to here',
      () => void guide.copyLink(guide.pose()).then((news) => guide.say(news)),
    );
    const home = button('Travel home', () => guide.send({ type: 'travel', to: { kind: 'home' } }));
    const deeds = element('div', { className: 'row' }, invite, home);
    this.view = element(
      'div',
      { className: 'leaf players-page' },
      this.count,
      this.list,
      this.alone,
      deeds,
    );
  }

  update(): void {
    const { client } = this.guide;
    const pins = new Map(listFriends(client).map((pin) => [pin.key, pin]));
    const entries = client
      .profiles()
      .sort((a, b) => Number(b.id === client.id) - Number(a.id === client.id))
      .map((profile) => ({
        ...profile,
        key: `${profile.id}:${profile.look.shirt}`,
        pin: pins.get(`friend:${profile.id}`),
      }));
    setText(this.count, entries.length === 1 ? '1 player' : `${entries.length} players`);
    this.alone.hidden = entries.length !== 1;
    showRows(this.list, this.rows, entries, (entry) => this.createRow(entry));
  }

  private createRow({ id, look }: Entry): Row<Entry> {
    const { guide } = this;
    const isOwn = id === guide.client.id;
    const [name, facts] = [element('bdi'), element('span', { className: 'way' })];
    const show = element('button', { type: 'button' }, 'Show');
    const travel = button(
      'Travel',
      () => guide.send({ type: 'travel', to: { kind: 'friend', id } }),
      'primary',
    );
    return {
      view: element(
        'li',
        {},
        swatch(look.shirt),
        element('div', {}, name, facts),
        ...(isOwn ? [] : [show, travel]),
      ),
      update: ({ name: text, role, pin }): void => {
        setText(name, isOwn ? `${text} (you)` : text);
        setText(facts, pin ? `${role} · ${describeWay(guide.pose(), pin)}` : role);
        travel.ariaLabel = `Travel to ${text}`;
        show.ariaLabel = `Show ${text} on the map`;
        show.disabled = !pin;
        show.onclick = (): void => pin && guide.showOnMap(pin.key, pin);
      },
    };
  }
}
