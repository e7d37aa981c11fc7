// The weight correction: given the bones, each point takes the weights that suit it best. It may also take up a bone
// that a neighbour follows, so over several rounds the parts' borders move to where the motion has them.
import { fansOf, type Surface } from '../../solids/surface.ts';
import { BONES_PER_POINT, type Influences } from '../bake.ts';
import { MAX_CANDIDATES, improveWeights } from './best-weights.ts';

/** In one frame, bones that should take one pose to another. */
export interface Move {
  /** Three rows of four for each bone. */
  bones: Float32Array;
  from: Float32Array;
  to: Float32Array;
}

/** The point's own bones come first. Returns how many there are in all. */
function listCandidates(
  candidates: Uint8Array,
  shares: Float64Array,
  { bones, weights }: Influences,
  point: number,
  fan: readonly number[],
): number {
  let count = 0;
  shares.fill(0);
  for (let slot = 0; slot < BONES_PER_POINT; slot++) {
    const own = point * BONES_PER_POINT + slot;
    if (weights[own] === 0) continue;
    shares[count] = weights[own];
    candidates[count++] = bones[own];
  }
  for (let slot = 0; slot < BONES_PER_POINT; slot++) {
    for (const neighbour of fan) {
      const theirs = neighbour * BONES_PER_POINT + slot;
      if (count === MAX_CANDIDATES || weights[theirs] === 0) continue;
      let known = 0;
      while (known < count && candidates[known] !== bones[theirs]) known++;
      if (known === count) candidates[count++] = bones[theirs];
    }
  }
  return count;
}

/** Writes, for each candidate in turn, the point's error in every move if it had that bone alone. */
function listErrors(
  errors: Float64Array,
  moves: readonly Move[],
  point: number,
  candidates: Uint8Array,
  count: number,
): void {
  for (let move = 0; move < moves.length; move++) {
    const { bones, from, to } = moves[move];
    const x = from[point * 3];
    const y = from[point * 3 + 1];
    const z = from[point * 3 + 2];
    for (let axis = 0; axis < 3; axis++) {
      const truth = to[point * 3 + axis];
      for (let i = 0, at = move * 3 + axis; i < count; i++, at += moves.length * 3) {
        const row = candidates[i] * 12 + axis * 4;
        errors[at] =
          bones[row] * x + bones[row + 1] * y + bones[row + 2] * z + bones[row + 3] - truth;
      }
    }
  }
}

function multiplyErrors(products: Float64Array, errors: Float64Array, count: number): void {
  const length = errors.length / MAX_CANDIDATES;
  for (let a = 0; a < count; a++) {
    for (let b = a; b < count; b++) {
      let sum = 0;
      for (let i = a * length, j = b * length, end = i + length; i < end; i++, j++)
        sum += errors[i] * errors[j];
      products[a * MAX_CANDIDATES + b] = products[b * MAX_CANDIDATES + a] = sum;
    }
  }
}

export function correctWeights(
  before: Influences,
  surface: Surface,
  moves: readonly Move[],
): Influences {
  const after = {
    boneCount: before.boneCount,
    bones: before.bones.slice(),
    weights: before.weights.slice(),
  };
  const candidates = new Uint8Array(MAX_CANDIDATES);
  const shares = new Float64Array(MAX_CANDIDATES);
  const products = new Float64Array(MAX_CANDIDATES * MAX_CANDIDATES);
  const errors = new Float64Array(MAX_CANDIDATES * moves.length * 3);
  fansOf(surface).forEach((fan, point) => {
    const count = listCandidates(candidates, shares, after, point, fan);
    if (count === 1) return;
    listErrors(errors, moves, point, candidates, count);
    multiplyErrors(products, errors, count);
    improveWeights(shares, products, count);
    // The heaviest come first, and slots that are left over repeat the heaviest with no weight.
    for (
      let first = point * BONES_PER_POINT, slot = first;
      slot < first + BONES_PER_POINT;
      slot++
    ) {
      let heaviest = 0;
      for (let i = 1; i < count; i++) if (shares[i] > shares[heaviest]) heaviest = i;
      after.weights[slot] = shares[heaviest];
      after.bones[slot] = shares[heaviest] > 0 ? candidates[heaviest] : after.bones[first];
      shares[heaviest] = 0;
    }
  });
  return after;
}
