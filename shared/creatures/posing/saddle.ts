// Where a rider sits.
import { isBelow } from '../../animation/skeleton.ts';
import { beadsOf } from '../anatomy.ts';
import type { Body } from '../body/body.ts';
import type { Place } from '../species.ts';

/** An upright body is ridden on its shoulders, this far behind the neck. */
const PIGGYBACK_METRES = 0.2;

/** The top of the trunk, over its middle: a place in the document, and the bone that it moves with. */
export function findSaddle({ bones, limbs, traits, skeleton }: Body): { bone: number; at: Place } {
  const beads = bones.flatMap((part, bone) => {
    const isLimb = limbs.some(({ chain }) => isBelow(skeleton, bone, chain[0]));
    return isLimb ? [] : beadsOf(part).map((bead) => ({ ...bead, bone }));
  });
  const middle = beads.reduce((sum, { centre }) => sum + centre[2], 0) / beads.length;
  const tops = beads.map(({ centre: [x, y, z], radius, bone }) => ({
    bone,
    y: y + Math.sqrt(radius * radius - x * x - (z - middle) ** 2) || -Infinity,
  }));
  const top = tops.reduce((best, other) => (other.y > best.y ? other : best));
  const y = Number.isFinite(top.y) ? top.y : bones[0].at[1];
  const back = traits.legs === 2 ? PIGGYBACK_METRES : 0;
  return { bone: top.bone, at: [0, y - back / 5, middle - back] };
}
