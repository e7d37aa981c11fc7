// The Esc menu: the player's name, quality, who is here and in what role, and the keys.
import type { Command } from '../../shared/protocol/commands.ts';
import { MAX_NAME_LETTERS, cleanText } from '../../shared/protocol/text.ts';
import { QUALITIES, type Quality } from '../../shared/terrain/streaming/clip-boxes.ts';
import type { GameClient, PlayerProfile } from '../net/game-client.ts';
import { button, element, field, releaseFocus, select, swatch } from './element.ts';
import { memory } from './memory.ts';

const GRANTABLE_ROLES = ['visitor', 'builder', 'designer'] as const;
const KEYS = [
  ['W A S D', 'move'],
  ['Mouse, arrows', 'look'],
  ['Shift', 'run'],
  ['Space', 'jump, rise'],
  ['F', 'fly'],
  ['C', 'sink, dive'],
  ['1 to 9', 'tools'],
  ['Click', 'use the tool'],
  ['Scroll, [ ]', 'size'],
  ['Q E', 'material, or turn'],
  ['B', 'palette of objects'],
  ['Z', 'undo'],
  ['V', 'camera'],
  ['U', 'cutaway (, . move it)'],
  ['Enter', 'chat'],
  ['G', 'emotes'],
  ['T', 'feed, ride, name…'],
  ['F2', 'editor'],
  ['F3', 'statistics'],
  ['F8', 'save a replay'],
];

export interface MenuOptions {
  world: string;
  client: GameClient;
  /** Nothing means automatic. */
  quality: Quality | undefined;
  send(command: Command): void;
  fixQuality(quality: Quality | undefined): void;
  resume(): void;
  openLook(): void;
  openReplays(): void;
}

export class Menu {
  readonly view = element('dialog', { className: 'card menu', ariaLabel: 'Menu' });
  private readonly players = element('ul', { className: 'players' });
  private readonly name = element('input', {
    autocomplete: 'off',
    dir: 'auto',
    onchange: () => this.rename(),
  });
  private listed = '';

  constructor(
    private readonly options: MenuOptions,
    inviteLink: HTMLElement,
  ) {
    const quality = select(
      ['automatic', ...QUALITIES],
      options.quality ?? 'automatic',
      (choice) => {
        const fixed = choice === 'automatic' ? undefined : choice;
        memory.rememberQuality(fixed);
        options.fixQuality(fixed);
      },
    );
    const resume = (): void => {
      this.view.close();
      options.resume();
    };
    const respawn = (): void => {
      options.send({ type: 'respawn' });
      resume();
    };
    const leadTo = (label: string, open: () => void): HTMLElement =>
      button(label, () => {
        this.view.close();
        open();
      });
    this.view.append(
      element('h2', { dir: 'auto' }, options.world),
      element(
        'div',
        { className: 'row' },
        button('Resume', resume, 'primary'),
        leadTo('Your look', () => options.openLook()),
        leadTo('Replays', () => options.openReplays()),
        button('Back to the start', respawn),
        element('a', { href: '/' }, 'Leave'),
      ),
      element(
        'div',
        { className: 'row' },
        field('Your name', this.name),
        field('Quality', quality),
      ),
      field('Invite link', inviteLink),
      element('h3', {}, 'Here now'),
      this.players,
      element('h3', {}, 'Keys'),
      element(
        'dl',
        { className: 'keys' },
        ...KEYS.flatMap(([keys, use]) => [element('dt', {}, keys), element('dd', {}, use)]),
      ),
    );
    this.view.onclose = releaseFocus;
  }

  open(): void {
    if (this.view.open) return;
    const { client } = this.options;
    if (document.pointerLockElement) document.exitPointerLock();
    this.name.value = client.profileOf(client.id)?.name ?? '';
    this.view.showModal();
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
