// Chooses the model that each kind of site wears. Growing one takes a good part of a second, so every
// object gets one variant before any gets a second, and the others borrow that meanwhile.
import type { Library } from '../../library/library.ts';
import { lookUp } from '../../library/names.ts';
import type { Site } from '../../voxels/scatter/sites.ts';
import type { Model } from '../../voxels/shapes/model.ts';
import type { OnDemand } from '../../voxels/shapes/on-demand.ts';
import { keyOf, wholeShape, type Shape } from '../../voxels/shapes/shape.ts';
import { EXACT_METRES } from './thinning.ts';

/** Variants cannot be told apart beyond this, so one that stands no nearer is not grown. */
const VARIETY_METRES = 300;
/** Added to the rank of a variant that can borrow, which puts it after every one that cannot. */
const BORROWER_RANK = 100_000;

/** One variant of one object. */
export interface Slot {
  readonly name: string;
  readonly variant: number;
  /** To the nearest site that wears it. Infinity if none does. */
  metres: number;
  /** Its own, or a borrowed one. */
  model: Model | undefined;
  shape: Shape | undefined;
  isGrown: boolean;
}

interface Family {
  readonly slots: Map<number, Slot>;
  /** The one from which the others borrow. */
  lender: Slot | undefined;
}

export class SiteModels {
  /** How many slots are waiting for their own models. */
  pending = 0;
  private readonly families = new Map<string, Family>();

  slotOf({ object, variant }: Site): Slot {
    let family = this.families.get(object);
    if (!family) this.families.set(object, (family = { slots: new Map(), lender: undefined }));
    let slot = family.slots.get(variant);
    if (!slot) {
      const name = `${object}/${variant}`;
      slot = {
        name,
        variant,
        metres: Infinity,
        model: undefined,
        shape: undefined,
        isGrown: false,
      };
      family.slots.set(variant, slot);
    }
    return slot;
  }

  /** Call before measuring the slots' distances afresh. */
  forgetDistances(): void {
    for (const { slots } of this.families.values())
      for (const slot of slots.values()) slot.metres = Infinity;
  }

  /** Asks for the models that are needed. Returns the slots whose models have changed. */
  refresh(library: Library, models: OnDemand<Model>): Set<Slot> {
    const changed = new Set<Slot>();
    this.pending = 0;
    for (const [object, family] of this.families) {
      const source = lookUp(library.objects, object);
      const slots = [...family.slots.values()];
      const nearest = slots.reduce((best, slot) => (slot.metres < best.metres ? slot : best));
      if (!source || nearest.metres === Infinity) family.lender = undefined;
      else if (!family.lender?.isGrown)
        family.lender = slots.find((slot) => slot.isGrown) ?? nearest;

      const own = slots.map((slot) => {
        const isLender = slot === family.lender;
        const isKept = slot.isGrown && slot.metres < Infinity;
        if (!source || !(isLender || isKept || slot.metres < VARIETY_METRES)) return undefined;
        if (slot.shape?.source !== source) slot.shape = wholeShape(source, slot.variant);
        const metres = isLender ? nearest.metres : slot.metres;
        const rank = isLender || metres < EXACT_METRES ? metres : metres + BORROWER_RANK;
        const model = models.get(slot.name, slot.shape, rank);
        if (model?.key !== keyOf(slot.shape) && !models.hasFailed(slot.shape)) this.pending++;
        return model;
      });
      const lent = family.lender && own[slots.indexOf(family.lender)];
      slots.forEach((slot, index) => {
        const model = own[index] ?? lent;
        if (model !== slot.model) changed.add(slot);
        slot.model = model;
        slot.isGrown = own[index] !== undefined;
      });
    }
    return changed;
  }
}
