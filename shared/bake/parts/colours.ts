// Colours for parts, which stay with them from one frame or resolution to the next and differ between neighbours.
import { clamp, wrap } from '../../maths/scalar.ts';
import { findBorders, type Partition, type Topology } from './partition.ts';

const HUES = 12;
/** Five twelfths of the wheel at a time, so that colours in a row are neither alike nor opposite. */
const HUE_STRIDE = 5;
const GOLDEN_SHARE = 0.618;

export interface ColouredParts extends Partition {
  /** 0xRRGGBB, for each part. */
  colours: number[];
}

function packChannels(channelAt: (shift: number) => number): number {
  return [16, 8, 0].reduce((colour, shift) => colour | (Math.round(channelAt(shift)) << shift), 0);
}

/** Each further round of the wheel falls between the hues before, and every other one is darker. */
function paletteColour(entry: number): number {
  const round = Math.floor(entry / HUES);
  const sixths = ((entry * HUE_STRIDE + round * GOLDEN_SHARE) / HUES) * 6;
  const [least, most] = round % 2 === 0 ? [70, 235] : [40, 170];
  return packChannels((shift) => {
    const fromOwnHue = Math.abs(wrap(sixths - (16 - shift) / 4 + 3, 6) - 3);
    return least + (most - least) * clamp(2 - fromOwnHue, 0, 1);
  });
}

function mixColours(a: number, b: number): number {
  return packChannels((shift) => (((a >> shift) & 0xff) + ((b >> shift) & 0xff)) / 2);
}

/** Goes on to the parts that cannot be reached from the root. */
function listBreadthFirst(neighbours: readonly number[][], root: number): Set<number> {
  const order = new Set<number>();
  for (const start of [root, ...neighbours.keys()]) {
    if (order.has(start)) continue;
    const reached = new Set([start]);
    for (const part of reached) for (const other of neighbours[part]) reached.add(other);
    for (const part of reached) order.add(part);
  }
  return order;
}

/** For each part, the earlier parts that it covers and by what area, the largest first. */
function listOverlaps(
  { areas }: Topology,
  parts: Partition,
  before?: Partition,
): [old: number, area: number][][] {
  const overlaps = Array.from({ length: parts.count }, () => new Map<number, number>());
  before?.partOf.forEach((old, point) => {
    const overlap = overlaps[parts.partOf[point]];
    overlap.set(old, (overlap.get(old) ?? 0) + areas[point]);
  });
  return overlaps.map((overlap) => [...overlap].sort((a, b) => b[1] - a[1]));
}

export function colourParts(
  topology: Topology,
  parts: Partition,
  before?: ColouredParts,
): ColouredParts {
  const neighbours = findBorders(topology, parts).map((border) => [...border.keys()]);
  const overlaps = listOverlaps(topology, parts, before);
  const largestShares = new Float64Array(before?.count ?? 0);
  for (const [old, area] of overlaps.flat())
    largestShares[old] = Math.max(largestShares[old], area);
  const mostOf = (part: number): number => overlaps[part].at(0)?.[1] ?? 0;
  const root = overlaps.reduce((best, _, part) => (mostOf(part) > mostOf(best) ? part : best), 0);
  const order = listBreadthFirst(neighbours, root);

  const colours = new Array<number>(parts.count).fill(-1);
  const oldColours = before?.colours ?? [];
  const isFree = (part: number, colour: number): boolean =>
    neighbours[part].every((other) => colours[other] !== colour);
  // Heirs choose first, so that no new part takes a colour from under one.
  for (const part of order) {
    const inherited = overlaps[part].find(
      ([old, area]) => area >= largestShares[old] && isFree(part, oldColours[old]),
    );
    if (inherited) colours[part] = oldColours[inherited[0]];
  }
  let entry = oldColours.length % (2 * HUES);
  for (const part of order) {
    if (colours[part] >= 0) continue;
    const [first, second] = overlaps[part].map(([old]) => oldColours[old]);
    let colour = overlaps[part].length > 1 ? mixColours(first, second) : paletteColour(entry++);
    while (!isFree(part, colour)) colour = paletteColour(entry++);
    colours[part] = colour;
  }
  return { ...parts, colours };
}
