// Walking creatures, ready to be put in a scene.
import { BUILT_IN_SPECIES } from '../../assets/built-in-species.ts';
import { CoatCache } from '../../shared/creatures/coat/coat.ts';
import { Poser, rigOf } from '../../shared/creatures/posing/poser.ts';
import type { SkinMesh } from '../../shared/creatures/skin/skin-mesh.ts';
import { Skin } from '../../shared/creatures/skin/skin.ts';
import { toMesh } from '../../shared/creatures/skin/skins.ts';
import { play } from './skin.ts';

/** A built-in species' coat, and its mesh in each of some frames. */
export function walkOf(name: string, frames: number, seconds: number, particles: number) {
  const species = BUILT_IN_SPECIES[name];
  const rig = rigOf(species);
  const skin = new Skin(rig.body, particles);
  const meshes: SkinMesh[] = [];
  play(skin, new Poser(rig), 'walk', frames, seconds, () => meshes.push(toMesh(skin, [])));
  return { coat: new CoatCache().paint(species, []), meshes };
}
