// The changes that most designers want first: the sea, the height of the land, and the day.
import { HOURS_PER_DAY, USUAL_DAY, type Day } from '../../../shared/light/day.ts';
import { scaleField, scaleOf } from '../../../shared/terrain/recipe/rework.ts';
import type { Range } from '../../ui/fields.ts';
import { hint, section } from '../parts.ts';
import type { Form } from './form.ts';
import type { Page } from './page.ts';
import type { RecipeDraft } from './recipe-draft.ts';
import { findReplacement } from '../../../shared/terrain/recipe/recipe.ts';

/** By the layer that each scales. A recipe has the sliders of the layers that it has. */
const SCALES: Readonly<Record<string, string>> = {
  mountains: 'Mountains',
  relief: 'Hills',
  ground: 'All heights',
};
const SCALE_RANGE = { min: 0, max: 3, step: 0.05 };
const SEA_METRES = 200;

export class BasicsPage implements Page {
  readonly title = 'Basics';
  readonly keys = ['seaLevel', 'day'];

  constructor(private readonly draft: RecipeDraft) {}

  private get layers(): string[] {
    const { recipe } = this.draft;
    // A source that replaces the land leaves these layers with no effect.
    if (findReplacement(recipe) >= 0) return [];
    return Object.keys(SCALES).filter((name) => Object.hasOwn(recipe.fields, name));
  }

  outline(): unknown {
    return this.layers;
  }

  build(form: Form): Node[] {
    const { draft } = this;
    const scales = this.layers.map((layer) =>
      form.fields.slider(SCALES[layer], SCALE_RANGE, {
        get: () => scaleOf(draft.recipe, layer),
        set: (factor) => draft.change(`scale ${layer}`, scaleField(draft.recipe, layer, factor)),
        commit: () => draft.commit(),
      }),
    );
    return [
      section('Land and sea', this.createSeaSlider(form), ...scales),
      section(
        'The day',
        this.createDaySlider(form, 'Minutes long', 'minutes', { min: 0, max: 120, step: 1 }),
        this.createDaySlider(form, 'First hour', 'startHour', {
          min: 0,
          max: HOURS_PER_DAY,
          step: 0.25,
        }),
        hint('A day of 0 minutes stays at its first hour.'),
      ),
    ];
  }

  /** The slider is for fine work near 0, and its box takes any level. */
  private createSeaSlider(form: Form): HTMLElement {
    const binding = this.draft.bind('change the sea level', ['seaLevel'], 0);
    const view = form.fields.slider(
      'Sea level',
      { min: -SEA_METRES, max: SEA_METRES, step: 1 },
      binding,
    );
    view.lastChild?.replaceWith(form.box('Sea level value', ['seaLevel']));
    return form.at(['seaLevel'], view);
  }

  private createDaySlider(form: Form, label: string, key: keyof Day, range: Range): HTMLElement {
    const binding = this.draft.bind('change the day', ['day'], USUAL_DAY);
    return form.fields.slider(label, range, {
      ...binding,
      get: () => binding.get()[key],
      set: (value) => binding.set({ ...binding.get(), [key]: value }),
    });
  }
}
