import { describe, expect, it } from 'vitest';
import { BUILT_IN_CLIPS } from '../../../assets/built-in-clips.ts';
import { BUILT_IN_STYLES } from '../../../assets/built-in-styles.ts';
import { nodeDecoders } from '../../../cli/source.ts';
import { shapeVertices, spreadToVertices } from '../../../shared/bake/bake.ts';
import { ballAround, measureError } from '../../../shared/bake/error.ts';
import { DEFAULT_FITTING } from '../../../shared/bake/fit/fit-motion.ts';
import { makeBake } from '../../../shared/bake/make-bake.ts';
import { makeGlb } from '../../../shared/bake/make-glb.ts';
import { DEFAULT_SEGMENTING, findParts, segment } from '../../../shared/bake/parts/segment.ts';
import { openCharacter } from '../../../shared/bake/sources/character-source.ts';
import { openGltf } from '../../../shared/bake/sources/gltf-source.ts';
import { openObjSequence, orderFrames } from '../../../shared/bake/sources/obj-source.ts';
import { sampleSource } from '../../../shared/bake/sources/source.ts';
import type { Animation } from '../../../shared/bake/weld.ts';
import { createRig } from '../../../shared/library/character-document.ts';
import { SAMPLES, importRig, poseWithThree, readSample } from '../../support/importing.ts';
import { createTubeRig, toGlb } from '../../support/rigs.ts';
import {
  folding,
  largestGap,
  sampleSheets,
  toAnimation,
  toMorphGlb,
  toObj,
  waving,
  type Formula,
} from '../../support/vertex-clips.ts';
import { expectValidGltf } from '../../support/valid-gltf.ts';

const sourceOf = (name: string, bytes: Uint8Array) => ({
  name,
  bytes,
  readResource: () => Promise.resolve(undefined),
});
const partsOf = (animation: Animation, count: number) =>
  findParts(segment(animation, DEFAULT_SEGMENTING), count);

async function readGlb(bytes: Uint8Array, ...clips: string[]) {
  return sampleSource(await openGltf(sourceOf('clip.glb', bytes), nodeDecoders, new Set()), clips);
}

async function readObjs(texts: string[]) {
  const names = texts.map((_, frame) => `frame${frame}.obj`);
  const open = (name: string) =>
    Promise.resolve(sourceOf(name, Buffer.from(texts[names.indexOf(name)])));
  return sampleSource(await openObjSequence(names, open, 24, new Set()), []);
}

/** The error of a file as three.js plays it, over every frame of a clip. */
async function measureInThree(glb: Uint8Array, { mesh, clips }: Animation, clip = 0) {
  const { poses, framesPerSecond } = clips[clip];
  const played = await Promise.all(
    poses.map((_, frame) => poseWithThree(glb, clip, frame / framesPerSecond)),
  );
  return measureError(
    poses.map((pose) => spreadToVertices(mesh, pose)),
    played,
  ).rms;
}

const FLAG = sampleSheets([waving], 8, 5, 7);
const FLAGS = await toMorphGlb(FLAG, sampleSheets([folding(0.5, 2)], 5, 2, 7));
const OBJS = FLAG.poses.map((pose) => toObj(FLAG, pose));

describe('a glTF source', () => {
  it('has the frames that three.js plays, of morph targets and of a skin', async () => {
    for (const glb of [FLAGS, await toGlb(createTubeRig())]) {
      const animation = await readGlb(glb);
      expect(await measureInThree(glb, animation)).toBeLessThan(1e-5);
      const [{ poses, framesPerSecond }] = animation.clips;
      expect([framesPerSecond > 23.5, largestGap(poses[0], poses[5]) > 0.05]).toEqual([true, true]);
    }
  });

  it('names its clips when another is asked for', async () => {
    await expect(readGlb(FLAGS, 'gallop')).rejects.toThrow(
      'no clip "gallop"; its clips are 0 "flap"',
    );
  });
});

describe('an OBJ sequence', () => {
  it('is in the order of its numbers', () => {
    const names = [
      'take2_frame10.obj',
      'notes.txt',
      'take2_frame9.OBJ',
      '._take2_frame9.obj',
      'take2_frame011.obj',
    ];
    expect(orderFrames(names)).toEqual([names[2], names[0], names[4]]);
    expect(orderFrames([...names, 'b1.obj', 'b0.obj'], 'b1.obj')).toEqual(['b0.obj', 'b1.obj']);
    expect(() => orderFrames([...names, 'b1.obj'])).toThrow('it has 2 sequences');
    expect(() => orderFrames(['a1.obj', 'a01.obj'])).toThrow('have the same number');
    expect(() => orderFrames(['a1.obj'])).toThrow('a single frame');
  });

  it('reads the same with other line ends, tabs, a byte-order mark and bare points', async () => {
    const odd = OBJS.map(
      (text, frame) =>
        `\ufeff${text
          .replace(/\b0\./g, '.')
          .replaceAll(' ', '\t')
          .replaceAll('\n', frame % 2 ? '\r' : '\r\n')}`,
    );
    expect(await readObjs(odd)).toEqual(await readObjs(OBJS));
  });

  it.each([
    ['frame1.obj has 41 vertices and frame0.obj has 40', [OBJS[0], `v 0 0 0\n${OBJS[1]}`]],
    [
      'frame1.obj has other faces',
      [
        OBJS[0],
        toObj(
          { ...FLAG, indices: FLAG.indices.map((vertex) => (vertex * 11) % 40) },
          FLAG.poses[1],
        ),
      ],
    ],
    ['frame1.obj: line 1: "x" is not a finite number', [OBJS[0], `v x 0 0\n${OBJS[1]}`]],
    ['has no size', [toObj(FLAG, new Float32Array(120)), OBJS[1]]],
  ])('is refused with "%s"', async (cause, texts) => {
    await expect(readObjs(texts)).rejects.toThrow(cause);
  });
});

