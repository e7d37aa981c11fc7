import { describe, expect, it } from 'vitest';
import { quat } from 'wgpu-matrix';
import { BUILT_IN_CLIPS } from '../../../assets/built-in-clips.ts';
import { placeArmature } from '../../../shared/animation/armature.ts';
import {
  readClipFile,
  reduceClip,
  toClip,
  writeClipFile,
} from '../../../shared/animation/keyed-clip.ts';
import * as keying from '../../../shared/animation/keying.ts';
import { anglesOf, fromAngles, setAngles, toAngles } from '../../../shared/animation/limits.ts';
import { valueAt } from '../../../shared/animation/play-clip.ts';
import { gapBetweenValues } from '../../../shared/animation/reduce-keys.ts';
import { keyedMotionSchema, type KeyedMotion } from '../../../shared/library/keyed-motion.ts';
import { createChain, poseOf } from '../../support/armatures.ts';

const CHAIN = createChain(3);
const { skeleton } = CHAIN;
const EMPTY: KeyedMotion = { seconds: 2, loops: false, tracks: {} };

function turn(motion: KeyedMotion, time: number, joint: number, angles: number[]) {
  const pose = poseOf(CHAIN, motion, time);
  setAngles(skeleton, pose, joint, angles);
  return keying.keyPose(motion, skeleton, pose, time);
}

function degreesAt(motion: KeyedMotion, time: number, joint = 0) {
  return Math.round(anglesOf(skeleton, poseOf(CHAIN, motion, time), joint)[2] * 10) / 10 + 0;
}

describe('inbetweens', () => {
  it.each([0, 0.01, 1, 90, 179, 180, 181, 350])(
    'take the shortest arc of a turn of %d°, in equal steps',
    (degrees) => {
      const start = [20, -50, 30];
      const end = toAngles(
        quat.multiply(fromAngles(start), fromAngles([0.6 * degrees, 0, 0.8 * degrees])),
      );
      const motion = keying.easeKeys(turn(turn(EMPTY, 0, 1, start), 1, 1, end), 0, 'linear');
      const poses = Array.from({ length: 11 }, (_, step) => poseOf(CHAIN, motion, step / 10));
      for (let step = 0; step < 10; step++) {
        const between = quat.multiply(
          quat.conjugate(poses[step][1].rotation),
          poses[step + 1][1].rotation,
        );
        expect(Math.hypot(...toAngles(between))).toBeCloseTo(
          Math.min(degrees, 360 - degrees) / 10,
          1,
        );
        // The limb stays attached, and as long as it was.
        const [, middle, tip] = placeArmature(CHAIN, poses[step]);
        expect(
          Math.hypot(tip[12] - middle[12], tip[13] - middle[13], tip[14] - middle[14]),
        ).toBeCloseTo(1, 5);
      }
      expect(gapBetweenValues([...poses[10][1].rotation], [...fromAngles(end)])).toBeLessThan(3e-4);
    },
  );

  it.each([
    ['linear', 25],
    ['smooth', 15.6],
    ['in', 6.3],
    ['out', 43.7],
    ['hold', 0],
  ] as const)('are paced by the ease "%s"', (ease, degrees) => {
    const motion = keying.easeKeys(turn(EMPTY, 1, 0, [0, 0, 100]), 0, ease);
    expect(Math.abs(degreesAt(motion, 0.25) - degrees)).toBeLessThan(0.15);
    expect(degreesAt(motion, 1)).toBe(100);
  });

  it('lead round from the last key to the first in a loop, and otherwise hold', () => {
    const once = keying.moveKeys(turn(EMPTY, 1.5, 0, [0, 0, 80]), 0, 0.5);
    expect([0, 2].map((time) => degreesAt(once, time))).toEqual([0, 80]);
    expect([0, 2].map((time) => degreesAt({ ...once, loops: true }, time))).toEqual([40, 40]);
  });
});

describe('keys', () => {
  const motion = turn(turn(EMPTY, 1, 0, [0, 0, 40]), 2, 0, [0, 0, 10]);

  it('of a joint that is posed for the first time leave every other key’s pose alone', () => {
    const keyed = turn(motion, 1, 2, [0, 0, 70]);
    expect([0, 1, 2].map((time) => degreesAt(keyed, time, 2))).toEqual([0, 70, 0]);
    expect([0, 1, 2].map((time) => degreesAt(keyed, time))).toEqual([0, 40, 10]);
    expect(Object.keys(keyed.tracks)).toEqual(['rotation link0', 'rotation link2']);
    expect(keyedMotionSchema.parse(keyed)).toEqual(keyed);
  });

  it('are added where they change nothing, moved over others, and deleted', () => {
    const added = keying.addKeys(motion, 0.5);
    expect([keying.listKeyTimes(added), degreesAt(added, 0.5)]).toEqual([[0, 0.5, 1, 2], 20]);
    const moved = keying.moveKeys(added, 1, 2);
    expect([keying.listKeyTimes(moved), degreesAt(moved, 2)]).toEqual([[0, 0.5, 2], 40]);
    expect([0, 0.5, 2].reduce((left, time) => keying.deleteKeys(left, time), moved).tracks).toEqual(
      {},
    );
  });

  it('of one joint are changed by themselves', () => {
    const moved = keying.moveKeys(turn(motion, 1, 2, [0, 0, 70]), 1, 1.5, 'link2');
    expect(['link0', 'link2'].map((joint) => keying.listKeyTimes(moved, joint))).toEqual([
      [0, 1, 2],
      [0, 1.5, 2],
    ]);
  });

  it('keep their shares of a new length', () => {
    expect(keying.listKeyTimes(keying.withLength(motion, 0.7))).toEqual([0, 0.35, 0.7]);
  });

  it('come back from a clip file as they were', () => {
    const file: unknown = JSON.parse(
      JSON.stringify(writeClipFile('Nod', { ...motion, loops: true })),
    );
    expect(readClipFile(file)).toEqual({ name: 'Nod', motion: { ...motion, loops: true } });
    expect(() => readClipFile({ ...(file as object), seconds: 500 })).toThrow('seconds');
  });
});

it('every built-in clip can be taken into the editor, and plays there as it did', () => {
  for (const clip of BUILT_IN_CLIPS) {
    const { motion } = reduceClip(clip, false);
    expect(keyedMotionSchema.parse(motion)).toEqual(motion);
    const gaps = toClip('', motion).tracks.map((track, i) =>
      gapBetweenValues(valueAt(track, 0.2), valueAt(clip.tracks[i], 0.2)),
    );
    expect(Math.max(...gaps)).toBeLessThan(0.003);
  }
});
