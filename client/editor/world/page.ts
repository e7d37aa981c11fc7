// One page of the World panel. Its controls are made again whenever what they edit takes another form.
import type { Path } from '../../../shared/terrain/recipe/paths.ts';
import { element } from '../../ui/element.ts';
import { Form } from './form.ts';
import type { RecipeDraft } from './recipe-draft.ts';

export interface Page {
  readonly title: string;
  /** The recipe's keys that it edits. */
  readonly keys: readonly string[];
  /** Shown above the controls, and never made again. */
  readonly lasting?: HTMLElement;
  /** All that decides which controls there are. Numbers and colours in it do not count. */
  outline(): unknown;
  build(form: Form): Node[];
  /** Goes to the part that a problem is in. */
  reveal?(path: Path): void;
}

/** What controls follow by themselves. */
function withoutValues(key: string, value: unknown): unknown {
  const isColour = typeof value === 'string' && value.startsWith('#');
  return typeof value === 'number' || isColour || key === 'points' ? 0 : value;
}

function nameOf(control: Element): string | null {
  return control.ariaLabel ?? control.textContent;
}

export class PageView {
  readonly view: HTMLElement;
  private readonly controls = element('div');
  private form: Form | undefined;
  private outline = '';

  constructor(
    private readonly draft: RecipeDraft,
    readonly page: Page,
  ) {
    this.view = element('div', {}, page.lasting ?? '', this.controls);
  }

  refresh(): void {
    const outline = JSON.stringify(this.page.outline(), withoutValues);
    if (this.form && outline === this.outline) return this.form.refresh();
    this.outline = outline;
    const focused = document.activeElement;
    const place = this.listControls().findIndex((control) => control === focused);
    this.form = new Form(this.draft);
    this.controls.replaceChildren(...this.page.build(this.form));
    this.form.refresh();
    if (focused && place >= 0) this.refocus(nameOf(focused), place);
  }

  private listControls(): HTMLElement[] {
    return [
      ...this.controls.querySelectorAll<HTMLElement>(
        ':is(button, input, select, textarea):enabled',
      ),
    ];
  }

  /** On the nearest control of the same name, or else on whichever has taken its place. */
  private refocus(name: string | null, place: number): void {
    const ranked = this.listControls().map((control, i) => ({
      control,
      rank: Math.abs(i - place) + (nameOf(control) === name ? 0 : 1000),
    }));
    ranked
      .sort((a, b) => a.rank - b.rank)
      .at(0)
      ?.control.focus();
  }
}
