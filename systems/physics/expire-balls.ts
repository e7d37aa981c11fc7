// Takes away balls that have had their time.
import type { Simulation } from '../../shared/simulation/simulation.ts';

export function expireBalls({ entities, components: { Ball }, tick }: Simulation): void {
  for (const eid of entities.with(Ball)) if (tick > Ball.lastTick[eid]) entities.remove(eid);
}
