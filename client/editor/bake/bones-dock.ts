// The bake panel's right side: fitting bones, pulling frames, and taking the result away.
import type { BoneKind } from '../../../shared/bake/bake.ts';
import { measureSizes } from '../../../shared/bake/make-bake.ts';
import { button, element } from '../../ui/element.ts';
import { fieldOf, type Fields } from '../../ui/fields.ts';
import type { Captions } from '../clay/captions.ts';
import { enableWhile, explainedChoice } from '../clay/controls.ts';
import { hint, row, section, withTip } from '../parts.ts';
import type { BakeDraft } from './bake-draft.ts';
import type { BakeStage } from './bake-stage.ts';
import { REACH_RANGE, type FrameMagnet } from './frame-magnet.ts';
import { formatError, type Outputs } from './outputs.ts';

const KIND_CAPTIONS: Captions<BoneKind> = {
  affine: ['Affine', 'Bones move, turn, stretch and shear. They fit best.'],
  dual: ['Dual quaternion', 'Bones only move and turn, and each takes a third less room.'],
};
const METRES_RANGE = { min: 0.2, max: 20, step: 0.1 };

function formatBytes(bytes: number): string {
  return bytes < 1e6
    ? `${Number((bytes / 1e3).toPrecision(3))} kB`
    : `${(bytes / 1e6).toFixed(1)} MB`;
}

function describeFit({ work }: BakeDraft): string {
  if (!work?.fit) return '';
  const { bake, error } = work.fit;
  const { baked, raw } = measureSizes(bake.motion);
  const saving =
    baked < raw
      ? `${Math.round(100 * (1 - baked / raw))}% saved`
      : 'nothing saved on so small a mesh';
  return [
    `${bake.motion.boneCount} bones, with an RMS error of ${formatError(work, error.rms)} of the radius`,
    `${formatBytes(baked)}, against ${formatBytes(raw)} as frames: ${saving}`,
  ].join('\n');
}

export function createBonesSection(draft: BakeDraft, fields: Fields): HTMLElement {
  const { fitting } = draft;
  const facts = element('p', { className: 'facts', role: 'status', ariaLabel: 'Fit' });
  fields.watch(
    () => [draft.work?.fit],
    () => (facts.textContent = describeFit(draft)),
  );
  return section(
    'Bones',
    explainedChoice(fields, 'Kind of bone', KIND_CAPTIONS, fieldOf(fitting, 'kind')),
    withTip(
      fields.checkbox('Correct the weights', fieldOf(fitting, 'correctsWeights')),
      'Much less error, and a slower fit',
    ),
    withTip(
      fields.checkbox('Correct the rest pose', fieldOf(fitting, 'correctsRest')),
      'Changes frame 0 a little, to suit the others',
    ),
    row(
      enableWhile(
        fields,
        () => !!draft.work && !draft.jobs.running,
        button('Fit bones', () => draft.fit(), 'primary'),
      ),
    ),
    facts,
    fields.when(
      () => !!draft.work?.fit && draft.work.fit.settings !== draft.settings,
      fields.text(
        'advice',
        () =>
          `Fit again to use these settings${draft.work?.edited ? ', which drops your pulls' : ''}.`,
      ),
    ),
  );
}

export function createMagnetSection(
  draft: BakeDraft,
  stage: BakeStage,
  magnet: FrameMagnet,
  fields: Fields,
): HTMLElement {
  const toggle = fields.toggle('Pull this frame', {
    get: () => magnet.isOn && stage.showsBake,
    set(isOn): void {
      magnet.isOn = isOn;
      if (!isOn) return;
      if (!stage.showsBake) stage.view = 'baked';
      stage.seek(stage.frame);
    },
  });
  return section(
    'Magnet',
    row(enableWhile(fields, () => !!draft.bake, toggle)),
    withTip(
      fields.slider('Reach, %', REACH_RANGE, fieldOf(magnet, 'reachPercent')),
      'Of the longest side. [ and ] change it.',
    ),
    hint('Later frames follow a pull, and earlier ones stay as they are.'),
  );
}

export function createOutputSection(
  draft: BakeDraft,
  outputs: Outputs,
  fields: Fields,
): HTMLElement {
  const whenFitted = (view: HTMLButtonElement): HTMLElement =>
    enableWhile(fields, () => !!draft.bake && !draft.jobs.running, view);
  const exporter = withTip(
    button('Export glTF', () => outputs.exportGltf()),
    'An ordinary skinned .glb for other engines, with a bone for each part',
  );
  return section(
    'Result',
    fields.textBox('Prop name', fieldOf(outputs, 'name')),
    withTip(
      fields.slider('Size, m', METRES_RANGE, fieldOf(outputs, 'metres')),
      'Its longest side, in the world',
    ),
    row(
      whenFitted(button('Add to palette', () => outputs.addToPalette(), 'primary')),
      enableWhile(fields, () => !!draft.work && !draft.jobs.running, exporter),
      whenFitted(
        withTip(
          button('Save .bake', () => outputs.saveBake()),
          'To drop into another world',
        ),
      ),
    ),
  );
}
