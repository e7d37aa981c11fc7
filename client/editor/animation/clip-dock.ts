// The controls for choosing what is animated, and for its clips as wholes.
import { withLength } from '../../../shared/animation/keying.ts';
import {
  MAX_CLIP_SECONDS,
  MAX_KEYS,
  countKeys,
  type KeyedMotion,
} from '../../../shared/library/keyed-motion.ts';
import { MAX_TITLE_LETTERS } from '../../../shared/library/names.ts';
import { cleanText } from '../../../shared/protocol/text.ts';
import { capitalise } from '../../ui/character-options.ts';
import { button, element } from '../../ui/element.ts';
import { fieldOf, type Binding, type Fields, type Option } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import { bindName } from '../library/documents.ts';
import { hint, row, section, withTip } from '../parts.ts';
import type { Animator } from './animator.ts';
import { exportAsGltf, exportClip } from './clip-files.ts';
import type { Performer } from './performer.ts';

/** Most clips are short, and get a slider that is fine enough for them. */
const SHORT_SECONDS = 12;

function createLengthSliders(animator: Animator, fields: Fields): HTMLElement[] {
  /** Keys that a very short length has run together come apart again within the same drag. */
  let start: KeyedMotion | undefined;
  const length: Binding<number> = {
    get: () => animator.motion.seconds,
    set(seconds): void {
      const share = animator.time / animator.motion.seconds;
      animator.change('change the length', withLength((start ??= animator.motion), seconds));
      animator.seek(share * seconds);
    },
    commit(): void {
      start = undefined;
      animator.bench.history.commit();
    },
  };
  const isShort = (): boolean => (start ?? animator.motion).seconds < SHORT_SECONDS;
  return [
    fields.when(
      isShort,
      fields.slider('Seconds', { min: 0.2, max: SHORT_SECONDS, step: 0.1 }, length),
    ),
    fields.when(
      () => !isShort(),
      fields.slider('Length', { min: 1, max: MAX_CLIP_SECONDS, step: 0.1 }, length),
    ),
  ];
}

export function createClipSections(animator: Animator, fields: Fields): HTMLElement[] {
  const { bench, cast } = animator;
  const hasClip = (): boolean => !!animator.document;
  const clips = (): Option[] => animator.clips.map(([id, { name }]) => [id, name]);
  const repertoire = (): Performer['repertoire'] => animator.performer?.repertoire ?? [];
  const startFrom = fields.menu(
    'Start from',
    () => [
      ['', 'Choose a clip…'],
      ...repertoire().map(({ name }, i): Option => [String(i), capitalise(name)]),
    ],
    {
      get: () => '',
      set(index): void {
        const source = index === '' ? undefined : repertoire()[Number(index)];
        if (source)
          animator.add(
            'add a clip',
            capitalise(cleanText(source.name, MAX_TITLE_LETTERS).trim()) || 'New clip',
            source.make(),
          );
        for (const menu of startFrom.querySelectorAll('select')) menu.value = '';
      },
    },
  );
  const name: Binding<string> = {
    get: () => animator.document?.name ?? '',
    set(text): void {
      bench.selection.clipId = animator.clipId;
      bindName(bench, 'clips').set(text);
    },
  };
  const whenHeld = (...views: HTMLElement[]): HTMLElement =>
    fields.when(hasClip, element('div', { className: 'stack' }, ...views));
  return [
    section(
      'Animate',
      fields.menu('Animate', () => cast.listOptions(), fieldOf(cast, 'chosen')),
    ),
    section(
      'Clip',
      whenHeld(
        fields.menu('Clip', clips, fieldOf(animator, 'clipId')),
        fields.textBox('Clip name', name),
      ),
      fields.when(() => !hasClip(), hint('Move the playhead and pose it, and that starts a clip.')),
      ...createLengthSliders(animator, fields),
      fields.checkbox('Loop', {
        get: () => animator.motion.loops,
        set: (loops) => animator.apply('loop', { ...animator.motion, loops }),
      }),
      row(
        button('New clip', () => animator.add('add a clip', 'New clip', animator.blank)),
        fields.when(
          hasClip,
          button('Duplicate', () => animator.add('add a clip', name.get(), animator.motion)),
        ),
        fields.when(
          hasClip,
          button('Delete', () => animator.remove()),
        ),
      ),
      fields.when(() => repertoire().length > 0, startFrom),
      whenHeld(
        fields.text('hint', () => `${countKeys(animator.motion.tracks)} of ${MAX_KEYS} keys`),
      ),
    ),
    section(
      'Files',
      row(
        withTip(
          button('Import BVH…', () =>
            chooseFiles('.bvh,.json', (files) => bench.host.openFiles(files)),
          ),
          'Or a clip that was exported here',
        ),
      ),
      whenHeld(
        row(
          withTip(
            button('Export glTF', () => exportAsGltf(animator)),
            'The model with this clip, for other programs',
          ),
          withTip(
            button('Export clip', () => exportClip(animator)),
            'Its keys, for another world',
          ),
        ),
      ),
    ),
  ];
}
