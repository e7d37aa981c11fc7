// A world's land with the edits that are known here. Meshing and collision both read it.
import { EditedSampler, type Base } from './edited-sampler.ts';
import { EditIndex } from './edits/edit-index.ts';
import type { Edit } from './edits/edit.ts';
import { Field } from './field/field.ts';
import type { GridLayout } from './lattice.ts';
import type { Land } from './recipe/recipe.ts';

export type EditListener = (edit: Edit, change: 'added' | 'removed') => void;

export class Terrain {
  /** For reading, as the next two are. `remake` replaces it and `field`, so keep neither without listening. */
  land: Land;
  field: Field;
  /** Changes go through `addEdit` and `removeEdit`, which tell the caches. */
  readonly edits = new EditIndex();

  private readonly listeners = new Set<EditListener>();
  private readonly remakeListeners = new Set<(land: Land) => void>();
  private samplers: EditedSampler[] = [];

  constructor(land: Land) {
    this.land = land;
    this.field = new Field(land);
    this.onEdit((edit, change) => {
      for (const sampler of this.samplers) sampler.baked.update(edit, change);
    });
  }

  /** It serves until the land is remade. */
  createSampler(layout: GridLayout, base: Base = 'land'): EditedSampler {
    const sampler = new EditedSampler(this.field, this.edits, layout, base);
    this.samplers.push(sampler);
    return sampler;
  }

  /** Puts other land under the same edits. */
  remake(land: Land): void {
    this.field = new Field(land);
    this.land = land;
    this.samplers = [];
    for (const listener of this.remakeListeners) listener(land);
  }

  /** Listeners are told in the order in which they came. Returns a function that stops the listening. */
  onRemake(listener: (land: Land) => void): () => void {
    this.remakeListeners.add(listener);
    return () => this.remakeListeners.delete(listener);
  }

  /** Returns a function that stops the listening. */
  onEdit(listener: EditListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Edits may arrive in any order, and more than once. */
  addEdit(edit: Edit): void {
    if (this.edits.get(edit.id)) return;
    this.edits.add(edit);
    for (const listener of this.listeners) listener(edit, 'added');
  }

  removeEditsWhere(test: (edit: Edit) => boolean): void {
    for (const edit of this.edits.values()) if (test(edit)) this.removeEdit(edit.id);
  }

  removeEdit(id: number): void {
    const edit = this.edits.get(id);
    if (!edit) return;
    this.edits.remove(edit);
    for (const listener of this.listeners) listener(edit, 'removed');
  }
}
