import { AnimationMixer, SkinnedMesh, Vector3 } from 'three';
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js';
import { expect, it } from 'vitest';
import { mat4, vec3 } from 'wgpu-matrix';
import { BUILT_IN_FIGURES } from '../../../assets/built-in-figures.ts';
import { BUILT_IN_SPECIES } from '../../../assets/built-in-species.ts';
import { importBvh } from '../../../shared/animation/bvh/import-bvh.ts';
import type { Clip } from '../../../shared/animation/clip.ts';
import { exportGltf, type ExportedModel } from '../../../shared/animation/export-gltf.ts';
import { toClip } from '../../../shared/animation/keyed-clip.ts';
import { playClip, toPlayable } from '../../../shared/animation/play-clip.ts';
import { createProxy, poseProxy } from '../../../shared/animation/proxy.ts';
import { retargetClip } from '../../../shared/animation/retarget.ts';
import {
  createJointMatrices,
  createPose,
  placeJoints,
} from '../../../shared/animation/skeleton.ts';
import { Action } from '../../../shared/creatures/actions.ts';
import { makeClip } from '../../../shared/creatures/posing/make-clips.ts';
import { rigOf } from '../../../shared/creatures/posing/poser.ts';
import { createSkinnedModel } from '../../../shared/creatures/skin/skinned-model.ts';
import { buildFigure } from '../../../shared/figures/modelling/build-figure.ts';
import { carver, explorerModel } from '../../support/armatures.ts';
import { CAPTURE, toBvh } from '../../support/bvh.ts';
import { expectValidGltf } from '../../support/valid-gltf.ts';

const SUBJECTS: Record<string, () => Promise<[ExportedModel, Clip]>> = {
  async 'a character with a captured clip'() {
    const model = await explorerModel();
    const { motion } = importBvh({
      name: 'take.bvh',
      bytes: new TextEncoder().encode(toBvh(CAPTURE)),
    });
    return [model, retargetClip(toClip('take', motion), model)];
  },
  async 'a figure with eased keys'() {
    const model = await buildFigure(BUILT_IN_FIGURES.mannequin, carver.readWhole);
    return [model, model.clips[0]];
  },
  'a creature'() {
    const { body } = rigOf(BUILT_IN_SPECIES.strider);
    return Promise.resolve([createSkinnedModel(body), makeClip(body, Action.joy)]);
  },
};

it.each(Object.keys(SUBJECTS))(
  '%s is valid glTF, and plays the same in three.js',
  async (subject) => {
    const [model, clip] = await SUBJECTS[subject]();
    const bytes = await exportGltf(model, clip, [0xffccaa, 0x402010, 0xff0000, 0x0000ff]);
    await expectValidGltf(bytes);
    const { scene, animations } = await new GLTFLoader().parseAsync(bytes.slice().buffer, '');
    const theirs = scene.getObjectByProperty('type', 'SkinnedMesh') as SkinnedMesh;
    const mixer = new AnimationMixer(scene);
    mixer.clipAction(animations[0]).play();
    expect(animations[0].duration).toBeCloseTo(clip.seconds, 3);

    const { skeleton, placement, mesh } = model;
    const every = Uint32Array.from({ length: 300 }, (_, i) =>
      Math.floor((i * mesh.positions.length) / 900),
    );
    const proxy = createProxy({ ...model, levels: [{ indices: every, counts: [300] }] });
    const frames = [0.03, 0.31, 0.56, 0.77].map((share) => {
      const pose = createPose(skeleton);
      playClip(pose, toPlayable(clip, skeleton), share * clip.seconds);
      const ours = poseProxy(
        proxy,
        placeJoints(createJointMatrices(skeleton), skeleton, pose, mat4.clone(placement)),
      );
      mixer.setTime(share * clip.seconds);
      scene.updateMatrixWorld(true);
      const gaps = Array.from(every, (vertex, i) =>
        vec3.distance(
          theirs.localToWorld(theirs.getVertexPosition(vertex, new Vector3())).toArray(),
          ours.subarray(i * 3),
        ),
      );
      expect(Math.max(...gaps)).toBeLessThan(0.004);
      return ours;
    });
    expect(
      Math.max(...frames[2].map((value, i) => Math.abs(value - frames[0][i]))),
    ).toBeGreaterThan(0.1);
  },
);
