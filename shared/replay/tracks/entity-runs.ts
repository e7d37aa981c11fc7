// Entities through one chunk of ticks, as changes only. Each field is rounded and predicted from its last
// two values, and only the misses are stored. An entity that was predicted throughout is not mentioned.
//
//   run     its id less the last run's, first tick, ticks, components (0 if it goes on from the last
//           chunk), and a bit for each of its fields that has misses, seven to a number
//   column  for each such field: a miss for each tick
import { MAX_ENTITIES } from '../../entities.ts';
import { checkCount, InputError } from '../../errors.ts';
import { wrap } from '../../maths/scalar.ts';
import type { EntityTable } from '../entity-table.ts';
import { VarintReader, VarintWriter } from '../file/varints.ts';
import type { Field, Layout } from '../layout.ts';

const FLAGS_PER_NUMBER = 7;
/** Keeps every miss within a varint. Anything beyond it, or no number at all, is a bug that the hash catches. */
const MOST_STEPS = 1e14;

/** One entity's unbroken stay within a chunk. */
interface Run {
  readonly id: number;
  readonly mask: number;
  readonly fields: readonly Field[];
  start: number;
  ticks: number;
  /** By field, in steps: its latest value, and how much that is expected to change. */
  readonly last: Float64Array;
  readonly slope: Float64Array;
}

interface OpenRun extends Run {
  isNew: boolean;
  misses: (number[] | undefined)[];
}

export interface ReadRun extends Run {
  /** By field, in steps: a value for each tick, or one for them all. */
  readonly columns: (Float64Array | number)[];
}

export function toSteps(value: number, { steps }: Field): number {
  const rounded = Math.round(value * steps);
  return Math.abs(rounded) < MOST_STEPS ? rounded + 0 : 0;
}

function predict({ period }: Field, last: number, slope: number): number {
  return period ? wrap(last + slope, period) : last + slope;
}

function createRun(layout: Layout, id: number, mask: number, start: number): Run {
  const fields = layout.fieldsOf(mask);
  const [last, slope] = [new Float64Array(fields.length), new Float64Array(fields.length)];
  return { id, mask, fields, start, ticks: 0, last, slope };
}

export class RunWriter {
  private readonly open = new Map<number, OpenRun>();
  private ended: OpenRun[] = [];
  private ticks = 0;

  add(table: EntityTable): void {
    const { open, ticks } = this;
    table.ids.forEach((id, row) => {
      const mask = table.masks[row];
      let run = open.get(id);
      if (run?.mask !== mask) {
        if (run) this.ended.push(run);
        run = { ...createRun(table.layout, id, mask, ticks), isNew: true, misses: [] };
        open.set(id, run);
      }
      this.extend(run, table.values, row * table.stride);
    });
    this.ticks++;
    if (open.size === table.ids.length) return;
    for (const run of open.values())
      if (run.start + run.ticks < this.ticks && open.delete(run.id)) this.ended.push(run);
  }

  /** Ends the chunk. The next one can be read only after it. */
  finish(): Uint8Array {
    const isNews = ({ isNew, misses }: OpenRun): boolean => isNew || misses.length > 0;
    const runs = [...this.ended, ...[...this.open.values()].filter(isNews)];
    runs.sort((a, b) => a.id - b.id || a.start - b.start);
    const writer = new VarintWriter();
    writer.unsigned(runs.length);
    runs.forEach(({ id, start, ticks, isNew, mask, fields, misses }, i) => {
      const head = [id - (i > 0 ? runs[i - 1].id : 0), start, ticks, isNew ? mask : 0];
      for (const number of head) writer.unsigned(number);
      for (let first = 0; first < fields.length; first += FLAGS_PER_NUMBER) {
        let flags = 0;
        for (let bit = 0; bit < FLAGS_PER_NUMBER; bit++) if (misses[first + bit]) flags |= 1 << bit;
        writer.unsigned(flags);
      }
    });
    for (const { misses, ticks } of runs)
      for (const column of misses)
        for (let tick = 0; column && tick < ticks; tick++) writer.signed(column.at(tick) ?? 0);

    for (const run of this.open.values())
      Object.assign(run, { start: 0, ticks: 0, isNew: false, misses: [] });
    [this.ended, this.ticks] = [[], 0];
    return writer.finish();
  }

