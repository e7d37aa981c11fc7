import { describe, expect, it } from 'vitest';
import { mat4d, quatd, vec3, vec3d } from 'wgpu-matrix';
import { decodeBake, encodeBake } from '../../../shared/bake/bake-file.ts';
import {
  surfaceOfPoints,
  type Bake,
  type Influences,
  type Motion,
} from '../../../shared/bake/bake.ts';
import { reshapeFrame } from '../../../shared/bake/edit.ts';
import { ballAround, measureError, toMethodError } from '../../../shared/bake/error.ts';
import { correctRest } from '../../../shared/bake/fit/correct-rest.ts';
import { correctWeights } from '../../../shared/bake/fit/correct-weights.ts';
import { weighByDistance, weighRigidly } from '../../../shared/bake/fit/first-weights.ts';
import { fitAffine } from '../../../shared/bake/fit/fit-affine.ts';
import { DEFAULT_FITTING, fitSteps, listMoves } from '../../../shared/bake/fit/fit-motion.ts';
import { makeBake } from '../../../shared/bake/make-bake.ts';
import { DEFAULT_SEGMENTING, findParts, segment } from '../../../shared/bake/parts/segment.ts';
import {
  applyBones,
  blendBones,
  frameAt,
  playFrames,
  poseAt,
  seekFrame,
} from '../../../shared/bake/play.ts';
import { transformPoints } from '../../../shared/maths/points.ts';
import { pullPositions, weighPull } from '../../../shared/solids/magnet.ts';
import { pointOf } from '../../../shared/solids/surface.ts';
import {
  GALLOPING,
  bakeSheets,
  folding,
  largestGap,
  sampleSheets,
  toAnimation,
  waving,
} from '../../support/vertex-clips.ts';

const FLAG = toAnimation(sampleSheets([waving], 12, 8, 21));
const [{ poses: POSES }] = FLAG.clips;
const SURFACE = surfaceOfPoints(FLAG.mesh, POSES[0]);
const SEGMENTATION = segment(FLAG, DEFAULT_SEGMENTING);
const PARTS = findParts(SEGMENTATION, 6);
const SMOOTH = weighByDistance(SURFACE, PARTS);
const ONE_BONE = weighRigidly(findParts(SEGMENTATION, 1));
const KINDS = ['affine', 'dual'] as const;
const [AFFINE, DUAL] = KINDS.map((kind) => makeBake(FLAG, PARTS, { ...DEFAULT_FITTING, kind }));
const BAKES = { affine: AFFINE.bake, dual: DUAL.bake };

const errorOf = (motion: Motion, poses = POSES) => measureError(poses, playFrames(motion)).rms;
const moved = (matrix: Float64Array, pose = POSES[0]) => transformPoints(pose.slice(), matrix);
const tumbling = POSES.map((_, frame) =>
  moved(mat4d.translate(mat4d.axisRotation([1, 2, 3], frame * 0.4), [frame * 0.1, 0, 0])),
);

function expectSoundWeights({ weights }: Influences) {
  expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
  for (let at = 0; at < weights.length; at += 4)
    expect(weights.subarray(at, at + 4).reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 5);
}

describe('skinning', () => {
  it('is the same by matrices and by dual quaternions, with one rigid bone to a point', () => {
    const rigid = weighRigidly(PARTS);
    const bones = Array.from({ length: PARTS.count }, (_, bone) => {
      const [rotation, shift] = [quatd.fromEuler(bone, 2, -bone, 'xyz'), [bone, 1, -2]];
      const matrix = mat4d.setTranslation(mat4d.fromQuat(rotation), shift);
      const dual = [...rotation, ...quatd.scale(quatd.multiply([...shift, 0], rotation), 0.5)];
      return { matrix, affine: [...mat4d.transpose(matrix).subarray(0, 12)], dual };
    });
    const whole = bones.map(({ matrix }) => moved(matrix));
    const expected = POSES[0].map((_, at) => whole[PARTS.partOf[Math.floor(at / 3)]][at]);
    for (const kind of KINDS)
      expect(
        largestGap(
          applyBones(
            { ...rigid, kind },
            Float32Array.from(bones.flatMap((bone) => bone[kind])),
            POSES[0],
          ),
          expected,
        ),
      ).toBeLessThan(1e-5);
  });

  it('does not change when a dual quaternion is negated', () => {
    const { motion } = BAKES.dual;
    const negated = motion.steps[0].map((value, at) => ((at >> 3) % 2 === 0 ? -value : value));
    expect(applyBones(motion, negated, motion.rest)).toEqual(seekFrame(motion, 1));
  });

  it('has an error of a thousand times an offset of every coordinate', () => {
    const { rms } = measureError(
      POSES,
      POSES.map((pose) => pose.map((value) => value - 0.02)),
    );
    expect(toMethodError(rms, 1)).toBeCloseTo(20, 3);
  });
});

