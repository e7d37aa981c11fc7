import { Document } from '@gltf-transform/core';
import { describe, expect, it } from 'vitest';
import { boundsOf } from '../../../../shared/maths/points.ts';
import { countVoxels } from '../../../../shared/voxels/solid.ts';
import { io, poseWithThree, toGltf } from '../../../support/importing.ts';
import { CUBE, importFile, swatchAt, toTriangles } from '../../../support/object-files.ts';
import { createHumanoidRig, createTubeRig, store, toGlb, turn } from '../../../support/rigs.ts';

describe('a glTF file as an object', () => {
  it('has each use of a mesh where its nodes put it, in its colours and at its size', async () => {
    const document = new Document();
    document.createBuffer();
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', store(document, 'VEC3', CUBE.points.flat()))
      .setAttribute(
        'COLOR_0',
        store(
          document,
          'VEC3',
          CUBE.points.flatMap(() => [1, 1, 0]),
        ),
      )
      .setIndices(store(document, 'SCALAR', Uint32Array.from(toTriangles(CUBE).flat())))
      .setMaterial(document.createMaterial().setBaseColorFactor([1, 0.214, 1, 1]));
    const mesh = document.createMesh().addPrimitive(primitive);
    const child = document.createNode().setMesh(mesh).setTranslation([0, 3, 0]);
    document
      .createScene()
      .addChild(document.createNode().setMesh(mesh).setScale([-2, 1, 1]).addChild(child));
    const { object, solid } = await importFile('a.glb', await io.writeBinary(document), {
      resolution: 16,
    });
    expect([solid.size, object.voxelMetres]).toEqual([[8, 16, 4], 0.25]);
    expect([2, 8, 14].map((y) => swatchAt(object, 4, y, 2)?.colour)).toEqual([
      0xff7f00,
      undefined,
      0xff7f00,
    ]);
  });

  it('is skinned at rest as three.js skins it', async () => {
    const rig = createHumanoidRig();
    const [x, y, z, w] = turn([1, 0, 0], 70);
    rig.joints.spine.setRotation([x, y, z, w]);
    const glb = await toGlb(rig);
    const { size } = boundsOf(await poseWithThree(glb, undefined, 0));
    const { object, solid, warnings } = await importFile('a.glb', glb, { resolution: 64 });
    solid.size.forEach((side, axis) =>
      expect(Math.abs(side - size[axis] / object.voxelMetres)).toBeLessThan(1.01),
    );
    expect(warnings).toContain('its animation is dropped');
  });

  it('takes its buffer and its texture from the files beside it', async () => {
    const { bytes, files } = await toGltf(createTubeRig());
    const { object, solid } = await importFile('a.gltf', bytes, { resolution: 32 }, files);
    expect([object.palette.length, countVoxels(solid) > 0]).toEqual([4, true]);
    await expect(importFile('a.gltf', bytes)).rejects.toThrow('is missing');
  });

  it('is refused when it promises too much, before anything is unpacked', async () => {
    const { bytes } = await toGltf(createTubeRig(), ({ accessors }) =>
      accessors.forEach((accessor) => (accessor.count = 1e9)),
    );
    await expect(importFile('a.gltf', bytes)).rejects.toThrow('vertices, more than the limit');
  });
});
