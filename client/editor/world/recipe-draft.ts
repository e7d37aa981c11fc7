// The recipe that one designer is trying. Nobody else sees it until it is applied, and it takes in what
// other designers apply meanwhile.
import { InputError } from '../../../shared/errors.ts';
import { isSameValue } from '../../../shared/library/values.ts';
import { checkLand } from '../../../shared/terrain/recipe/check-land.ts';
import { mergeRecipes } from '../../../shared/terrain/recipe/merge.ts';
import { valueAt, withValueAt, type Path } from '../../../shared/terrain/recipe/paths.ts';
import type { Land, Recipe } from '../../../shared/terrain/recipe/recipe.ts';
import type { Binding } from '../../ui/fields.ts';
import type { History } from '../history.ts';

function describeProblem(error: InputError): string {
  return error.message
    .replace(/^recipe: /, '')
    .replace('Too big: expected number to be <=', 'must be at most ')
    .replace('Too small: expected number to be >=', 'must be at least ');
}

export class RecipeDraft {
  /** It may be wrong. */
  recipe: Recipe;
  /** The last draft that was sound, which is what the preview shows. */
  land: Land;
  /** What is wrong with the draft, starting with the path of the cause. */
  problem: string | undefined;
  /** The parts that this designer has changed, and that another has since applied differently. */
  clashes: readonly Path[] = [];
  private checked: Recipe;
  private held: { label: string; start: Recipe } | undefined;
  /** The draft that was last sent to be applied, and its checked form. */
  private sent: { draft: Recipe; checked: Recipe } | undefined;

  constructor(
    private readonly history: Pick<History, 'record'>,
    /** The world's own. */
    public live: Land,
  ) {
    this.land = live;
    this.recipe = this.checked = live.recipe;
  }

  get isChanged(): boolean {
    return this.recipe !== this.live.recipe;
  }

  /** Whether a drag has not yet ended. */
  get isHeld(): boolean {
    return this.held !== undefined;
  }

  /** Changes with the same label make one step to undo, until `commit`. */
  change(label: string, recipe: Recipe): void {
    if (this.held?.label !== label) this.commit();
    this.held ??= { label, start: this.recipe };
    this.use(recipe);
  }

  commit(): void {
    if (!this.held) return;
    const [{ label, start }, end] = [this.held, this.recipe];
    this.held = undefined;
    if (isSameValue(start, end)) return;
    // Only what the step changed is put back, so that undoing leaves others' work alone.
    const move = (from: Recipe, to: Recipe) => (): void =>
      this.use(mergeRecipes(from, to, this.recipe).recipe);
    this.history.record(label, { undo: move(end, start), redo: move(start, end) });
  }

  /** A change that is a whole step. */
  step(label: string, recipe: Recipe): void {
    this.change(label, recipe);
    this.commit();
  }

  /** Undefined removes the value. */
  put(label: string, path: Path, value: unknown): void {
    this.step(label, withValueAt(this.recipe, path, value));
  }

  /** `usual` stands for a value that the recipe leaves out. */
  bind<Value>(label: string, path: Path, usual: Value): Binding<Value> {
    return {
      get: () => (valueAt(this.recipe, path) as Value | undefined) ?? usual,
      set: (value) => this.change(label, withValueAt(this.recipe, path, value)),
      commit: () => this.commit(),
    };
  }

  discard(): void {
    this.step('discard the changes', this.live.recipe);
    this.clashes = [];
  }

  settleClashes(winner: 'mine' | 'theirs'): void {
    const yielded = winner === 'theirs' ? this.clashes : [];
    const take = (recipe: Recipe, path: Path): Recipe =>
      withValueAt(recipe, path, valueAt(this.live.recipe, path));
    this.step('take their changes', yielded.reduce(take, this.recipe));
    this.clashes = [];
  }

  /** Call with the world's land, every frame. */
  follow(live: Land): void {
    if (live === this.live) return;
    this.commit();
    const own = isSameValue(this.sent?.checked, live.recipe) ? this.sent : undefined;
    const { recipe, clashes } = mergeRecipes(
      own?.draft ?? this.live.recipe,
      this.recipe,
      live.recipe,
    );
    this.live = this.land = live;
    this.checked = live.recipe;
    this.problem = this.sent = undefined;
    this.use(recipe);
    this.clashes = own || !this.isChanged ? [] : [...this.clashes, ...clashes];
  }

  /** Brings `land` and `problem` up to date. It samples the land, so call it no more often than that can be shown. */
  check(): void {
    if (this.checked === this.recipe) return;
    this.checked = this.recipe;
    try {
      this.land = this.isChanged ? checkLand(this.live.seed, this.recipe) : this.live;
      this.problem = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problem = describeProblem(error);
    }
  }

  /** The recipe to apply, if the draft is sound. */
  send(): Recipe | undefined {
    this.commit();
    this.check();
    if (this.problem !== undefined) return undefined;
    this.sent = { draft: this.recipe, checked: this.land.recipe };
    return this.land.recipe;
  }

  private use(recipe: Recipe): void {
    this.recipe = isSameValue(recipe, this.live.recipe) ? this.live.recipe : recipe;
  }
}
