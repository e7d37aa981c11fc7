// The selected species, with the change that is being made to it. A stored change has every player skin
// the species again, so the library hears of a drag only when it is let go.
import { speciesSchema, type Species } from '../../../shared/creatures/species.ts';
import { validate } from '../../../shared/documents.ts';
import { InputError, messageOf } from '../../../shared/errors.ts';
import { lookUp } from '../../../shared/library/names.ts';
import { isSameValue } from '../../../shared/library/patch.ts';
import type { Binding } from '../../ui/fields.ts';
import type { Workbench } from '../panel.ts';

type Values = Readonly<Record<string, unknown>>;

/** What is different in `after`, with null for what it lacks. */
function listChanges(before: Values, after: Values): Record<string, unknown> {
  const keys = Object.keys({ ...before, ...after }).filter(
    (key) => !isSameValue(lookUp(before, key), lookUp(after, key)),
  );
  return Object.fromEntries(keys.map((key) => [key, lookUp(after, key) ?? null]));
}

export class SpeciesDraft {
  private held: { id: string; label: string; start: Species; species: Species } | undefined;

  constructor(private readonly bench: Workbench) {}

  get isHeld(): boolean {
    return this.held?.id === this.bench.selection.speciesId;
  }

  get species(): Species {
    return this.held && this.isHeld ? this.held.species : this.bench.selection.species;
  }

  /** `change` is given the species as it is, and as it was when this step began. It may refuse with an InputError. */
  change(label: string, change: (species: Species, start: Species) => Species): void {
    if (this.held?.label !== label) this.commit();
    const { speciesId: id, species: start } = this.bench.selection;
    const held = this.held ?? { id, label, start, species: start };
    try {
      this.held = { ...held, species: change(held.species, held.start) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.bench.host.notices.flash(error.message);
    }
  }

  apply(label: string, change: (species: Species) => Species): void {
    this.change(label, change);
    this.commit();
  }

  bind<Value>(
    label: string,
    get: (species: Species) => Value,
    set: (species: Species, value: Value) => Species,
  ): Binding<Value> {
    return {
      get: () => get(this.species),
      set: (value) => this.change(label, (species) => set(species, value)),
      commit: () => this.commit(),
    };
  }

  /** Only what differs is sent, part by part, so that another designer's work on other parts stands. */
  commit(): void {
    if (!this.held) return;
    const { id, label, start, species } = this.held;
    const { history, host } = this.bench;
    this.held = undefined;
    try {
      validate(speciesSchema, species);
    } catch (error) {
      return host.notices.flash(`That change was not made: ${messageOf(error)}.`);
    }
    for (const [key, value] of Object.entries(listChanges(start, species))) {
      if (typeof value !== 'object') history.change(label, ['species', id], { [key]: value });
      else
        history.change(
          label,
          ['species', id, key],
          listChanges((start as Values)[key] as Values, value as Values),
        );
    }
    history.commit();
  }
}
