// The built-in species, as changes for a simulation.
import { BUILT_IN_SPECIES } from '../../assets/built-in-species.ts';
import { traitsOf } from '../../shared/creatures/traits.ts';
import type { Change } from '../../shared/simulation/tick-input.ts';

const SPECIES_IDS = Object.keys(BUILT_IN_SPECIES);

export function breedNumber(species: string) {
  return SPECIES_IDS.indexOf(species) + 1;
}

export function teachSpecies(): Change[] {
  return SPECIES_IDS.map((id) => ({
    type: 'setBreed',
    number: breedNumber(id),
    breed: { id, ...traitsOf(BUILT_IN_SPECIES[id]) },
  }));
}
