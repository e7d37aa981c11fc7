// Adds things to a species where its skin has been touched.
import { InputError } from '../../errors.ts';
import { clamp } from '../../maths/scalar.ts';
import { describeAnatomy } from '../anatomy.ts';
import {
  MAX_ATTACHMENTS,
  MAX_COORDINATE,
  MAX_DABS,
  MAX_PARTS,
  RADIUS_RANGE,
  SPECIES_FORMAT,
  SPECIES_VERSION,
  parseSpecies,
  roundPlace,
  type Attachment,
  type Dab,
  type Part,
  type Place,
  type Species,
} from '../species.ts';
import { mirrorPart, mirrored, setAttachment } from './change-parts.ts';

export const GROWTHS = [
  'ball',
  'segment',
  'ellipsoid',
  'head',
  'leg',
  'arm',
  'wing',
  'tail',
] as const;
export type Growth = (typeof GROWTHS)[number];

/** Something this near the middle, in its own radii, is put right on it, and has no twin. */
const CENTRING = 0.7;
/** A new leg makes room for itself under a body that has none, by this many of the body's radii. */
const LEG_ROOM = 1.3;

export interface Touch {
  readonly part: string;
  readonly at: Place;
  readonly normal: ArrayLike<number>;
  readonly isMirrored: boolean;
}

type Sketch = Pick<Part, 'shape' | 'role'> & { at: number[]; to: number[]; radii: number[] };

export function createSpecies(): Species {
  const eye = { kind: 'eye', part: 'body', size: 0.17 };
  return parseSpecies({
    format: SPECIES_FORMAT,
    version: SPECIES_VERSION,
    name: 'New species',
    parts: {
      body: {
        shape: 'segment',
        at: [0, 0.8, -0.2],
        to: [0, 0.82, 0.15],
        radii: [0.3, 0.33],
        colour: '#b48ce0',
      },
    },
    attachments: {
      'left-eye': { ...eye, at: [0.12, 0.93, 0.44], twin: 'right-eye' },
      'right-eye': { ...eye, at: [-0.12, 0.93, 0.44], twin: 'left-eye' },
    },
  });
}

function freeId(taken: object, stem: string, isPaired: boolean): string {
  for (let number = 1; ; number++) {
    const id = number === 1 ? stem : `${stem}-${number}`;
    const uses = isPaired ? [`left-${id}`, `right-${id}`] : [id];
    if (!uses.some((use) => Object.hasOwn(taken, use))) return id;
  }
}

function sketch(species: Species, growth: Growth, { part, at, normal }: Touch): Sketch[] {
  const size = Math.max(...species.parts[part].radii);
  const out = (radii: number, up = 0): number[] =>
    at.map((value, axis) => value + size * (radii * normal[axis] + (axis === 1 ? up : 0)));
  const piece = (
    shape: Part['shape'],
    role: Part['role'],
    ends: number[][],
    radii: number[],
  ): Sketch => ({
    shape,
    role,
    at: ends[0],
    to: ends[1],
    radii: radii.map((share) => share * size),
  });
  if (growth === 'ball') return [piece('ball', 'auto', [out(0.2), out(1)], [0.45, 0.45])];
  if (growth === 'head') return [piece('ball', 'head', [out(0.45), out(1.4)], [0.7, 0.7])];
  if (growth === 'segment') return [piece('segment', 'auto', [out(0), out(1.2)], [0.3, 0.24])];
  if (growth === 'ellipsoid')
    return [piece('ellipsoid', 'auto', [out(-0.2), out(1.3)], [0.42, 0.2])];
  if (growth === 'wing') return [piece('ellipsoid', 'wing', [out(-0.2), out(2.6)], [0.6, 0.16])];
  let [middle, end] =
    growth === 'arm' ? [out(0.8, -0.3), out(1.3, -0.9)] : [out(0.9, 0.2), out(1.6, 0.7)];
  if (growth === 'leg') {
    const { low, limbs, bones } = describeAnatomy(species);
    const hasLegs = limbs.some(({ chain }) => bones[chain[0]].role === 'leg');
    const floor = low[1] - (hasLegs ? 0 : LEG_ROOM * size);
    end = out(0.35).with(1, Math.min(floor + 0.26 * size, at[1] - 0.3 * size));
    middle = [end[0], (at[1] + end[1]) / 2, end[2] + 0.15 * size];
  }
  const tip = growth === 'tail' ? 0.14 : 0.26;
  return [
    piece('segment', growth, [out(0), middle], [0.3, 0.22]),
    piece('segment', growth, [middle, end], [0.22, tip]),
  ];
}

