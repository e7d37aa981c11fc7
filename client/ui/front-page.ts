// The front page: play now, make a world, go back to one, or open a replay.
import { messageOf } from '../../shared/errors.ts';
import { createToken } from '../../shared/protocol/join.ts';
import { toWorldName } from '../../shared/protocol/text.ts';
import { worldExists, worldPath } from '../game/world-link.ts';
import { goToViewer } from '../replay/hand-over.ts';
import { button, element, field, form } from './element.ts';
import { chooseFiles, listenForDrops } from './local-files.ts';
import { memory } from './memory.ts';
import type { Screen } from './screen.ts';
import { PresetPicker } from './preset-picker.ts';

const MOODS = [
  'amber',
  'breezy',
  'golden',
  'hidden',
  'lofty',
  'misty',
  'quiet',
  'rosy',
  'sunny',
  'wild',
];
const PLACES = [
  'arch',
  'bluff',
  'canyon',
  'cove',
  'crag',
  'hollow',
  'isle',
  'ledge',
  'mesa',
  'ridge',
];

/** The digits make it unlikely to be anyone else's world. */
function inventName(): string {
  const pick = (words: string[]): string => words[Math.floor(Math.random() * words.length)];
  return `${pick(MOODS)}-${pick(PLACES)}-${createToken().slice(0, 5)}`;
}

function createWorldForm(): HTMLFormElement {
  const name = element('input', {
    name: 'world',
    placeholder: inventName(),
    autocomplete: 'off',
    dir: 'auto',
  });
  const seed = element('input', {
    name: 'seed',
    placeholder: 'any text',
    autocomplete: 'off',
    dir: 'auto',
  });
  const problem = element('p', { role: 'alert', className: 'problem' });
  const presets = new PresetPicker();
  const make = async (): Promise<void> => {
    try {
      const world = toWorldName(name.value.trim() || name.placeholder);
      const visit = element('a', { href: worldPath(world) }, 'visit it');
      if (await worldExists(world))
        problem.replaceChildren(
          'There is already a world with that name. Choose another, or ',
          visit,
          '.',
        );
      else location.assign(worldPath(world, { seed: seed.value, preset: presets.chosen }));
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  };
  const row = element(
    'div',
    { className: 'row' },
    field('Name', name),
    field('Seed (optional)', seed),
    element('button', {}, 'Make it'),
  );
  return form(() => void make(), element('h2', {}, 'Make a world'), presets.view, row, problem);
}

/** One at a time, since requests that wait for the server to draw would take all of the browser's connections. */
async function showThumbnails(frames: Map<string, HTMLElement>): Promise<void> {
  for (const [world, frame] of frames) {
    try {
      // The browser logs a picture that is not found as an error.
      if (!(await worldExists(world))) continue;
      const src = `/worlds/${encodeURIComponent(world)}/thumbnail.png`;
      const picture = element('img', { src, alt: '' });
      await picture.decode();
      frame.append(picture);
    } catch {
      // The card keeps its plain backdrop, and its link still works.
    }
  }
}

function createWorldList(worlds: readonly string[]): HTMLElement[] {
  const frames = new Map(worlds.map((world) => [world, element('span', { className: 'view' })]));
  const items = Array.from(frames, ([world, frame]) =>
    element('li', {}, element('a', { href: worldPath(world), dir: 'auto' }, frame, world)),
  );
  void showThumbnails(frames);
  return worlds.length > 0
    ? [element('h2', {}, 'Your worlds'), element('ul', { className: 'worlds' }, ...items)]
    : [];
}

function createReplayOpener(): HTMLElement {
  const problem = element('p', { role: 'alert', className: 'problem' });
  const open = ([file]: File[]): void =>
    void goToViewer(file).catch(
      (error: unknown) =>
        (problem.textContent = `${file.name} cannot be played: ${messageOf(error)}.`),
    );
  listenForDrops(open);
  return element(
    'div',
    {},
    button('Open a replay', () => chooseFiles('.replay', open)),
    problem,
  );
}

export function showFrontPage(screen: Screen): void {
  const { worlds } = memory;
  const playNow = button(
    'Play now',
    () => location.assign(worldPath(worlds.at(0) ?? inventName())),
    'primary large',
  );
  screen.show(
    element(
      'p',
      { className: 'pitch' },
      'An endless world of cliffs, caves and floating islands. Send a friend the link, and reshape it together.',
    ),
    playNow,
    createWorldForm(),
    createReplayOpener(),
    ...createWorldList(worlds),
  );
  playNow.focus();
}
