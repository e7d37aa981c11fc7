// Changes to a species' parts. Each returns a new document, with every twin still a mirror image.
import { lookUp } from '../../library/names.ts';
import { clamp } from '../../maths/scalar.ts';
import { describeAnatomy, blendsByDefault, gapBetween, tipOf } from '../anatomy.ts';
import {
  MAX_COORDINATE,
  linkKey,
  roundPlace,
  type Attachment,
  type Part,
  type Place,
  type Species,
} from '../species.ts';

export function mirrored([x, y, z]: Place): Place {
  return roundPlace([-x, y, z]);
}

function shifted(place: Place, by: readonly number[]): Place {
  return roundPlace(
    place.map((value, axis) => clamp(value + by[axis], -MAX_COORDINATE, MAX_COORDINATE)),
  );
}

export function without<Item>(
  items: Record<string, Item>,
  isGone: (id: string, item: Item) => boolean,
): Record<string, Item> {
  return Object.fromEntries(Object.entries(items).filter(([id, item]) => !isGone(id, item)));
}

/** Its twin's id, or its own if it has none. */
function oppositeOf({ parts }: Species, id: string): string {
  const twin = lookUp(parts, id)?.twin ?? '';
  return lookUp(parts, twin) ? twin : id;
}

/** A part, and all that grows from it. */
function listBranch(species: Species, id: string): string[] {
  const children = Object.keys(species.parts).filter((other) => species.parts[other].parent === id);
  return [id, ...children.flatMap((child) => listBranch(species, child))];
}

export function mirrorPart(species: Species, part: Part, twin: string): Part {
  const [at, to] = [mirrored(part.at), mirrored(part.to)];
  return { ...part, at, to, twin, roll: 0 - part.roll, parent: oppositeOf(species, part.parent) };
}

export function setPart(species: Species, id: string, changes: Partial<Part>): Species {
  const part = { ...species.parts[id], ...changes };
  const twin = oppositeOf(species, id);
  const pair = twin === id ? {} : { [twin]: mirrorPart(species, part, id) };
  return { ...species, parts: { ...species.parts, ...pair, [id]: part } };
}

export function setAttachment(species: Species, id: string, changes: Partial<Attachment>): Species {
  const attachment = { ...species.attachments[id], ...changes };
  const image = {
    ...attachment,
    twin: id,
    at: mirrored(attachment.at),
    part: oppositeOf(species, attachment.part),
  };
  const pair = lookUp(species.attachments, attachment.twin) ? { [attachment.twin]: image } : {};
  return { ...species, attachments: { ...species.attachments, ...pair, [id]: attachment } };
}

/** Each is moved from where it was in `start`, so a pair that is listed twice moves once. */
function shiftParts(
  start: Species,
  species: Species,
  ids: readonly string[],
  by: readonly number[],
): Species {
  for (const id of ids) {
    const { at, to } = start.parts[id];
    species = setPart(species, id, { at: shifted(at, by), to: shifted(to, by) });
  }
  for (const [id, { part, at }] of Object.entries(start.attachments))
    if (ids.includes(part)) species = setAttachment(species, id, { at: shifted(at, by) });
  return species;
}

/** Moves one end of a part, or all of it, with whatever grows from there. */
export function movePart(
  species: Species,
  id: string,
  grip: 'at' | 'to' | 'whole',
  by: readonly number[],
): Species {
  const part = species.parts[id];
  if (grip === 'whole' || part.shape === 'ball')
    return shiftParts(species, species, listBranch(species, id), by);
  const place = shifted(part[grip], by);
  const isAtTip = ({ parent, at }: Part): boolean =>
    parent === id && gapBetween(at, part.to) < gapBetween(at, part.at);
  const moved = setPart(species, id, { [grip]: place });
  if (grip === 'to') {
    const followers = Object.keys(species.parts).filter((other) => isAtTip(species.parts[other]));
    return shiftParts(
      species,
      moved,
      followers.flatMap((child) => listBranch(species, child)),
      by,
    );
  }
  // A knee is both the start of the shin and the end of the thigh.
  const parent = lookUp(species.parts, part.parent);
  const isJoint =
    parent && parent.shape !== 'ball' && gapBetween(tipOf(parent), part.at) < part.radii[0] / 2;
  return isJoint ? setPart(moved, part.parent, { to: shifted(parent.to, by) }) : moved;
}

/** With its twin, and all that grows from either or rides on them. The root stays. */
export function removePart(species: Species, id: string): Species {
  if (species.parts[id].parent === '') return species;
  const gone = new Set([id, oppositeOf(species, id)].flatMap((top) => listBranch(species, top)));
  return {
    ...species,
    parts: without(species.parts, (other) => gone.has(other)),
    attachments: without(species.attachments, (_, { part }) => gone.has(part)),
    links: without(species.links, (key) => key.split(' ').some((other) => gone.has(other))),
  };
}

export function unpair(species: Species, id: string): Species {
  const alone = [id, oppositeOf(species, id)].map((one): [string, Part] => [
    one,
    { ...species.parts[one], twin: '' },
  ]);
  return { ...species, parts: { ...species.parts, ...Object.fromEntries(alone) } };
}

/** The parts that one could grow from without making a circle. */
export function listPossibleParents(species: Species, id: string): string[] {
  const below = [id, oppositeOf(species, id)].flatMap((top) => listBranch(species, top));
  return Object.keys(species.parts).filter((other) => !below.includes(other));
}

/** A link that is as the tree would have it is not written down. */
export function setLink(species: Species, a: string, b: string, isLinked: boolean): Species {
  const { bones } = describeAnatomy(species);
  const indexOf = (id: string): number => bones.findIndex((bone) => bone.id === id);
  let { links } = species;
  for (const [first, second] of [
    [a, b],
    [oppositeOf(species, a), oppositeOf(species, b)],
  ]) {
    const key = linkKey(first, second);
    links = without(links, (other) => other === key);
    if (blendsByDefault(bones, indexOf(first), indexOf(second)) !== isLinked) links[key] = isLinked;
  }
  return { ...species, links };
}
