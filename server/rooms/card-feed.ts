// Tells each player who the creatures in their view are: once when they come into it, and again at each change.
import { describeCreatures } from '../../shared/creatures/describe-creatures.ts';
import type { Card, CardUpdate } from '../../shared/creatures/pet.ts';
import type { Simulation, Viewer } from '../../shared/simulation/simulation.ts';
import type { LiveCreatures } from './live-creatures.ts';

export class CardFeed {
  cards = new Map<number, Card>();
  private changes: CardUpdate[] = [];

  constructor(
    private readonly simulation: Simulation,
    private readonly creatures: LiveCreatures,
  ) {}

  /** Call once before each round of `newsFor`. */
  update(): void {
    const before = this.cards;
    this.cards = describeCreatures(this.simulation, before, (id) => this.creatures.petOf(id));
    this.changes = [];
    for (const card of this.cards.values()) {
      const old = before.get(card.id);
      if (!old || old === card) continue;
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
