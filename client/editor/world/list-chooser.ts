// Chooses one item of a list in the recipe, and adds, removes and reorders them.
import { clamp } from '../../../shared/maths/scalar.ts';
import { valueAt } from '../../../shared/terrain/recipe/paths.ts';
import { MAX_TITLE_LETTERS } from '../../../shared/library/names.ts';
import { askForName } from '../../ui/ask-for-name.ts';
import { button } from '../../ui/element.ts';
import type { Option } from '../../ui/fields.ts';
import { row } from '../parts.ts';
import type { Form } from './form.ts';
import type { RecipeDraft } from './recipe-draft.ts';

/** Resolves to a name that is not taken, or to nothing if the designer thinks better of it. */
export async function askForFreeName(
  noun: string,
  taken: readonly string[],
): Promise<string | undefined> {
  const wanted = await askForName(`New ${noun}`, `new ${noun}`, MAX_TITLE_LETTERS);
  if (wanted === undefined) return undefined;
  let name = wanted;
  for (let copy = 2; taken.includes(name); copy++) name = `${wanted} ${copy}`;
  return name;
}

export interface ListActions<Item> {
  limit: number;
  titleOf(item: Item, index: number): string;
  create(): Item | Promise<Item | undefined>;
  /** In place of just taking the item out. Null if it cannot go. */
  remove?: (() => void) | null;
  isOrdered?: boolean;
}

export class ListChooser<Item> {
  private wanted = 0;

  constructor(
    private readonly draft: RecipeDraft,
    private readonly key: string,
    /** As in "Add a biome". */
    private readonly noun: string,
  ) {}

  get items(): readonly Item[] {
    return (valueAt(this.draft.recipe, [this.key]) as Item[] | undefined) ?? [];
  }

  get index(): number {
    return clamp(this.wanted, 0, Math.max(0, this.items.length - 1));
  }

  set index(index: number) {
    this.wanted = index;
  }

  /** For a page's own. */
  get outline(): unknown {
    return [String(this.index), this.items];
  }

  build(form: Form, actions: ListActions<Item>): HTMLElement {
    const { draft, key, noun, items, index } = this;
    const options = items.map((item, i): Option => [String(i), actions.titleOf(item, i)]);
    const menu = form.fields.menu(noun.charAt(0).toUpperCase() + noun.slice(1), () => options, {
      get: () => String(this.index),
      set: (chosen) => void (this.index = Number(chosen)),
    });
    const offer = (label: string, isPossible: boolean, act: () => void): HTMLElement =>
      Object.assign(button(label, act), { disabled: !isPossible });
    const remove =
      actions.remove ?? ((): void => draft.put(`remove a ${noun}`, [key, index], undefined));
    const buttons = [
      offer(`Add a ${noun}`, items.length < actions.limit, () => void this.add(actions)),
      offer(`Remove ${noun}`, items.length > 0 && actions.remove !== null, remove),
    ];
    if (actions.isOrdered)
      buttons.push(
        offer('Earlier', index > 0, () => this.swap(index - 1)),
        offer('Later', index < items.length - 1, () => this.swap(index + 1)),
      );
    return form.at([key], menu, row(...buttons));
  }

  private async add(actions: ListActions<Item>): Promise<void> {
    const item = await actions.create();
    if (item === undefined) return;
    this.index = this.items.length;
    this.draft.put(`add a ${this.noun}`, [this.key], [...this.items, item]);
  }

  private swap(other: number): void {
    const { items, index } = this;
    this.draft.put(
      `move a ${this.noun}`,
      [this.key],
      items.with(index, items[other]).with(other, items[index]),
    );
    this.index = other;
  }
}
