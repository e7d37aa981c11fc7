import type { vec3 as Triple } from '@gltf-transform/core';
import { EXTMeshoptCompression, KHRMeshQuantization } from '@gltf-transform/extensions';
import { describe, expect, it } from 'vitest';
import { mat4, quat } from 'wgpu-matrix';
import {
  importBytes,
  io,
  posePositions,
  poseWithThree,
  radiusOf,
} from '../../../support/importing.ts';
import {
  addBody,
  addBodyInCentimetres,
  addProp,
  changeBinds,
  dropIndices,
  valuesOf,
} from '../../../support/rig-edits.ts';
import {
  animate,
  createHumanoidRig,
  store,
  swing,
  toGlb,
  turn,
  type TestRig,
} from '../../../support/rigs.ts';
import { greatestGap } from '../../../support/tube.ts';

function quantise(rig: TestRig) {
  rig.document.createExtension(KHRMeshQuantization).setRequired(true);
  const positions = Int16Array.from(valuesOf(rig, 'POSITION'), (value) => (value / 2) * 32767);
  const weights = Uint8Array.from(valuesOf(rig, 'WEIGHTS_0'), (value, i) =>
    i % 4 === 0 ? Math.ceil(value * 255) : value * 255,
  );
  rig.primitive.getAttribute('POSITION')?.setArray(positions).setNormalized(true);
  rig.primitive.getAttribute('WEIGHTS_0')?.setArray(weights).setNormalized(true);
  rig.skin.setInverseBindMatrices(changeBinds(rig, (bind) => mat4.uniformScale(bind, 2, bind)));
}

