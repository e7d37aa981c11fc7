// Shows any entity's components at the tick on show, and picks out the fields that have just changed.
import { kindOf } from '../../shared/replay/compare.ts';
import type { EntityTable, NamedComponents } from '../../shared/replay/entity-table.ts';
import { element } from '../ui/element.ts';
import type { Session } from './session.ts';

function formatValue(value: number): string {
  return String(Number(value.toFixed(3)));
}

export class Inspector {
  private readonly list = element('select', { ariaLabel: 'Entity' });
  private readonly values = element('div', { className: 'components' });
  readonly view = element('div', {}, this.list, this.values);
  private listed = '';
  private shown = '';

  constructor(private readonly session: Session) {
    this.list.onchange = (): void => void (session.selected = Number(this.list.value) || undefined);
  }

  update(): void {
    const { world, replay, tick, selected } = this.session;
    if (this.shown === `${tick} ${selected}`) return;
    this.shown = `${tick} ${selected}`;
    const [before, now] = [Math.max(replay.firstTick, tick - 1), tick].map((at) =>
      world.playback.entitiesAt(at),
    );
    this.listEntities(now);
    const [old, components] = [before, now].map((table): Partial<NamedComponents> | undefined => {
      const row = table.ids.indexOf(selected ?? 0);
      return row < 0 ? undefined : table.componentsOf(row);
    });
    const absence =
      selected === undefined
        ? 'Click something in the picture, or choose it here.'
        : `Entity ${selected} does not exist at this tick.`;
    if (!components) return this.values.replaceChildren(element('p', {}, absence));
    this.values.replaceChildren(
      ...Object.entries(components).flatMap(([name, fields = {}]) => [
        element('h3', {}, name),
        element(
          'dl',
          {},
          ...Object.entries(fields).flatMap(([field, value]) => [
            element('dt', {}, field),
            element(
              'dd',
              { className: old?.[name]?.[field] === value ? '' : 'changed' },
              formatValue(value),
            ),
          ]),
        ),
      ]),
    );
  }

  private listEntities(table: EntityTable): void {
    const { session, list } = this;
    if (this.listed !== table.ids.join()) {
      this.listed = table.ids.join();
      const options = table.named().map(([id, components]) => {
        const label = [session.nameOf(id), `${kindOf(components)} ${id}`]
          .filter(Boolean)
          .join(' · ');
        return {
          isDen: kindOf(components) === 'den',
          option: element('option', { value: String(id) }, label),
        };
      });
      options.sort((a, b) => Number(a.isDen) - Number(b.isDen));
      list.replaceChildren(
        element('option', { value: '' }, 'No entity'),
        ...options.map(({ option }) => option),
      );
    }
    if (list.value !== String(session.selected ?? '')) list.value = String(session.selected ?? '');
  }
}
