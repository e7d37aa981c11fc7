// Short messages under the compass: a hint, one that stays while something is wrong, and one that passes.
import { element, setText } from './element.ts';

const FLASH_MS = 4500;

export class Notices {
  private readonly standing = element('p', { role: 'alert', className: 'warning' });
  private readonly passing = element('p', { role: 'status' });
  private readonly hint = element('p');
  readonly view = element('div', { className: 'notices' }, this.standing, this.passing, this.hint);
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Empty text takes it away. */
  setStanding(text: string): void {
    setText(this.standing, text);
  }

  setHint(text: string): void {
    setText(this.hint, text);
  }

  flash(text: string): void {
    this.passing.textContent = text;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.passing.textContent = ''), FLASH_MS);
  }
}
