// What is on the emote wheel: the four emotes, the world's own, and then the clips that the player's character brought.
import { GESTURES } from '../../shared/characters/actions.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import {
  FIRST_OWN_GESTURE,
  GestureNumber,
  MAX_GESTURE_SECONDS,
  gestureOfEmote,
} from '../../shared/characters/step-animation.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import type { Command } from '../../shared/protocol/commands.ts';
import { capitalise } from './character-options.ts';
import type { Choice } from './choice-menu.ts';

type Emote = Extract<Command, { type: 'emote' }>;

function listEmotes({ actions, ownClips, emotes }: Body): [string, Emote][] {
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
  const published = [...emotes].map(([slot, { name, seconds, loops }]): [string, Emote] => [
    name,
    { type: 'emote', gesture: gestureOfEmote(slot, loops), seconds },
  ]);
  return [...standard, ...published, ...own];
}

export function listEmoteChoices(body: Body | undefined, play: (emote: Emote) => void): Choice[] {
  return (body ? listEmotes(body) : []).map(([name, emote]) => [
    capitalise(name),
    (): void => play(emote),
  ]);
}
