import { existsSync, readFileSync } from 'node:fs';
import { AnimationMixer, Vector3 } from 'three';
import { BVHLoader } from 'three/examples/jsm/loaders/BVHLoader.js';
import { describe, expect, it } from 'vitest';
import { mat4, vec3 } from 'wgpu-matrix';
import { placeArmature, type Armature } from '../../../shared/animation/armature.ts';
import { importBvh } from '../../../shared/animation/bvh/import-bvh.ts';
import { readBvh } from '../../../shared/animation/bvh/read-bvh.ts';
import { degreesBetween } from '../../../shared/animation/degrees-between.ts';
import { listKeyTimes } from '../../../shared/animation/keying.ts';
import { countKeys, keyedMotionSchema } from '../../../shared/library/keyed-motion.ts';
import {
  armatureOfFigure,
  createChain,
  explorerArmature,
  poseOf,
} from '../../support/armatures.ts';
import { CAPTURE, toBvh } from '../../support/bvh.ts';

const SAMPLE = `${process.env.OVERHANG_SAMPLES}/bvh/01_01.bvh`;
const TEXT = toBvh(CAPTURE);
const BONES = [
  ['UpLeg', 'Leg', 'UpperLeg', 'LowerLeg'],
  ['Leg', 'Foot', 'LowerLeg', 'Foot'],
  ['Arm', 'ForeArm', 'UpperArm', 'LowerArm'],
  ['ForeArm', 'Hand', 'LowerArm', 'Hand'],
];

const bytesOf = (text: string) => new TextEncoder().encode(text);
const load = (text: string | Uint8Array, armature?: Armature) =>
  importBvh({ name: 'take.bvh', bytes: typeof text === 'string' ? bytesOf(text) : text }, armature);

/** The most degrees by which a limb points otherwise than three.js has it in the file, once that is turned to face +z. */
function worstLimb(
  text: string,
  armature: Armature,
  motion: ReturnType<typeof load>['motion'],
  times: number[],
  lag = 0,
) {
  const { skeleton, clip } = new BVHLoader().parse(text);
  const mixer = new AnimationMixer(skeleton.bones[0]);
  mixer.clipAction(clip).play();
  const theirs = (from: string, to: string) => {
    const [start, end] = [from, to].map(
      (name) => skeleton.getBoneByName(name)?.getWorldPosition(new Vector3()) ?? new Vector3(),
    );
    return end.sub(start);
  };
  mixer.setTime(lag);
  const across = theirs('RightUpLeg', 'LeftUpLeg');
  const facing = Math.atan2(across.z, across.x);
  const errors = times.flatMap((time) => {
    mixer.setTime(time + lag);
    const placed = placeArmature(armature, poseOf(armature, motion, time));
    const placeOf = (role: string) =>
      mat4.getTranslation(placed[armature.skeleton.findIndex(({ name }) => name === role)]);
    return ['Left', 'Right'].flatMap((side) =>
      BONES.map(([from, to, ...roles]) => {
        const [start, end] = roles.map((role) => placeOf(side.toLowerCase() + role));
        const wanted = theirs(side + from, side + to).applyAxisAngle(new Vector3(0, 1, 0), facing);
        return degreesBetween(vec3.subtract(end, start), wanted.toArray());
      }),
    );
  });
  return Math.max(...errors);
}

