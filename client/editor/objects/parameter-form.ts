// The controls for one kind of generator, made from its schema.
import type { Generator } from '../../../shared/voxels/generators/generator.ts';
import {
  parametersOf,
  type Parameter,
  type ParameterName,
} from '../../../shared/voxels/generators/parameters.ts';
import { capitalise } from '../../ui/character-options.ts';
import { Fields } from '../../ui/fields.ts';
import { dock, section, withTip } from '../parts.ts';
import { CAPTIONS, GROUPS, hasEffect } from './captions.ts';
import type { Draft } from './draft.ts';

/** A range that is longer than this goes in tenths, and a shorter one in hundredths. */
const COARSE_RANGE = 3;

export class ParameterForm {
  readonly view: HTMLElement;
  /** To be refreshed only while the selected generator is of this kind. */
  readonly fields = new Fields();

  constructor(
    readonly kind: Generator['kind'],
    private readonly draft: Draft,
  ) {
    const parameters = parametersOf(kind);
    const sections = GROUPS.flatMap((group) => {
      const controls = (Object.keys(CAPTIONS) as ParameterName[]).flatMap((name) => {
        const [ownGroup, , tip] = CAPTIONS[name];
        const parameter = parameters[name];
        if (!parameter || ownGroup !== group) return [];
        const control = withTip(this.createControl(name, parameter), tip);
        return this.fields.when(() => hasEffect(name, draft.generator), control);
      });
      return controls.length > 0 ? section(group, ...controls) : [];
    });
    this.view = dock(...sections);
    Object.assign(this.view, { className: 'parameters', hidden: true });
  }

  private createControl(name: ParameterName, parameter: Parameter): HTMLElement {
    const { fields, draft } = this;
    const [, label] = CAPTIONS[name];
    if (parameter.type === 'colour') return fields.colour(label, draft.bind(name));
    if (parameter.type === 'choice') {
      const options = parameter.choices.map((choice) => [choice, capitalise(choice)] as const);
      return fields.choice(label, Object.fromEntries(options), draft.bind(name));
    }
    const { min, max, isWhole } = parameter;
    const step = isWhole ? 1 : max - min > COARSE_RANGE ? 0.1 : 0.01;
    return fields.slider(label, { min, max, step }, draft.bind(name));
  }
}
