// The species that come with the game, by id.
import { parseSpecies, type Species } from '../shared/creatures/species.ts';
import bean from './species/bean.json' with { type: 'json' };
import flier from './species/flier.json' with { type: 'json' };
import grazer from './species/grazer.json' with { type: 'json' };
import jelly from './species/jelly.json' with { type: 'json' };
import strider from './species/strider.json' with { type: 'json' };

export const BUILT_IN_SPECIES: Readonly<Record<string, Species>> = {
  bean: parseSpecies(bean),
  jelly: parseSpecies(jelly),
  strider: parseSpecies(strider),
  grazer: parseSpecies(grazer),
  flier: parseSpecies(flier),
};
