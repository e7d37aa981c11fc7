// The writes that one command makes to objects, gathered so that they are applied and stored together.
import { InputError } from '../../shared/errors.ts';
import { regionKeyAt } from '../../shared/terrain/edits/regions.ts';
import type { Placement } from '../../shared/voxels/props/placement.ts';
import {
  MAX_PROPS_PER_REGION,
  isProp,
  slotOf,
  type Prop,
  type PropWrite,
  type Thing,
} from '../../shared/voxels/props/prop.ts';
import type { Hull } from '../../shared/voxels/shapes/hull.ts';
import type { Shape } from '../../shared/voxels/shapes/shape.ts';
import type { PropStroke } from '../storage/store.ts';
import type { LiveProps } from './live-props.ts';

export interface Form {
  shape: Shape;
  hull: Hull;
}

export class PropDraft {
  private readonly writes: PropWrite[] = [];
  private readonly hulls = new Map<string, Hull>();

  constructor(
    private readonly props: LiveProps,
    /** Without one, it cannot be undone. */
    private readonly stroke: PropStroke | undefined,
  ) {}

  /** Makes a prop, which takes the place of `old` if that is given. */
  put(old: Thing | undefined, { shape, hull }: Form, placement: Placement, isLoose: boolean): Prop {
    const { x, y, z, rotation, scale } = placement;
    const isNewHere = !old || regionKeyAt(old.x, old.z) !== regionKeyAt(x, z);
    if (isNewHere && !isLoose && this.props.accepted.countInRegionAt(x, z) >= MAX_PROPS_PER_REGION)
      throw new InputError(`There are already ${MAX_PROPS_PER_REGION} objects around here.`);
    const prop: Prop = {
      kind: 'prop',
      id: this.takeOver(old),
      stroke: this.strokeOver(old),
      x,
      y,
      z,
      rotation,
      scale,
      shape,
      reach: hull.reachMetres * scale,
      isLoose,
    };
    this.writes.push({ id: prop.id, record: prop });
    this.hulls.set(slotOf(prop), hull);
    return prop;
  }

  remove(thing: Thing): void {
    const id = this.takeOver(thing);
    if (isProp(thing)) this.writes.push({ id, record: null });
  }

  commit(onDurable?: () => void): void {
    for (const [slot, hull] of this.hulls) this.props.hulls.supply(slot, hull);
    this.props.write(this.writes, this.stroke, onDurable);
  }

  private strokeOver(old: Thing | undefined): number {
    return this.stroke?.id ?? (old && isProp(old) ? old.stroke : this.props.takeId());
  }

  /** Returns the id that the thing goes on under. A site leaves a gap. */
  private takeOver(thing: Thing | undefined): number {
    if (thing && isProp(thing)) return thing.id;
    const heir = this.props.takeId();
    if (thing) {
      const { x, y, z, id: site } = thing;
      const id = this.props.takeId();
      const stroke = this.strokeOver(thing);
      this.writes.push({ id, record: { kind: 'gap', id, stroke, x, y, z, site, heir } });
    }
    return heir;
  }
}
