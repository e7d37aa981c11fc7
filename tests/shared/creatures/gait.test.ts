import { vec3 } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_SPECIES } from '../../../assets/built-in-species.ts';
import { CLIP_FORMAT, parseClip } from '../../../shared/animation/clip.ts';
import { ACTIONS, Action } from '../../../shared/creatures/actions.ts';
import { Field } from '../../../shared/creatures/body/field.ts';
import { makeClip } from '../../../shared/creatures/posing/make-clips.ts';
import { Poser, rigOf, type GroundAt } from '../../../shared/creatures/posing/poser.ts';
import type { Species } from '../../../shared/creatures/species.ts';
import { ball, segment, speciesOf } from '../../support/skin.ts';

/** No part has a role, and the legs have one, two or three bones. */
function centipede(legs: number, bones: number) {
  const parts: Record<string, object> = {
    body: segment('', [0, 0.7, -1], [0, 0.7, 1], [0.25, 0.25]),
  };
  for (let leg = 0; leg < legs; leg++) {
    const [x, z] = [leg % 2 ? -0.25 : 0.25, 0.4 * (leg >> 1) - 0.8];
    const joint = (i: number) => [
      x * (1 + i / bones),
      0.6 - (0.55 * i) / bones,
      z + (i % bones ? 0.08 : 0),
    ];
    for (let i = 0; i < bones; i++)
      parts[`l${leg}-${i}`] = segment(
        i ? `l${leg}-${i - 1}` : 'body',
        joint(i),
        joint(i + 1),
        [0.07, 0.05],
      );
  }
  return speciesOf(parts);
}

function anklesAt(species: Species, action: number, phase: number, groundAt?: GroundAt) {
  const poser = new Poser(rigOf(species));
  poser.update({ action, phase }, 1, groundAt);
  const { legs, body } = poser.rig;
  return legs.map(({ hip, knee, foot, ankle }) => {
    const [x, y, z] = vec3.transformMat4(ankle, poser.bones[Math.max(hip, knee, foot)]);
    return { x, z, lift: y - (ankle[1] - body.low[1]) };
  });
}

const WALKERS: [string, Species][] = [
  ...[
    [1, 2],
    [2, 1],
    [3, 2],
    [6, 2],
    [10, 3],
  ].map(([legs, bones]): [string, Species] => [`body of ${legs} legs`, centipede(legs, bones)]),
  ...['jelly', 'strider', 'grazer'].map((id): [string, Species] => [id, BUILT_IN_SPECIES[id]]),
];

describe.each(WALKERS)('a %s', (name, species) => {
  const { traits } = rigOf(species).body;

  it.each(['walk', 'run'] as const)('lifts every foot in its %s, and slides none', (gait) => {
    if (name.startsWith('body')) expect(name).toContain(` ${traits.legs} legs`);
    const steps = 96;
    const frames = Array.from({ length: steps }, (_, i) =>
      anklesAt(species, Action[gait], i / steps),
    );
    for (let leg = 0; leg < traits.legs; leg++) {
      const isDown = (i: number) => frames[i % steps][leg].lift < 0.012 * traits.legLength;
      expect(Math.max(...frames.map((feet) => feet[leg].lift))).toBeGreaterThan(
        0.1 * traits.legLength,
      );
      expect(Math.min(...frames.map((feet) => feet[leg].lift))).toBeGreaterThan(
        -0.03 * traits.legLength,
      );
      const slips = frames.flatMap((_, i) =>
        [0, 1, 2, 3, 4, 5, 6].every((next) => isDown(i + next))
          ? Math.abs(
              ((frames[(i + 3) % steps][leg].z - frames[(i + 4) % steps][leg].z) * steps) /
                traits[gait].metresPerCycle -
                1,
            )
          : [],
      );
      expect(slips.length / steps).toBeGreaterThan(traits[gait].duty - 0.15);
      expect(Math.max(...slips)).toBeLessThan(0.15);
    }
    if (gait === 'walk' && traits.legs > 1)
      expect(frames.every((feet) => feet.some(({ lift }) => lift < 0.012 * traits.legLength))).toBe(
        true,
      );
  });

  it('stands with every foot on a slope', () => {
    const groundAt = (x: number, z: number) => 0.2 * x + 0.3 * z;
    for (const { x, z, lift } of anklesAt(species, Action.idle, 0, groundAt))
      expect(Math.abs(lift - groundAt(x, z))).toBeLessThan(0.02);
  });
});