/** Returns the id of the last part that was added on the side that was touched. */
export function growPart(
  species: Species,
  growth: Growth,
  touch: Touch,
): { species: Species; id: string } {
  const sketches = sketch(species, growth, touch);
  const isOffCentre =
    Math.abs(touch.at[0]) > CENTRING * sketches[0].radii[0] ||
    species.parts[touch.part].twin !== '';
  const isPaired = touch.isMirrored && isOffCentre;
  if (Object.keys(species.parts).length + sketches.length * (isPaired ? 2 : 1) > MAX_PARTS)
    throw new InputError(`A species can have at most ${MAX_PARTS} parts.`);
  const settle = (place: number[]): Place =>
    roundPlace(
      place.map((value, axis) =>
        axis === 0 && touch.isMirrored && !isPaired
          ? 0
          : clamp(value, -MAX_COORDINATE, MAX_COORDINATE),
      ),
    );
  let parent = touch.part;
  for (const { shape, role, at, to, radii } of sketches) {
    const stem = freeId(species.parts, growth, isPaired);
    const sides = [`left-${stem}`, `right-${stem}`];
    const [id, twin] = isPaired ? (touch.at[0] > 0 ? sides : sides.toReversed()) : [stem, ''];
    const [first, second] = roundPlace(radii.map((radius) => clamp(radius, ...RADIUS_RANGE)));
    const { colour } = species.parts[touch.part];
    const part: Part = {
      parent,
      shape,
      role,
      twin,
      colour,
      at: settle(at),
      to: settle(to),
      radii: [first, second],
      roll: 0,
      hardness: 4,
    };
    const pair = isPaired ? { [twin]: mirrorPart(species, part, id) } : {};
    species = { ...species, parts: { ...species.parts, [id]: part, ...pair } };
    parent = id;
  }
  return { species, id: parent };
}

export function attach(
  species: Species,
  kind: Attachment['kind'],
  touch: Touch,
): { species: Species; id: string } {
  const size = clamp(
    Math.max(...species.parts[touch.part].radii) * (kind === 'eye' ? 0.5 : 1.5),
    0.04,
    3,
  );
  const isPaired = touch.isMirrored && kind === 'eye' && Math.abs(touch.at[0]) > size / 3;
  if (Object.keys(species.attachments).length + (isPaired ? 2 : 1) > MAX_ATTACHMENTS)
    throw new InputError(`A species can have at most ${MAX_ATTACHMENTS} attachments.`);
  const stem = freeId(species.attachments, kind.replace(' ', '-'), isPaired);
  const [id, twin] = isPaired ? [`left-${stem}`, `right-${stem}`] : [stem, ''];
  const at = roundPlace(isPaired && touch.at[0] < 0 ? mirrored(touch.at) : touch.at);
  const part =
    isPaired && touch.at[0] < 0 ? species.parts[touch.part].twin || touch.part : touch.part;
  const colour = kind === 'eye' ? '#3b2a24' : '#4a7fd1';
  const attachment = {
    kind,
    part,
    at,
    twin,
    colour,
    size: Number(size.toFixed(2)),
    object: kind === 'object' ? 'amethyst' : '',
  };
  const attachments = {
    ...species.attachments,
    [id]: attachment,
    ...(isPaired && { [twin]: attachment }),
  };
  return { species: setAttachment({ ...species, attachments }, id, {}), id };
}

/** `signature` keeps the keys of two designers who paint at once apart. */
export function paintDab(
  species: Species,
  dab: Dab,
  isMirrored: boolean,
  signature: string,
): Species {
  const [x, y, z, radius, colour] = dab;
  const dabs: Dab[] =
    isMirrored && Math.abs(x) > radius / 2 ? [dab, [-x, y, z, radius, colour]] : [dab];
  const keys = Object.keys(species.paint).sort();
  if (keys.length + dabs.length > MAX_DABS)
    throw new InputError(
      `A species can have at most ${MAX_DABS} dabs of paint. A larger brush or a projector covers more.`,
    );
  const last = keys.reduce(
    (most, key) => Math.max(most, Number(/^z(\d+)-/.exec(key)?.[1] ?? 0)),
    0,
  );
  const added = dabs.map((one, i): [string, Dab] => [
    `z${String(last + 1 + i).padStart(6, '0')}-${signature}`,
    one,
  ]);
  return { ...species, paint: { ...species.paint, ...Object.fromEntries(added) } };
}
