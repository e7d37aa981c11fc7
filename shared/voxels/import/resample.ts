// Changes a solid's resolution. A new voxel is filled if any that it stands for is, so nothing thin vanishes.
import { SolidWriter, bottomOf, colourOf, topOf, type Size, type Solid } from '../solid.ts';
import { checkRunCount } from './slab-writer.ts';

export function scaleSize(extents: readonly number[], resolution: number): Size {
  const scale = resolution / Math.max(...extents);
  const [width, height, depth] = extents.map((side) => Math.max(1, Math.round(side * scale)));
  return [width, height, depth];
}

/** For each cell of a side `from` long, the cells that it covers when that is `to` long: at least one. */
function createMapping(from: number, to: number): { firsts: Uint16Array; ends: Uint16Array } {
  const firsts = new Uint16Array(from).map((_, cell) => Math.floor((cell * to) / from));
  const ends = firsts.map((first, cell) => Math.max(first + 1, firsts.at(cell + 1) ?? to));
  return { firsts, ends };
}

export function resampleSolid({ size: old, starts, runs }: Solid, size: Size): Solid {
  const across = createMapping(size[0], old[0]);
  const along = createMapping(size[2], old[2]);
  const up = createMapping(old[1], size[1]);
  const writer = new SolidWriter(size);
  const gathered: number[] = [];
  let runCount = 0;
  for (let z = 0; z < size[2]; z++) {
    for (let x = 0; x < size[0]; x++) {
      gathered.length = 0;
      for (let oldZ = along.firsts[z]; oldZ < along.ends[z]; oldZ++) {
        const end = starts[oldZ * old[0] + across.ends[x]];
        for (let at = starts[oldZ * old[0] + across.firsts[x]]; at < end; at++)
          gathered.push(runs[at]);
      }
      let height = 0;
      for (const run of gathered.sort((a, b) => bottomOf(a) - bottomOf(b))) {
        const top = up.ends[topOf(run) - 1];
        if (top <= height) continue;
        writer.add(Math.max(height, up.firsts[bottomOf(run)]), top, colourOf(run));
        height = top;
        runCount++;
      }
      writer.endColumn();
    }
    checkRunCount(runCount);
  }
  return writer.finish();
}
