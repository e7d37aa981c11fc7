// The draft recipe's sources, and which of them is being edited.
import type { Vector } from '../../../../shared/maths/vector.ts';
import { withSources } from '../../../../shared/terrain/recipe/edit-sources.ts';
import type { Expression } from '../../../../shared/terrain/recipe/expression.ts';
import type { Grid } from '../../../../shared/terrain/recipe/grid.ts';
import {
  MAX_SOURCES,
  type Recipe,
  type RecipeSource,
} from '../../../../shared/terrain/recipe/recipe.ts';
import type { Binding } from '../../../ui/fields.ts';

/** All that the page needs of the panel around it. */
export interface SourcesHost {
  recipe(): Recipe;
  change(recipe: Recipe): void;
  /** The end of one drag, or of one choice. */
  commit(): void;
  /** The ground that the designer is looking at, where a new source is put. */
  place(): Vector;
}

export type Grids = Record<string, Grid>;
type ShapeOf<Op extends string> = Extract<Expression, { op: Op }>;

export function isShape<Op extends string>(
  shape: Expression | undefined,
  op: Op,
): shape is ShapeOf<Op> {
  return typeof shape === 'object' && shape.op === op;
}

export class SourceList {
  private wanted = 0;

  constructor(readonly host: SourcesHost) {}

  get all(): readonly RecipeSource[] {
    return this.host.recipe().sources ?? [];
  }

  get isFull(): boolean {
    return this.all.length >= MAX_SOURCES;
  }

  /** An undo can shorten the list. */
  get index(): number {
    return Math.min(this.wanted, this.all.length - 1);
  }

  set index(index: number) {
    this.wanted = index;
  }

  get chosen(): RecipeSource | undefined {
    return this.all.at(this.index);
  }

  add(source: RecipeSource, grids?: Grids): void {
    this.wanted = this.all.length;
    this.write([...this.all, source], grids);
    this.host.commit();
  }

  /** Leaves the drag, or the typing, open. */
  update(changes: Partial<RecipeSource>, grids?: Grids, index = this.index): void {
    this.write(
      this.all.map((source, i) => (i === index ? { ...source, ...changes } : source)),
      grids,
    );
  }

  remove(): void {
    this.write(this.all.filter((_, i) => i !== this.index));
    this.host.commit();
  }

  /** Binds the chosen source's shape, for as long as it is of the kind that `first` is. */
  bindShape<Shape extends Exclude<Expression, number | string>>(first: Shape): Binding<Shape> {
    return {
      get: () => (isShape(this.chosen?.shape, first.op) ? (this.chosen.shape as Shape) : first),
      set: (shape) => this.update({ shape }),
      commit: () => this.host.commit(),
    };
  }

  private write(sources: RecipeSource[], grids?: Grids): void {
    this.host.change(withSources(this.host.recipe(), sources, grids));
  }
}

/** Binds one part of a bound value, which is replaced and never changed in place. */
export function partOf<Whole, Part>(
  whole: Binding<Whole>,
  read: (value: Whole) => Part,
  write: (part: Part, value: Whole) => Partial<Whole>,
): Binding<Part> {
  return {
    get: () => read(whole.get()),
    set: (part) => whole.set({ ...whole.get(), ...write(part, whole.get()) }),
    commit: () => whole.commit?.(),
  };
}

export function keyOf<Whole, Key extends keyof Whole>(
  whole: Binding<Whole>,
  key: Key,
): Binding<Whole[Key]> {
  return partOf(
    whole,
    (value) => value[key],
    (part, value) => ({ ...value, [key]: part }),
  );
}
