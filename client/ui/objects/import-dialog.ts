// What a player sees of one file's import: its questions, its progress, and a way out at any moment.
import { button, element, form, releaseFocus, setText, showModal } from '../element.ts';
import type { ImportForm } from './import-form.ts';

export class ImportDialog {
  private readonly view = element('dialog', { className: 'card prompt', ariaLabel: 'Import' });
  private readonly heading: HTMLElement;
  private readonly activity = element('p', { role: 'status' });
  private readonly bar = element('progress', { ariaLabel: 'Progress' });
  private readonly cancelling = new AbortController();
  /** Aborted once the dialog has closed, by Cancel, Esc or otherwise. */
  readonly signal = this.cancelling.signal;

  constructor(fileName: string) {
    this.heading = element(
      'header',
      {},
      element('h2', {}, 'Import ', element('bdi', {}, fileName)),
    );
    this.view.oncancel = this.view.onclose = (): void => this.close();
    document.body.append(this.view);
    this.showProgress('Reading');
    showModal(this.view);
  }

  note(text: string): void {
    this.heading.append(element('p', { className: 'hint' }, text));
  }

  /** With no share, it is not known how far along the work is. */
  showProgress(activity: string, share?: number): void {
    if (!this.view.contains(this.bar)) {
      const cancel = button('Cancel', () => this.close());
      this.view.replaceChildren(
        this.heading,
        this.activity,
        this.bar,
        element('div', { className: 'row' }, cancel),
      );
      // Not Cancel, which a second press of Enter would then hit.
      this.view.tabIndex = -1;
      this.view.focus();
    }
    setText(this.activity, `${activity}…`);
    if (share === undefined) this.bar.removeAttribute('value');
    else this.bar.value = share;
  }

  /** Resolves once the player has answered, and rejects if they cancel. */
  ask(questions: ImportForm): Promise<void> {
    return new Promise<void>((resolve, reject) => {
      this.signal.throwIfAborted();
      this.signal.addEventListener('abort', () => reject(this.signal.reason as Error));
      const submit = element('button', { className: 'primary' }, 'Import');
      const buttons = element(
        'div',
        { className: 'row' },
        submit,
        button('Cancel', () => this.close()),
      );
      this.view.replaceChildren(
        this.heading,
        form(resolve, questions.view, questions.problem, buttons),
      );
      submit.focus();
    }).finally(() => questions.stop());
  }

  close(): void {
    if (this.signal.aborted) return;
    this.cancelling.abort();
    this.view.close();
    this.view.remove();
    releaseFocus();
  }
}
