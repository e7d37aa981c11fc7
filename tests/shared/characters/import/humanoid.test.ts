import { describe, expect, it } from 'vitest';
import { quat, vec3, type Vec3Arg } from 'wgpu-matrix';
import { boundsOf, transformPoints } from '../../../../shared/maths/points.ts';
import type { CharacterModel } from '../../../../shared/characters/model/model.ts';
import { importEdited, importRig, posePositions } from '../../../support/importing.ts';
import {
  MIXAMO_NAMES,
  createHumanoidRig,
  createRig,
  createTubeRig,
  designHumanoid,
  renameJoints,
  turn,
  type BoneDesign,
  type TestRig,
} from '../../../support/rigs.ts';
import { greatestGap } from '../../../support/tube.ts';

const ROLES = designHumanoid().map(({ name }) => name);

function namesByRole({ humanoid, skeleton }: CharacterModel) {
  return Object.fromEntries(
    Object.entries(humanoid ?? {}).map(([role, joint]) => [role, skeleton[joint].name]),
  );
}

function expectedNames({ joints }: TestRig) {
  return Object.fromEntries(ROLES.map((role) => [role, joints[role].getName()]));
}

/** One arm is so long that only names can show it to be a humanoid. */
function createLopsided(more: BoneDesign[] = []) {
  const stretch = (point: Vec3Arg) => vec3.multiply(point, [point[0] > 0.3 ? 2 : 1, 1, 1]);
  const bones = designHumanoid().map((bone) => ({
    ...bone,
    start: stretch(bone.start),
    end: bone.end && stretch(bone.end),
  }));
  return createRig([...bones, ...more]);
}

function numberJoints({ joints }: TestRig) {
  Object.values(joints).forEach((joint, i) => joint.setName(`Bone.${i}`));
}

function placedAtRest(model: CharacterModel) {
  return transformPoints(posePositions(model, undefined, 0), model.placement);
}

describe('a humanoid is found', () => {
  it.each([
    ['Mixamo', MIXAMO_NAMES.replace(/[^,]+/g, 'mixamorig7:$&_012'), ['Left', 'Right']],
    ['Mixamo without its colon', MIXAMO_NAMES.replace(/[^,]+/g, 'mixamorig$&'), ['Left', 'Right']],
    [
      'Unity',
      'Hips,Spine,Chest,UpperChest,Neck,Head,%Shoulder,%UpperArm,%LowerArm,%Hand,%UpperLeg,%LowerLeg,%Foot,%Toes',
      ['Left ', 'Right '],
    ],
    [
      'VRoid',
      'C_Hips,C_Spine,C_Chest,C_UpperChest,C_Neck,C_Head,%Shoulder,%UpperArm,%LowerArm,%Hand,%UpperLeg,%LowerLeg,%Foot,%ToeBase'.replace(
        /[^,]+/g,
        'J_Bip_$&',
      ),
      ['L_', 'R_'],
    ],
    [
      'Unreal',
      'pelvis,spine_01,spine_02,spine_03,neck_01,head,clavicle%,upperarm%,lowerarm%,hand%,thigh%,calf%,foot%,ball%',
      ['_l', '_r'],
    ],
    [
      'Rigify',
      'spine,spine.001,spine.002,spine.003,spine.004,spine.006,shoulder%,upper_arm%,forearm%,hand%,thigh%,shin%,foot%,toe%'.replace(
        /[^,]+/g,
        'DEF-$&',
      ),
      ['.L', '.R'],
    ],
    [
      'Biped',
      'Pelvis,Spine,Spine1,Spine2,Neck,Head,%Clavicle,%UpperArm,%Forearm,%Hand,%Thigh,%Calf,%Foot,%Toe0'.replace(
        /[^,]+/g,
        'Bip001 $&',
      ),
      ['L ', 'R '],
    ],
  ])('by the names of %s', async (_, names, sides) => {
    const rig = createLopsided();
    renameJoints(rig, names, sides);
    expect(namesByRole((await importRig(rig)).model)).toEqual(expectedNames(rig));
  });

  it('with its fingers, and without its IK targets', async () => {
    const fingers = ['Thumb', 'Pinky'].flatMap((finger) =>
      [1, 2, 3, 4].map((n) => ({
        name: `LeftHand${finger}${n}`,
        parent: n > 1 ? `LeftHand${finger}${n - 1}` : 'leftHand',
        start: [1.5 + n / 50, 1.42, 0],
      })),
    );
    const rig = createLopsided([
      ...fingers,
      { name: 'ik_hand_l', parent: 'hips', start: [1, 1, 0] },
    ]);
    expect(namesByRole((await importRig(rig)).model)).toEqual({
      ...expectedNames(rig),
      leftThumbProximal: 'LeftHandThumb2',
      leftThumbDistal: 'LeftHandThumb3',
      leftLittleProximal: 'LeftHandPinky1',
      leftLittleIntermediate: 'LeftHandPinky2',
    });
  });

  it.each(['0.x', '1.0'])('from the data of VRM %s', async (version) => {
    const rig = createLopsided();
    numberJoints(rig);
    expect((await importRig(rig)).model.humanoid).toBeUndefined();
    const { model } = await importEdited(rig, (json) => {
      const bones = ROLES.map((bone) => ({
        bone,
        node: json.nodes.findIndex(({ name }) => name === rig.joints[bone].getName()),
      }));
      json.extensions =
        version === '0.x'
          ? { VRM: { humanoid: { humanBones: bones } } }
          : {
              VRMC_vrm: {
                humanoid: {
                  humanBones: Object.fromEntries(bones.map(({ bone, node }) => [bone, { node }])),
                },
              },
            };
    });
    expect(namesByRole(model)).toEqual(expectedNames(rig));
  });

  it.each([0, 180])(
    'by its shape, with its sides told from its feet, when turned by %d°',
    async (degrees) => {
      const rig = createHumanoidRig();
      numberJoints(rig);
      rig.root.setRotation(turn([0, 1, 0], degrees));
      expect(namesByRole((await importRig(rig)).model)).toEqual(expectedNames(rig));
    },
  );

  it('but not in an animal on all fours with the same names', async () => {
    const stoop = (point: Vec3Arg) => {
      const [x, y, z] = vec3.clone(point);
      return y > 0.95 ? [x, 0.95 - z, y - 0.95] : [x, y, z];
    };
    const rig = createRig(
      designHumanoid(85).map((bone) => ({
        ...bone,
        start: stoop(bone.start),
        end: bone.end && stoop(bone.end),
      })),
    );
    expect((await importRig(rig)).model.humanoid).toBeUndefined();
  });
});

