import { beforeAll, describe, expect, it } from 'vitest';
import { mat4, quat, vec3 } from 'wgpu-matrix';
import {
  findTwins,
  mirrorPose,
  placeArmature,
  type Armature,
} from '../../../shared/animation/armature.ts';
import { createHumanoidArmature, holdPose } from '../../../shared/animation/humanoid-armature.ts';
import { NEEDED_ROLES } from '../../../shared/animation/humanoid.ts';
import {
  findLimbs,
  gripOf,
  pullLimb,
  shiftBody,
} from '../../../shared/animation/inverse-kinematics.ts';
import { anglesOf, fromAngles, limitJoint, setAngles } from '../../../shared/animation/limits.ts';
import { playClip, toPlayable } from '../../../shared/animation/play-clip.ts';
import { retargetClip } from '../../../shared/animation/retarget.ts';
import { createPose, isBelow, type Pose } from '../../../shared/animation/skeleton.ts';
import { assert } from '../../../shared/errors.ts';
import { lerp } from '../../../shared/maths/scalar.ts';
import { createChain, explorerArmature, explorerModel } from '../../support/armatures.ts';
import { createRandom } from '../../support/land.ts';

let armature: Armature;
beforeAll(async () => void (armature = await explorerArmature()));
const random = createRandom(8);

const indexOf = (role: string) => armature.skeleton.findIndex(({ name }) => name === role);
const placesOf = (pose: Pose, of = armature) =>
  placeArmature(of, pose).map((matrix) => mat4.getTranslation(matrix));

function limbOf(role: string) {
  const limb = findLimbs(armature).find(({ end }) => end === indexOf(role));
  assert(limb, `${role} ends a limb`);
  return limb;
}

/** Within `share` of the limits. */
function randomPose(
  share = 1,
  joints = [...armature.skeleton.keys()],
  skeleton = armature.skeleton,
) {
  const { limits } = armature;
  const pose = createPose(skeleton);
  for (const joint of joints)
    setAngles(
      skeleton,
      pose,
      joint,
      limits[joint].map((range) => share * lerp(...range, random())),
    );
  return pose;
}

function expectWithinLimits(pose: Pose) {
  armature.limits.forEach((limits, joint) =>
    anglesOf(armature.skeleton, pose, joint).forEach((angle, axis) => {
      expect(angle).toBeGreaterThan(limits[axis][0] - 0.01);
      expect(angle).toBeLessThan(limits[axis][1] + 0.01);
    }),
  );
}

describe('a joint that is turned', () => {
  it('moves only what hangs from it, keeps every frame square, and comes back when the turn is undone', () => {
    const pose = randomPose(0.5);
    const [before, elbow] = [placeArmature(armature, pose), indexOf('leftLowerArm')];
    const { rotation } = pose[elbow];
    quat.multiply(rotation, fromAngles([10, -40, 5]), rotation);
    placeArmature(armature, pose).forEach((matrix, joint) => {
      expect(mat4.equals(matrix, before[joint])).toBe(!isBelow(armature.skeleton, joint, elbow));
      const [x, y, z] = [0, 1, 2].map((axis) => vec3.normalize(mat4.getAxis(matrix, axis)));
      expect(vec3.distance(vec3.cross(x, y), z)).toBeLessThan(1e-5);
    });
    quat.multiply(rotation, fromAngles([-10, 40, -5]), rotation);
    expect(
      vec3.distance(
        placesOf(pose)[indexOf('leftHand')],
        mat4.getTranslation(before[indexOf('leftHand')]),
      ),
    ).toBeLessThan(1e-5);
  });

  it('stops at its limits, and a hinge stays in its plane', () => {
    const pose = createPose(armature.skeleton);
    for (const [joint, limits] of armature.limits.entries()) {
      pose[joint].rotation = fromAngles([0, 1, 2].map(() => 200 * random() - 100));
      limitJoint(armature.skeleton, pose, joint, limits);
    }
    expectWithinLimits(pose);
  });
});

it('the standard humanoid’s joints are where the character’s own are, in any pose', async () => {
  const model = await explorerModel();
  const { humanoid, skeleton, placement } = model;
  assert(humanoid, 'it is a humanoid');
  // One with no neck or shoulders too.
  const plain = { ...humanoid, neck: undefined, leftShoulder: undefined };
  for (const roles of [humanoid, JSON.parse(JSON.stringify(plain)) as typeof humanoid]) {
    const rig = { ...model, humanoid: roles };
    const standard = createHumanoidArmature(rig, roles);
    // A missing upper chest turns three joints, each about a pivot of its own.
    const joints = [...standard.skeleton.keys()].filter((joint) => joint !== indexOf('upperChest'));
    const pose = randomPose(0.6, joints, standard.skeleton);
    pose[0].translation.set([0.1, -0.2, 0.3]);
    const own = createPose(skeleton);
    playClip(own, toPlayable(retargetClip(holdPose(standard.skeleton, pose), rig), skeleton), 0);
    const real = placesOf(own, { ...standard, skeleton, root: mat4.clone(placement) });
    for (const role of NEEDED_ROLES)
      expect(
        vec3.distance(real[humanoid[role]], placesOf(pose, standard)[indexOf(role)]),
      ).toBeLessThan(1e-3);
  }
});

