// A species, as the animation panel poses it.
import { mat4, vec3 } from 'wgpu-matrix';
import { reduceClip } from '../../../shared/animation/keyed-clip.ts';
import { FREE, createLimits } from '../../../shared/animation/limits.ts';
import { createProxy, fitBoxes } from '../../../shared/animation/proxy.ts';
import { ACTIONS } from '../../../shared/creatures/actions.ts';
import { tipOf } from '../../../shared/creatures/anatomy.ts';
import { makeClip } from '../../../shared/creatures/posing/make-clips.ts';
import { rigOf } from '../../../shared/creatures/posing/poser.ts';
import type { Species } from '../../../shared/creatures/species.ts';
import { lookUp } from '../../../shared/library/names.ts';
import { animationWorker } from '../../workers/start-animation-worker.ts';
import { PREVIEW_ID } from '../creatures/sculptor.ts';
import { STAGE_HEADING, type Performer } from './performer.ts';

/** A part that turned farther would be inside its parent. */
const PART_LIMITS = createLimits(120);

export async function castCreature(id: string, species: Species): Promise<Performer> {
  const rig = rigOf(species);
  const { skeleton, bones } = rig.body;
  const proxy = createProxy(await animationWorker().skinSpecies(species));
  // A ball has no length, so it is held by its top.
  const tips = bones.map((bone) =>
    bone.shape === 'ball' ? vec3.create(0, bone.radii[0], 0) : vec3.subtract(tipOf(bone), bone.at),
  );
  const limits = bones.map(({ above }) => (above < 0 ? FREE : PART_LIMITS));
  return {
    subject: `species/${id}`,
    armature: {
      skeleton,
      root: mat4.identity(),
      mover: 0,
      limits,
      tips,
      isPosable: bones.map(() => true),
    },
    proxy,
    boxes: fitBoxes(proxy),
    isStrict: false,
    repertoire: ACTIONS.map(({ name }, action) => ({
      name,
      make: () =>
        lookUp(species.clips, name) ?? reduceClip(makeClip(rig.body, action), true).motion,
    })),
    forExport: () => ({ species }),
    show: (pose, position) => ({
      figures: [],
      creatures: [
        {
          id: PREVIEW_ID,
          species,
          paint: [],
          position,
          heading: STAGE_HEADING,
          doing: undefined,
          pose,
        },
      ],
    }),
  };
}
