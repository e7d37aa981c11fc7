// Says how a body will move, and what about it is probably a mistake.
import { beadsOf, gapBetween, type Bone } from '../anatomy.ts';
import { FLATTEST, type Body } from '../body/body.ts';

/** Soft parts blend across a gap of about this share of their radii. */
const BLENDED_GAP = 0.12;

function isBuriedIn(inner: Bone, outer: Bone): boolean {
  return beadsOf(inner).every((bead) =>
    beadsOf(outer).some(
      ({ centre, radius }) => gapBetween(bead.centre, centre) + bead.radius <= radius,
    ),
  );
}

function touches(a: Bone, b: Bone): boolean {
  const reachOf = (bone: Bone, radius: number): number =>
    bone.shape === 'ellipsoid' ? Math.max(...bone.radii) : radius;
  return beadsOf(a).some((one) =>
    beadsOf(b).some(
      (other) =>
        gapBetween(one.centre, other.centre) <
        (reachOf(a, one.radius) + reachOf(b, other.radius)) * (1 + BLENDED_GAP),
    ),
  );
}

export function listAdvice({ bones }: Body): string[] {
  return bones.flatMap((bone, index) => {
    if (bone.shape === 'ellipsoid' && Math.max(...bone.radii) > FLATTEST * Math.min(...bone.radii))
      return `${bone.id} is drawn thicker than it is set, since it can be only ${FLATTEST} times as wide as that.`;
    if (bone.above < 0) return [];
    if (!bones.slice(0, index).some((earlier) => touches(bone, earlier)))
      return `${bone.id} does not reach ${bone.parent}, so it floats beside it.`;
    const cover = bones.find((other) => other !== bone && isBuriedIn(bone, other));
    return cover ? `${bone.id} is buried in ${cover.id}, and only swells it.` : [];
  });
}

export function describeGait({ traits: { legs, flies, slithers, isBig, height } }: Body): string {
  const onLand =
    legs === 0
      ? slithers
        ? 'Slithers'
        : 'Hops'
      : `Walks on ${legs} ${legs === 1 ? 'leg' : 'legs'}`;
  return `${onLand}${flies ? ', and flies' : ''} · ${height.toFixed(2)} m tall · ${isBig ? 'can be ridden' : 'can be carried'}`;
}
