// A worker that fetches characters and makes them ready to be shown.
import { expose, transfer } from 'comlink';
import { BUILT_IN_CLIPS } from '../../assets/built-in-clips.ts';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import { createBody } from '../../shared/characters/posing/create-body.ts';
import type { Rig } from '../../shared/library/character-document.ts';
import { fetchBytes } from '../net/files.ts';
import { decodeImage } from './decode-image.ts';

async function loadBody(url: string, rig: Rig): Promise<Body> {
  const model = decodeCharacter(await fetchBytes(url));
  const images = await Promise.all(model.textures.map(decodeImage));
  const pixels = images.flatMap((image) => image?.mips.map(({ buffer }) => buffer) ?? []);
  return transfer(createBody({ ...model, textures: [] }, rig, BUILT_IN_CLIPS, images), pixels);
}

export type CharacterWorker = typeof loadBody;

expose(loadBody);
