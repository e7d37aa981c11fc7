import { describe, expect, it } from 'vitest';
import type { CharacterModel } from '../../../../shared/characters/model/model.ts';
import {
  SAMPLES,
  importBytes,
  importRig,
  posePositions,
  poseWithThree,
  radiusOf,
  readSample,
} from '../../../support/importing.ts';
import { createHumanoidRig, createTubeRig } from '../../../support/rigs.ts';
import { gaps, greatestGap } from '../../../support/tube.ts';

const RIGGED = ['CesiumMan.glb', 'Fox.glb', 'RiggedSimple.glb'];

function expectSplinesNearLinear(model: CharacterModel) {
  const radius = radiusOf(model.mesh.positions);
  for (const clip of model.clips)
    for (const share of [0.2, 0.5, 0.7, 1]) {
      const time = share * clip.seconds;
      const all = gaps(
        posePositions(model, clip, time),
        posePositions(model, clip, time, 'spline'),
      );
      const rms = Math.sqrt(all.reduce((sum, gap) => sum + gap * gap, 0) / all.length);
      expect(rms / radius, `${clip.name} at ${time} s`).toBeLessThan(0.04);
    }
}

describe('spline skinning stays within 4% of linear blending', () => {
  it('on a humanoid', async () => {
    expectSplinesNearLinear((await importRig(createHumanoidRig())).model);
  });

  it('on a tube, up to a right angle', async () => {
    const { model } = await importRig(createTubeRig());
    expectSplinesNearLinear(model);
  });
});

describe.skipIf(!SAMPLES)('other people’s files', () => {
  it.each(RIGGED)('%s matches three.js, and its splines stay near that', async (name) => {
    const glb = readSample(name);
    const { model } = await importBytes(glb);
    for (const [index, clip] of model.clips.entries()) {
      const expected = await poseWithThree(glb, index, clip.seconds * 0.6);
      expect(
        greatestGap(posePositions(model, clip, clip.seconds * 0.6), expected) / radiusOf(expected),
      ).toBeLessThan(1e-4);
    }
    expectSplinesNearLinear(model);
  });

  it('CesiumMan is a humanoid, and the fox is not', async () => {
    const { humanoid } = (await importBytes(readSample('CesiumMan.glb'))).model;
    expect(Object.keys(humanoid ?? {})).toEqual(
      expect.arrayContaining(['spine', 'neck', 'leftToes']),
    );
    expect((await importBytes(readSample('Fox.glb'))).model.humanoid).toBeUndefined();
  });

  it.each(['Horse.glb', 'AnimatedMorphCube.glb', 'Box_Draco.glb', 'BoxMeshopt.glb'])(
    '%s has no skin',
    (name) => expect(importBytes(readSample(name))).rejects.toThrow('it has no skin'),
  );
});