it('bakes a character with the styles that it wears', async () => {
  const { model } = await importRig(createTubeRig());
  const [bare, styled] = await Promise.all(
    [{}, Object.fromEntries(model.splines.map(({ name }) => [name, 'muscle']))].map((styles) =>
      sampleSource(
        openCharacter(
          model,
          { rig: createRig(styles), styles: BUILT_IN_STYLES, colours: [] },
          BUILT_IN_CLIPS,
        ),
        [],
      ),
    ),
  );
  const gaps = bare.clips[0].poses.map((pose, frame) =>
    largestGap(pose, styled.clips[0].poses[frame]),
  );
  expect([gaps[0] < 1e-5, Math.max(...gaps) > 0.005]).toEqual([true, true]);
});

describe('awkward meshes', () => {
  it('have seams welded and shaded as one, and edges that part or crease left alone', () => {
    const [left, right]: Formula[] = [(u, v) => [u - 1, 0, v], (u, v) => [u, 0, v]];
    const count = (other: Formula) => {
      const { mesh } = toAnimation(sampleSheets([left, other], 2, 2, 3));
      return [new Set(mesh.points).size, new Set(mesh.smoothedWith).size];
    };
    expect(count(right)).toEqual([6, 6]);
    expect(count((u, v) => [0, u, v])).toEqual([6, 8]);
    expect(count((u, v, time) => [u, time, v])).toEqual([8, 8]);
  });

  it.each<[string, Formula[], number]>([
    ['a flat one that stretches', [(u, v, time) => [u * (1 + time * u), 0, v]], 5],
    ['one that never moves', [(u, v) => [u, v, u * v]], 3],
    ['one with a region of no area', [folding(0.5, 1), (u, _, time) => [u, 1 + time, 0]], 4],
    [
      'one that shrinks to a point',
      [(u, v, time) => [u, v, u * v].map((value) => value * (1 - time))],
      2,
    ],
    [
      'one that is small and far off',
      [(u, v, time) => folding(0.5, 1)(u, v, time).map((value) => 40 + value * 0.05)],
      3,
    ],
    ['one with fewer vertices than bones', [waving], 100],
  ])('are fitted and exported soundly: %s', async (_, formulas, bones) => {
    const animation = toAnimation(sampleSheets(formulas, 5, 3, 5));
    const parts = partsOf(animation, bones);
    const { bake, error } = makeBake(animation, parts, DEFAULT_FITTING);
    const exported = await makeGlb(animation, parts);
    expect(Math.max(error.rms, exported.error.rms)).toBeLessThan(
      0.02 * ballAround(bake.motion.rest).radius,
    );
    expect(shapeVertices(bake.mesh, bake.motion.rest).normals.every(Number.isFinite)).toBe(true);
    await expectValidGltf(exported.bytes);
  });
});

describe('an exported glTF', () => {
  it('is valid, and plays the same in three.js, with its vertices in order across materials', async () => {
    const animation = await readGlb(FLAGS);
    const { bytes, error } = await makeGlb(animation, partsOf(animation, 10));
    await expectValidGltf(bytes);
    expect(await measureInThree(bytes, animation)).toBeCloseTo(error.rms, 5);
    expect(error.rms).toBeLessThan(0.01 * ballAround(animation.clips[0].poses[0]).radius);
  });

  it('has one rig for all the clips that were combined', async () => {
    const [first, second] = [0.25, 0.75].map((hinge) => sampleSheets([folding(hinge, 2)], 9, 3, 4));
    const animation = toAnimation(first, second);
    const { bytes } = await makeGlb(animation, partsOf(animation, 3));
    for (const clip of [0, 1])
      expect(await measureInThree(bytes, animation, clip)).toBeLessThan(0.005);
  });
});

it.skipIf(!SAMPLES).each(['Horse.glb', 'Fox.glb'])(
  'bakes and exports %s within a hundredth of its radius',
  async (name) => {
    const animation = await readGlb(readSample(name), name === 'Fox.glb' ? 'Walk' : '0');
    const parts = partsOf(animation, 24);
    const { bytes } = await makeGlb(animation, parts);
    await expectValidGltf(bytes);
    const errors = [
      makeBake(animation, parts, DEFAULT_FITTING).error.rms,
      await measureInThree(bytes, animation),
    ];
    expect(Math.max(...errors)).toBeLessThan(0.01 * ballAround(animation.clips[0].poses[0]).radius);
  },
);
