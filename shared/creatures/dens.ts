// Where wild creatures live. Each square of land may have one den, which follows from the seed and the species' habitats.
import { lookUp } from '../library/names.ts';
import { hashCell, hashText, mixHash, randomFrom } from '../maths/hash.ts';
import type { Terrain } from '../terrain/terrain.ts';
import type { Breed } from './creature.ts';

export const DEN_METRES = 56;
const DEN_CHANCE = 0.6;

const Draw = { chance: 0, x: 1, z: 2, count: 3 } as const;

export interface Den {
  readonly hash: number;
  readonly x: number;
  readonly z: number;
  readonly breed: number;
  readonly count: number;
}

export function findDen(
  { land, field }: Terrain,
  breeds: ReadonlyMap<number, Breed>,
  column: number,
  row: number,
): Den | undefined {
  const hash = mixHash(hashText('dens', hashText(land.seed)), hashCell(column, 0, row));
  if (randomFrom(hash, Draw.chance) >= DEN_CHANCE) return undefined;
  const x = (column + randomFrom(hash, Draw.x)) * DEN_METRES;
  const z = (row + randomFrom(hash, Draw.z)) * DEN_METRES;
  const biome = field.biomeAt(x, z);
  // Each species draws lots by itself, so adding one takes over some dens and leaves the rest as they were.
  let [den, soonest]: [Den | undefined, number] = [undefined, Infinity];
  for (const [breed, { id, habitat, herd }] of breeds) {
    const luck = randomFrom(hashText(id, hash), 0);
    const wait = luck / (1 - luck) / (lookUp(habitat, biome) ?? 0);
    if (!(wait < soonest)) continue;
    soonest = wait;
    den = {
      hash,
      x,
      z,
      breed,
      count: Math.ceil((0.3 + 0.7 * randomFrom(hash, Draw.count)) * herd),
    };
  }
  return den;
}
