import { describe, expect, it } from 'vitest';
import { mat4, quat, vec3, type Vec3Arg } from 'wgpu-matrix';
import type { Clip, Track } from '../../../shared/animation/clip.ts';
import { degreesBetween } from '../../../shared/animation/degrees-between.ts';
import type { HumanoidRole } from '../../../shared/animation/humanoid.ts';
import { playClip, toPlayable } from '../../../shared/animation/play-clip.ts';
import { retargetClip } from '../../../shared/animation/retarget.ts';
import {
  createJointMatrices,
  createPose,
  placeJoints,
} from '../../../shared/animation/skeleton.ts';
import { transformPoints } from '../../../shared/maths/points.ts';
import type { CharacterModel } from '../../../shared/characters/model/model.ts';
import { importRig, posePositions } from '../../support/importing.ts';
import {
  alignAxes,
  createHumanoidRig,
  createRig,
  createTubeRig,
  designHumanoid,
  turn,
  type BoneDesign,
  type TestRig,
} from '../../support/rigs.ts';
import { greatestGap, pointsOf } from '../../support/tube.ts';

function createTrack(
  joint: string,
  keys: number[][],
  interpolation: Track['interpolation'] = 'linear',
): Track {
  const property = keys[0].length === 3 ? 'translation' : 'rotation';
  return {
    joint,
    property,
    interpolation,
    times: Float32Array.of(0, 1),
    values: Float32Array.from(keys.flat()),
  };
}

const STILL: Clip = { name: 'still', seconds: 1, tracks: [] };
const TURNED = [
  'hips',
  'spine',
  'chest',
  'upperChest',
  'neck',
  'leftShoulder',
  'leftUpperArm',
  'leftHand',
  'rightLowerArm',
  'leftUpperLeg',
  'rightFoot',
];
const CLIP: Clip = {
  name: 'wriggle',
  seconds: 1,
  tracks: [
    createTrack(
      'hips',
      [
        [0, 1, 0],
        [0, 0, 0],
        [1, 0, 0],
        [0, 0, 1],
        [0.1, -0.2, 0.3],
        [0, 0, 0],
      ],
      'cubic',
    ),
    ...TURNED.map((role, i) =>
      createTrack(role, [turn([1, i, 0], 10), turn([i - 4, 1, 2], 20 + i * 5)]),
    ),
  ],
};

const { model: standard } = await importRig(createRig(designHumanoid()));

function skinOf(model: CharacterModel, clip: Clip) {
  return transformPoints(posePositions(model, retargetClip(clip, model), 0.6), model.placement);
}

/** In game space. */
function findJoint(model: CharacterModel, role: HumanoidRole) {
  const { skeleton, placement, humanoid } = model;
  const pose = createPose(skeleton);
  playClip(pose, toPlayable(retargetClip(CLIP, model), skeleton), 0.6);
  return mat4.getTranslation(
    placeJoints(createJointMatrices(skeleton), skeleton, pose, placement)[humanoid?.[role] ?? -1],
  );
}

function expectSameDirection(model: CharacterModel, from: HumanoidRole, to: HumanoidRole) {
  const [found, wanted] = [model, standard].map((each) =>
    vec3.subtract(findJoint(each, to), findJoint(each, from)),
  );
  expect(degreesBetween(found, wanted), `${from} to ${to}`).toBeLessThan(0.3);
}

function stride({ joints }: TestRig) {
  for (const [i, role] of [
    'hips',
    'chest',
    'leftUpperLeg',
    'rightLowerLeg',
    'rightUpperArm',
    'leftToes',
  ].entries())
    joints[role].setRotation([
      ...quat.multiply(joints[role].getRotation(), turn([1, 0.4, 0.2], 12 + i * 9)),
    ] as never);
}

function changed(change: (rig: TestRig) => unknown) {
  const rig = createHumanoidRig();
  change(rig);
  return rig;
}

