// Makes a model ready to be shown. It is slow enough to belong in a worker.
import type { Clip } from '../../animation/clip.ts';
import { toPlayable, type Playable } from '../../animation/play-clip.ts';
import { retargetClip } from '../../animation/retarget.ts';
import type { Rig } from '../../library/character-document.ts';
import { FACE_POSES, GAITS, GESTURES } from '../actions.ts';
import { Tint, vertexCountOf, type CharacterModel } from '../model/model.ts';
import { createBinding } from '../skinning/binding.ts';
import { countSamples } from '../skinning/sample-counts.ts';
import { paintVertex } from '../skinning/weight-dabs.ts';
import type { Body } from './body.ts';
import { placeDabs, stiffnessOf } from './fit-rig.ts';
import { sortVertices } from './sort-vertices.ts';

/** For a rig that is no humanoid: what its own clip for an action may be called, the best first. */
const OWN_NAMES: Partial<Record<string, RegExp[]>> = {
  idle: [/idle/i, /stand|survey|rest|breath/i],
  walk: [/walk/i, /trot|run|move/i, /./],
  run: [/run|sprint|gallop/i, /walk|trot/i, /./],
  fall: [/fall/i, /jump/i],
  swim: [/swim/i, /walk/i],
  tread: [/swim/i, /walk/i],
  fly: [/fly|glide/i, /run/i],
  glide: [/glide|fly/i, /fall|jump/i],
  hover: [/fly|hover/i, /idle|survey/i],
  dig: [/dig|attack/i],
};

function findActions(
  model: CharacterModel,
  own: readonly Playable[],
  standard: readonly Clip[],
): Map<string, Playable> {
  const actions = new Map<string, Playable>();
  if (model.humanoid) {
    for (const clip of standard)
      actions.set(clip.name, toPlayable(retargetClip(clip, model), model.skeleton));
    return actions;
  }
  for (const { name } of [...GAITS, ...GESTURES]) {
    const patterns = OWN_NAMES[name] ?? [new RegExp(name, 'i')];
    const clip = patterns
      .flatMap((pattern) => own.filter((candidate) => pattern.test(candidate.name)))
      .at(0);
    if (clip) actions.set(name, clip);
  }
  return actions;
}

/** The model's weights as the rig has painted them, bound to its splines. */
export function bindRig(model: CharacterModel, rig: Rig): Pick<Body, 'skin' | 'binding'> {
  const { positions, joints, weights } = model.mesh;
  const painted = new Float32Array(vertexCountOf(model.mesh));
  const skin = { positions, joints: joints.slice(), weights: weights.slice(), painted };
  const dabs = placeDabs(model, Object.entries(rig.dabs));
  if (dabs.length > 0)
    for (let vertex = 0; vertex < painted.length; vertex++) paintVertex(skin, model, dabs, vertex);
  const binding = createBinding(
    skin,
    model.splines,
    stiffnessOf(model, rig),
    countSamples(model.mesh, model.splines),
  );
  return { skin, binding };
}

export function createBody(
  model: CharacterModel,
  rig: Rig,
  standardClips: readonly Clip[],
  images: Body['images'] = [],
): Body {
  const clips = model.clips.map((clip) => toPlayable(clip, model.skeleton));
  const isFace = ({ name }: Playable): boolean => FACE_POSES.some((face) => face === name);
  const ownClips = clips.filter((clip) => !isFace(clip));
  const actions = findActions(model, ownClips, standardClips);
  for (const clip of clips.filter(isFace)) actions.set(clip.name, clip);

  const { skin, binding } = bindRig(model, rig);
  const isTinted = model.mesh.colours.some((value, i) => i % 4 === 3 && value !== Tint.none);
  return {
    ...sortVertices({ model, skin, binding }),
    images,
    isTinted,
    actions,
    ownClips,
    emotes: new Map(),
    rig,
    styles: [],
    revision: 0,
  };
}