  private extend(run: OpenRun, values: Float64Array, start: number): void {
    const { fields, last, slope, misses } = run;
    const isFirst = run.isNew && run.ticks === 0;
    for (let i = 0; i < fields.length; i++) {
      const value = toSteps(values[start + fields[i].column], fields[i]);
      const miss = value - predict(fields[i], last[i], slope[i]);
      if (miss !== 0) {
        const column = (misses[i] ??= []);
        while (column.length < run.ticks) column.push(0);
        column.push(miss);
      }
      if (fields[i].glides && !isFirst) slope[i] = value - last[i];
      last[i] = value;
    }
    run.ticks++;
  }
}

function readColumns(run: Run, isNew: boolean, flags: number[], reader?: VarintReader): ReadRun {
  const [last, slope] = [run.last.slice(), run.slope.slice()];
  const columns = run.fields.map((field, i) => {
    const hasMisses = flags[Math.floor(i / FLAGS_PER_NUMBER)] & (1 << (i % FLAGS_PER_NUMBER));
    if (!hasMisses && slope[i] === 0 && !field.period) return last[i];
    const column = new Float64Array(run.ticks);
    for (let tick = 0; tick < run.ticks; tick++) {
      const miss = hasMisses && reader ? reader.signed() : 0;
      const value = predict(field, last[i], slope[i]) + miss;
      if (field.glides && !(isNew && tick === 0)) slope[i] = value - last[i];
      column[tick] = last[i] = value;
    }
    return column;
  });
  return { ...run, last, slope, columns };
}

/** `going` are the runs that lasted to the end of the chunk before. The result is in id order. */
export function readRuns(
  bytes: Uint8Array,
  ticks: number,
  layout: Layout,
  going: readonly ReadRun[],
): ReadRun[] {
  const reader = new VarintReader(bytes);
  const unmentioned = new Map(going.map((run) => [run.id, run]));
  let id = 0;
  const heads = Array.from({ length: reader.unsigned(4 * MAX_ENTITIES) }, () => {
    id += reader.unsigned(0xffff_ffff);
    const start = reader.unsigned(ticks);
    const length = reader.unsigned(ticks - start);
    const mask = reader.unsigned(0x7fff_ffff);
    const run = mask === 0 ? unmentioned.get(id) : createRun(layout, id, mask, start);
    if (!run) throw new InputError(`entity ${id} goes on without having begun`);
    unmentioned.delete(id);
    const flags = Array.from({ length: Math.ceil(run.fields.length / FLAGS_PER_NUMBER) }, () =>
      reader.unsigned(0xff),
    );
    return { run: { ...run, start, ticks: length }, isNew: mask !== 0, flags };
  });
  checkCount(unmentioned.size, MAX_ENTITIES, 'entities');
  return [
    ...heads.map(({ run, isNew, flags }) => readColumns(run, isNew, flags, reader)),
    ...Array.from(unmentioned.values(), (run) =>
      readColumns({ ...run, start: 0, ticks }, false, []),
    ),
  ].sort((a, b) => a.id - b.id);
}

/** The entities at one of the chunk's ticks, counted from its first. */
export function fillTable(table: EntityTable, runs: readonly ReadRun[], tick: number): EntityTable {
  table.clear();
  for (const { id, mask, fields, start, ticks, columns } of runs) {
    if (tick < start || tick >= start + ticks) continue;
    const row = table.addRow(id, mask);
    for (let i = 0; i < fields.length; i++) {
      const column = columns[i];
      const steps = typeof column === 'number' ? column : column[tick - start];
      table.values[row + fields[i].column] = steps / fields[i].steps;
    }
  }
  return table;
}