describe('retargeting', () => {
  it('leaves the rotations of a clip as they are on the standard rig, and adds none', () => {
    const [hips, ...rotations] = retargetClip(CLIP, standard).tracks;
    const byJoint = (tracks: Track[]) =>
      new Map(tracks.map(({ joint, values }) => [joint, values.map((v) => v + 0)]));
    expect(byJoint(rotations)).toEqual(byJoint(CLIP.tracks.slice(1)));
    expect(vec3.distance(hips.values.subarray(12, 15), [0.095, 0.76, 0.285])).toBeLessThan(0.003);
    expect(retargetClip(STILL, standard).tracks).toEqual([]);
  });

  it.each<[string, () => TestRig]>([
    ['an A-pose and other bone axes', createHumanoidRig],
    ['arms by its sides', () => createRig(designHumanoid(88).map(alignAxes))],
    [
      'a turned root in centimetres',
      () => changed(({ root }) => root.setRotation(turn([1, 0, 0], -90)).setScale([100, 100, 100])),
    ],
    ['a rest pose in mid-stride', () => changed(stride)],
    [
      'a rest pose in mid-stride, under a root that is askew',
      () =>
        changed((rig) => {
          stride(rig);
          rig.root.setRotation(turn([0, 1, 0], 20));
        }),
    ],
  ])('moves the skin as the standard rig’s moves, on one with %s', async (_, create) => {
    const { model } = await importRig(create());
    // The tubes of an arm that was made in another pose begin at another angle, so compare their middles.
    const middlesOf = (skin: Float32Array) => {
      const middles = new Float32Array(skin.length / 10);
      skin.forEach((value, at) => (middles[Math.floor(at / 30) * 3 + (at % 3)] += value / 10));
      return middles.filter((_, at) => Math.floor(at / 3) % 7 === 3);
    };
    for (const clip of [CLIP, STILL])
      expect(
        greatestGap(middlesOf(skinOf(model, clip)), middlesOf(skinOf(standard, clip))),
      ).toBeLessThan(0.005);
  });

  it('gives each vertex the same place whatever the bones’ axes', async () => {
    const { model } = await importRig(createRig(designHumanoid().map(alignAxes)));
    expect(greatestGap(skinOf(model, CLIP), skinOf(standard, CLIP))).toBeLessThan(1e-4);
  });

  it('straightens legs that were bound in mid-stride, and stands them on the ground', async () => {
    const step = (point: Vec3Arg) => {
      const [x, y, z] = vec3.clone(point);
      const swung = vec3.transformQuat([x, y - 0.9, z], turn([x, 0, 0], 25));
      return y <= 0.9 ? vec3.add(swung, [0, 0.9, 0]) : [x, y, z];
    };
    const bones = designHumanoid().map((bone) => ({
      ...bone,
      start: step(bone.start),
      end: bone.end && step(bone.end),
    }));
    const { model } = await importRig(createRig(bones));
    expectSameDirection(model, 'leftUpperLeg', 'leftFoot');
    expectSameDirection(model, 'rightFoot', 'rightToes');
    expect(Math.min(...pointsOf(skinOf(model, STILL)).map(([, y]) => y))).toBeCloseTo(0, 1);
  });

  const rehang = (parents: Record<string, string>, bones: BoneDesign[] = designHumanoid(30)) =>
    bones.map((bone) => alignAxes({ ...bone, parent: parents[bone.name] ?? bone.parent }));
  it.each<[string, () => TestRig]>([
    ['a mirrored root', () => changed(({ root }) => root.setScale([-1, 1, 1]))],
    [
      'no chest, neck or shoulders',
      () => {
        const bones = designHumanoid(30).filter(({ name }) => !/chest|neck|shoulder/i.test(name));
        return createRig(
          rehang({ head: 'spine', leftUpperArm: 'spine', rightUpperArm: 'spine' }, bones),
        );
      },
    ],
    [
      'legs that hang from its spine and arms from its neck',
      () =>
        createRig(
          rehang({
            leftUpperLeg: 'spine',
            rightUpperLeg: 'spine',
            leftShoulder: 'neck',
            rightShoulder: 'neck',
          }),
        ),
    ],
    [
      'a twist bone in its arm',
      () => {
        const bones: BoneDesign[] = designHumanoid();
        const twist = {
          name: 'twist',
          parent: 'leftUpperArm',
          start: [0.3, 1.42, 0],
          end: [0.4, 1.42, 0],
        };
        return createRig(rehang({ leftLowerArm: 'twist' }, bones.toSpliced(8, 0, twist)));
      },
    ],
  ])('points the limbs as the standard rig’s point, on one with %s', async (_, create) => {
    const { model } = await importRig(create());
    for (const side of ['left', 'right'] as const) {
      expectSameDirection(model, `${side}UpperArm`, `${side}LowerArm`);
      expectSameDirection(model, `${side}LowerArm`, `${side}Hand`);
      expectSameDirection(model, `${side}UpperLeg`, `${side}Foot`);
      expectSameDirection(model, `${side}Foot`, `${side}Toes`);
    }
  });

  it('moves nothing on a rig that is not a humanoid', async () => {
    expect(retargetClip(CLIP, (await importRig(createTubeRig())).model).tracks).toEqual([]);
  });
});
