// What a world stores of its objects: those that players have placed or touched, which are props, and
// the gaps that they left among the scattered ones. Records are never changed in place.
import { fileUsesOfObject } from '../../library/object-document.ts';
import type { Vector } from '../../maths/vector.ts';
import type { Site } from '../scatter/sites.ts';
import type { Shape } from '../shapes/shape.ts';
import type { Placement } from './placement.ts';

/** The longest side of an object, as it is placed. */
export const MIN_PROP_METRES = 0.1;
export const MAX_PROP_METRES = 64;
export const MAX_PROPS_PER_REGION = 2000;
/** A larger object is part of the scenery: nothing can lift it or knock it over. */
export const MAX_LOOSE_METRES = 32;
export const MAX_LOOSE_PROPS = 48;
/** A loose prop's entity has this id plus its own. */
export const FIRST_PROP_ENTITY = 0x8000_0000;

interface Entry extends Vector {
  readonly id: number;
  /** The stroke that last changed it. An undo is refused if this is no longer its own. */
  readonly stroke: number;
}

export interface Prop extends Entry, Placement {
  readonly kind: 'prop';
  readonly shape: Shape;
  /** No part of it is farther than this from its position, in metres. */
  readonly reach: number;
  /** While it falls or is carried, an entity has its true place, and this is a recent one. */
  readonly isLoose: boolean;
}

export interface Gap extends Entry {
  readonly kind: 'gap';
  readonly site: string;
  /** The id of the prop that the site's object became. */
  readonly heir: number;
}

export type PropRecord = Prop | Gap;

/** Null removes the record. */
export interface PropWrite {
  readonly id: number;
  readonly record: PropRecord | null;
}

export interface PropChange extends PropWrite {
  readonly before: PropRecord | null;
}

/** Any object in the world. Its id is a number if it is a prop, and text if it is a site. */
export type Thing = Prop | Site;

export function isProp(thing: Thing): thing is Prop {
  return typeof thing.id === 'number';
}

/** Names the hull and the model that a thing wears. Sites that look alike share theirs. */
export function slotOf(thing: Thing): string {
  return isProp(thing) ? `#${thing.id}` : `${thing.object}/${thing.variant}`;
}

export function filesOfRecord(record: PropRecord | null): string[] {
  return record?.kind === 'prop' ? fileUsesOfObject(record.shape.source).map(([file]) => file) : [];
}