describe('a capture', () => {
  it.each(['XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX'] as const)(
    'in the order %s points every limb as three.js does',
    async (order) => {
      const text = toBvh(CAPTURE, order);
      expect(
        worstLimb(text, await explorerArmature(), load(text).motion, [0, 0.5, 1, 1.7]),
      ).toBeLessThan(2);
    },
  );

  it('fits a figure whose joints are named for a humanoid’s', async () => {
    const armature = await armatureOfFigure('mannequin');
    const { motion } = load(TEXT, armature);
    expect(worstLimb(TEXT, armature, motion, [0, 1])).toBeLessThan(2);
    const hips = placeArmature(armature, poseOf(armature, motion, 1))[0];
    expect(hips[13]).toBeCloseTo(0.95, 1);
  });

  it('stays in place, on the ground, in far fewer keys', () => {
    const { motion, sourceKeys, degrees, warnings } = load(TEXT);
    expect(keyedMotionSchema.parse(motion)).toEqual(motion);
    expect(Math.max(...motion.tracks['translation hips'].values.map(Math.abs))).toBeLessThan(0.01);
    expect(countKeys(motion.tracks)).toBeLessThan(sourceKeys / 8);
    expect([motion.seconds, degrees, warnings]).toEqual([2, 0.25, []]);
    expect(listKeyTimes(motion, 'rightUpperLeg')).toEqual([0]);
  });

  it('stands up though its skeleton has z up and its motion y', async () => {
    const righted = CAPTURE.map(({ turns }) => ({ turns: { ...turns, Hips: [-90, 0, 0] } }));
    const text = toBvh(righted).replace(
      /OFFSET (\S+) (\S+) (\S+)/g,
      (_, x: string, y: string, z: string) => `OFFSET ${x} ${-Number(z)} ${y}`,
    );
    expect(worstLimb(text, await explorerArmature(), load(text).motion, [0, 1])).toBeLessThan(2);
  });

  it('loses a first frame of T-pose, and nothing else', () => {
    expect(load(toBvh([{}, ...CAPTURE])).motion).toEqual(load(TEXT).motion);
  });

  it('of one frame is a pose, and a long one is cut short with a warning', () => {
    expect(listKeyTimes(load(toBvh([CAPTURE[30]])).motion)).toEqual([0]);
    const { motion, warnings } = load(toBvh(CAPTURE.slice(0, 14)).replace('.0333333', '10'));
    expect([motion.seconds, warnings]).toEqual([120, ['only its first 120 seconds are kept']]);
  });

  it('that is no humanoid drives joints of the same names', () => {
    const text = toBvh([{}, { turns: { Link1: [0, 0, 20] } }], 'ZXY', [
      'Link0',
      [0, 0, 0],
      [['Link1', [0, 1, 0], [['', [0, 1, 0]]]]],
    ]);
    const armature = createChain(2);
    expect(poseOf(armature, load(text, armature).motion, 1)[1].rotation[2]).toBeCloseTo(
      Math.sin(Math.PI / 18),
      3,
    );
    expect(() => load(text)).toThrow('not a humanoid’s');
    expect(() => load(TEXT, armature)).toThrow('animate a humanoid');
  });

  it.skipIf(!existsSync(SAMPLE))('from Carnegie Mellon’s library is followed closely', async () => {
    const text = readFileSync(SAMPLE, 'utf8');
    const { motion } = load(text);
    expect(
      worstLimb(text, await explorerArmature(), motion, [0, 3, 5.5, 9, 14, 22], 1 / 120),
    ).toBeLessThan(7);
  });
});

describe('a BVH file', () => {
  const utf16 = (text: string) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'));

  it.each<[string, (text: string) => string | Uint8Array]>([
    ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
    ['old Mac line ends', (text) => text.replaceAll('\n', '\r')],
    ['tabs', (text) => text.replace(/ +/g, '\t')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', utf16],
    ['no last line end, and blank lines', (text) => text.trimEnd().replaceAll('\n', '\n\n')],
    ['braces on the names’ lines', (text) => text.replace(/\n *\{/g, '{')],
    [
      'lower case',
      (text) => text.replace(/[A-Z]{4,}|Frame|[XYZ](?=pos|rot)/g, (word) => word.toLowerCase()),
    ],
    ['numbers with no 0, and with exponents', (text) => text.replaceAll(' 0.0000', ' .0e+00')],
  ])('reads the same with %s', (_, change) => {
    expect(load(change(TEXT)).motion).toEqual(load(TEXT).motion);
  });

  it('may have position channels on any joint, in any order', () => {
    const text =
      'HIERARCHY ROOT a b { OFFSET 1 2 3 CHANNELS 3 Zposition Yrotation Xposition }\nMOTION\nFrames:1\nFrame Time:.1\n7 180 5';
    const { tracks } = readBvh('', bytesOf(text)).clip;
    expect(
      tracks.map(({ joint, values }) => [joint, [...values].map(Math.round).map(Math.abs)]),
    ).toEqual([
      ['a b', [5, 2, 7]],
      ['a b', [0, 1, 0, 0]],
    ]);
  });

  it.each<[RegExp, (text: string) => string]>([
    [/it is empty/, () => ' \n'],
    [/not a BVH file/, () => 'v 0 0 0'],
    [/an FBX file/, () => 'Kaydara FBX Binary'],
    [/cut off/, (text) => text.slice(0, 400)],
    [/cut off at line \d+: a frame has/, (text) => text.slice(0, -90)],
    [/it has 51 of its 61 frames/, (text) => text.split('\n').slice(0, -11).join('\n')],
    [/line 5: "Wrotation" is not a channel/, (text) => text.replace('Zrotation', 'Wrotation')],
    [/"NaN" is not a finite number/, (text) => text.replace('95.0000', 'NaN')],
    [/too large/, (text) => text.replace('95.0000', '1e99')],
    [/frame time must be above 0/, (text) => text.replace('.0333333', '0')],
    [/0 frames/, (text) => text.replace('Frames: 61', 'Frames: 0')],
    [/"MOTION" where "}" should be/, (text) => text.replace('}\nMOTION', 'MOTION')],
  ])('is refused with %s', (message, change) => {
    expect(() => load(change(TEXT))).toThrow(message);
  });
});
