// The Esc menu: the ways to the other panels, the player's name, who is here, and the controls.
import type { Command } from '../../shared/protocol/commands.ts';
import { MAX_NAME_LETTERS, cleanText } from '../../shared/protocol/text.ts';
import type { Action } from '../input/action-table.ts';
import type { Actions } from '../input/actions.ts';
import type { GameClient, PlayerProfile } from '../net/game-client.ts';
import { listActionButtons } from './action-buttons.ts';
import { listControls } from './control-list.ts';
import { button, element, field, releaseFocus, select, showModal, swatch } from './element.ts';
import { memory } from './memory.ts';

const GRANTABLE_ROLES = ['visitor', 'builder', 'designer'] as const;

export interface MenuOptions {
  world: string;
  client: GameClient;
  actions: Actions;
  send(command: Command): void;
  /** Gives the mouse back to the game. */
  resume(): void;
}

export class Menu {
  readonly view = element('dialog', { className: 'card sheet menu', ariaLabel: 'Menu' });
  private readonly entries = element('div', { className: 'entries' });
  private readonly controls = element('dl', { className: 'controls' });
  private readonly players = element('ul', { className: 'players' });
  private readonly name = element('input', {
    autocomplete: 'off',
    dir: 'auto',
    onchange: () => this.rename(),
  });
  private listed = '';

  constructor(
    private readonly options: MenuOptions,
    invitation: HTMLElement,
  ) {
    this.view.append(
      element(
        'header',
        {},
        element('h2', { dir: 'auto' }, options.world),
        button('Resume', () => this.resume(), 'primary'),
      ),
      element(
        'div',
        { className: 'columns' },
        element(
          'section',
          {},
          this.entries,
          field('Your name', this.name),
          invitation,
          element('h3', {}, 'Here now'),
          this.players,
        ),
        element('section', {}, element('h3', {}, 'Controls'), this.controls),
      ),
    );
    this.view.onclose = releaseFocus;
  }

  open(): void {
    if (this.view.open) return;
    const { client, actions } = this.options;
    this.entries.replaceChildren(
      ...listActionButtons(actions, 'menu', (action) => this.makeWay(action)),
      element('a', { href: '/' }, 'Leave'),
    );
    this.controls.replaceChildren(...listControls());
    this.name.value = client.profileOf(client.id)?.name ?? '';
    showModal(this.view);
    this.update();
  }

  update(): void {
    if (!this.view.open) return;
    const profiles = this.options.client.profiles();
    const listed = JSON.stringify(profiles);
    if (listed === this.listed) return;
    this.listed = listed;
    this.players.replaceChildren(...profiles.map((profile) => this.createPlayerRow(profile)));
  }

  private resume(): void {
    this.view.close();
    this.options.resume();
  }

  /** An entry that opens no panel goes back to the game. */
  private makeWay(action: Action): void {
    if (action === 'respawn' || action === 'tutorial' || action === 'spotLink') this.resume();
    else this.view.close();
  }

  private createPlayerRow({ id, name, role, look }: PlayerProfile): HTMLElement {
    const { client } = this.options;
    let roleView: HTMLElement = element('span', {}, role);
    if (role !== 'owner' && client.profileOf(client.id)?.role === 'owner') {
      roleView = select(GRANTABLE_ROLES, role, (granted) =>
        this.options.send({ type: 'setRole', player: id, role: granted }),
      );
      roleView.ariaLabel = `Role of ${name}`;
    }
    return element(
      'li',
      {},
      swatch(look.shirt),
      element('bdi', {}, name, id === client.id ? ' (you)' : ''),
      roleView,
    );
  }

  private rename(): void {
    const name = cleanText(this.name.value, MAX_NAME_LETTERS);
    this.options.send({ type: 'rename', name });
    if (name === '') return;
    memory.rememberName(name);
    this.options.client.link.join.name = name;
  }
}