describe('pose-to-pose bones', () => {
  it('reproduce an affine motion with one bone, and a rigid one with one dual quaternion', () => {
    const rig = { ...ONE_BONE, kind: 'affine' } as const;
    const target = moved(
      mat4d.create(1.1, 0.2, 0, 0, -0.1, 0.9, 0.3, 0, 0.1, 0, 1.2, 0, 3, -2, 1, 1),
    );
    expect(
      largestGap(applyBones(rig, fitAffine(rig, POSES[0], target, undefined, 0), POSES[0]), target),
    ).toBeLessThan(1e-4);
    for (const kind of KINDS)
      expect(errorOf(fitSteps({ ...ONE_BONE, kind }, tumbling), tumbling)).toBeLessThan(1e-4);
  });

  it.each(KINDS)(
    'play as each point’s product of blends does, and seek to the same frames: %s',
    (kind) => {
      const { motion } = BAKES[kind];
      const frames = [...playFrames(motion)];
      expect(frames.map((_, frame) => seekFrame(motion, frame))).toEqual(frames);
      const point = 95;
      const whole = motion.steps.reduce((product, step) => {
        const rows = mat4d.identity();
        blendBones(rows, motion, step, point);
        return mat4d.multiply(mat4d.transpose(rows), product);
      }, mat4d.identity());
      expect(
        vec3d.distance(
          vec3d.transformMat4(pointOf(motion.rest, point), whole),
          pointOf(frames[20], point),
        ),
      ).toBeLessThan(1e-5);
    },
  );

  it('fit no frame worse than leaving the one before unmoved', () => {
    const frames = [...playFrames(fitSteps({ ...SMOOTH, kind: 'affine' }, POSES))];
    for (let frame = 1; frame < frames.length; frame++)
      expect(measureError([POSES[frame]], [frames[frame]]).rms).toBeLessThan(
        measureError([POSES[frame]], [frames[frame - 1]]).rms,
      );
  });

  it('come within 1% of the radius on a galloping animal, with 24, and do not blow up a small change', () => {
    const animal = toAnimation(sampleSheets(GALLOPING, 5, 12, 17));
    const { bake, error } = makeBake(
      animal,
      findParts(segment(animal, DEFAULT_SEGMENTING), 24),
      DEFAULT_FITTING,
    );
    const { motion } = bake;
    expect(error.rms).toBeLessThan(0.01 * ballAround(motion.rest).radius);
    const nudged = { ...motion, rest: motion.rest.map((value, at) => value + 1e-3 * Math.sin(at)) };
    expect(largestGap(seekFrame(nudged, 16), seekFrame(motion, 16))).toBeLessThan(5e-3);
  });

  it('fit a fine mesh by way of a coarse copy', () => {
    const fine = toAnimation(sampleSheets([folding(0.4, 1.5)], 96, 48, 3));
    expect(
      makeBake(fine, findParts(segment(fine, DEFAULT_SEGMENTING), 2), DEFAULT_FITTING).error.rms,
    ).toBeLessThan(1e-3);
  });

  it('loop with no jump, whether or not the last frame repeats the first', () => {
    const open = bakeSheets(sampleSheets([(u, v, time) => waving(u, v, time * 0.95)], 6, 4, 20), 4);
    expect([BAKES.affine.isClosed, open.isClosed]).toEqual([true, false]);
    for (const bake of [BAKES.affine, open]) {
      const at = (seconds: number) => poseAt(bake, frameAt(bake, seconds));
      expect(at(2000)).toEqual(bake.motion.rest);
      expect(largestGap(at(1.999), at(2))).toBeLessThan(0.002);
      expect(largestGap(at(1.9), at(2))).toBeGreaterThan(0.03);
    }
  });
});

