// The list that G opens: the four emotes, and then the clips that the player's character brought.
import { GESTURES } from '../../shared/characters/actions.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import {
  FIRST_OWN_GESTURE,
  GestureNumber,
  MAX_GESTURE_SECONDS,
} from '../../shared/characters/step-animation.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { capitalise } from './character-options.ts';
import { element, releaseFocus } from './element.ts';

type Emote = Extract<Command, { type: 'emote' }>;

function listEmotes({ actions, ownClips }: Body): [string, Emote][] {
  const standard = GESTURES.map(({ name }, i): [string, Emote] => [
    name,
    { type: 'emote', gesture: i + 1 },
  ]).filter(([name, { gesture }]) => gesture >= GestureNumber.wave && actions.has(name));
  const own = ownClips.map(({ name, seconds }, i): [string, Emote] => [
    name,
    {
      type: 'emote',
      gesture: FIRST_OWN_GESTURE + i,
      seconds: clamp(seconds, 0.1, MAX_GESTURE_SECONDS),
    },
  ]);
  return [...standard, ...own];
}

export class EmoteMenu {
  readonly view = element('dialog', { className: 'emotes', ariaLabel: 'Emotes' });

  constructor(private readonly play: (emote: Emote) => void) {
    const { view } = this;
    view.onkeydown = (event): void => {
      if (event.code === 'Tab' || event.code === 'Enter' || event.code === 'Space' || event.repeat)
        return;
      const digit = /^(?:Digit|Numpad)([1-9])$/.exec(event.code)?.[1];
      if (digit) [...view.querySelectorAll('button')].at(Number(digit) - 1)?.click();
      view.close();
      // Any other key goes on to the game.
      if (digit || event.code === 'Escape' || event.code === 'KeyG') event.stopPropagation();
    };
    view.onclose = releaseFocus;
  }

  /** Says whether the body has any. */
  open(body: Body | undefined): boolean {
    const buttons = (body ? listEmotes(body) : []).map(([name, emote], i) => {
      const onclick = (): void => {
        this.view.close();
        this.play(emote);
      };
      const key = i < 9 ? [element('kbd', {}, String(i + 1))] : [];
      return element(
        'button',
        { type: 'button', onclick },
        ...key,
        element('bdi', {}, capitalise(name)),
      );
    });
    this.view.replaceChildren(...buttons);
    if (buttons.length > 0) this.view.show();
    return buttons.length > 0;
  }
}
