// Short messages under the compass: one that stays while something is wrong, one that waits
// to be read, and one that passes.
import { button, element, setText } from './element.ts';

const FLASH_MS = 4500;
const PROBLEM_MS = 25_000;

export class Notices {
  private readonly standing = element('p', { role: 'alert', className: 'warning' });
  private readonly problem = element('p', { role: 'alert', className: 'warning' });
  private readonly passing = element('p', { role: 'status' });
  readonly view = element(
    'div',
    { className: 'notices' },
    this.standing,
    this.problem,
    this.passing,
  );
  private problemTimer: ReturnType<typeof setTimeout> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Empty text takes it away, as it does the others. */
  setStanding(text: string): void {
    setText(this.standing, text);
  }

  /** Stays long enough to be read twice, unless it is dismissed. */
  showProblem(text: string): void {
    clearTimeout(this.problemTimer);
    if (text !== '') this.problemTimer = setTimeout(() => this.showProblem(''), PROBLEM_MS);
    this.problem.replaceChildren(
      ...(text === '' ? [] : [text, button('OK', () => this.showProblem(''))]),
    );
  }

  flash(text: string): void {
    this.passing.textContent = text;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => (this.passing.textContent = ''), FLASH_MS);
  }
}
