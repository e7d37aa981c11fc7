// Fills whatever air a shell cuts off from the outside. This asks nothing of how triangles are wound, or of
// whether they cross. The air is taken a gap at a time, and each gap is numbered as the run above it is.
import { SolidWriter, bottomOf, colourOf, topOf, type Solid } from '../../solid.ts';
import type { OnProgress } from '../conversion.ts';
import { DisjointSets } from '../../../maths/disjoint-sets.ts';
import { InnerColours } from './inner-colours.ts';

/** The gap under the very first run, which like all that reach the floor is open. */
const OUTSIDE = 0;

/** Joins the gaps between one column's runs to the air beside them, in the column with the runs from `first` to `end`. */
function joinSideways(
  { starts, runs }: Solid,
  air: DisjointSets,
  column: number,
  first: number,
  end: number,
): void {
  let beside = first;
  for (let gap = starts[column] + 1; gap < starts[column + 1]; gap++) {
    const bottom = topOf(runs[gap - 1]);
    const top = bottomOf(runs[gap]);
    if (bottom === top) continue;
    while (beside < end && bottomOf(runs[beside]) <= bottom) beside++;
    for (let other = beside; other <= end; other++) {
      const otherBottom = other === first ? 0 : topOf(runs[other - 1]);
      if (otherBottom >= top) break;
      if (other === first || other === end) air.join(gap, OUTSIDE);
      else if (otherBottom < bottomOf(runs[other])) air.join(gap, other);
    }
  }
}

function connectAir(shell: Solid, onProgress: OnProgress): DisjointSets {
  const { size, starts, runs } = shell;
  const [width, , depth] = size;
  const air = new DisjointSets(runs.length);
  const join = (column: number, other: number, isInGrid: boolean): void =>
    joinSideways(
      shell,
      air,
      column,
      isInGrid ? starts[other] : 0,
      isInGrid ? starts[other + 1] : 0,
    );
  for (let z = 0, column = 0; z < depth; z++) {
    for (let x = 0; x < width; x++, column++) {
      join(column, column - 1, x > 0);
      join(column, column + 1, x < width - 1);
      join(column, column - width, z > 0);
      join(column, column + width, z < depth - 1);
    }
    onProgress((z + 1) / depth / 2);
  }
  return air;
}

export function fillEnclosed(shell: Solid, onProgress: OnProgress): Solid {
  const { size, starts, runs } = shell;
  const [width, , depth] = size;
  const air = connectAir(shell, onProgress);
  const inner = new InnerColours(shell);
  const writer = new SolidWriter(size);
  for (let z = 0, column = 0; z < depth; z++) {
    for (let x = 0; x < width; x++, column++) {
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        if (at > starts[column] && air.find(at) !== OUTSIDE)
          inner.fillGap(writer, x, z, runs[at - 1], runs[at]);
        writer.add(bottomOf(runs[at]), topOf(runs[at]), colourOf(runs[at]));
      }
      writer.endColumn();
    }
    onProgress((1 + (z + 1) / depth) / 2);
  }
  return writer.finish();
}
