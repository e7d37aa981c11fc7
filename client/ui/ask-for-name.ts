// Asks what to call something.
import { cleanText } from '../../shared/protocol/text.ts';
import { button, element, field, form, releaseFocus, showModal } from './element.ts';

/** Resolves to nothing if the player thinks better of it. */
export function askForName(
  title: string,
  suggestion: string,
  maxLetters: number,
): Promise<string | undefined> {
  const input = element('input', { value: suggestion, autocomplete: 'off', dir: 'auto' });
  const view = element('dialog', { className: 'card prompt', ariaLabel: title });
  const save = (): void => view.close(cleanText(input.value, maxLetters).trim() || suggestion);
  view.append(
    form(
      save,
      element('h2', {}, title),
      field('Name', input),
      element(
        'div',
        { className: 'row' },
        element('button', { className: 'primary' }, 'Save'),
        button('Cancel', () => view.close()),
      ),
    ),
  );
  // The key that asked may still be down.
  input.onkeydown = (event): void =>
    void (event.repeat && input.value === suggestion && event.preventDefault());
  document.body.append(view);
  showModal(view);
  input.select();
  return new Promise((resolve) => {
    view.onclose = (): void => {
      view.remove();
      releaseFocus();
      resolve(view.returnValue || undefined);
    };
  });
}
