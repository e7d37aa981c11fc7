// The controls that put a clip into the world: as an emote, as one of a species' actions, or as a figure's motion.
import { EMOTE_SLOTS } from '../../../shared/characters/actions.ts';
import { gestureOfEmote } from '../../../shared/characters/step-animation.ts';
import { ACTIONS } from '../../../shared/creatures/actions.ts';
import { validate } from '../../../shared/documents.ts';
import { messageOf } from '../../../shared/errors.ts';
import { ANY_HUMANOID } from '../../../shared/library/clip-document.ts';
import type { KeyedMotion } from '../../../shared/library/keyed-motion.ts';
import { SHELVES } from '../../../shared/library/library.ts';
import { lookUp } from '../../../shared/library/names.ts';
import { applyPatches, type Patch } from '../../../shared/library/patch.ts';
import { isSameValue } from '../../../shared/library/values.ts';
import { button, element } from '../../ui/element.ts';
import { fieldOf, type Fields } from '../../ui/fields.ts';
import { optionsOf } from '../creatures/controls.ts';
import { placeObject } from '../library/documents.ts';
import { hint, row, section } from '../parts.ts';
import type { Animator } from './animator.ts';
import { nameControl } from '../../input/control-names.ts';

function keysOf({ motion: { seconds, loops, tracks } }: Animator): KeyedMotion {
  return { seconds, loops, tracks };
}

/** Into the document of whatever is animated, if that has room for it. */
function copyInto({ cast, bench }: Animator, within: string[], set: Patch['set']): void {
  const path = [cast.shelf, cast.id, ...within];
  const { library } = applyPatches(bench.selection.library, [{ path, set }]);
  try {
    validate<object>(SHELVES[cast.shelf], library[cast.shelf][cast.id]);
  } catch (error) {
    return bench.host.notices.showProblem(
      `It was not published: with this clip ${messageOf(error)}. Use fewer keys.`,
    );
  }
  bench.history.apply('publish', path, set);
}

function createEmoteControls(animator: Animator, fields: Fields): HTMLElement[] {
  const { history, selection, host } = animator.bench;
  const isPublished = (): boolean => animator.document?.emote !== undefined;
  const publish = (): void => {
    const taken = Object.values(selection.library.clips).map(({ emote }) => emote);
    const emote = Array.from({ length: EMOTE_SLOTS }, (_, slot) => slot).find(
      (slot) => !taken.includes(slot),
    );
    if (emote === undefined)
      host.notices.flash(`A world can have ${EMOTE_SLOTS} emotes. Withdraw one first.`);
    else history.apply('publish', ['clips', animator.clipId], { emote });
  };
  const tryIt = (): void => {
    const { emote, loops, seconds } = { ...animator.motion, ...animator.document };
    if (emote === undefined) return;
    animator.bench.close();
    host.client.library.whenSaved(() =>
      host.playEmote({ type: 'emote', gesture: gestureOfEmote(emote, loops), seconds }),
    );
  };
  const withdraw = (): void =>
    history.apply('withdraw', ['clips', animator.clipId], { emote: null });
  return [
    fields.when(() => !isPublished(), row(button('Publish as an emote', publish, 'primary'))),
    fields.when(isPublished, row(button('Try it', tryIt, 'primary'), button('Withdraw', withdraw))),
    fields.text('hint', () => {
      const who =
        animator.performer?.subject === ANY_HUMANOID
          ? 'Every player who is a humanoid'
          : 'Whoever plays as this character';
      return isPublished()
        ? `${who} has it among their emotes (${nameControl('emotes')}), and sees your changes at once.`
        : `${who} will have it among their emotes (${nameControl('emotes')}).`;
    }),
  ];
}

function createSpeciesControls(animator: Animator, fields: Fields): HTMLElement[] {
  const settings = { action: 'joy' };
  const published = (): KeyedMotion | undefined =>
    lookUp(
      lookUp(animator.bench.selection.library.species, animator.cast.id)?.clips ?? {},
      settings.action,
    );
  const publish = (motion: KeyedMotion | null): void =>
    copyInto(animator, ['clips'], { [settings.action]: motion });
  return [
    fields.menu(
      'Action',
      () => optionsOf(ACTIONS.map(({ name }) => name)),
      fieldOf(settings, 'action'),
    ),
    row(
      button('Publish for the species', () => publish(keysOf(animator)), 'primary'),
      fields.when(
        () => !!published(),
        button('Withdraw', () => publish(null)),
      ),
    ),
    fields.text('hint', () =>
      isSameValue(published(), keysOf(animator))
        ? `They now play this clip for “${settings.action}”.`
        : 'A copy takes the place of that action’s clip. It loops, at the action’s own pace.',
    ),
  ];
}

function createFigureControls(animator: Animator, fields: Fields): HTMLElement[] {
  const { bench, cast } = animator;
  const isPublished = (): boolean => {
    const figure = lookUp(bench.selection.library.objects, cast.id);
    return figure?.kind === 'figure' && isSameValue(figure.motion, keysOf(animator));
  };
  const place = (): void => {
    bench.selection.objectId = cast.id;
    placeObject(bench);
  };
  return [
    fields.when(
      () => !isPublished(),
      row(
        button(
          'Publish as its motion',
          () => copyInto(animator, [], { motion: keysOf(animator) }),
          'primary',
        ),
      ),
    ),
    fields.when(isPublished, row(button('Place it', place, 'primary'))),
    hint('Those that are placed from then on play it over and over, in step for everyone.'),
  ];
}

export function createPublishSection(animator: Animator, fields: Fields): HTMLElement {
  const makers = {
    characters: createEmoteControls,
    species: createSpeciesControls,
    objects: createFigureControls,
  };
  const groups = Object.entries(makers).map(([shelf, create]) =>
    fields.when(
      () => animator.cast.shelf === shelf,
      element('div', { className: 'stack' }, ...create(animator, fields)),
    ),
  );
  return fields.when(() => !!animator.document, section('Publish', ...groups));
}
