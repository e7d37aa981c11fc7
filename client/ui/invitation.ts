// The link to send to a friend, and copying it.
import { findInviteLink } from '../game/world-link.ts';
import { button, element, field } from './element.ts';

export class Invitation {
  private readonly link = element('input', { readOnly: true, onfocus: () => this.link.select() });
  private readonly outcome = element('p', { role: 'status', className: 'hint' });
  /** For the menu. */
  readonly view = element(
    'div',
    {},
    element(
      'div',
      { className: 'row' },
      field('Invite link', this.link),
      button(
        'Copy',
        () => void this.copy().then((news) => (this.outcome.textContent = news ?? '')),
      ),
    ),
    this.outcome,
  );
  private isLocalOnly = false;

  /** `openMenu` shows the link, to be copied by hand where the browser will not do it. */
  constructor(
    world: string,
    private readonly openMenu: () => void,
  ) {
    void findInviteLink(world).then(({ url, isLocalOnly }) => {
      this.link.value = url;
      this.isLocalOnly = isLocalOnly;
    });
  }

  /** Resolves to what to tell the player, if it worked. */
  async copy(): Promise<string | undefined> {
    try {
      await navigator.clipboard.writeText(this.link.value);
      return this.isLocalOnly
        ? 'Link copied. It works on this computer only: for friends nearby, start the server with --host 0.0.0.0 --https.'
        : 'Link copied. Send it to a friend.';
    } catch {
      this.openMenu();
      this.link.focus();
      return undefined;
    }
  }
}
