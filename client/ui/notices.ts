// Short messages under the compass: one that stays while something is wrong, and one that passes.
import { element } from './element.ts';

const FLASH_MS = 4500;

export class Notices {
  private readonly standing = element('p', { role: 'alert', className: 'warning' });
  private readonly passing = element('p', { role: 'status' });
  readonly view = element('div', { className: 'notices' }, this.standing, this.passing);
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Empty text takes it away. */
  setStanding(text: string): void {
    if (this.standing.textContent !== text) this.standing.textContent = text;
  }

  flash(text: string): void {
    this.passing.textContent = text;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.passing.textContent = ''), FLASH_MS);
  }
}
