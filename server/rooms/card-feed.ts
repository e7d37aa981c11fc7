// Tells each player who the creatures in their view are: once when they come into it, and again at each change.
import type { Card, CardUpdate } from '../../shared/creatures/pet.ts';
import type { Dab } from '../../shared/creatures/species.ts';
import type { Simulation, Viewer } from '../../shared/simulation/simulation.ts';
import type { LiveCreatures } from './live-creatures.ts';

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

export class CardFeed {
  private cards = new Map<number, Card>();
  private changes: CardUpdate[] = [];

  constructor(
    private readonly simulation: Simulation,
    private readonly creatures: LiveCreatures,
  ) {}

  /** Call once before each round of `newsFor`. */
  update(): void {
    const { entities, components, breeds } = this.simulation;
    const { Creature } = components;
    const before = this.cards;
    this.cards = new Map();
    this.changes = [];
    for (const eid of entities.with(Creature)) {
      const id = entities.idOf(eid);
      const pet = this.creatures.petOf(id);
      const card = {
        id,
        species: breeds.get(Creature.breed[eid])?.id ?? '',
        name: pet?.name ?? '',
        isPet: pet !== undefined,
        hold: Creature.hold[eid],
        holder: Creature.holder[eid],
        paint: pet?.paint ?? NO_PAINT,
      };
      this.cards.set(id, card);
      const old = before.get(id);
      if (!old || isSame(old, card)) continue;
      const keptDabs = old.paint.every((dab, i) => dab === card.paint[i]) ? old.paint.length : 0;
      this.changes.push({ ...card, keptDabs, paint: card.paint.slice(keptDabs) });
    }
  }

  newsFor({ sentAt, newcomers }: Viewer): CardUpdate[] {
    const whole = newcomers.flatMap((id) => this.cards.get(id) ?? []);
    const changed = this.changes.filter(({ id }) => sentAt.has(id) && !newcomers.includes(id));
    return [...whole.map((card) => ({ ...card, keptDabs: 0 })), ...changed];
  }
}
