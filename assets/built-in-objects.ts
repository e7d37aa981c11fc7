// The generators of voxel objects that come with the game, by id.
import { parseGenerator, type Generator } from '../shared/voxels/generators/generator.ts';
import amethyst from './objects/amethyst.json' with { type: 'json' };
import aquamarine from './objects/aquamarine.json' with { type: 'json' };
import arch from './objects/arch.json' with { type: 'json' };
import birch from './objects/birch.json' with { type: 'json' };
import blossom from './objects/blossom.json' with { type: 'json' };
import boulder from './objects/boulder.json' with { type: 'json' };
import bush from './objects/bush.json' with { type: 'json' };
import lamp from './objects/lamp.json' with { type: 'json' };
import lantern from './objects/lantern.json' with { type: 'json' };
import maple from './objects/maple.json' with { type: 'json' };
import oak from './objects/oak.json' with { type: 'json' };
import palm from './objects/palm.json' with { type: 'json' };
import pillars from './objects/pillars.json' with { type: 'json' };
import pine from './objects/pine.json' with { type: 'json' };
import snag from './objects/snag.json' with { type: 'json' };
import stack from './objects/stack.json' with { type: 'json' };
import tower from './objects/tower.json' with { type: 'json' };
import wall from './objects/wall.json' with { type: 'json' };

export const BUILT_IN_OBJECTS: Readonly<Record<string, Generator>> = {
  oak: parseGenerator(oak),
  pine: parseGenerator(pine),
  birch: parseGenerator(birch),
  palm: parseGenerator(palm),
  blossom: parseGenerator(blossom),
  maple: parseGenerator(maple),
  snag: parseGenerator(snag),
  bush: parseGenerator(bush),
  boulder: parseGenerator(boulder),
  stack: parseGenerator(stack),
  lamp: parseGenerator(lamp),
  lantern: parseGenerator(lantern),
  amethyst: parseGenerator(amethyst),
  aquamarine: parseGenerator(aquamarine),
  arch: parseGenerator(arch),
  tower: parseGenerator(tower),
  wall: parseGenerator(wall),
  pillars: parseGenerator(pillars),
};
