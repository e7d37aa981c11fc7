// Bodies and figures for tests, made as the page's worker makes them.
import { readFileSync } from 'node:fs';
import { BUILT_IN_CLIPS } from '../../assets/built-in-clips.ts';
import { playClip } from '../../shared/animation/play-clip.ts';
import { coloursOf, defaultLook } from '../../shared/characters/look.ts';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import type { CharacterModel } from '../../shared/characters/model/model.ts';
import type { Body } from '../../shared/characters/posing/body.ts';
import { createBody } from '../../shared/characters/posing/create-body.ts';
import { Puppet } from '../../shared/characters/posing/puppet.ts';
import { createRig } from '../../shared/library/character-document.ts';

export function bodyOf(model: CharacterModel, rig = createRig(), images: Body['images'] = []) {
  return createBody(model, rig, BUILT_IN_CLIPS, images);
}

export function readExplorer() {
  return decodeCharacter(readFileSync('assets/characters/explorer-regular.character'));
}

/** One frame of an action, facing +z. */
export function strike(body: Body, action: string, phase: number) {
  const puppet = new Puppet(body);
  const clip = body.actions.get(action);
  if (clip) playClip(puppet.pose, clip, clip.seconds * phase);
  puppet.place(180);
  puppet.finish().colours = coloursOf(defaultLook(1));
  return puppet;
}
