// Letters on the screen, with which a gamepad fills in a text box.
import { button, element, showModal } from './element.ts';

const ROWS = ['1234567890', 'qwertyuiop', 'asdfghjkl’', 'zxcvbnm,.?'];

/** Unless it is cancelled, this changes the box as typing and then Enter would, but presses no form's button. */
export function typeOnScreen(box: HTMLInputElement): void {
  const view = element('dialog', { className: 'card prompt letters', ariaLabel: 'Keyboard' });
  const text = element('output', { dir: 'auto' }, box.value);
  const type = (letter: string): void => {
    if (box.maxLength < 0 || text.value.length < box.maxLength) text.value += letter;
  };
  const letters = Array.from(ROWS.join(''), (letter, index) =>
    button(letter, () => type(letters[index].textContent)),
  );
  const shift = button('Shift', () => {
    const isOn = shift.ariaPressed !== 'true';
    shift.ariaPressed = String(isOn);
    for (const key of letters)
      key.textContent = isOn ? key.textContent.toUpperCase() : key.textContent.toLowerCase();
  });
  const finish = (): void => {
    view.close();
    box.value = text.value;
    for (const name of ['input', 'change']) box.dispatchEvent(new Event(name, { bubbles: true }));
    if (!box.form?.querySelector('button')) box.form?.requestSubmit();
  };
  view.append(
    text,
    ...letters,
    element(
      'div',
      { className: 'row' },
      shift,
      button('Space', () => type(' ')),
      button('Delete', () => (text.value = text.value.replace(/.$/su, ''))),
      button('Done', finish, 'primary'),
    ),
  );
  view.onclose = (): void => view.remove();
  document.body.append(view);
  showModal(view);
  letters[ROWS.join('').indexOf('g')].focus();
}
