import { expect, it } from 'vitest';
import { BUILT_IN_FIGURES } from '../../../assets/built-in-figures.ts';
import { BUILT_IN_SPECIES } from '../../../assets/built-in-species.ts';
import { byName, createTrack } from '../../../shared/animation/keyed-clip.ts';
import { anglesOf, fromAngles } from '../../../shared/animation/limits.ts';
import { fitEmotes } from '../../../shared/characters/posing/fit-emotes.ts';
import { Action } from '../../../shared/creatures/actions.ts';
import { Poser, rigOf } from '../../../shared/creatures/posing/poser.ts';
import { assert } from '../../../shared/errors.ts';
import { ANY_HUMANOID } from '../../../shared/library/clip-document.ts';
import { poseFigure } from '../../../shared/view/placed-figures.ts';
import type { Prop } from '../../../shared/voxels/props/prop.ts';
import { createModel } from '../../../shared/voxels/shapes/model.ts';
import { carver } from '../../support/armatures.ts';
import { bodyOf, readExplorer } from '../../support/bodies.ts';
import { largestGap } from '../../support/vertex-clips.ts';

/** A turn about x, from none at the start to `degrees` halfway. */
function nodOf(joint: string, degrees: number) {
  const keys = [0, degrees].map((angle, time) => ({
    time,
    value: [...fromAngles([angle, 0, 0])],
    ease: 'linear' as const,
  }));
  return {
    seconds: 2,
    loops: true,
    tracks: byName([createTrack({ joint, property: 'rotation' }, keys)]),
  };
}

it('a character has the emotes that are published for it, and loses one that is withdrawn', () => {
  const body = bodyOf(readExplorer());
  const draft = { ...nodOf('head', 30), name: 'Nod', subject: ANY_HUMANOID };
  const foreign = { ...draft, subject: 'characters/fox', emote: 1 };
  fitEmotes(body, 'explorer', { draft, foreign, nod: { ...draft, emote: 7 } });
  expect([...body.emotes]).toMatchObject([[7, { name: 'Nod', seconds: 2, loops: true }]]);
  fitEmotes(body, 'explorer', { draft });
  expect(body.emotes.size).toBe(0);
});

it('a species plays a keyed clip for that action alone, at the action’s pace', () => {
  const { strider } = BUILT_IN_SPECIES;
  const { skeleton } = rigOf(strider).body;
  const joint = skeleton.length - 1;
  const keyed = { ...strider, clips: { joy: nodOf(skeleton[joint].name, 40) } };
  const poseOf = (species: typeof strider, action: number, phase: number) => {
    const poser = new Poser(rigOf(species));
    for (let frame = 0; frame < 5; frame++) poser.update({ action, phase }, 1);
    return poser.pose;
  };
  for (const [phase, degrees] of [
    [0.25, 20],
    [0.5, 40],
    [0.875, 10],
  ])
    expect(anglesOf(skeleton, poseOf(keyed, Action.joy, phase), joint)[0]).toBeCloseTo(degrees, 0);
  expect(poseOf(keyed, Action.walk, 0.3)).toEqual(poseOf(strider, Action.walk, 0.3));
});

it('a placed figure follows the shared clock round its loop, within its limits', async () => {
  const { mannequin } = BUILT_IN_FIGURES;
  const figure = { ...mannequin, motion: nodOf('head', 170) };
  const { animated } = await createModel(carver, { source: figure, variant: 0, cuts: [] });
  assert(animated && 'body' in animated, 'it is a figure');
  const placement = { x: 0, y: 0, z: 0, scale: 1, rotation: { x: 0, y: 0, z: 0, w: 1 } };
  const bonesAt = (seconds: number) =>
    structuredClone(poseFigure({ reach: 1 } as Prop, animated, placement, seconds).bones);
  expect(bonesAt(86_400.125)).toEqual(bonesAt(0.125));
  expect(bonesAt(0.25)).not.toEqual(bonesAt(0.125));
  // Both are past the limit.
  const [nearly, fully] = [bonesAt(0.75), bonesAt(1)];
  expect(largestGap(nearly.data, fully.data)).toBeLessThan(1e-4);
});
