// What follows from a species' parts alone: their order, which of them blend, and which make limbs.
import { lerp } from '../maths/scalar.ts';
import { lengthOf } from '../maths/vector.ts';
import { lookUp } from '../library/names.ts';
import { linkKey, type Part, type Place, type Species } from './species.ts';

/** A limb whose tip is within this share of the height from the floor can be stood on. */
const FOOT_ZONE = 0.12;
const BEADS = 7;

export interface Bone extends Part {
  readonly id: string;
  /** The index of its parent, which comes earlier, or -1. */
  readonly above: number;
}

export interface Limb {
  readonly role: Exclude<Part['role'], 'auto' | 'body'>;
  /** From the body outward. */
  readonly chain: readonly number[];
}

export interface Anatomy {
  readonly bones: readonly Bone[];
  readonly limbs: readonly Limb[];
  /** Of the box around the parts, without their blends. */
  readonly low: Place;
  readonly high: Place;
}

export function gapBetween(a: Place, b: Place): number {
  return lengthOf(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

export function tipOf({ shape, at, to }: Part): Place {
  return shape === 'ball' ? at : to;
}

export function placeAlong(part: Part, share: number): Place {
  const tip = tipOf(part);
  return part.at.map((from, axis) => lerp(from, tip[axis], share)) as Place;
}

/** Balls that together are roughly the part. */
export function beadsOf(part: Part): { centre: Place; radius: number }[] {
  const { shape, radii, at, to } = part;
  if (shape === 'ball') return [{ centre: at, radius: radii[0] }];
  const halfLength = gapBetween(at, to) / 2;
  const girth = Math.min(...radii, Math.max(halfLength, 0.02));
  return Array.from({ length: BEADS }, (_, i) => {
    const share = i / (BEADS - 1);
    if (shape === 'segment')
      return { centre: placeAlong(part, share), radius: lerp(radii[0], radii[1], share) };
    const inset = Math.min(0.5, girth / (2 * halfLength));
    return { centre: placeAlong(part, lerp(inset, 1 - inset, share)), radius: girth };
  });
}

function orderBones({ parts }: Species): Bone[] {
  const bones: Bone[] = [];
  const addBelow = (parent: string, above: number): void => {
    for (const id of Object.keys(parts).sort())
      if (parts[id].parent === parent) addBelow(id, bones.push({ ...parts[id], id, above }) - 1);
  };
  addBelow('', -1);
  return bones;
}

export function boundAlong(parts: readonly Part[], axis: number, side: 1 | -1): number {
  const beads = parts.flatMap(beadsOf);
  return side * Math.max(...beads.map(({ centre, radius }) => side * centre[axis] + radius));
}

function childrenOf(bones: readonly Bone[], index: number): number[] {
  return bones.flatMap(({ above }, child) => (above === index ? child : []));
}

/** Where a limb forks, it goes on by the first branch that has no role of its own. */
function followChain(bones: readonly Bone[], first: number, role: Limb['role']): number[] {
  const next = childrenOf(bones, first).find((child) => [role, 'auto'].includes(bones[child].role));
  // What grows from a head is an ear or a snout, and not more neck.
  const isEnd = next === undefined || (role === 'head' && bones[next].role !== 'head');
  return isEnd ? [first] : [first, ...followChain(bones, next, role)];
}

function findLimbs(bones: readonly Bone[], floor: number, height: number): Limb[] {
  const goesDownToFloor = (first: number): boolean => {
    const chain = followChain(bones, first, 'leg');
    const foot = bones[chain[chain.length - 1]];
    const drop = bones[first].at[1] - tipOf(foot)[1];
    return (
      chain.every((bone) => childrenOf(bones, bone).length <= 1) &&
      boundAlong([foot], 1, -1) - floor < FOOT_ZONE * height &&
      drop > 0.4 * gapBetween(bones[first].at, tipOf(foot))
    );
  };
  const limbs: Limb[] = [];
  const isOnLimb = bones.map(() => false);
  bones.forEach((bone, index) => {
    if (bone.above < 0) return;
    const isFree = !isOnLimb[bone.above];
    const role = bone.role === 'auto' && isFree && goesDownToFloor(index) ? 'leg' : bone.role;
    const isTaken = limbs.some(({ chain }) => chain.includes(index));
    if (role !== 'auto' && role !== 'body' && !isTaken)
      limbs.push({ role, chain: followChain(bones, index, role) });
    isOnLimb[index] = role !== 'body' && (role !== 'auto' || !isFree);
  });
  return limbs;
}

export function describeAnatomy(species: Species): Anatomy {
  const bones = orderBones(species);
  const low = [0, 1, 2].map((axis) => boundAlong(bones, axis, -1)) as Place;
  const high = [0, 1, 2].map((axis) => boundAlong(bones, axis, 1)) as Place;
  return { bones, low, high, limbs: findLimbs(bones, low[1], high[1] - low[1]) };
}

function overlaps(a: Part, b: Part): boolean {
  return beadsOf(a).some((one) =>
    beadsOf(b).some((other) => gapBetween(one.centre, other.centre) < one.radius + other.radius),
  );
}

/**
 * Parents, children and siblings blend. So do a part and its grandparent if they overlap, because the
 * part between them may then be buried, and the skin could not pass from one to the other by way of it.
 */
export function blendsByDefault(bones: readonly Bone[], a: number, b: number): boolean {
  const [first, second] = [Math.min(a, b), Math.max(a, b)];
  const { above } = bones[second];
  if (first === second || above === first || above === bones[first].above) return true;
  return bones[above].above === first && overlaps(bones[first], bones[second]);
}

/** For each bone, itself and those that it blends with. */
export function listBlendGroups({ links }: Species, bones: readonly Bone[]): number[][] {
  return bones.map((bone, a) =>
    bones.flatMap((other, b) => {
      const chosen = a === b ? true : lookUp(links, linkKey(bone.id, other.id));
      return (chosen ?? blendsByDefault(bones, a, b)) ? b : [];
    }),
  );
}
