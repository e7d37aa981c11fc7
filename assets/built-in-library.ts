// What every world's library starts with.
import { createRig } from '../shared/library/character-document.ts';
import { filesOf, type Library } from '../shared/library/library.ts';
import { BUILT_IN_BAKES } from './built-in-bakes.ts';
import { BUILT_IN_FIGURES } from './built-in-figures.ts';
import { BUILT_IN_OBJECTS } from './built-in-objects.ts';
import { BUILT_IN_SPECIES } from './built-in-species.ts';
import { BUILT_IN_STYLES } from './built-in-styles.ts';

export const BUILT_IN_LIBRARY: Library = {
  styles: BUILT_IN_STYLES,
  objects: { ...BUILT_IN_OBJECTS, ...BUILT_IN_FIGURES, ...BUILT_IN_BAKES },
  clips: {},
  species: BUILT_IN_SPECIES,
  characters: {
    explorer: {
      name: 'Explorer',
      builds: {
        regular: 'explorer-regular',
        slender: 'explorer-slender',
        sturdy: 'explorer-sturdy',
      },
      rig: createRig({
        leftLowerArm: 'muscle',
        rightLowerArm: 'muscle',
        leftLowerLeg: 'cloth',
        rightLowerLeg: 'cloth',
      }),
    },
  },
};

/** The names of the files in assets/characters and assets/bakes. */
export const BUILT_IN_FILES = filesOf(BUILT_IN_LIBRARY);
