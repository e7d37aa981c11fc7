import type { vec3 as Triple } from '@gltf-transform/core';
import {
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMeshQuantization,
} from '@gltf-transform/extensions';
import { describe, expect, it } from 'vitest';
import { mat4, quat, vec3 } from 'wgpu-matrix';
import { transformPoints } from '../../../../shared/characters/import/vertices.ts';
import type { CharacterModel } from '../../../../shared/characters/model/model.ts';
import {
  importBytes,
  importRig,
  io,
  posePositions,
  poseWithThree,
  radiusOf,
} from '../../../support/importing.ts';
import {
  animate,
  createHumanoidRig,
  createRig,
  createTubeRig,
  store,
  swing,
  toGlb,
  turn,
  type TestRig,
} from '../../../support/rigs.ts';
import { greatestGap, pointsOf } from '../../../support/tube.ts';

function valuesOf({ primitive }: TestRig, name: string) {
  return primitive.getAttribute(name)?.getArray() as Float32Array;
}

function changeBinds(rig: TestRig, change: (inverseBind: Float32Array, joint: number) => unknown) {
  const values = (rig.skin.getInverseBindMatrices()?.getArray() as Float32Array).slice();
  for (let at = 0; at < values.length; at += 16) change(values.subarray(at, at + 16), at / 16);
  return store(rig.document, 'MAT4', values);
}

function addBody(rig: TestRig, skin = rig.skin, mesh = rig.mesh) {
  rig.scene.addChild(rig.document.createNode('more').setMesh(mesh).setSkin(skin));
}

function addProp({ document, joints }: TestRig) {
  const positions = store(document, 'VEC3', [0, 0, 0, 0.3, 0, 0, 0, 0.3, 0.1]);
  const mesh = document
    .createMesh()
    .addPrimitive(document.createPrimitive().setAttribute('POSITION', positions));
  const prop = document.createNode('prop').setMesh(mesh).setTranslation([0.1, 0.2, 0]);
  joints.leftHand.addChild(
    document
      .createNode('socket')
      .setRotation(turn([1, 2, 3], 50))
      .addChild(prop),
  );
  return prop;
}

function dropIndices(rig: TestRig) {
  const indices = Array.from(rig.primitive.getIndices()?.getArray() ?? []);
  for (const accessor of rig.primitive.setIndices(null).listAttributes()) {
    const values = indices.flatMap((index) => accessor.getElement(index, [] as number[]));
    accessor.setArray(
      accessor.getComponentSize() === 2 ? Uint16Array.from(values) : Float32Array.from(values),
    );
  }
}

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

/** The share of the triangles that are wound anticlockwise, seen from where their normals point. */
function shareFacingOut({ mesh, levels: [{ indices }] }: CharacterModel) {
  const [points, normals] = [pointsOf(mesh.positions), pointsOf(mesh.normals)];
  let outward = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => points[indices[at + corner]]);
    if (vec3.dot(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a)), normals[indices[at]]) > 0)
      outward++;
  }
  return (outward * 3) / indices.length;
}

describe('linear blending matches three.js, vertex for vertex, with', () => {
  it.each(Object.keys(CASES))('%s', async (name) => {
    const rig = createHumanoidRig();
    CASES[name](rig);
    await expectToMatchThree(await toGlb(rig, io));
  });
});