describe('the corrections', () => {
  const first = fitSteps({ ...SMOOTH, kind: 'affine' }, POSES);

  it('keep weights sound, and raise no point’s error in single steps', () => {
    const moves = listMoves(first, POSES);
    const corrected = correctWeights(first, SURFACE, moves);
    const [before, after] = [first, corrected].map((influences) =>
      measureError(
        POSES.slice(1),
        moves.map(({ bones, from }) => applyBones({ ...influences, kind: 'affine' }, bones, from)),
      ),
    );
    for (const influences of [SMOOTH, corrected, BAKES.affine.motion, BAKES.dual.motion])
      expectSoundWeights(influences);
    expect(
      after.byPoint.filter((error, point) => error > before.byPoint[point] + 1e-6),
    ).toHaveLength(0);
    expect(after.rms).toBeLessThan(0.9 * before.rms);
  });

  it.each(KINDS)('lower the error of playback: %s', (kind) => {
    const plain = fitSteps({ ...SMOOTH, kind }, POSES);
    expect(errorOf({ ...plain, rest: correctRest(plain, POSES) })).toBeLessThan(errorOf(plain));
    expect(errorOf(BAKES[kind].motion)).toBeLessThan(0.6 * errorOf(plain));
  });

  it('undo a disturbance of an exact fit’s rest pose', () => {
    const disturbed = { ...first, rest: first.rest.map((value, at) => value + 0.1 * Math.sin(at)) };
    expect(largestGap(correctRest(disturbed, [...playFrames(first)]), first.rest)).toBeLessThan(
      1e-5,
    );
  });
});

describe.each(KINDS)('an edit of %s bones', (kind) => {
  const { motion } = BAKES[kind];
  const frames = [...playFrames(motion)];
  const pull = (pose: Float32Array) =>
    pullPositions(pose, weighPull({ ...SURFACE, positions: pose }, 95, 1.2), [0, 0.3, 0]);

  it.each([0, 7, 16])('leaves frames before %i identical, and carries forward', (frame) => {
    const edited = reshapeFrame(motion, frame, pull(frames[frame])).motion;
    const after = [...playFrames(edited)];
    expect(after.slice(0, frame)).toEqual(frames.slice(0, frame));
    for (const later of [frame, 20])
      expect(
        vec3.distance(pointOf(seekFrame(edited, later), 95), pointOf(frames[later], 95)),
      ).toBeGreaterThan(0.12);
    expect([
      ...playFrames({
        ...edited,
        rest: motion.rest,
        steps: edited.steps.with(frame - 1, motion.steps.at(frame - 1) ?? frames[0]),
      }),
    ]).toEqual(frames);
  });

  it('changes nothing when the frame is given as it is', () => {
    expect(
      largestGap(seekFrame(reshapeFrame(motion, 7, frames[7]).motion, 20), frames[20]),
    ).toBeLessThan(kind === 'dual' ? 0.005 : 1e-6);
  });

  it('keeps its length through the later frames of one rigid bone', () => {
    const rigid = fitSteps({ ...ONE_BONE, kind }, tumbling);
    const edited = reshapeFrame(
      rigid,
      3,
      moved(mat4d.translation([0, 0.5, 0]), tumbling[3]),
    ).motion;
    for (const frame of [3, 11, 20])
      expect(vec3.distance(seekFrame(edited, frame), tumbling[frame])).toBeCloseTo(0.5, 3);
  });
});

describe('a bake file', () => {
  it('comes back as it was', () => {
    for (const bake of Object.values(BAKES)) expect(decodeBake(encodeBake(bake))).toEqual(bake);
  });

  const { mesh, motion } = BAKES.affine;
  it.each<[string, Partial<Bake>]>([
    ['a vertex that is not there', { mesh: { ...mesh, indices: mesh.indices.with(0, 999) } }],
    ['differ in length', { mesh: { ...mesh, uvs: mesh.uvs.slice(2) } }],
    ['do not share out', { mesh: { ...mesh, counts: [3] } }],
    ['a bone that is not there', { motion: { ...motion, bones: motion.bones.with(0, 6) } }],
    ['do not sum to 1', { motion: { ...motion, weights: motion.weights.with(0, 2) } }],
    ['its longest side', { metresPerUnit: 1000 }],
    ['does not have every bone', { motion: { ...motion, kind: 'dual' } }],
    [
      'when it is played',
      {
        motion: { ...motion, steps: motion.steps.map((step) => step.map((value) => value * 1e9)) },
      },
    ],
  ])('is refused with "%s"', (cause, changes) => {
    expect(() => decodeBake(encodeBake({ ...BAKES.affine, ...changes }))).toThrow(cause);
  });
});
