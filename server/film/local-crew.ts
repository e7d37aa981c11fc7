// A film's crew on this thread, for Node.
import { withBuiltInBakes } from '../../assets/built-in-bakes.ts';
import { BUILT_IN_CLIPS } from '../../assets/built-in-clips.ts';
import { readBuiltInCharacter } from '../../assets/built-in-characters.ts';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import { createBody } from '../../shared/characters/posing/create-body.ts';
import { CoatCache } from '../../shared/creatures/coat/coat.ts';
import { Skins } from '../../shared/creatures/skin/skins.ts';
import { InputError } from '../../shared/errors.ts';
import type { Crew } from '../../shared/film/crew.ts';
import { decodeTexture } from '../../shared/film/decode-texture.ts';
import type { Replay } from '../../shared/replay/replay.ts';
import { Field } from '../../shared/terrain/field/field.ts';
import { BoxBuilder } from '../../shared/terrain/streaming/box-builder.ts';
import { findPatch } from '../../shared/view/forest/patches.ts';
import { Sites } from '../../shared/voxels/scatter/sites.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';
import { createModel } from '../../shared/voxels/shapes/model.ts';

export function createLocalCrew({ land, files }: Replay, warn: Crew['warn']): Crew {
  const readFile = async (file: string): Promise<Uint8Array> => {
    const bytes = files.get(file) ?? (await readBuiltInCharacter(file));
    if (!bytes) throw new InputError('its file is not in the replay');
    return bytes;
  };
  const builder = new BoxBuilder(land);
  let planted = { land, sites: new Sites(land, new Field(land)) };
  const [carver, skins, coats] = [
    new Carver(withBuiltInBakes(readFile)),
    new Skins(),
    new CoatCache(),
  ];
  return {
    warn,
    build: (step) => Promise.resolve(builder.build(step)),
    findSites(patches, wanted = land) {
      if (wanted !== planted.land)
        planted = { land: wanted, sites: new Sites(wanted, new Field(wanted)) };
      return Promise.resolve(patches.map((patch) => findPatch(planted.sites, patch)));
    },
    makeModel: (shape) => createModel(carver, shape),
    skin: (batch) => Promise.resolve(skins.run(batch)),
    coat: (species, paint) => Promise.resolve(coats.paint(species, paint)),
    async loadBody(file, rig) {
      const model = decodeCharacter(await readFile(file));
      const images = model.textures.map(decodeTexture);
      return createBody({ ...model, textures: [] }, rig, BUILT_IN_CLIPS, images);
    },
  };
}
