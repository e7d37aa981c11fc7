// Asks a newcomer what to call them, once.
import { element, field, form } from './element.ts';
import { memory } from './memory.ts';
import type { Screen } from './screen.ts';

export function askName(screen: Screen, world: string): Promise<string> {
  return new Promise((resolve) => {
    const input = element('input', {
      name: 'name',
      autocomplete: 'off',
      dir: 'auto',
      placeholder: 'Guest',
    });
    const submit = (): void => {
      if (input.value.trim() !== '') memory.rememberName(input.value);
      resolve(input.value);
    };
    screen.show(
      element('h2', {}, 'Welcome to ', element('bdi', {}, world)),
      form(
        submit,
        field('What should others call you?', input),
        element('button', { className: 'primary' }, 'Join'),
      ),
    );
    input.focus();
  });
}
