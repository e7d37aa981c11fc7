// A character, as the animation panel poses it. A humanoid is posed as the standard one, so its clips fit all others.
import { mat4, vec3 } from 'wgpu-matrix';
import { BUILT_IN_CLIPS } from '../../../assets/built-in-clips.ts';
import { childrenOf, placeArmature, type Armature } from '../../../shared/animation/armature.ts';
import { createHumanoidArmature, holdPose } from '../../../shared/animation/humanoid-armature.ts';
import { HUMANOID_ROLES, type Humanoid } from '../../../shared/animation/humanoid.ts';
import { reduceClip } from '../../../shared/animation/keyed-clip.ts';
import { FREE } from '../../../shared/animation/limits.ts';
import { playClip, toPlayable } from '../../../shared/animation/play-clip.ts';
import { createProxy, fitBoxes, rebindProxy } from '../../../shared/animation/proxy.ts';
import { retargetClip } from '../../../shared/animation/retarget.ts';
import { blendPoses, createPose, isBelow, type Pose } from '../../../shared/animation/skeleton.ts';
import { GAITS, GESTURES } from '../../../shared/characters/actions.ts';
import { measureBody } from '../../../shared/characters/import/humanoid/body.ts';
import type { CharacterModel } from '../../../shared/characters/model/model.ts';
import type { Body } from '../../../shared/characters/posing/body.ts';
import { subjectOfCharacter } from '../../../shared/characters/posing/fit-emotes.ts';
import { fileOf } from '../../../shared/view/wardrobe.ts';
import { characterUrl } from '../../game/character-loader.ts';
import { Mannequin } from '../mannequin.ts';
import type { Selection } from '../selection.ts';
import { STAGE_HEADING, type Performer } from './performer.ts';

/** A file says nothing of limits. Whatever is above the first fork only carries the rest. */
function createOwnArmature(model: CharacterModel): Armature {
  const { skeleton, placement } = model;
  const { binds, centres, loads, weights } = measureBody(model);
  const bearersOf = (joint: number): number[] =>
    childrenOf(skeleton, joint).filter((child) => loads[child] > 0);
  const mover = Math.max(
    0,
    skeleton.findIndex((_, joint) => weights[joint] > 0 || bearersOf(joint).length > 1),
  );
  const tips = skeleton.map((_, joint) => {
    const bearers = bearersOf(joint);
    if (bearers.length === 1) return vec3.clone(skeleton[bearers[0]].translation);
    return vec3.scale(vec3.transformMat4(centres[joint], mat4.inverse(binds[joint])), 2);
  });
  const isPosable = skeleton.map((_, joint) => joint >= mover && loads[joint] > 0);
  return {
    skeleton,
    root: mat4.clone(placement),
    mover,
    limits: skeleton.map(() => FREE),
    tips,
    isPosable,
  };
}

/** The standard joint that carries one of the character's own. */
function roleOfJoint({ skeleton }: CharacterModel, humanoid: Humanoid, joint: number): number {
  const index = HUMANOID_ROLES.findLastIndex((role) =>
    isBelow(skeleton, joint, humanoid[role] ?? Infinity),
  );
  return Math.max(0, index);
}

export function castCharacter(selection: Selection, id: string, body: Body): Performer {
  const { model } = body;
  const { humanoid } = model;
  const armature = humanoid ? createHumanoidArmature(model, humanoid) : createOwnArmature(model);
  const mannequin = new Mannequin(body);
  const take = (pose: Pose): void => {
    mannequin.rest();
    const standard = humanoid && retargetClip(holdPose(armature.skeleton, pose), model);
    if (standard) playClip(mannequin.pose, toPlayable(standard, model.skeleton), 0);
    else blendPoses(mannequin.pose, pose, 1);
    mannequin.place(STAGE_HEADING);
  };
  const rest = createPose(armature.skeleton);
  take(rest);
  const proxy = rebindProxy(
    createProxy(model),
    mannequin.joints,
    placeArmature(armature, rest),
    (joint) => (humanoid ? roleOfJoint(model, humanoid, joint) : joint),
  );
  const actions = [...GESTURES, ...GAITS];
  const clips = humanoid ? BUILT_IN_CLIPS : model.clips;
  return {
    subject: subjectOfCharacter(body, id),
    armature,
    proxy,
    boxes: fitBoxes(proxy, armature.tips),
    isStrict: false,
    repertoire: clips.map((clip) => ({
      name: clip.name,
      make: () =>
        reduceClip(clip, actions.find(({ name }) => name === clip.name)?.loops ?? true).motion,
    })),
    opening: humanoid && clips.find(({ name }) => name === 'idle'),
    forExport: () => ({
      url: characterUrl(fileOf(selection.library.characters[id], selection.build)),
      tints: selection.colours,
    }),
    show(pose, origin) {
      take(pose);
      return { figures: [mannequin.show(origin, selection.colours)], creatures: [] };
    },
  };
}
