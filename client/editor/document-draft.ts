// The selected document of a shelf, with the change that is being made to it. A stored change has every player
// make the thing again, so the library hears of a drag only when it is let go.
import { validate } from '../../shared/documents.ts';
import { InputError, messageOf } from '../../shared/errors.ts';
import { SHELVES, type Shelf } from '../../shared/library/library.ts';
import { lookUp } from '../../shared/library/names.ts';
import { isSameValue } from '../../shared/library/values.ts';
import type { Binding } from '../ui/fields.ts';
import type { Workbench } from './panel.ts';

type Values = Readonly<Record<string, unknown>>;

/** What is different in `after`, with null for what it lacks. */
export function listChanges(before: Values, after: Values): Record<string, unknown> {
  const keys = Object.keys({ ...before, ...after }).filter(
    (key) => !isSameValue(lookUp(before, key), lookUp(after, key)),
  );
  return Object.fromEntries(keys.map((key) => [key, lookUp(after, key) ?? null]));
}

export class DocumentDraft<Document extends Values> {
  private held: { id: string; label: string; start: Document; document: Document } | undefined;

  constructor(
    private readonly bench: Workbench,
    private readonly shelf: Shelf,
    private readonly readStored: () => Document,
  ) {}

  get isHeld(): boolean {
    return this.held?.id === this.bench.selection.idOn(this.shelf);
  }

  get document(): Document {
    return this.held && this.isHeld ? this.held.document : this.readStored();
  }

  /** `change` is given the document as it is, and as it was when this step began. It may refuse with an InputError. */
  change(label: string, change: (document: Document, start: Document) => Document): void {
    if (this.held?.label !== label) this.commit();
    const [id, start] = [this.bench.selection.idOn(this.shelf), this.readStored()];
    const held = this.held ?? { id, label, start, document: start };
    try {
      this.held = { ...held, document: change(held.document, held.start) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.bench.host.notices.flash(error.message);
    }
  }

  apply(label: string, change: (document: Document) => Document): void {
    this.change(label, change);
    this.commit();
  }

  bind<Value>(
    label: string,
    get: (document: Document) => Value,
    set: (document: Document, value: Value, start: Document) => Document,
  ): Binding<Value> {
    return {
      get: () => get(this.document),
      set: (value) => this.change(label, (document, start) => set(document, value, start)),
      commit: () => this.commit(),
    };
  }

  /** Only what differs is sent, part by part, so that another designer's work on other parts stands. */
  commit(): void {
    if (!this.held) return;
    const { id, label, start, document } = this.held;
    const { history, host } = this.bench;
    this.held = undefined;
    try {
      validate<object>(SHELVES[this.shelf], document);
    } catch (error) {
      return host.notices.flash(`That change was not made: ${messageOf(error)}.`);
    }
    for (const [key, value] of Object.entries(listChanges(start, document))) {
      if (typeof value !== 'object') history.change(label, [this.shelf, id], { [key]: value });
      else
        history.change(
          label,
          [this.shelf, id, key],
          listChanges(start[key] as Values, value as Values),
        );
    }
    history.commit();
  }
}
