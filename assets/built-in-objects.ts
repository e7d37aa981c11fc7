// The generators of voxel objects that come with the game, by id.
import { parseGenerator, type Generator } from '../shared/voxels/generators/generator.ts';
import acacia from './objects/acacia.json' with { type: 'json' };
import amethyst from './objects/amethyst.json' with { type: 'json' };
import aquamarine from './objects/aquamarine.json' with { type: 'json' };
import arch from './objects/arch.json' with { type: 'json' };
import barrelCactus from './objects/barrel-cactus.json' with { type: 'json' };
import basalt from './objects/basalt.json' with { type: 'json' };
import birch from './objects/birch.json' with { type: 'json' };
import blossom from './objects/blossom.json' with { type: 'json' };
import boulder from './objects/boulder.json' with { type: 'json' };
import bush from './objects/bush.json' with { type: 'json' };
import charred from './objects/charred.json' with { type: 'json' };
import elder from './objects/elder.json' with { type: 'json' };
import ember from './objects/ember.json' with { type: 'json' };
import fern from './objects/fern.json' with { type: 'json' };
import fir from './objects/fir.json' with { type: 'json' };
import ginkgo from './objects/ginkgo.json' with { type: 'json' };
import glowcap from './objects/glowcap.json' with { type: 'json' };
import heather from './objects/heather.json' with { type: 'json' };
import ice from './objects/ice.json' with { type: 'json' };
import inkcap from './objects/inkcap.json' with { type: 'json' };
import kapok from './objects/kapok.json' with { type: 'json' };
import lamp from './objects/lamp.json' with { type: 'json' };
import lantern from './objects/lantern.json' with { type: 'json' };
import maple from './objects/maple.json' with { type: 'json' };
import oak from './objects/oak.json' with { type: 'json' };
import palm from './objects/palm.json' with { type: 'json' };
import pillars from './objects/pillars.json' with { type: 'json' };
import pine from './objects/pine.json' with { type: 'json' };
import saguaro from './objects/saguaro.json' with { type: 'json' };
import snag from './objects/snag.json' with { type: 'json' };
import stack from './objects/stack.json' with { type: 'json' };
import sunstone from './objects/sunstone.json' with { type: 'json' };
import toadstool from './objects/toadstool.json' with { type: 'json' };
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
  acacia: parseGenerator(acacia),
  kapok: parseGenerator(kapok),
  fir: parseGenerator(fir),
  ginkgo: parseGenerator(ginkgo),
  charred: parseGenerator(charred),
  saguaro: parseGenerator(saguaro),
  'barrel-cactus': parseGenerator(barrelCactus),
  toadstool: parseGenerator(toadstool),
  inkcap: parseGenerator(inkcap),
  glowcap: parseGenerator(glowcap),
  fern: parseGenerator(fern),
  heather: parseGenerator(heather),
  elder: parseGenerator(elder),
  boulder: parseGenerator(boulder),
  stack: parseGenerator(stack),
  basalt: parseGenerator(basalt),
  lamp: parseGenerator(lamp),
  lantern: parseGenerator(lantern),
  amethyst: parseGenerator(amethyst),
  aquamarine: parseGenerator(aquamarine),
  ice: parseGenerator(ice),
  ember: parseGenerator(ember),
  sunstone: parseGenerator(sunstone),
  arch: parseGenerator(arch),
  tower: parseGenerator(tower),
  wall: parseGenerator(wall),
  pillars: parseGenerator(pillars),
};