describe('an imported mesh', () => {
  it('stands in bind space as it does in the scene, right side out', async () => {
    const rig = createTubeRig();
    rig.root
      .setScale([-3, 3, 3])
      .setRotation(turn([1, 2, 0], 20))
      .setTranslation([1, 2, 3]);
    const { model } = await importRig(rig);
    expect(greatestGap(model.mesh.positions, posePositions(model, undefined, 0))).toBeLessThan(
      1e-5,
    );
    expect(shareFacingOut(model)).toBe(1);
  });

  it('keeps its bind pose when the skeleton rests in another', async () => {
    const rig = createTubeRig();
    rig.joints.upper.setRotation(turn([1, 1, 0], 12));
    rig.joints.lower.setRotation(turn([0, 0, 1], 70));
    const { model } = await importRig(rig);
    expect(greatestGap(model.mesh.positions, valuesOf(rig, 'POSITION'))).toBeLessThan(1e-5);
  });

  it('needs no more joints for a skin that is only in other units', async () => {
    const rig = createTubeRig();
    const primitive = rig.primitive.clone();
    const positions = transformPoints(valuesOf(rig, 'POSITION').slice(), mat4.uniformScaling(100));
    primitive.setAttribute('POSITION', store(rig.document, 'VEC3', positions));
    const binds = changeBinds(rig, (bind) => mat4.uniformScale(bind, 0.01, bind));
    addBody(
      rig,
      rig.skin.clone().setInverseBindMatrices(binds),
      rig.document.createMesh().addPrimitive(primitive),
    );
    expect((await importRig(rig)).model.skeleton.map(({ name }) => name)).toEqual([
      'Armature',
      'upper',
      'lower',
    ]);
    await expectToMatchThree(await toGlb(rig));
  });

  it('gets smooth normals across its splits if it has none', async () => {
    const rig = createTubeRig();
    dropIndices(rig);
    const expected = valuesOf(rig, 'NORMAL');
    rig.primitive.setAttribute('NORMAL', null);
    expect(greatestGap((await importRig(rig)).model.mesh.normals, expected)).toBeLessThan(0.12);
  });

  it.each([
    ['strip', 5, [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 2, 0]],
    ['fan', 6, [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, -1, 1, 0]],
  ] as const)('has a %s as triangles that all face one way', async (_, mode, positions) => {
    const rig = createHumanoidRig();
    rig.primitive
      .setIndices(store(rig.document, 'SCALAR', Uint16Array.of(0, 1, 2, 3, 4)))
      .setMode(mode);
    valuesOf(rig, 'POSITION').set(positions);
    valuesOf(rig, 'NORMAL').forEach((_, i, all) => (all[i] = i % 3 === 2 ? 1 : 0));
    const { model } = await importRig(rig);
    expect(model.levels[0].counts).toEqual([9]);
    expect(shareFacingOut(model)).toBe(1);
  });

  it('keeps the heaviest four of eight weights', async () => {
    const rig = createHumanoidRig();
    const length = valuesOf(rig, 'WEIGHTS_0').length;
    [
      [0.05, 0.3, 0.05, 0.1],
      [0.2, 0.05, 0.2, 0.05],
    ].forEach((weights, set) => {
      rig.primitive.setAttribute(
        `JOINTS_${set}`,
        store(
          rig.document,
          'VEC4',
          new Uint8Array(length).map((_, i) => set * 4 + (i % 4)),
        ),
      );
      rig.primitive.setAttribute(
        `WEIGHTS_${set}`,
        store(
          rig.document,
          'VEC4',
          new Float32Array(length).map((_, i) => weights[i % 4]),
        ),
      );
    });
    const { mesh, skeleton } = (await importRig(rig)).model;
    const names = Array.from(mesh.joints.subarray(0, 4), (joint) =>
      skeleton[joint].name.replace('mixamorig:', ''),
    );
    expect(names).toEqual(['Spine', 'Neck', 'LeftShoulder', 'Spine2']);
    expect([...mesh.weights.subarray(0, 4)]).toEqual([0.375, 0.25, 0.25, 0.125]);
  });

  it('poses the same after Draco compression', async () => {
    const rig = createHumanoidRig();
    const expected = pointsOf(await poseWithThree(await toGlb(rig), 0, 1));
    rig.document.createExtension(KHRDracoMeshCompression).setRequired(true);
    const { model } = await importRig(rig);
    const posed = pointsOf(posePositions(model, model.clips[0], 1));
    // Draco reorders vertices.
    for (const point of posed.filter((_, i) => i % 7 === 0))
      expect(expected.some((other) => vec3.distance(point, other) < 1e-3)).toBe(true);
    expect(model.levels[0].indices.length).toBe(rig.primitive.getIndices()?.getCount());
  });

  it('has coarser levels even when it is unindexed and flat-shaded', async () => {
    const bones = Array.from({ length: 30 }, (_, i) => ({
      name: `${i}`,
      parent: i ? `${i - 1}` : undefined,
      start: [0, i / 15, 0],
      end: [0, (i + 1) / 15, 0],
      radius: 0.3,
    }));
    const rig = createRig(bones);
    dropIndices(rig);
    rig.primitive.setAttribute('TEXCOORD_0', null);
    const points = pointsOf(valuesOf(rig, 'POSITION'));
    points.forEach((_, i) => {
      const [a, b, c] = points.slice(i - (i % 3));
      const face = vec3.normalize(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a)));
      valuesOf(rig, 'NORMAL').set(
        vec3.normalize(vec3.add(face, [0, Math.sin(i - (i % 3)) / 50, 0])),
        i * 3,
      );
    });
    const { levels } = (await importRig(rig)).model;
    expect(levels[0].indices).toEqual(Uint32Array.from(points.keys()));
    expect(levels[levels.length - 1].indices.length / 3).toBeLessThan(1000);
  });

  it('keeps only the vertices that each primitive uses, when copies would be too many', async () => {
    const rig = createHumanoidRig();
    for (let i = 0; i < 200; i++)
      rig.mesh.addPrimitive(
        rig.primitive
          .clone()
          .setIndices(store(rig.document, 'SCALAR', Uint16Array.of(i, i + 1, i + 10))),
      );
    const { model, warnings } = await importRig(rig);
    expect(model.mesh.positions.length).toBe(valuesOf(rig, 'POSITION').length + 200 * 9);
    expect(warnings).toEqual([expect.stringContaining('share their vertices')]);
  });

  it('leaves out scenery, lines and morph animation, and says so', async () => {
    const rig = createHumanoidRig();
    rig.scene.addChild(addProp(rig).setName('floor'));
    rig.mesh.addPrimitive(rig.primitive.clone().setMode(1));
    animate(rig, rig.body, 'weights', [[0], [1]]);
    const { model, warnings } = await importRig(rig);
    expect(model.mesh.positions.length).toBe(valuesOf(rig, 'POSITION').length);
    expect(warnings).toEqual([
      'points and lines are left out',
      'mesh "floor" is left out, since no joint carries it',
      'morph animation is dropped',
    ]);
  });

  it('sheds control joints when there are too many', async () => {
    const controls = Array.from({ length: 300 }, (_, i) => ({
      name: `control ${i}`,
      parent: 'limb',
      start: [i, 0, 0],
    }));
    const { model } = await importRig(
      createRig([{ name: 'limb', start: [0, 0, 0], end: [0, 1, 0] }, ...controls]),
    );
    expect(model.skeleton).toHaveLength(2);
  });
});
