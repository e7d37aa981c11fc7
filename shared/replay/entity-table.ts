// Every entity's components at one tick, a row to an entity, in id order.
import type { Component } from '../entities.ts';
import { mixHash } from '../maths/hash.ts';
import type { Simulation } from '../simulation/simulation.ts';
import type { Field, Layout } from './layout.ts';

/** Each component's values, by name and then by field. */
export type NamedComponents = Record<string, Record<string, number>>;
export type NamedEntity = [id: number, components: NamedComponents];

const bits = new DataView(new ArrayBuffer(8));

export class EntityTable {
  readonly ids: number[] = [];
  /** Which components each has. Its other columns mean nothing. */
  readonly masks: number[] = [];
  values = new Float64Array(0);
  readonly stride: number;

  constructor(readonly layout: Layout) {
    this.stride = layout.fields.length;
  }

  clear(): void {
    this.ids.length = this.masks.length = 0;
  }

  /** Returns where the new row starts in `values`. */
  addRow(id: number, mask: number): number {
    const start = this.ids.length * this.stride;
    if (start + this.stride > this.values.length) {
      const full = this.values;
      this.values = new Float64Array(2 * (start + this.stride));
      this.values.set(full);
    }
    this.ids.push(id);
    this.masks.push(mask);
    return start;
  }

  /** 0 for a field that the entity or the file does not have. */
  read(row: number, field: Field | undefined): number {
    return field && field.bit & this.masks[row] ? this.values[row * this.stride + field.column] : 0;
  }

  componentsOf(row: number): NamedComponents {
    const named = new Map<string, Record<string, number>>();
    for (const field of this.layout.fieldsOf(this.masks[row]))
      named.set(field.component, {
        ...named.get(field.component),
        [field.name]: this.read(row, field),
      });
    return Object.fromEntries(named);
  }

  named(): NamedEntity[] {
    return this.ids.map((id, row) => [id, this.componentsOf(row)]);
  }
}

/** Fills a table from a simulation, tick after tick. The table's layout may be an older version's. */
export class EntityCapture {
  readonly table: EntityTable;
  private readonly components: (Component | undefined)[];
  private readonly arrays: (Float64Array | undefined)[];
  /** An entity keeps the components that it was made with. */
  private readonly known = new Map<number, { id: number; mask: number }>();

  constructor(
    private readonly simulation: Simulation,
    layout: Layout,
  ) {
    const byName = new Map(Object.entries(simulation.components) as [string, Component][]);
    this.table = new EntityTable(layout);
    this.components = layout.document.map(({ name }) => byName.get(name));
    this.arrays = layout.fields.map(({ component, name }) => byName.get(component)?.[name]);
  }

  capture(): EntityTable {
    const { table, arrays } = this;
    const { entities } = this.simulation;
    table.clear();
    for (const eid of entities.with()) {
      const id = entities.idOf(eid);
      const mask = this.maskOf(eid, id);
      const start = table.addRow(id, mask);
      for (const { column } of table.layout.fieldsOf(mask))
        table.values[start + column] = arrays[column]?.[eid] ?? 0;
    }
    return table;
  }

  /** Of the last capture, to the bit. The land and the objects come straight from the inputs, so are only counted. */
  hash(): number {
    const { ids, masks, values, stride, layout } = this.table;
    const { nextId, terrain, props, loadedRegions } = this.simulation;
    let hash = [nextId, terrain.edits.size, props.records.size, loadedRegions.size].reduce(mixHash);
    for (let row = 0; row < ids.length; row++) {
      hash = mixHash(hash, ids[row]);
      for (const { column } of layout.fieldsOf(masks[row])) {
        // Adding 0 makes the two zeros one, since a difference between them could not be shown.
        bits.setFloat64(0, values[row * stride + column] + 0);
        hash = mixHash(mixHash(hash, bits.getInt32(0)), bits.getInt32(4));
      }
    }
    return hash >>> 0;
  }

  private maskOf(eid: number, id: number): number {
    const known = this.known.get(eid);
    if (known?.id === id) return known.mask;
    const { entities } = this.simulation;
    const mask = this.components.reduce(
      (sum, component, i) => (component && entities.has(eid, component) ? sum | (1 << i) : sum),
      0,
    );
    this.known.set(eid, { id, mask });
    return mask;
  }
}
