// What the bake panel lays over the viewport: the views, the progress of a job, and the play bar.
import { button, cssColour, element } from '../../ui/element.ts';
import { fieldOf, type Fields } from '../../ui/fields.ts';
import type { Captions } from '../clay/captions.ts';
import { row, withTip } from '../parts.ts';
import type { BakeDraft } from './bake-draft.ts';
import type { BakeStage, View } from './bake-stage.ts';
import { HEAT_COLOURS, HOTTEST_SHARE } from './tints.ts';

const VIEWS: Captions<View> = {
  parts: ['Parts', 'that move together. Each becomes a bone.'],
  streaming: ['Streaming', 'from the poses up to this frame.'],
  frame: ['Per frame', 'from this frame and the next alone.'],
  baked: ['Baked', 'The bones, played as they will be in the world.'],
  error: ['Error', 'How far the fit is from the source, over the whole clip.'],
};
const INVITATION =
  'Drop an animated glTF or the frames of an OBJ sequence here, or use a character.';

function createViews(draft: BakeDraft, stage: BakeStage, fields: Fields): HTMLElement {
  const names = Object.fromEntries(Object.entries(VIEWS).map(([view, [name]]) => [view, name]));
  const choice = fields.choice('View', names as Record<View, string>, fieldOf(stage, 'view'));
  for (const needsFit of [...choice.querySelectorAll('button')].slice(-2)) {
    fields.watch(
      () => [!draft.bake],
      () =>
        Object.assign(needsFit, {
          disabled: !draft.bake,
          title: draft.bake ? '' : 'Fit bones first',
        }),
    );
  }
  return choice;
}

function createProgress({ jobs }: BakeDraft, fields: Fields): HTMLElement {
  const bar = element('progress', { ariaLabel: 'Progress' });
  fields.watch(
    () => [jobs.running?.share],
    () => (bar.value = jobs.running?.share ?? 0),
  );
  const label = fields.text('', () => `${jobs.running?.doing ?? ''}…`);
  return fields.when(
    () => !!jobs.running,
    element(
      'div',
      { className: 'job' },
      label,
      bar,
      button('Cancel', () => jobs.cancel()),
    ),
  );
}

function createPlayBar(stage: BakeStage, fields: Fields): HTMLElement {
  const player = withTip(
    button('', () => (stage.isPlaying = !stage.isPlaying)),
    'Space',
  );
  const seeker = element('input', {
    type: 'range',
    ariaLabel: 'Frame',
    title: 'Comma and full stop step',
    min: '0',
  });
  seeker.oninput = (): void => stage.seek(seeker.valueAsNumber);
  seeker.onpointerdown = (): void => stage.seek(stage.frame);
  fields.watch(
    () => [stage.isPlaying, stage.frame, stage.lastFrame],
    () => {
      player.textContent = stage.isPlaying ? 'Pause' : 'Play';
      Object.assign(seeker, { max: String(stage.lastFrame), value: String(stage.frame) });
    },
  );
  return element(
    'div',
    { className: 'play-bar' },
    player,
    seeker,
    fields.text('', () => `Frame ${stage.frame} of ${stage.lastFrame}`),
  );
}

function createLegend(): HTMLElement {
  const scale = element('span');
  scale.style.background = `linear-gradient(to right, ${HEAT_COLOURS.map(cssColour).join()})`;
  return element(
    'div',
    { className: 'legend' },
    '0',
    scale,
    `${HOTTEST_SHARE * 100}% of the radius`,
  );
}

function describeView({ view, showsBake, coloured }: BakeStage): string {
  const count = coloured?.count ?? 0;
  return showsBake
    ? VIEWS[view][1]
    : `${count} ${count === 1 ? 'part' : 'parts'} ${VIEWS[view][1]}`;
}

export function createOverlay(
  draft: BakeDraft,
  stage: BakeStage,
  fields: Fields,
  focus: () => void,
): HTMLElement {
  const isOpen = (): boolean => !!draft.work;
  const toolbar = element(
    'div',
    { className: 'toolbar' },
    createViews(draft, stage, fields),
    row(withTip(button('Focus', focus), 'Fit it in the view (F)')),
  );
  const footer = element(
    'footer',
    {},
    createPlayBar(stage, fields),
    fields.text('hint', () => describeView(stage)),
    fields.when(() => stage.view === 'error', createLegend()),
  );
  return element(
    'div',
    { className: 'floating bake' },
    fields.when(isOpen, toolbar),
    fields.when(
      () => !isOpen() && !draft.jobs.running,
      element('p', { className: 'invitation' }, INVITATION),
    ),
    createProgress(draft, fields),
    fields.when(isOpen, footer),
  );
}