describe('a limb that is pulled', () => {
  it('is an arm, a leg or the neck', () => {
    expect(
      findLimbs(armature)
        .map(({ end }) => armature.skeleton[end].name)
        .sort(),
    ).toEqual(['head', 'leftFoot', 'leftHand', 'rightFoot', 'rightHand']);
  });

  it.each(['leftHand', 'rightFoot'])(
    'brings the %s to places that it can reach, from straight',
    (role) => {
      const limb = limbOf(role);
      const gaps = Array.from({ length: 25 }, () => {
        const target = gripOf(limb, placeArmature(armature, randomPose(0.8, [...limb.chain])));
        const pose = createPose(armature.skeleton);
        pullLimb(armature, pose, limb, target, true);
        expectWithinLimits(pose);
        return vec3.distance(gripOf(limb, placeArmature(armature, pose)), target);
      });
      expect(Math.max(...gaps)).toBeLessThan(0.005);
    },
  );

  it('points at a place that is too far, and is not hurt by one at its own root', () => {
    const [limb, pose] = [limbOf('leftHand'), createPose(armature.skeleton)];
    const shoulder = placesOf(pose)[limb.chain[0]];
    pullLimb(armature, pose, limb, vec3.add(shoulder, [3, 0, 4]));
    expect(
      vec3.distance(
        vec3.normalize(vec3.subtract(placesOf(pose)[limb.end], shoulder)),
        [0.6, 0, 0.8],
      ),
    ).toBeLessThan(0.02);
    pullLimb(armature, pose, limb, shoulder);
    expectWithinLimits(pose);
  });

  it('folds even when it has no limits to say which way', () => {
    const chain = createChain(3);
    const [[limb], pose] = [findLimbs(chain), createPose(chain.skeleton)];
    pullLimb(chain, pose, limb, vec3.create(0, 2.2, 0));
    expect(vec3.distance(gripOf(limb, placeArmature(chain, pose)), [0, 2.2, 0])).toBeLessThan(
      0.005,
    );
  });

  it('stays planted, with the knee forward, when the body crouches', () => {
    const pose = createPose(armature.skeleton);
    const before = placesOf(pose);
    shiftBody(armature, pose, vec3.add(before[0], [0, -0.2, -0.05]), [
      limbOf('leftFoot'),
      limbOf('rightFoot'),
    ]);
    const after = placesOf(pose);
    expect(after[0][1]).toBeCloseTo(before[0][1] - 0.2, 4);
    expect(vec3.distance(after[indexOf('leftFoot')], before[indexOf('leftFoot')])).toBeLessThan(
      0.005,
    );
    expect(after[indexOf('leftLowerLeg')][2]).toBeGreaterThan(0.1);
  });
});

it('a mirrored pose is the mirror image, whatever axes the joints have', () => {
  const twins = findTwins(armature);
  const swapSides = (name: string) =>
    name.replace(/left|right/, (side) => (side === 'left' ? 'right' : 'left'));
  expect(twins.map((twin) => armature.skeleton[twin].name)).toEqual(
    armature.skeleton.map(({ name }) => swapSides(name)),
  );

  // The left hand's axes are turned at rest, as an imported rig's are.
  const hand = indexOf('leftHand');
  const skew = fromAngles([0, 0, 70]);
  const skeleton = armature.skeleton.map((joint, index) => {
    if (index === hand) return { ...joint, rotation: [...skew] };
    if (joint.parent !== hand) return joint;
    return {
      ...joint,
      rotation: [...quat.conjugate(skew)],
      translation: [...vec3.transformQuat(joint.translation, quat.conjugate(skew))],
    };
  });
  const tips = armature.tips.with(
    hand,
    vec3.transformQuat(armature.tips[hand], quat.conjugate(skew)),
  );
  const skewed = {
    ...armature,
    skeleton,
    tips,
    limits: armature.limits.map(() => createChain(1).limits[0]),
  };
  const pose = randomPose(0.5, [...skeleton.keys()], skeleton);
  pose[0].translation.set([0.2, 0.1, 0.3]);
  const [before, after] = [pose, mirrorPose(skewed, pose, [...pose.keys()])].map((one) =>
    placesOf(one, skewed),
  );
  twins.forEach((twin, joint) =>
    expect(vec3.distance(vec3.multiply(before[twin], [-1, 1, 1]), after[joint])).toBeLessThan(1e-3),
  );
});
