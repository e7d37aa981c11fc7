// A character as a vertex animation: spline-skinned, with its styles and weight paint, as the game shows it.
import type { Clip } from '../../animation/clip.ts';
import { playClip, toPlayable } from '../../animation/play-clip.ts';
import { retargetClip } from '../../animation/retarget.ts';
import { createJointMatrices, createPose, placeJoints } from '../../animation/skeleton.ts';
import { FACE_POSES } from '../../characters/actions.ts';
import type { CharacterModel } from '../../characters/model/model.ts';
import { bindRig } from '../../characters/posing/create-body.ts';
import { Bones } from '../../characters/skinning/bones.ts';
import { deformMesh } from '../../characters/skinning/deform.ts';
import type { Style } from '../../characters/styles/style.ts';
import { InputError } from '../../errors.ts';
import type { Rig } from '../../library/character-document.ts';
import { lookUp } from '../../library/names.ts';
import { timeFrames, type AnimatedSource, type SourceClip } from './source.ts';

export interface Outfit {
  rig: Rig;
  /** By id. */
  styles: Readonly<Record<string, Style>>;
  /** The skin, hair, shirt and trousers. */
  colours: readonly number[];
}

function tintVertices(colours: Uint8Array, tints: readonly number[]): Uint8Array {
  const byTint = [0xffffff, ...tints];
  return colours.map((value, at) => {
    const channel = at % 4;
    const tint = byTint.at(colours[at - channel + 3]) ?? byTint[0];
    return channel === 3 ? 0 : Math.round((value * ((tint >> (16 - 8 * channel)) & 0xff)) / 255);
  });
}

/** It has its own clips, and if it is a humanoid the standard ones too. Positions are in game space. */
export function openCharacter(
  model: CharacterModel,
  outfit: Outfit,
  standardClips: readonly Clip[],
): AnimatedSource {
  const { name, skeleton, splines, mesh, levels, materials, textures } = model;
  const { binding } = bindRig(model, outfit.rig);
  const styles = splines.map((spline) =>
    lookUp(outfit.styles, lookUp(outfit.rig.styles, spline.name) ?? ''),
  );
  const offer = (clip: Clip, isStandard: boolean): SourceClip => {
    const timing = timeFrames(clip);
    const start: SourceClip['start'] = () => {
      const playable = toPlayable(isStandard ? retargetClip(clip, model) : clip, skeleton);
      const [pose, joints, bones] = [
        createPose(skeleton),
        createJointMatrices(skeleton),
        new Bones(model),
      ];
      return (frame) => {
        playClip(pose, playable, frame / timing.framesPerSecond);
        bones.update(placeJoints(joints, skeleton, pose, model.placement));
        return deformMesh({ model, binding, bones, skinning: 'spline', styles }).positions;
      };
    };
    return { name: clip.name, ...timing, start };
  };
  const clips = [
    ...model.clips
      .filter((clip) => !FACE_POSES.some((face) => face === clip.name))
      .map((clip) => offer(clip, false)),
    ...(model.humanoid ? standardClips : []).map((clip) => offer(clip, true)),
  ];
  if (clips.length === 0)
    throw new InputError('it has no clips, and the built-in ones need a humanoid');
  const colours = tintVertices(mesh.colours, outfit.colours);
  return { name, mesh: { ...levels[0], uvs: mesh.uvs, colours, materials, textures }, clips };
}
