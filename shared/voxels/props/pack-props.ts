// Props as bytes for the wire: deflated MessagePack. A prop whose shape the receiver mostly knows
// goes without it, and with only its new cuts.
import { decode, encode } from '@msgpack/msgpack';
import { deflateSync, inflateSync } from 'fflate';
import { assert } from '../../errors.ts';
import { keyOf, stageKeysOf, type Cut } from '../shapes/shape.ts';
import type { Prop, PropChange, PropRecord, PropWrite } from './prop.ts';

interface Amendment extends Omit<Prop, 'kind' | 'shape'> {
  kind: 'amendment';
  newCuts: readonly Cut[];
}

/** A bare id is a removal. */
type Entry = PropRecord | Amendment | number;

function toEntry({ id, before, record }: PropChange): Entry {
  if (record?.kind !== 'prop' || before?.kind !== 'prop') return record ?? id;
  const { shape, ...rest } = record;
  const known = before.shape.cuts.length;
  if (stageKeysOf(shape).at(known) !== keyOf(before.shape)) return record;
  return { ...rest, kind: 'amendment', newCuts: shape.cuts.slice(known) };
}

/** Each `before` is what the receiver has. */
export function packProps(changes: readonly PropChange[]): Uint8Array {
  return deflateSync(encode(changes.map(toEntry)));
}

export function unpackProps(
  bytes: Uint8Array,
  known: ReadonlyMap<number, PropRecord> = new Map(),
): PropWrite[] {
  return (decode(inflateSync(bytes)) as Entry[]).map((entry) => {
    if (typeof entry === 'number') return { id: entry, record: null };
    if (entry.kind !== 'amendment') return { id: entry.id, record: entry };
    const { newCuts, ...rest } = entry;
    const before = known.get(entry.id);
    assert(before?.kind === 'prop', 'only a prop that is known is amended');
    const shape = { ...before.shape, cuts: [...before.shape.cuts, ...newCuts] };
    return { id: entry.id, record: { ...rest, kind: 'prop', shape } };
  });
}