const CASES: Record<string, (rig: TestRig) => unknown> = {
  'nothing unusual': () => undefined,
  'a root in centimetres, turned to z up': ({ root }) =>
    root.setScale([100, 100, 100]).setRotation(turn([1, 0, 0], 90)),
  'a mirrored root': ({ root }) => root.setScale([-1, 1, 1]).setTranslation([3, 1, -2]),
  'an unevenly scaled root': ({ root }) =>
    root.setScale([1, 2, 0.5]).setRotation(turn([1, 1, 0], 33)),
  'a moved mesh node, which counts for nothing': ({ body }) =>
    body.setTranslation([5, 5, 5]).setScale([2, 2, 2]),
  'an animated ancestor that is not a joint': (rig) => {
    swing(rig, rig.root, [0, 1, 0], 120);
    animate(rig, rig.root, 'translation', [
      [0, 0, 0],
      [1, 2, 3],
    ]);
  },
  'a plain node between two joints': ({ document, joints }) =>
    joints.hips.addChild(document.createNode().setTranslation([0, 0.1, 0]).addChild(joints.spine)),
  'a rest pose that is not the bind pose': ({ joints }) => {
    for (const joint of [joints.hips, joints.rightUpperLeg, joints.head])
      joint.setRotation([...quat.rotateX(joint.getRotation(), 0.3)] as never);
  },
  'no inverse binds': ({ skin }) => skin.setInverseBindMatrices(null),
  'one mesh in two nodes': (rig) => addBody(rig),
  'two primitives': ({ mesh, primitive }) => mesh.addPrimitive(primitive.clone().setMaterial(null)),
  'a second skin with its joints in another order': (rig) => {
    const skin = rig.document
      .createSkin()
      .setInverseBindMatrices(rig.skin.getInverseBindMatrices());
    for (const joint of rig.skin.listJoints().reverse()) skin.addJoint(joint);
    addBody(rig, skin);
  },
  'a second skin that disagrees about some binds': (rig) => {
    const binds = changeBinds(
      rig,
      (bind, joint) => joint % 3 === 1 && mat4.rotateZ(bind, 0.2, bind),
    );
    addBody(rig, rig.skin.clone().setInverseBindMatrices(binds));
  },
  'a second skin with joints of its own': (rig) => {
    const skin = rig.document
      .createSkin()
      .setInverseBindMatrices(rig.skin.getInverseBindMatrices());
    for (const joint of rig.skin.listJoints()) {
      const other = rig.document.createNode().setTranslation(joint.getWorldTranslation());
      rig.joints.leftHand.addChild(other);
      skin.addJoint(other);
    }
    addBody(rig, skin);
  },
  'a second skin in other units': addBodyInCentimetres,
  'a prop in a hand': addProp,
  'a mirrored prop that spins': (rig) =>
    swing(rig, addProp(rig).setScale([1, -2, 1]), [0, 1, 0], 90),
  'a prop that grows from nothing': (rig) =>
    animate(rig, addProp(rig).setScale([0, 0, 0]), 'scale', [
      [0, 0, 0],
      [1, 1, 1],
    ]),
  'no indices and no normals': (rig) => {
    dropIndices(rig);
    rig.primitive.setAttribute('NORMAL', null);
  },
  'weights that do not sum to 1, or are all zero': (rig) =>
    valuesOf(rig, 'WEIGHTS_0').forEach((weight, i, all) => (all[i] = weight * ((i >> 2) % 5))),
  'quantised positions and weights': quantise,
  'meshopt compression': (rig) => {
    quantise(rig);
    rig.document.createExtension(EXTMeshoptCompression).setRequired(true);
  },
  'a sparse morph target that is on by default': ({ document, mesh, primitive }) => {
    const offsets = new Float32Array(
      (primitive.getAttribute('POSITION')?.getCount() ?? 0) * 3,
    ).fill(0.3, 30, 90);
    primitive.addTarget(
      document
        .createPrimitiveTarget()
        .setAttribute('POSITION', store(document, 'VEC3', offsets).setSparse(true)),
    );
    mesh.setWeights([0.6]);
  },
  'a helper bone of no length': ({ document, joints, skin }) => {
    joints.leftUpperArm.setTranslation([0, 0, 0]);
    const helper = document.createNode('helper');
    joints.leftLowerArm.addChild(helper.addChild(joints.leftHand));
    skin.setSkeleton(helper);
  },
  'names that are empty or used twice': ({ joints }) =>
    Object.values(joints).forEach((joint, i) => joint.setName(i % 2 ? '' : 'bone')),
  'step, cubic and scale keys': (rig) => {
    const { head, hips, rightLowerArm, spine } = rig.joints;
    const tangents = <Key>(a: Key, b: Key, slope: Key) => [slope, a, slope, slope, b, slope];
    animate(
      rig,
      head,
      'rotation',
      [turn([1, 0, 0], 10), turn([0, 1, 0], 50), turn([0, 0, 1], 40)],
      'STEP',
    );
    animate(
      rig,
      hips,
      'translation',
      tangents<Triple>([0, 1, 0], [1, 1, 0], [0, 2, 1]),
      'CUBICSPLINE',
    );
    animate(
      rig,
      rightLowerArm,
      'rotation',
      tangents(turn([1, 0, 0], 0), turn([1, 0, 0], 90), [0, 1, 0, 0]),
      'CUBICSPLINE',
    );
    animate(rig, spine, 'scale', [
      [1, 1, 1],
      [1.3, 0.8, 1],
    ]);
  },
};

async function expectToMatchThree(glb: Uint8Array) {
  const { model } = await importBytes(glb);
  for (const [clip, time] of [
    [undefined, 0],
    [0, 0.63],
  ] as const) {
    const expected = await poseWithThree(glb, clip, time);
    const positions = posePositions(
      model,
      clip === undefined ? undefined : model.clips[clip],
      time,
    );
    expect(positions.length).toBe(expected.length);
    expect(greatestGap(positions, expected) / radiusOf(expected)).toBeLessThan(2e-5);
  }
  expect(posePositions(model, model.clips[0], 0.5, 'spline').every(Number.isFinite)).toBe(true);
}

describe('linear blending matches three.js, vertex for vertex, with', () => {
  it.each(Object.keys(CASES))('%s', async (name) => {
    const rig = createHumanoidRig();
    CASES[name](rig);
    await expectToMatchThree(await toGlb(rig, io));
  });
});
