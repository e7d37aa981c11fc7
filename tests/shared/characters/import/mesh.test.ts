import { KHRDracoMeshCompression } from '@gltf-transform/extensions';
import { describe, expect, it } from 'vitest';
import { vec3 } from 'wgpu-matrix';
import type { CharacterModel } from '../../../../shared/characters/model/model.ts';
import { importRig, posePositions, poseWithThree } from '../../../support/importing.ts';
import {
  addBodyInCentimetres,
  addProp,
  dropIndices,
  valuesOf,
} from '../../../support/rig-edits.ts';
import {
  animate,
  createHumanoidRig,
  createRig,
  createTubeRig,
  store,
  toGlb,
  turn,
} from '../../../support/rigs.ts';
import { greatestGap, pointsOf } from '../../../support/tube.ts';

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
    addBodyInCentimetres(rig);
    expect((await importRig(rig)).model.skeleton.map(({ name }) => name)).toEqual([
      'Armature',
      'upper',
      'lower',
    ]);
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
    const controls = Array.from({ length: 600 }, (_, i) => ({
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
