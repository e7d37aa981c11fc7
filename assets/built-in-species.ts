// The species that come with the game, by id.
import { parseSpecies, type Species } from '../shared/creatures/species.ts';
import bean from './species/bean.json' with { type: 'json' };
import camel from './species/camel.json' with { type: 'json' };
import flier from './species/flier.json' with { type: 'json' };
import fox from './species/fox.json' with { type: 'json' };
import giraffe from './species/giraffe.json' with { type: 'json' };
import grazer from './species/grazer.json' with { type: 'json' };
import jelly from './species/jelly.json' with { type: 'json' };
import parrot from './species/parrot.json' with { type: 'json' };
import penguin from './species/penguin.json' with { type: 'json' };
import ram from './species/ram.json' with { type: 'json' };
import salamander from './species/salamander.json' with { type: 'json' };
import snail from './species/snail.json' with { type: 'json' };
import strider from './species/strider.json' with { type: 'json' };

export const BUILT_IN_SPECIES: Readonly<Record<string, Species>> = {
  bean: parseSpecies(bean),
  jelly: parseSpecies(jelly),
  strider: parseSpecies(strider),
  grazer: parseSpecies(grazer),
  flier: parseSpecies(flier),
  fox: parseSpecies(fox),
  ram: parseSpecies(ram),
  penguin: parseSpecies(penguin),
  camel: parseSpecies(camel),
  giraffe: parseSpecies(giraffe),
  snail: parseSpecies(snail),
  salamander: parseSpecies(salamander),
  parrot: parseSpecies(parrot),
};
