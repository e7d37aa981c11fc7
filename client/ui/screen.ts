// The poster that fills the page whenever the world does not: for forms, progress and failures.
import { InputError, messageOf } from '../../shared/errors.ts';
import { button, element, setText } from './element.ts';

/** Puts a world's picture and panels on the page, behind the poster. The title is for screen readers. */
export function mountWorld(title: string, ...parts: Node[]): void {
  const heading = element('h1', { className: 'unseen' }, title);
  document
    .querySelector('main')
    ?.prepend(element('div', { className: 'world' }, heading, ...parts));
}

export class Screen {
  private readonly progress = element('progress', { ariaLabel: 'Loading' });
  private readonly activity = element('p', { role: 'status' });
  private hasFailed = false;

  constructor(
    private readonly root: HTMLElement,
    private readonly card: HTMLElement,
  ) {}

  show(...content: Node[]): void {
    if (this.hasFailed) return;
    this.root.hidden = false;
    this.card.replaceChildren(...content);
  }

  showProgress(activity: string, share: number): void {
    if (this.root.hidden || !this.progress.isConnected) this.show(this.activity, this.progress);
    setText(this.activity, activity);
    this.progress.value = share;
  }

  /** The last thing that the page shows. */
  showFailure(error: unknown): void {
    const isOurFault = !(error instanceof InputError);
    if (isOurFault) console.error(error);
    this.show(
      element('h2', {}, isOurFault ? 'Something went wrong' : 'Overhang cannot start here'),
      element('p', { role: 'alert' }, messageOf(error)),
      element(
        'div',
        { className: 'row' },
        button('Try again', () => location.reload(), 'primary'),
        element('a', { href: '/' }, 'Front page'),
      ),
    );
    this.hasFailed = true;
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
    if (document.pointerLockElement) document.exitPointerLock();
  }

  hide(): void {
    this.root.hidden = !this.hasFailed;
  }
}
