// A character made in code: one level, one plain material, and no clips.
import { mat4 } from 'wgpu-matrix';
import { deriveSplines } from '../skinning/derive-splines.ts';
import { PLAIN_MATERIAL, type CharacterModel } from './model.ts';

export function createPlainModel(
  name: string,
  rig: Pick<CharacterModel, 'skeleton' | 'inverseBinds' | 'mesh'>,
  indices: readonly number[],
): CharacterModel {
  return {
    name,
    ...rig,
    placement: mat4.identity(),
    levels: [{ indices: Uint32Array.from(indices), counts: [indices.length] }],
    materials: [PLAIN_MATERIAL],
    textures: [],
    splines: deriveSplines(rig),
    clips: [],
  };
}
