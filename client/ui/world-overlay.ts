// The DOM around and over the canvas while playing.
import { findInviteLink } from '../game/world-link.ts';
import { Chat } from './chat.ts';
import { button, element, setText } from './element.ts';
import { Menu, type MenuOptions } from './menu.ts';
import { Notices } from './notices.ts';

export class WorldOverlay {
  /** Holds the canvas, which changes with the GPU device. Input listens here. */
  readonly surface = element('div', { className: 'surface' });
  readonly notices = new Notices();
  readonly chat: Chat;
  readonly menu: Menu;
  private readonly inviteLink = element('input', {
    readOnly: true,
    onfocus: () => this.inviteLink.select(),
  });
  private readonly recording = element('p', { className: 'recording', role: 'status' });
  private isLocalOnly = false;

  constructor(private readonly options: MenuOptions) {
    this.menu = new Menu(options, this.inviteLink);
    this.chat = new Chat((text, onRefused) =>
      options.client.send({ type: 'chat', text }, (result) => {
        if (result.ok) return;
        onRefused();
        this.notices.flash(result.reason);
      }),
    );
    const invite = button('Copy invite link', () => void this.copyInviteLink(invite));
    const buttons = element(
      'div',
      { className: 'corner' },
      this.recording,
      invite,
      button('Menu', () => this.menu.open()),
    );
    document.body.prepend(
      element(
        'div',
        { className: 'world' },
        this.surface,
        buttons,
        this.chat.view,
        this.notices.view,
        this.menu.view,
      ),
    );
    void findInviteLink(options.world).then(({ url, isLocalOnly }) => {
      this.inviteLink.value = url;
      this.isLocalOnly = isLocalOnly;
    });
  }

  update(): void {
    const { link, isSaving, isRecording } = this.options.client;
    setText(this.recording, isRecording ? 'Recording' : '');
    const storageProblem = isSaving
      ? ''
      : 'The server cannot save right now, so changes are paused.';
    this.notices.setStanding(
      link.status.state === 'interrupted' ? `${link.status.cause} Reconnecting…` : storageProblem,
    );
    this.menu.update();
  }

  private async copyInviteLink(source: HTMLElement): Promise<void> {
    // A focused button would take Space and Enter from the game.
    source.blur();
    try {
      await navigator.clipboard.writeText(this.inviteLink.value);
      this.notices.flash(
        this.isLocalOnly
          ? 'Link copied. It works on this computer only: for friends nearby, start the server with --host 0.0.0.0 --https.'
          : 'Link copied. Send it to a friend.',
      );
    } catch {
      this.menu.open();
      this.inviteLink.focus();
    }
  }
}
