// The styles that every world starts with, by id.
import { parseStyle, type Style } from '../shared/characters/styles/style.ts';
import cloth from './styles/cloth.json' with { type: 'json' };
import hollowCan from './styles/hollow-can.json' with { type: 'json' };
import metal from './styles/metal.json' with { type: 'json' };
import muscle from './styles/muscle.json' with { type: 'json' };
import soft from './styles/soft.json' with { type: 'json' };

export const BUILT_IN_STYLES: Readonly<Record<string, Style>> = {
  muscle: parseStyle(muscle),
  cloth: parseStyle(cloth),
  metal: parseStyle(metal),
  'hollow-can': parseStyle(hollowCan),
  soft: parseStyle(soft),
};
