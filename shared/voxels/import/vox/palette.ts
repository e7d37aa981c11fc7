// A .vox file's colours and materials.
import { clamp } from '../../../maths/scalar.ts';
import { MAX_SWATCHES, matte, type Swatch } from '../../voxel-object.ts';
import type { Chunk } from './chunks.ts';

/** By the type in a MATT chunk, which older files have in place of MATL. */
const OLD_FINISHES: Record<number, Swatch['finish'] | undefined> = { 2: 'glass', 3: 'glow' };
const DEFAULT_AMOUNT = 0.5;

type Material = Pick<Swatch, 'finish' | 'amount'>;

export interface VoxPalette {
  palette: Swatch[];
  /** For each of the file's colour numbers, ours. */
  colours: Uint8Array;
}

/** A cube of six levels without its black, and then ramps of red, green, blue and grey in the levels between. */
function createDefaultColours(): number[] {
  const levels = Array.from({ length: 16 }, (_, i) => 0xff - i * 0x11);
  const cube = levels.filter((level) => level % 0x33 === 0);
  const ramp = levels.filter((level) => level % 0x33 !== 0);
  const mixes = cube.flatMap((red) =>
    cube.flatMap((green) => cube.map((blue) => (red << 16) | (green << 8) | blue)),
  );
  const ramps = [0x010000, 0x000100, 0x000001, 0x010101].flatMap((hue) =>
    ramp.map((level) => level * hue),
  );
  return [...mixes.slice(0, -1), ...ramps];
}

function readColours(chunk: Chunk): number[] {
  return Array.from({ length: MAX_SWATCHES }, () => {
    const [red, green, blue] = chunk.bytes(4);
    return (red << 16) | (green << 8) | blue;
  });
}

function createMaterial(finish: Swatch['finish'], amount: number | undefined): Material {
  const isUsable = amount !== undefined && Number.isFinite(amount);
  return { finish, amount: isUsable ? clamp(amount, 0, 1) : DEFAULT_AMOUNT };
}

function readMaterial(chunk: Chunk): Material | undefined {
  if (chunk.id === 'MATT') {
    const finish = OLD_FINISHES[chunk.integer()];
    return finish && createMaterial(finish, chunk.float());
  }
  const properties = chunk.dictionary();
  // The names have changed from version to version. The newest is first.
  const amountOf = (...names: string[]): number | undefined =>
    names.map((name) => Number(properties.get(name))).find(Number.isFinite);
  const type = properties.get('_type');
  const clearness = amountOf('_trans', '_alpha');
  if (type === '_emit') return createMaterial('glow', amountOf('_emit', '_weight'));
  if (type === '_glass' || type === '_media' || (type === '_blend' && clearness))
    return createMaterial('glass', clearness ?? amountOf('_weight'));
  return undefined;
}

/** An index map changes no voxel's look. It is the order in which the artist sees the colours, which we keep. */
function readOrder(chunk: Chunk | undefined): number[] {
  const numbers = Array.from({ length: MAX_SWATCHES }, (_, i) => i + 1);
  const shown = chunk?.bytes(MAX_SWATCHES + 1) ?? [];
  return [...new Set([...shown, ...numbers])].filter((number) => number > 0);
}

export function readPalette(chunks: readonly Chunk[]): VoxPalette {
  const stored = chunks.findLast(({ id }) => id === 'RGBA');
  const swatches = (stored ? readColours(stored) : createDefaultColours()).map(matte);
  for (const chunk of chunks.filter(({ id }) => id === 'MATL' || id === 'MATT')) {
    const number = chunk.integer();
    if (number >= 1 && number <= MAX_SWATCHES)
      Object.assign(swatches[number - 1], readMaterial(chunk));
  }
  const order = readOrder(chunks.findLast(({ id }) => id === 'IMAP'));
  const colours = new Uint8Array(MAX_SWATCHES + 1);
  order.forEach((number, place) => (colours[number] = place + 1));
  return { palette: order.map((number) => swatches[number - 1]), colours };
}
