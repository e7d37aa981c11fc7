// Takes the lowest layers off a solid.
import { SolidWriter, bottomOf, colourOf, topOf, type Solid } from './solid.ts';

/** At least the top layer is left. */
export function trimFloor({ size, starts, runs }: Solid, layers: number): Solid {
  const floor = Math.max(0, Math.min(Math.round(layers), size[1] - 1));
  const writer = new SolidWriter([size[0], size[1] - floor, size[2]]);
  for (let column = 0; column < starts.length - 1; column++) {
    for (let at = starts[column]; at < starts[column + 1]; at++)
      writer.add(
        Math.max(0, bottomOf(runs[at]) - floor),
        topOf(runs[at]) - floor,
        colourOf(runs[at]),
      );
    writer.endColumn();
  }
  return writer.finish();
}
