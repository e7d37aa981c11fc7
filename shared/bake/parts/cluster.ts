// Clusters one pose's feature from the top down, by splitting the most varied cluster in two.

const SPLIT_ROUNDS = 5;
/** A cluster whose values have a smaller standard deviation holds only rounding errors. */
const LEAST_SPREAD = 1e-3;

interface Cluster {
  members: Uint32Array;
  /** Squared, and weighted by area. */
  deviation: number;
}

function describe(members: Uint32Array, values: Float32Array, areas: Float64Array): Cluster {
  let [area, sum, squares] = [0, 0, 0];
  for (let i = 0; i < members.length; i++) {
    const point = members[i];
    area += areas[point];
    sum += areas[point] * values[point];
    squares += areas[point] * values[point] ** 2;
  }
  const deviation = squares - (sum * sum) / area;
  return { members, deviation: deviation > area * LEAST_SPREAD ** 2 ? deviation : 0 };
}

/** By 2-means, from the extreme values. */
function findThreshold(members: Uint32Array, values: Float32Array, areas: Float64Array): number {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < members.length; i++) {
    if (areas[members[i]] === 0) continue;
    low = Math.min(low, values[members[i]]);
    high = Math.max(high, values[members[i]]);
  }
  for (let round = 0; round < SPLIT_ROUNDS; round++) {
    const threshold = (low + high) / 2;
    let [lowArea, lowSum, highArea, highSum] = [0, 0, 0, 0];
    for (let i = 0; i < members.length; i++) {
      const area = areas[members[i]];
      const value = values[members[i]];
      if (value > threshold) {
        highArea += area;
        highSum += area * value;
      } else {
        lowArea += area;
        lowSum += area * value;
      }
    }
    [low, high] = [lowSum / lowArea, highSum / highArea];
  }
  return (low + high) / 2;
}

/** A label below `count` for each point. */
export function clusterValues(
  values: Float32Array,
  areas: Float64Array,
  count: number,
): Uint8Array {
  const labels = new Uint8Array(values.length);
  const clusters = [
    describe(
      new Uint32Array(values.length).map((_, point) => point),
      values,
      areas,
    ),
  ];
  while (clusters.length < count) {
    const widest = clusters.reduce((best, other) =>
      other.deviation > best.deviation ? other : best,
    );
    if (widest.deviation === 0) break;
    const { members } = widest;
    const threshold = findThreshold(members, values, areas);
    let lowCount = 0;
    for (let i = 0; i < members.length; i++) {
      const point = members[i];
      if (values[point] > threshold) labels[point] = clusters.length;
      else {
        members[i] = members[lowCount];
        members[lowCount++] = point;
      }
    }
    Object.assign(widest, describe(members.subarray(0, lowCount), values, areas));
    clusters.push(describe(members.subarray(lowCount), values, areas));
  }
  return labels;
}
