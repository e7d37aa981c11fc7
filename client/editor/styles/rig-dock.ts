// The left of the style panel: the character, its joints and their styles, and the pose.
import {
  DEFAULT_STIFFNESS,
  MAX_STIFFNESS,
  MIN_STIFFNESS,
} from '../../../shared/characters/skinning/spline-curve.ts';
import { lookUp } from '../../../shared/library/names.ts';
import { listBuilds, listByName } from '../../ui/character-options.ts';
import { button, element } from '../../ui/element.ts';
import { fieldOf, type Fields, type Option } from '../../ui/fields.ts';
import { listMotions } from '../mannequin.ts';
import type { Workbench } from '../panel.ts';
import { dock, row, section, withTip } from '../parts.ts';
import { labelOf, listJoints } from './joints.ts';
import { MAX_BEND_DEGREES, MAX_TWIST_DEGREES } from './overlays.ts';
import { TEST_POSE, type Preview } from './preview.ts';

const SCOPES = { joint: 'This joint', pair: 'Mirrored pair', all: 'All joints' };

export class RigDock {
  readonly view: HTMLElement;
  private readonly settings = { scope: 'pair' as keyof typeof SCOPES, isForEveryone: false };

  constructor(
    private readonly bench: Workbench,
    private readonly fields: Fields,
    private readonly preview: Preview,
  ) {
    const { selection } = bench;
    const builds = (): Option[] => listBuilds(selection.library, selection.characterId);
    this.view = dock(
      section(
        'Character',
        fields.menu(
          'Character',
          () => listByName(selection.library.characters),
          fieldOf(selection, 'characterId'),
        ),
        fields.when(
          () => builds().length > 1,
          fields.menu('Build', builds, fieldOf(selection, 'build')),
        ),
      ),
      this.createJointSection(),
      this.createPoseSection(),
    );
  }

  private createJointSection(): HTMLElement {
    const { fields, preview, settings } = this;
    const { history, selection } = this.bench;
    const status = fields.text('assignment', () => this.describeAssignment());
    fields.watch(
      () => [preview.assignedTo(preview.joint) === selection.styleId],
      () =>
        status.classList.toggle('trying', preview.assignedTo(preview.joint) !== selection.styleId),
    );
    const stiffness = fields.slider(
      'Stiffness',
      { min: MIN_STIFFNESS, max: MAX_STIFFNESS, step: 0.1 },
      {
        get: () =>
          lookUp(
            selection.character.rig.stiffness,
            preview.model?.splines[preview.joint].name ?? '',
          ) ?? DEFAULT_STIFFNESS,
        set: (value) => this.setOnJoints('set stiffness', 'stiffness', value),
        commit: () => history.commit(),
      },
    );
    const assign = (id: string | null): void => {
      this.setOnJoints(id ? 'assign a style' : 'remove a style', 'styles', id);
      history.commit();
    };
    return section(
      'Joint',
      fields.menu('Joint', () => this.listJointOptions(), {
        get: () => String(preview.joint),
        set: (value) => preview.select(Number(value)),
        commit: () => preview.focus(),
      }),
      status,
      fields.choice('Apply to', SCOPES, fieldOf(settings, 'scope')),
      withTip(
        fields.checkbox('On every character', fieldOf(settings, 'isForEveryone')),
        'Wherever a joint has the same name, as all humanoids’ do',
      ),
      row(
        button('Assign style', () => assign(selection.styleId), 'primary'),
        button('Remove style', () => assign(null)),
      ),
      withTip(stiffness, 'At 2 the limb bends like a hose, and at 10 like a hinge'),
    );
  }

  private createPoseSection(): HTMLElement {
    const { fields, preview } = this;
    const { flexing, settings } = preview;
    const angle = (label: string, key: keyof typeof flexing, most: number): HTMLElement =>
      fields.slider(
        label,
        { min: -most, max: most, step: 1 },
        { ...fieldOf(flexing, key), get: () => Math.round(flexing[key]) },
      );
    const motions = (): Option[] => [
      [TEST_POSE, 'Test pose'],
      ...listMotions(preview.mannequin?.body),
    ];
    const sliders = element(
      'div',
      { className: 'stack' },
      angle('Bend', 'bend', MAX_BEND_DEGREES),
      angle('Twist', 'twist', MAX_TWIST_DEGREES),
      angle('Direction', 'direction', 180),
      fields.checkbox('Loop', fieldOf(settings, 'loops')),
    );
    return section(
      'Pose',
      fields.menu('Motion', motions, {
        ...fieldOf(settings, 'motion'),
        commit: () => preview.focus(),
      }),
      fields.when(() => settings.motion === TEST_POSE, sliders),
    );
  }

  private listJointOptions(): Option[] {
    const { model } = this.preview;
    if (!model) return [];
    return listJoints(model).map((spline) => {
      const name = this.styleNameOf(spline);
      return [
        String(spline),
        name ? `${labelOf(model, spline)} · ${name}` : labelOf(model, spline),
      ];
    });
  }

  private styleNameOf(spline: number): string | undefined {
    return lookUp(this.bench.selection.library.styles, this.preview.assignedTo(spline) ?? '')?.name;
  }

  private describeAssignment(): string {
    const { style, styleId } = this.bench.selection;
    const { joint } = this.preview;
    if (this.preview.assignedTo(joint) === styleId)
      return `It has ${style.name}. Everyone sees your changes.`;
    return `Trying ${style.name} here. In the world it has ${this.styleNameOf(joint) ?? 'no style'}.`;
  }

  private setOnJoints(
    label: string,
    part: 'styles' | 'stiffness',
    value: string | number | null,
  ): void {
    const { history, selection, host } = this.bench;
    const { preview, settings } = this;
    if (!preview.model) return;
    for (const character of settings.isForEveryone
      ? Object.keys(selection.library.characters)
      : [selection.characterId]) {
      const own =
        settings.scope === 'all'
          ? host.wardrobe.bodyOf({ character, build: selection.build })?.model
          : undefined;
      const model = own ?? preview.model;
      const joints = { joint: [preview.joint], pair: preview.pair, all: listJoints(model) }[
        settings.scope
      ];
      const values = joints.map((spline): [string, unknown] => [model.splines[spline].name, value]);
      history.change(label, ['characters', character, 'rig', part], Object.fromEntries(values));
    }
  }
}
