// The chat: recent lines at the bottom left, and a box to write in.
import { MAX_CHAT_LETTERS } from '../../shared/protocol/text.ts';
import { element, form, swatch } from './element.ts';

const KEPT_LINES = 60;

export class Chat {
  readonly view: HTMLElement;
  private readonly lines = element('div', { role: 'log', ariaLabel: 'Chat', className: 'lines' });
  private readonly input = element('input', {
    ariaLabel: 'Message',
    placeholder: 'Say something',
    autocomplete: 'off',
    dir: 'auto',
    maxLength: MAX_CHAT_LETTERS,
    enterKeyHint: 'send',
    hidden: true,
  });

  /** `send` calls back if the message was refused. */
  constructor(send: (text: string, onRefused: () => void) => void) {
    const { input } = this;
    const submit = (): void => {
      const text = input.value;
      input.value = '';
      input.blur();
      // What was typed waits in the box for the next try.
      if (text.trim() !== '') send(text, () => (input.value ||= text));
    };
    input.onblur = (): void => void (input.hidden = true);
    input.onkeydown = ({ code, isComposing }): void => {
      if (code === 'Escape' && !isComposing) input.blur();
      // The box closes when it loses the focus, so the older lines are reached from here.
      const pages = Number(code === 'PageDown') - Number(code === 'PageUp');
      this.lines.scrollTop += pages * this.lines.clientHeight;
    };
    this.lines.onwheel = ({ deltaY }): void => this.lines.scrollBy(0, deltaY);
    // The newest line stays in view when the room for them changes.
    new ResizeObserver(() => (this.lines.scrollTop = this.lines.scrollHeight)).observe(this.lines);
    this.view = element('div', { className: 'chat' }, this.lines, form(submit, input));
  }

  open(): void {
    this.input.hidden = false;
    this.input.focus();
  }

  add(name: string, text: string, colour: number | undefined): void {
    const { lines } = this;
    lines.append(
      element(
        'p',
        {},
        swatch(colour),
        element('bdi', { className: 'name' }, name),
        ' ',
        element('bdi', {}, text),
      ),
    );
    if (lines.childElementCount > KEPT_LINES) lines.firstElementChild?.remove();
    lines.scrollTop = lines.scrollHeight;
  }
}
