// The selected generator, with the value that is being dragged. Every stored change has the server and
// all players grow the world's forests again, so the library hears of a value only when it is let go.
import type { Generator } from '../../../shared/voxels/generators/generator.ts';
import type { ParameterName } from '../../../shared/voxels/generators/parameters.ts';
import type { Binding } from '../../ui/fields.ts';
import type { Workbench } from '../panel.ts';
import { CAPTIONS } from './captions.ts';

export class Draft {
  private held: { id: string; name: ParameterName; value: string | number } | undefined;

  constructor(private readonly bench: Workbench) {}

  get isHeld(): boolean {
    return this.held?.id === this.bench.selection.objectId;
  }

  get generator(): Generator {
    const { generator } = this.bench.selection;
    return this.held && this.isHeld
      ? { ...generator, [this.held.name]: this.held.value }
      : generator;
  }

  /** It may be read only while the selected generator has this parameter. */
  bind<Value extends string | number>(name: ParameterName): Binding<Value> {
    return {
      get: () => (this.generator as Partial<Record<ParameterName, unknown>>)[name] as Value,
      set: (value): void => {
        // Until the next frame, the controls on show may be those of another kind.
        if (!this.held && !(name in this.generator)) return;
        if (this.held?.name !== name) this.commit();
        // A drag stays with the generator on which it began, even if that is deleted meanwhile.
        this.held = { id: this.bench.selection.objectId, ...this.held, name, value };
      },
      commit: () => this.commit(),
    };
  }

  commit(): void {
    if (!this.held) return;
    const { id, name, value } = this.held;
    const [, label] = CAPTIONS[name];
    this.held = undefined;
    this.bench.history.apply(`change ${label.split(',')[0].toLowerCase()}`, ['objects', id], {
      [name]: value,
    });
  }
}
