import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { mat4, quat, vec3 } from 'wgpu-matrix';
import { createClips } from '../../scripts/clips/clips.ts';
import { BUILDS, HEIGHTS } from '../../scripts/explorer/builds.ts';
import { bodyJoints, createRig } from '../../scripts/explorer/rig.ts';
import { parseClip, type Clip } from '../../shared/animation/clip.ts';
import { SIDES } from '../../shared/animation/humanoid.ts';
import { playClip, toPlayable } from '../../shared/animation/play-clip.ts';
import {
  createJointMatrices,
  createPose,
  placeJoints,
  type Pose,
} from '../../shared/animation/skeleton.ts';
import { GAITS, GESTURES } from '../../shared/characters/actions.ts';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';

const ACTIONS = [...GAITS, ...GESTURES];
const PHASES = Array.from({ length: 201 }, (_, i) => i / 200);
/** A foot counts as planted within this of its rest height. */
const PLANTED_METRES = 0.025;
const { skeleton } = createRig(bodyJoints(BUILDS[0]));
const indexOf = (joint: string) => skeleton.findIndex(({ name }) => name === joint);

function load(name: string): Clip {
  return parseClip(JSON.parse(readFileSync(`assets/clips/${name}.json`, 'utf8')));
}

function poseAt(clip: Clip, phase: number): Pose {
  const pose = createPose(skeleton);
  playClip(pose, toPlayable(clip, skeleton), phase * clip.seconds);
  vec3.addScaled(skeleton[0].translation, pose[0].translation, HEIGHTS.hips, pose[0].translation);
  return pose;
}

function placeAt(clip: Clip, phase: number, joint: string) {
  const joints = placeJoints(createJointMatrices(skeleton), skeleton, poseAt(clip, phase));
  return mat4.getTranslation(joints[indexOf(joint)]);
}

/** The most that any joint differs: in metres, or for a rotation about half its angle in radians. */
function difference(a: Pose, b: Pose): number {
  return Math.max(
    vec3.distance(a[0].translation, b[0].translation),
    ...a.map(({ rotation }, joint) => quat.length(quat.subtract(rotation, b[joint].rotation))),
  );
}

describe('the built-in clips', () => {
  it('are what the scripts make', () => {
    for (const document of createClips()) {
      const [made, kept] = [parseClip(document), load(document.name)];
      for (const phase of [0, 0.13, 0.37, 0.61, 0.89])
        expect(difference(poseAt(made, phase), poseAt(kept, phase)), made.name).toBeLessThan(0.005);
    }
  });

  it.each(ACTIONS)('give $name its length and a track for every joint', ({ name, seconds }) => {
    const clip = load(name);
    expect(clip.seconds).toBe(seconds);
    expect(new Set(clip.tracks.map(({ joint }) => joint))).toEqual(
      new Set(skeleton.map((joint) => joint.name)),
    );
  });

  it.each(ACTIONS.filter(({ name, loops }) => loops || name === 'dig'))(
    'end $name as it starts',
    ({ name }) => {
      const clip = load(name);
      expect(difference(poseAt(clip, 0), poseAt(clip, 1))).toBeLessThan(0.002);
    },
  );

  it.each(['land', 'throw', 'wave', 'bow'])('end %s in the idle pose', (name) => {
    expect(difference(poseAt(load(name), 1), poseAt(load('idle'), 0))).toBeLessThan(0.005);
  });

  it.each(GAITS.filter((gait) => 'metresPerCycle' in gait))(
    'keep a planted foot in pace with the ground in $name, the left from phase 0',
    ({ name, metresPerCycle }) => {
      const clip = load(name);
      SIDES.forEach((side, i) => {
        const landing = placeAt(clip, i / 2, `${side}Toes`);
        expect(landing[1]).toBeCloseTo(HEIGHTS.toes, 2);
        for (const since of PHASES.map((phase) => phase - 0.5)) {
          const [, y, z] = placeAt(clip, (since + i / 2 + 1) % 1, `${side}Toes`);
          expect(y).toBeGreaterThan(HEIGHTS.toes - 0.005);
          if (y < HEIGHTS.toes + PLANTED_METRES)
            expect(Math.abs(z + since * metresPerCycle - landing[2])).toBeLessThan(0.008);
        }
      });
    },
  );

  it.each(['idle', 'land', 'wave', 'bow', 'dance', 'flex'])('keep the feet still in %s', (name) => {
    const clip = load(name);
    for (const toes of SIDES.map((side) => `${side}Toes`)) {
      const start = placeAt(clip, 0, toes);
      const strays = PHASES.map((phase) => vec3.distance(placeAt(clip, phase, toes), start));
      expect(Math.max(...strays)).toBeLessThan(0.006);
    }
  });

  it('keep both elbows bent throughout flex', () => {
    const clip = load('flex');
    for (const pose of PHASES.map((phase) => poseAt(clip, phase))) {
      for (const side of SIDES) {
        const bend = 2 * Math.acos(pose[indexOf(`${side}LowerArm`)].rotation[3]);
        expect(Math.abs(bend / RADIANS_PER_DEGREE - 110)).toBeLessThan(6);
      }
    }
  });
});
