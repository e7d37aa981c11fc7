// The DOM around and over the canvas while playing. hud.css lays it out, with room for what PixiJS draws.
import { messageOf } from '../../shared/errors.ts';
import type { Controls } from '../../shared/view/controls.ts';
import type { HudPlaces } from '../hud/layout.ts';
import type { SettingsPanel } from '../settings/settings-panel.ts';
import { Chat } from './chat.ts';
import { button, element, releaseFocus, setText } from './element.ts';
import { Invitation } from './invitation.ts';
import { Menu, type MenuOptions } from './menu.ts';
import { Notices } from './notices.ts';
import { mountWorld } from './screen.ts';
import { TouchButtons, tapButton } from './touch-buttons.ts';

export class WorldOverlay {
  /** Holds the canvas, which changes with the GPU device. Input listens here. */
  readonly surface = element('div', { className: 'surface' });
  readonly notices = new Notices();
  readonly chat: Chat;
  readonly menu: Menu;
  readonly touch: TouchButtons;
  /** A line under the compass that nothing else uses, for telling a newcomer what to do. */
  readonly prompt = element('div', { className: 'prompt-place' });
  readonly hudPlaces: HudPlaces = {
    compass: element('div', { className: 'compass-place' }),
    tools: element('div', { className: 'tools-place' }),
  };
  private readonly invitation: Invitation;
  private readonly recording = element('p', { className: 'recording', role: 'status' });
  private settingsPanel: SettingsPanel | undefined;

  constructor(private readonly options: MenuOptions) {
    const { actions, world } = options;
    this.invitation = new Invitation(world, () => this.menu.open());
    this.menu = new Menu(options, this.invitation.view);
    this.touch = new TouchButtons(actions);
    this.chat = new Chat((text, onRefused) =>
      options.client.send({ type: 'chat', text }, (result) => {
        if (result.ok) return;
        onRefused();
        this.notices.flash(result.reason);
      }),
    );
    actions.on({
      chat: () => this.chat.open(),
      menu: () => this.menu.open(),
      settings: () => this.openSettings(),
    });
    const hud = element(
      'div',
      { className: 'hud' },
      this.createTopRow(),
      this.prompt,
      this.notices.view,
      this.chat.view,
      this.hudPlaces.tools,
      this.touch.stick.view,
      this.touch.view,
    );
    mountWorld(world, this.surface, hud, this.menu.view, this.touch.sheet);
  }

  update(controls: Controls): void {
    const { link, isSaving, isRecording } = this.options.client;
    setText(this.recording, isRecording ? 'Recording' : '');
    const storageProblem = isSaving
      ? ''
      : 'The server cannot save right now, so changes are paused.';
    this.notices.setStanding(
      link.status.state === 'interrupted' ? `${link.status.cause} Reconnecting…` : storageProblem,
    );
    this.menu.update();
    this.touch.update(controls);
  }

  private createTopRow(): HTMLElement {
    const { actions } = this.options;
    const copy = (): void => {
      // A focused button would take Space and Enter from the game.
      releaseFocus();
      void this.invitation.copy().then((news) => news && this.notices.flash(news));
    };
    return element(
      'div',
      { className: 'top' },
      element(
        'div',
        {},
        tapButton('Chat', () => actions.perform('chat'), 'for-touch'),
        this.recording,
      ),
      this.hudPlaces.compass,
      element(
        'div',
        { className: 'corner' },
        button('Copy invite link', copy, 'invite'),
        tapButton('Menu', () => actions.perform('menu')),
      ),
    );
  }

  private openSettings(): void {
    // A failure closes every panel, and then there is no menu to go back to.
    const goBack = (): void =>
      void (this.options.client.link.status.state === 'closed' || this.menu.open());
    import('../settings/settings-panel.ts')
      .then(({ SettingsPanel }) => (this.settingsPanel ??= new SettingsPanel(goBack)).open())
      .catch((error: unknown) =>
        this.notices.showProblem(`The settings could not be opened: ${messageOf(error)}`),
      );
  }
}
