// One designer's undo and redo. A step holds the values that it replaced and the ones that it set, and
// is taken back only where those still stand, so nobody else's work is ever undone.
import { readReplaced, type Patch } from '../../shared/library/patch.ts';
import type { KnownLibrary } from '../net/known-library.ts';

const MAX_STEPS = 200;

interface Swap {
  path: string[];
  before: Patch['set'];
  after: Patch['set'];
}

/** A change to something that only this page has, such as clay. */
export interface LocalChange {
  undo(): void;
  redo(): void;
}

interface Step {
  label: string;
  swaps: Swap[];
  local?: LocalChange;
}

export class History {
  private readonly done: Step[] = [];
  private undone: Step[] = [];
  /** The step that changes are being added to, such as a drag that has not ended. */
  private open: Step | undefined;

  constructor(
    private readonly library: Pick<KnownLibrary, 'current' | 'change'>,
    /** Told when a step could not be taken at all. */
    private readonly onOverwritten: (label: string) => void,
    private readonly mayChange = (): boolean => true,
  ) {}

  get undoLabel(): string | undefined {
    return this.done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.undone.at(-1)?.label;
  }

  /** Changes with the same label make one step, until `commit`. */
  change(label: string, path: string[], set: Patch['set']): void {
    if (!this.mayChange()) return;
    const { current } = this.library;
    const applied = this.library.change({ path, set });
    const before = applied && readReplaced(current, applied);
    if (!before) return;
    if (this.open?.label !== label) this.open = this.add({ label, swaps: [] });
    this.undone = [];
    const swap = this.open.swaps.find(
      (known) => JSON.stringify(known.path) === JSON.stringify(path),
    );
    if (swap)
      Object.assign(swap, {
        before: { ...before, ...swap.before },
        after: { ...swap.after, ...applied.set },
      });
    else this.open.swaps.push({ path, before, after: applied.set });
  }

  commit(): void {
    this.open = undefined;
  }

  /** A change that is a whole step. */
  apply(label: string, path: string[], set: Patch['set']): void {
    this.change(label, path, set);
    this.commit();
  }

  /** A whole step that has been made outside the library. */
  record(label: string, local: LocalChange): void {
    this.commit();
    this.add({ label, swaps: [], local });
    this.undone = [];
  }

  undo(): void {
    this.move(this.done, this.undone);
  }

  redo(): void {
    this.move(this.undone, this.done);
  }

  private add(step: Step): Step {
    if (this.done.push(step) > MAX_STEPS) this.done.shift();
    return step;
  }

  /** Takes a step back, and keeps the step that would take that back in turn. */
  private move(from: Step[], to: Step[]): void {
    this.commit();
    const step = from.pop();
    if (!step) return;
    if (step.local) {
      to.push(step);
      return from === this.done ? step.local.undo() : step.local.redo();
    }
    const swaps = step.swaps.toReversed().flatMap(({ path, before, after }): Swap[] => {
      const applied = this.library.change({ path, set: before, ifStill: after });
      if (!applied) return [];
      const replaced = Object.fromEntries(Object.keys(applied.set).map((key) => [key, after[key]]));
      return [{ path, before: replaced, after: applied.set }];
    });
    if (swaps.length > 0) to.push({ label: step.label, swaps });
    else this.onOverwritten(step.label);
  }
}
