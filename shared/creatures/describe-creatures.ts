// Makes the cards of a simulation's creatures.
import type { Simulation } from '../simulation/simulation.ts';
import type { Card } from './pet.ts';
import type { Dab } from './species.ts';

const NO_PAINT: readonly Dab[] = [];

function isSame(a: Card, b: Card): boolean {
  return (
    a.name === b.name &&
    a.isPet === b.isPet &&
    a.holder === b.holder &&
    a.hold === b.hold &&
    a.paint === b.paint
  );
}

/** By entity id. A card that has not changed is the same object as before. */
export function describeCreatures(
  { entities, components: { Creature }, breeds }: Simulation,
  before: ReadonlyMap<number, Card>,
  petOf: (entity: number) => Pick<Card, 'name' | 'paint'> | undefined,
): Map<number, Card> {
  const cards = new Map<number, Card>();
  for (const eid of entities.with(Creature)) {
    const id = entities.idOf(eid);
    const [old, pet] = [before.get(id), petOf(id)];
    const card = {
      id,
      species: breeds.get(Creature.breed[eid])?.id ?? '',
      name: pet?.name ?? '',
      isPet: pet !== undefined,
      hold: Creature.hold[eid],
      holder: Creature.holder[eid],
      paint: pet?.paint ?? NO_PAINT,
    };
    cards.set(id, old && isSame(old, card) ? old : card);
  }
  return cards;
}
