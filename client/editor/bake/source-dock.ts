// The bake panel's left side: where the animation comes from, and how its parts are found.
import { MAX_BONES } from '../../../shared/bake/bake.ts';
import { FEATURES, type Feature } from '../../../shared/bake/parts/segment.ts';
import { isObjName } from '../../../shared/bake/sources/obj-source.ts';
import { fileOf } from '../../../shared/view/wardrobe.ts';
import { characterUrl } from '../../game/character-loader.ts';
import { button, element } from '../../ui/element.ts';
import { fieldOf, type Binding, type Fields, type Option } from '../../ui/fields.ts';
import { chooseFiles } from '../../ui/local-files.ts';
import type { Workbench } from '../panel.ts';
import { hint, row, section, withTip } from '../parts.ts';
import type { BakeDraft } from './bake-draft.ts';

const FEATURE_CAPTIONS: Record<Feature, [label: string, tip: string]> = {
  rotation: ['Rotation', 'How far the surface has turned, pose by pose'],
  speed: ['Speed', 'Tells apart what slides without turning'],
  acceleration: ['Acceleration', 'Tells what shakes from what moves steadily'],
};
const CLUSTERS = { min: 2, max: 12, step: 1 };
const FRAME_RATES = { min: 1, max: 120, step: 1 };

function isGltfFile({ name }: File): boolean {
  return /\.(glb|gltf|vrm)$/i.test(name);
}

export function isAnimationFile(file: File): boolean {
  return isGltfFile(file) || isObjName(file.name);
}

/** The rest of the files are further frames, buffers, materials and textures. */
export function openFiles(draft: BakeDraft, files: File[]): void {
  const first = files.find(isGltfFile) ?? files.find(isAnimationFile) ?? files[0];
  const name = isObjName(first.name) && files.length > 1 ? 'The OBJ sequence' : first.name;
  draft.open({ name, files: [first, ...files.filter((file) => file !== first)] });
}

function openCharacter({ selection }: Workbench, draft: BakeDraft): void {
  const { character, build, library, colours, body } = selection;
  const outfit = { rig: character.rig, styles: library.styles, colours };
  const clips = body?.model.humanoid && body.ownClips.length === 0 ? ['walk'] : [];
  draft.open({ name: character.name, url: characterUrl(fileOf(character, build)), outfit }, clips);
}

/** A setting that starts long work, and so waits for the end of a drag. */
function onRelease(draft: BakeDraft, key: 'clustersPerPose' | 'framesPerSecond'): Binding<number> {
  let dragged: number | undefined;
  return {
    get: () => dragged ?? draft.request?.[key] ?? 0,
    set: (value) => void (dragged = value),
    commit(): void {
      if (dragged !== undefined && dragged !== draft.request?.[key])
        draft.restudy({ [key]: dragged });
      dragged = undefined;
    },
  };
}

function toggled<Item>(items: readonly Item[], item: Item, isIn: boolean): Item[] {
  return isIn ? [...items, item] : items.filter((other) => other !== item);
}

function createOtherClips(draft: BakeDraft, fields: Fields): HTMLElement {
  const list = element('div', {
    className: 'other-clips',
    role: 'group',
    ariaLabel: 'Other clips',
  });
  const createEntry = (name: string, clips: string[]): HTMLElement => {
    const box = element('input', {
      type: 'checkbox',
      checked: clips.includes(name),
      disabled: name === clips[0],
    });
    box.onchange = (): void => draft.restudy({ clips: toggled(clips, name, box.checked) });
    return element('label', { className: 'check', title: name }, box, name);
  };
  fields.watch(
    () => [draft.work?.study, draft.request],
    () =>
      list.replaceChildren(
        ...(draft.work?.study.clipNames ?? []).map((name) =>
          createEntry(name, draft.request?.clips ?? []),
        ),
      ),
  );
  return element('div', { className: 'stack' }, hint('Find parts that suit these clips:'), list);
}

function describeSource({ work }: BakeDraft): string {
  if (!work) return '';
  const { name, mesh, clips } = work.study.animation;
  return `${name}: ${mesh.points.length.toLocaleString('en')} vertices, ${clips[0].poses.length} frames`;
}

export function createSourceSections(
  bench: Workbench,
  draft: BakeDraft,
  fields: Fields,
): HTMLElement[] {
  const { selection } = bench;
  const clipNames = (): string[] => draft.work?.study.clipNames ?? [];
  const isSequence = (): boolean => {
    const origin = draft.work?.request.origin;
    return !!origin && 'files' in origin && isObjName(origin.files[0].name);
  };
  const characters = (): Option[] =>
    Object.entries(selection.library.characters).map(([id, { name }]) => [id, name]);
  const source = section(
    'Source',
    row(
      withTip(
        button('Open files…', () => chooseFiles('', (files) => openFiles(draft, files))),
        'An animated glTF, or every frame of a numbered OBJ sequence',
      ),
    ),
    fields.menu('Character', characters, fieldOf(selection, 'characterId')),
    row(
      withTip(
        button('Use this character', () => openCharacter(bench, draft)),
        'With the styles that it wears',
      ),
    ),
    fields.when(
      () => !!draft.work,
      fields.text('facts', () => describeSource(draft)),
    ),
    fields.when(
      () => clipNames().length > 1,
      fields.menu('Clip', () => clipNames().map((name) => [name, name]), {
        get: () => draft.request?.clips[0] ?? '',
        set: (name) => draft.restudy({ clips: [name] }),
      }),
    ),
    fields.when(
      isSequence,
      fields.slider('Frames/s', FRAME_RATES, onRelease(draft, 'framesPerSecond')),
    ),
  );
  const features = FEATURES.map((feature) => {
    const [label, tip] = FEATURE_CAPTIONS[feature];
    const box = fields.checkbox(label, {
      get: () => draft.request?.features.includes(feature) ?? false,
      set: (isOn) =>
        draft.restudy({ features: toggled(draft.request?.features ?? [], feature, isOn) }),
    });
    return withTip(box, tip);
  });
  const parts = section(
    'Parts',
    withTip(
      fields.slider('Parts', { min: 1, max: MAX_BONES, step: 1 }, fieldOf(draft, 'partCount')),
      'Each part becomes a bone',
    ),
    withTip(
      fields.slider('Clusters', CLUSTERS, onRelease(draft, 'clustersPerPose')),
      'In each pose. More find subtler borders.',
    ),
    hint('Tell parts apart by:'),
    element('div', { className: 'features' }, ...features),
    fields.when(() => clipNames().length > 1, createOtherClips(draft, fields)),
  );
  return [source, fields.when(() => !!draft.work, parts)];
}
