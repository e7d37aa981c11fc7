// Chooses a palette for a mesh by splitting its colours, again and again, where they vary the most. After
// Paul Heckbert, "Color Image Quantization for Frame Buffer Display", with boxes cut at their mean.
import { randomFrom, mixHash } from '../../../maths/hash.ts';
import { MAX_SWATCHES, matte, type Swatch } from '../../voxel-object.ts';
import { CUT_OUT, STONE_COLOUR, type Paint } from './mesh.ts';

/** Spread over the surface by area. Every triangle gets one more, so that no small part is missed. */
const MAX_SAMPLES = 200_000;
const MAX_SAMPLES_PER_VOXEL = 8;
const SHIFTS = [16, 8, 0];

export interface Quantiser {
  palette: Swatch[];
  hasCutOuts: boolean;
  /** A voxel's colour, from 1 up, for 0xRRGGBB. */
  nearest(colour: number): number;
}

type Tally = [colour: number, count: number];

interface Box {
  tallies: Tally[];
  means: number[];
  /** For each channel, the sum of the squares of the differences from its mean. */
  errors: number[];
  error: number;
}

function channelOf(colour: number, channel: number): number {
  return (colour >> SHIFTS[channel]) & 0xff;
}

function tallyColours(paint: Paint, areas: Float32Array): Map<number, number> {
  const counts = new Map<number, number>();
  const totalArea = areas.reduce((sum, area) => sum + area, 0);
  const samplesPerArea = Math.min(MAX_SAMPLES / totalArea, MAX_SAMPLES_PER_VOXEL);
  areas.forEach((area, triangle) => {
    for (let sample = 0; sample <= area * samplesPerArea; sample++) {
      const hash = mixHash(mixHash(0, triangle), sample);
      const reach = Math.sqrt(randomFrom(hash, 0));
      const across = randomFrom(hash, 1);
      const colour = paint(triangle, reach * across, reach * (1 - across));
      counts.set(colour, (counts.get(colour) ?? 0) + 1);
    }
  });
  return counts;
}

function createBox(tallies: Tally[]): Box {
  const sumOf = (measure: (colour: number) => number): number =>
    tallies.reduce((sum, [colour, count]) => sum + measure(colour) * count, 0);
  const total = sumOf(() => 1);
  const means = SHIFTS.map((_, i) => sumOf((colour) => channelOf(colour, i)) / total);
  const errors = means.map((mean, i) => sumOf((colour) => (channelOf(colour, i) - mean) ** 2));
  return { tallies, means, errors, error: Math.max(...errors) };
}

function choosePalette(tallies: Tally[]): number[] {
  const boxes = [createBox(tallies)];
  while (boxes.length < MAX_SWATCHES && boxes[0].error > 0) {
    const { tallies: inside, means, errors, error } = boxes[0];
    const channel = errors.indexOf(error);
    const isLow = ([colour]: Tally): boolean => channelOf(colour, channel) < means[channel];
    boxes[0] = createBox(inside.filter(isLow));
    boxes.push(createBox(inside.filter((tally) => !isLow(tally))));
    boxes.sort((a, b) => b.error - a.error);
  }
  return boxes
    .map(({ means }) => means.reduce((colour, mean) => (colour << 8) | Math.round(mean), 0))
    .sort((a, b) => a - b);
}

function findNearest(colours: readonly number[], wanted: number): number {
  let best = 0;
  let least = Infinity;
  for (let i = 0; i < colours.length; i++) {
    const red = (colours[i] >> 16) - (wanted >> 16);
    const green = ((colours[i] >> 8) & 0xff) - ((wanted >> 8) & 0xff);
    const blue = (colours[i] & 0xff) - (wanted & 0xff);
    const distance = red * red + green * green + blue * blue;
    if (distance >= least) continue;
    best = i;
    least = distance;
  }
  return best;
}

/** `areas` are in voxel faces. A mesh with no more colours than a palette holds keeps them exactly. */
export function createQuantiser(paint: Paint | undefined, areas: Float32Array): Quantiser {
  const counts = paint ? tallyColours(paint, areas) : new Map<number, number>();
  const hasCutOuts = counts.delete(CUT_OUT);
  if (counts.size === 0) return { palette: [matte(STONE_COLOUR)], hasCutOuts, nearest: () => 1 };
  const colours = choosePalette([...counts]);
  const known = new Uint8Array(1 << 24);
  return {
    palette: colours.map(matte),
    hasCutOuts,
    nearest: (colour) => (known[colour] ||= findNearest(colours, colour) + 1),
  };
}
