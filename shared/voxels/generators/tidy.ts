// The last steps for every object: fill sealed hollows, drop what would fall, and crop the grid.
import { SolidWriter, bottomOf, colourOf, topOf, type Size, type Solid } from '../solid.ts';
import { labelPieces } from '../pieces.ts';

/** The gaps of a solid, with a layer of air above it. So its first column's last run is open air. */
function airOf({ size, starts, runs }: Solid): Solid {
  const writer = new SolidWriter([size[0], size[1] + 1, size[2]]);
  for (let column = 0; column < starts.length - 1; column++) {
    let height = 0;
    for (let at = starts[column]; at < starts[column + 1]; height = topOf(runs[at++]))
      writer.add(height, bottomOf(runs[at]), 1);
    writer.add(height, size[1] + 1, 1);
    writer.endColumn();
  }
  return writer.finish();
}

/** A hollow's walls are never seen, but would be stored and ray-cast. It takes its roof's colour. */
export function fillHollows(solid: Solid): Solid {
  const { size, starts, runs } = solid;
  const air = airOf(solid);
  const labels = labelPieces(air);
  const open = labels[air.starts[1] - 1];
  const writer = new SolidWriter(size);
  for (let column = 0; column < starts.length - 1; column++) {
    let gap = air.starts[column];
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      let bottom = bottomOf(runs[at]);
      if (topOf(air.runs[gap]) === bottom) {
        if (labels[gap] !== open) bottom = bottomOf(air.runs[gap]);
        gap++;
      }
      writer.add(bottom, topOf(runs[at]), colourOf(runs[at]));
    }
    writer.endColumn();
  }
  return writer.finish();
}

/** Marks the runs of every piece that stands on the floor, or of only the largest. */
function findStanding(solid: Solid, isOnePiece: boolean): Uint8Array {
  const { runs } = solid;
  const labels = labelPieces(solid);
  const volumes = new Uint32Array(runs.length);
  const standing = new Set<number>();
  for (let at = 0; at < runs.length; at++) {
    volumes[labels[at]] += topOf(runs[at]) - bottomOf(runs[at]);
    if (bottomOf(runs[at]) === 0) standing.add(labels[at]);
  }
  const largestFirst = [...standing].sort((a, b) => volumes[b] - volumes[a]);
  const isKept = new Uint8Array(runs.length);
  for (const label of isOnePiece ? largestFirst.slice(0, 1) : largestFirst) isKept[label] = 1;
  for (let at = 0; at < runs.length; at++) isKept[at] = isKept[labels[at]];
  return isKept;
}

/** Opposite sides are cropped equally, so that the axis stays in the middle. The solid's sides are odd. */
export function keepStanding(solid: Solid, isOnePiece: boolean): Solid {
  const { size, starts, runs } = solid;
  const isKept = findStanding(solid, isOnePiece);
  const [middleX, middleZ] = [size[0] >> 1, size[2] >> 1];
  let [reachX, height, reachZ] = [0, 0, 0];
  for (let column = 0; column < starts.length - 1; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      if (isKept[at] === 0) continue;
      reachX = Math.max(reachX, Math.abs((column % size[0]) - middleX));
      reachZ = Math.max(reachZ, Math.abs(Math.floor(column / size[0]) - middleZ));
      height = Math.max(height, topOf(runs[at]));
    }
  }

  const cropped: Size = [2 * reachX + 1, height, 2 * reachZ + 1];
  const writer = new SolidWriter(cropped);
  for (let z = middleZ - reachZ; z <= middleZ + reachZ; z++) {
    for (let x = middleX - reachX; x <= middleX + reachX; x++) {
      for (let at = starts[z * size[0] + x]; at < starts[z * size[0] + x + 1]; at++)
        if (isKept[at] === 1) writer.add(bottomOf(runs[at]), topOf(runs[at]), colourOf(runs[at]));
      writer.endColumn();
    }
  }
  return writer.finish();
}
