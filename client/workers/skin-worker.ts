// A worker that keeps creatures' skins up with their poses, and makes their coats.
import { expose, transfer } from 'comlink';
import { CoatCache, type Coat } from '../../shared/creatures/coat/coat.ts';
import type { SkinMesh } from '../../shared/creatures/skin/skin-mesh.ts';
import { Skins, type SkinBatch } from '../../shared/creatures/skin/skins.ts';
import type { Dab, Species } from '../../shared/creatures/species.ts';

const skins = new Skins();
const coats = new CoatCache();

const skinWorker = {
  skin(batch: SkinBatch): SkinMesh[] {
    const meshes = skins.run(batch);
    return transfer(
      meshes,
      meshes.map(({ vertices }) => vertices.buffer),
    );
  },
  coat(species: Species, paint: readonly Dab[]): Coat {
    const coat = coats.paint(species, paint);
    return transfer(coat, [coat.texels.buffer]);
  },
};

export type SkinWorker = typeof skinWorker;

expose(skinWorker);