describe('the bean', () => {
  it('stays in one piece through its hop, squashes and stretches, and keeps still on the ground', () => {
    const poser = new Poser(rigOf(BUILT_IN_SPECIES.bean));
    const { body } = poser.rig;
    const field = new Field(body);
    const { metresPerCycle, duty } = body.traits.run;
    const frames = Array.from({ length: 32 }, (_, i) => {
      poser.update({ action: Action.run, phase: i / 32 }, 1);
      field.place(poser.bones);
      const [x, y, z] = vec3.transformMat4([0, 0.45, 0], poser.bones[0]);
      expect(field.sample(x, y, z, 0)).toBeGreaterThan(1.5);
      const [{ translation, scale }] = poser.pose;
      return {
        stretch: scale[1],
        volume: scale[0] * scale[1] * scale[2],
        along: translation[2] + (i / 32) * metresPerCycle,
      };
    });
    expect(Math.min(...frames.map(({ stretch }) => stretch))).toBeLessThan(0.75);
    expect(Math.max(...frames.map(({ stretch }) => stretch))).toBeGreaterThan(1.15);
    for (const { volume } of frames) expect(volume).toBeCloseTo(1, 3);
    for (const { along } of frames.slice(0, Math.floor(32 * duty)))
      expect(along).toBeCloseTo(frames[0].along, 3);
  });
});

it('a long body with no legs slithers, each part along the track of the one before', () => {
  const links = Array.from({ length: 10 }, (_, i): [string, object] => [
    `s${i}`,
    segment(i ? `s${i - 1}` : '', [0, 0, 1 - i / 5], [0, 0, 0.8 - i / 5], [0.1, 0.1]),
  ]);
  const poser = new Poser(rigOf(speciesOf(Object.fromEntries(links))));
  const { bones, traits } = poser.rig.body;
  const jointAt = (bone: number, phase: number) => {
    poser.update({ action: Action.walk, phase }, 1);
    return vec3.transformMat4(bones[bone].at, poser.bones[bone]);
  };
  const lag = 0.6 / traits.walk.metresPerCycle;
  const gaps = [0, 0.2, 0.4].map((phase) =>
    Math.abs(jointAt(2, phase)[0] - jointAt(5, phase + lag)[0]),
  );
  expect(Math.max(...gaps)).toBeLessThan(0.03);
  expect(Math.max(...[0, 0.25].map((phase) => Math.abs(jointAt(5, phase)[0])))).toBeGreaterThan(
    0.1,
  );
  expect(jointAt(5, 0.7)[1]).toBeCloseTo(0.1);
});

it('every clip of any body is a clip document, and loops', () => {
  for (const species of [
    ...Object.values(BUILT_IN_SPECIES),
    speciesOf({ a: ball([0, 0, 0], 0.02) }),
  ]) {
    ACTIONS.forEach((_, action) => {
      const clip = makeClip(rigOf(species).body, action);
      const tracks = clip.tracks.map((track) => ({
        ...track,
        times: [...track.times],
        values: [...track.values],
      }));
      expect(parseClip({ format: CLIP_FORMAT, version: 1, ...clip, tracks }).tracks).toHaveLength(
        tracks.length,
      );
      for (const { times, values } of tracks)
        values
          .slice(0, values.length / times.length)
          .forEach((value, i, first) =>
            expect(values[values.length - first.length + i]).toBeCloseTo(value, 4),
          );
    });
  }
});
