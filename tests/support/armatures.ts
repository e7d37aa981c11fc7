// Armatures to pose in tests.
import { mat4, vec3 } from 'wgpu-matrix';
import { readBuiltInCharacter } from '../../assets/built-in-characters.ts';
import { BUILT_IN_FIGURES } from '../../assets/built-in-figures.ts';
import type { Armature } from '../../shared/animation/armature.ts';
import { createHumanoidArmature } from '../../shared/animation/humanoid-armature.ts';
import { toClip } from '../../shared/animation/keyed-clip.ts';
import { FREE } from '../../shared/animation/limits.ts';
import { playClip, toPlayable } from '../../shared/animation/play-clip.ts';
import { createPose } from '../../shared/animation/skeleton.ts';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import type { CharacterModel } from '../../shared/characters/model/model.ts';
import { assert } from '../../shared/errors.ts';
import { buildFigure } from '../../shared/figures/modelling/build-figure.ts';
import { armatureOf } from '../../shared/figures/modelling/layout.ts';
import type { KeyedMotion } from '../../shared/library/keyed-motion.ts';
import { Carver } from '../../shared/voxels/shapes/carver.ts';

export const carver = new Carver(() => Promise.reject(new Error('There are no files.')));

let explorer: CharacterModel | undefined;

export async function explorerModel() {
  return (explorer ??= decodeCharacter(
    (await readBuiltInCharacter('explorer-regular')) ?? new Uint8Array(),
  ));
}

export async function explorerArmature() {
  const model = await explorerModel();
  assert(model.humanoid, 'the explorer is a humanoid');
  return createHumanoidArmature(model, model.humanoid);
}

export async function armatureOfFigure(id: string) {
  const figure = BUILT_IN_FIGURES[id];
  return armatureOf(figure, (await buildFigure(figure, carver.readWhole)).placement);
}

/** Bones a metre long, straight up. */
export function createChain(length: number): Armature {
  const skeleton = Array.from({ length }, (_, i) => ({
    ...{ name: `link${i}`, parent: i - 1 },
    ...{ translation: [0, Math.min(i, 1), 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] },
  }));
  return {
    ...{ skeleton, root: mat4.identity(), mover: 0 },
    limits: skeleton.map(() => FREE),
    tips: skeleton.map(() => vec3.create(0, 1, 0)),
    isPosable: skeleton.map(() => true),
  };
}

export function poseOf(
  { skeleton }: Pick<Armature, 'skeleton'>,
  motion: KeyedMotion,
  time: number,
) {
  const pose = createPose(skeleton);
  playClip(pose, toPlayable(toClip('', motion), skeleton), time);
  return pose;
}
