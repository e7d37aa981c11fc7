// Chooses one point's weights: a few bones among some candidates, with weights that are not negative and sum to 1.
//
// Weights that sum to 1 blend the bones' errors as they do the bones. So the squared error is wᵀ G w, where G holds
// the products of the errors that the point would have with each bone alone.
import { BONES_PER_POINT } from '../bake.ts';

export const MAX_CANDIDATES = 8;

/** Of the mean of the diagonal. It shares weight evenly among bones that move alike. */
const RIDGE = 1e-9;

const members = new Uint8Array(BONES_PER_POINT);
const system = new Float64Array(BONES_PER_POINT * BONES_PER_POINT);
const solution = new Float64Array(BONES_PER_POINT);

/** Solves G w = 1 on the first `size` members. It runs millions of times, so it cannot allocate as a library would. */
function solveOnMembers(products: Float64Array, size: number): void {
  let trace = 0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++)
      system[i * size + j] = products[members[i] * MAX_CANDIDATES + members[j]];
    trace += system[i * size + i];
    solution[i] = 1;
  }
  for (let i = 0; i < size; i++) system[i * size + i] += (RIDGE * trace) / size;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = pivot + 1; row < size; row++) {
      const factor = system[row * size + pivot] / system[pivot * size + pivot];
      for (let j = pivot; j < size; j++)
        system[row * size + j] -= factor * system[pivot * size + j];
      solution[row] -= factor * solution[pivot];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let j = row + 1; j < size; j++) solution[row] -= system[row * size + j] * solution[j];
    solution[row] /= system[row * size + row];
  }
}

/** Takes the best weights on a set of candidates, given as bits, if they are allowed and beat `least`. Returns the lesser error. */
function trySubset(
  weights: Float64Array,
  products: Float64Array,
  subset: number,
  least: number,
): number {
  let size = 0;
  for (let candidate = 0; candidate < MAX_CANDIDATES; candidate++) {
    if (!(subset & (1 << candidate))) continue;
    if (size === BONES_PER_POINT) return least;
    members[size++] = candidate;
  }
  solveOnMembers(products, size);
  let total = 0;
  for (let i = 0; i < size; i++) total += solution[i] >= 0 ? solution[i] : NaN;
  // Scaled to sum to 1, the solution's error is the reciprocal of its sum.
  if (!(1 / total < least)) return least;
  weights.fill(0);
  for (let i = 0; i < size; i++) weights[members[i]] = solution[i] / total;
  return 1 / total;
}

function supportOf(weights: Float64Array): number {
  let support = 0;
  for (let i = 0; i < MAX_CANDIDATES; i++) if (weights[i] > 0) support |= 1 << i;
  return support;
}

/** Half the rate at which the error grows with a candidate's weight. */
function slopeOf(weights: Float64Array, products: Float64Array, candidate: number): number {
  let slope = 0;
  for (let i = 0; i < MAX_CANDIDATES; i++)
    slope += products[candidate * MAX_CANDIDATES + i] * weights[i];
  return slope;
}

/** Improves the weights of `count` candidates in place: first among those in use, and then by letting in each other one that would help. */
export function improveWeights(weights: Float64Array, products: Float64Array, count: number): void {
  let least = 0;
  for (let i = 0; i < count; i++) least += weights[i] * slopeOf(weights, products, i);
  const used = supportOf(weights);
  for (let subset = used; subset > 0; subset = (subset - 1) & used)
    least = trySubset(weights, products, subset, least);
  for (let newcomer = 0; newcomer < count; newcomer++) {
    if (weights[newcomer] > 0 || slopeOf(weights, products, newcomer) >= least) continue;
    const others = supportOf(weights);
    for (let subset = others; subset > 0; subset = (subset - 1) & others)
      least = trySubset(weights, products, subset | (1 << newcomer), least);
  }
}