describe('placement', () => {
  it.each<[string, (rig: TestRig) => unknown]>([
    ['facing -z, as in VRM 0.x', ({ root }) => root.setRotation(turn([0, 1, 0], 180))],
    [
      'lying along z, in centimetres',
      ({ root }) => root.setRotation(turn([1, 0, 0], 90)).setScale([100, 100, 100]),
    ],
    [
      'tiny, askew and far away',
      ({ root }) =>
        root
          .setRotation(turn([1, 2, 3], 70))
          .setScale([0.01, 0.01, 0.01])
          .setTranslation([1, 2, 0]),
    ],
  ])('stands a humanoid that is %s at the origin, facing +z, 1.75 m tall', async (_, change) => {
    const rig = createHumanoidRig();
    const expected = rig.primitive.getAttribute('POSITION')?.getArray() as Float32Array;
    change(rig);
    expect(greatestGap(placedAtRest((await importRig(rig)).model), expected)).toBeLessThan(0.005);
  });

  it('faces a mirrored humanoid the way that its feet point', async () => {
    const rig = createHumanoidRig();
    rig.root.setScale([1, 1, -1]);
    const { model } = await importRig(rig);
    expect(boundsOf(placedAtRest(model)).high[2]).toBeCloseTo(0.2);
    expect(namesByRole(model).leftHand).toBe('mixamorig:RightHand');
  });

  it('goes by the standing height of a humanoid that rests in a crouch', async () => {
    const rig = createRig(designHumanoid());
    const { hips, leftUpperLeg, rightUpperLeg } = rig.joints;
    hips.setRotation(turn([1, 0.3, 0], 15)).setTranslation([0, 0.6, 0]);
    for (const leg of [leftUpperLeg, rightUpperLeg])
      leg.setRotation([...quat.fromEuler(-1, 0, 0, 'xyz')] as never);
    const { model } = await importRig(rig);
    expect(boundsOf(placedAtRest(model)).low[1]).toBeCloseTo(0);
    const { low, high } = boundsOf(transformPoints(model.mesh.positions, model.placement));
    expect(vec3.distance([low[1], high[1], high[2]], [0, 1.75, 0.2])).toBeLessThan(0.005);
  });

  it.each([
    [0, 1, 1.5],
    [90, 2, 2.2],
  ])(
    'fits anything else to the size of a player, when tipped by %d°',
    async (degrees, axis, metres) => {
      const rig = createTubeRig();
      rig.root
        .setRotation(turn([1, 0, 0], degrees))
        .setScale([40, 40, 40])
        .setTranslation([9, 9, 9]);
      const { low, high, size } = boundsOf(placedAtRest((await importRig(rig)).model));
      expect(size[axis]).toBeCloseTo(metres);
      expect(vec3.length([low[0] + high[0], low[1], low[2] + high[2]])).toBeCloseTo(0);
    },
  );
});
