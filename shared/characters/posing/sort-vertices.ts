// Orders a body's vertices for the GPU. Those of coarser levels come first, so that a level is skinned
// by stopping early. Within a level, those that take the same work go together, since neighbours run in step,
// and then those that read the same matrices.
import { WEIGHTS_PER_VERTEX, vertexCountOf } from '../model/model.ts';
import { STYLING_FLOATS, Styling } from '../skinning/binding.ts';
import type { Body } from './body.ts';

type Sortable = Pick<Body, 'model' | 'skin' | 'binding'>;
type Values = Float32Array | Uint16Array | Uint8Array;

function countWeights(weights: Float32Array, vertex: number): number {
  let count = 0;
  for (let i = 0; i < WEIGHTS_PER_VERTEX; i++)
    count += Number(weights[vertex * WEIGHTS_PER_VERTEX + i] > 0);
  return count;
}

/** Vertices that no level uses are left out. */
export function sortVertices({
  model,
  skin,
  binding,
}: Sortable): Sortable & Pick<Body, 'levelVertices'> {
  const count = vertexCountOf(skin);
  const work = Uint8Array.from(
    { length: count },
    (_, vertex) =>
      Number(binding.styling[vertex * STYLING_FLOATS + Styling.strength] > 0) * 64 +
      countWeights(binding.weights, vertex) * 8 +
      countWeights(skin.weights, vertex),
  );
  const firstSlotOf = (vertex: number): number => binding.slots[vertex * WEIGHTS_PER_VERTEX];
  const places = new Int32Array(count).fill(-1);
  const order: number[] = [];
  const levelVertices = model.levels.toReversed().map(({ indices }) => {
    const added = [...new Set(indices)]
      .filter((vertex) => places[vertex] < 0)
      .sort((a, b) => work[a] - work[b] || firstSlotOf(a) - firstSlotOf(b));
    for (const vertex of added) places[vertex] = order.push(vertex) - 1;
    return order.length;
  });

  const sort = <Kind extends Values>(values: Kind): Kind => {
    const width = values.length / count;
    const sorted = values.slice(0, order.length * width) as Kind;
    order.forEach((vertex, place) => {
      for (let i = 0; i < width; i++) sorted[place * width + i] = values[vertex * width + i];
    });
    return sorted;
  };
  const sortAll = <Arrays extends object>(arrays: Arrays): Arrays =>
    Object.fromEntries(
      Object.entries(arrays).map(([name, values]) => [name, sort(values as Values)]),
    ) as Arrays;
  const { slots, weights, styling } = binding;
  const levels = model.levels.map((level) => ({
    ...level,
    indices: level.indices.map((vertex) => places[vertex]),
  }));
  return {
    model: { ...model, mesh: sortAll(model.mesh), levels },
    skin: sortAll(skin),
    binding: { ...binding, ...sortAll({ slots, weights, styling }) },
    levelVertices: levelVertices.reverse(),
  };
}
