// Finds which of a solid's runs hang together through the faces of their voxels.
import { DisjointSets } from '../maths/disjoint-sets.ts';
import { bottomOf, topOf, type Solid } from './solid.ts';

/** For each run, the index of the first run of its piece. */
export function labelPieces({ size, starts, runs }: Solid): Uint32Array {
  const pieces = new DisjointSets(runs.length);

  function joinColumns(first: number, second: number): void {
    let a = starts[first];
    let b = starts[second];
    while (a < starts[first + 1] && b < starts[second + 1]) {
      if (bottomOf(runs[a]) < topOf(runs[b]) && bottomOf(runs[b]) < topOf(runs[a]))
        pieces.join(a, b);
      if (topOf(runs[a]) < topOf(runs[b])) a++;
      else b++;
    }
  }

  for (let column = 0; column < starts.length - 1; column++) {
    for (let at = starts[column] + 1; at < starts[column + 1]; at++)
      if (topOf(runs[at - 1]) === bottomOf(runs[at])) pieces.join(at - 1, at);
    if (column % size[0] > 0) joinColumns(column, column - 1);
    if (column >= size[0]) joinColumns(column, column - size[0]);
  }
  return runs.map((_, at) => pieces.find(at));
}
