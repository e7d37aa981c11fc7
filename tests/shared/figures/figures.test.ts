import { describe, expect, it } from 'vitest';
import { mat4, vec3 } from 'wgpu-matrix';
import { BUILT_IN_FIGURES } from '../../../assets/built-in-figures.ts';
import { createMannequin } from '../../../scripts/figures/mannequin.ts';
import { keyTurns } from '../../../scripts/figures/parts.ts';
import { createWindmill } from '../../../scripts/figures/windmill.ts';
import { toPlayable } from '../../../shared/animation/play-clip.ts';
import {
  decodeCharacter,
  encodeCharacter,
} from '../../../shared/characters/model/character-file.ts';
import { poseModel } from '../../../shared/characters/skinning/pose-model.ts';
import { PRIMITIVES, parseFigure, type FigureDocument } from '../../../shared/figures/figure.ts';
import { buildFigure } from '../../../shared/figures/modelling/build-figure.ts';
import * as change from '../../../shared/figures/modelling/change-figure.ts';
import { createFigureCharacter } from '../../../shared/figures/modelling/figure-forms.ts';
import { pivotOfJoint } from '../../../shared/figures/modelling/layout.ts';
import { PRIMITIVE_NETS } from '../../../shared/figures/modelling/nets.ts';
import {
  controlPoint,
  pointOnPatch,
  tessellate,
} from '../../../shared/figures/modelling/tessellate.ts';
import { fileUsesOfObject } from '../../../shared/library/object-document.ts';
import { boundsOf } from '../../../shared/maths/points.ts';
import { pickTriangle } from '../../../shared/view/picking.ts';
import { keyOf, wholeShape } from '../../../shared/voxels/shapes/shape.ts';
import { carver } from '../../support/armatures.ts';

const { mannequin, windmill } = BUILT_IN_FIGURES;
const build = (figure: FigureDocument) => buildFigure(figure, carver.readWhole);
const figureOf = (fields: object) =>
  parseFigure({ format: 'overhang-figure', version: 1, name: 'Test', ...fields });

/** Two rods, a quarter of a metre thick, that meet at the origin. */
function createElbow(patch: string, skin = 'rigid') {
  const rod = { shape: 'rod', size: [0.25, 1, 0.25] };
  const limits = [
    [0, 0],
    [0, 0],
    [-150, 150],
  ];
  const joints = {
    upper: { ...rod, centre: [0, -0.5, 0] },
    lower: { ...rod, parent: 'upper', centre: [0, 0.5, 0], limits, patch },
  };
  return figureOf({ joints, skin, motion: keyTurns(1, 'linear', [[0, { lower: [0, 0, 90] }]]) });
}

it('the built-in figures are what their scripts make', () => {
  expect([createMannequin(), createWindmill()]).toEqual([mannequin, windmill]);
});

describe('a shape', () => {
  const VOLUMES = {
    box: 1,
    ball: Math.PI / 6,
    rod: Math.PI / 4,
    cone: Math.PI / 12,
    capsule: 0.68,
  };

  it.each(PRIMITIVES)('that is a %s is closed, faces outward and fills its box', (primitive) => {
    const { positions, normals, indices } = tessellate(PRIMITIVE_NETS[primitive]);
    let volume = 0;
    for (let at = 0; at < indices.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) =>
        vec3.add(positions.subarray(indices[at + corner] * 3), [3, 5, 7]),
      );
      volume += vec3.dot(a, vec3.cross(b, c)) / 6;
    }
    expect(volume / VOLUMES[primitive]).toBeCloseTo(1, 1);
    expect(boundsOf(positions)).toMatchObject({ low: [0, 0, 0], high: [1, 1, 1] });
    for (let at = 0; at < normals.length; at += 3)
      expect(
        vec3.dot(normals.subarray(at), vec3.subtract(positions.subarray(at), [0.5, 0.3, 0.5])),
      ).toBeGreaterThan(0);
  });

  it('stays in its box however it is pulled, and keeps its poles closed and its sides alike', () => {
    const net = [
      [3, 3],
      [0, 0],
      [4, 7],
      [6, 5],
    ].reduce(
      (pulled, [ring, point]) => change.movePoint(pulled, ring, point, [-0.2, 2, 0.3], true),
      PRIMITIVE_NETS.ball,
    );
    expect(net).not.toEqual(PRIMITIVE_NETS.ball);
    expect(tessellate(net).positions.every((share) => share >= 0 && share <= 1)).toBe(true);
    expect(new Set([0, 3, 6, 9].map((point) => controlPoint(net, 0, point).join())).size).toBe(1);
    expect(controlPoint(net, 3, 3)[0] + controlPoint(net, 3, 9)[0]).toBeCloseTo(1, 3);
  });

  it('is the same whether it is scaled before or after it is evaluated', () => {
    const [net, size] = [mannequin.shapes.torso, [2, 3, 0.5]];
    const scaled = net.map((ring) => ring.map((share, at) => share * size[at % 3]));
    expect(
      vec3.distance(
        pointOnPatch(scaled, 1, 2, 0.3, 0.6),
        vec3.multiply(pointOnPatch(net, 1, 2, 0.3, 0.6), size),
      ),
    ).toBeLessThan(1e-6);
  });
});

describe('a box that is resized', () => {
  it('leaves the other segments of that shape alone, and carries its joints', () => {
    const [x, y, z] = mannequin.joints.leftUpperArm.size;
    const longer = change.resizeBox(mannequin, 'leftUpperArm', [x, 2 * y, z]);
    expect([longer.shapes, longer.joints.rightUpperArm, longer.joints.leftLowerArm.size]).toEqual([
      mannequin.shapes,
      mannequin.joints.rightUpperArm,
      mannequin.joints.leftLowerArm.size,
    ]);
    expect(
      pivotOfJoint(longer, 'leftHand')[0] - pivotOfJoint(mannequin, 'leftHand')[0],
    ).toBeCloseTo(0.285, 3);
  });

  it('with all the others gives another physique, which still stands on the ground', async () => {
    const [usual, other] = await Promise.all(
      [mannequin, change.changePhysique(mannequin, 1.2, 1)].map(build),
    );
    const [before, after] = [usual, other].map(({ mesh }) => boundsOf(mesh.positions));
    expect(after.size[1] / before.size[1]).toBeCloseTo(1.2, 1);
    expect(after.low[1] + other.placement[13]).toBeCloseTo(0, 5);
  });
});

describe('a bent joint', () => {
  /** From the pivot to the surface, on the outside of the bend. */
  async function measureOutside(figure: FigureDocument, skinning: 'dual' | 'spline') {
    const model = await build(figure);
    const { positions } = poseModel(model, {
      clip: toPlayable(model.clips[0], model.skeleton),
      time: 0,
      skinning,
    });
    const outward = vec3.normalize([1, 1, 0.01]);
    const hit = pickTriangle(
      { from: outward, direction: vec3.negate(outward) },
      positions,
      model.levels[0].indices,
    );
    return hit ? vec3.dot(hit.point, outward) : -1;
  }

  it('gapes between rigid parts, and is round with a patch or a spline skin', async () => {
    expect(await measureOutside(createElbow(''), 'dual')).toBeLessThan(0.01);
    expect((await measureOutside(createElbow('#804020'), 'dual')) / 0.125).toBeCloseTo(1.05, 1);
    expect(await measureOutside(createElbow('', 'spline'), 'spline')).toBeGreaterThan(0.07);
  });
});

describe('a figure', () => {
  it('grows, is mirrored, renamed and pruned, and stays a sound document', async () => {
    let figure = change.addJoint(change.createBareFigure(), 'body', 'leftArm');
    figure = change.setJoint(change.addJoint(figure, 'leftArm', 'claw'), 'leftArm', {
      at: [0.2, 0.4, 0],
    });
    figure = change.addMirrorImage(change.copyShape(figure, 'claw'), 'leftArm');
    expect(figure.joints['claw-twin']).toMatchObject({ parent: 'rightArm', shape: 'claw' });
    expect(figure.joints.rightArm.at).toEqual([-0.2, 0.4, 0]);
    expect(parseFigure(figure)).toEqual(figure);
    expect((await build(figure)).mesh.positions.every(Number.isFinite)).toBe(true);
    expect(['leftArm', 'rightArm'].reduce(change.removeJoint, figure)).toEqual(
      change.createBareFigure(),
    );
    expect(() => change.removeJoint(figure, 'body')).toThrow('so it stays');
    expect(change.renameJoint(windmill, 'shaft', 'hub').motion.tracks['rotation hub'].joint).toBe(
      'hub',
    );
  });

  it('may have a voxel object for a segment, in its box and its own colours', async () => {
    const figure = figureOf({
      joints: { a: { shape: 'shrub', size: [2, 1, 0.5] } },
      objects: windmill.objects,
    });
    const { mesh } = await build(figure);
    boundsOf(mesh.positions).size.forEach((side, axis) =>
      expect(side / [2, 1, 0.5][axis]).toBeCloseTo(1, 0.7),
    );
    expect(new Set(new Uint32Array(mesh.colours.buffer)).size).toBeGreaterThan(5);
    const file = { kind: 'file', name: 'Lamp', file: 'a'.repeat(64), footingMetres: 0 } as const;
    expect(fileUsesOfObject(change.useObject(figure, 'a', file))).toEqual([[file.file, 'object']]);
  });

  it('becomes a character, which is a humanoid if it has the limbs', async () => {
    const [person, elbow] = await Promise.all(
      [mannequin, createElbow('')].map(async (figure) =>
        decodeCharacter(encodeCharacter(await createFigureCharacter(figure, carver.readWhole))),
      ),
    );
    expect(person.skeleton[person.humanoid?.leftHand ?? 0].name).toBe('leftHand');
    expect(
      boundsOf(person.mesh.positions).size[1] * mat4.getScaling(person.placement)[1],
    ).toBeCloseTo(1.75, 3);
    expect([elbow.humanoid, elbow.clips[0].name]).toEqual([undefined, 'idle']);
  });

  it('is another shape after any change but to its name', () => {
    const keys = [
      mannequin,
      { ...mannequin, name: 'Other' },
      change.setJoint(mannequin, 'nose', { colour: '#ff0000' }),
    ].map((figure) => keyOf(wholeShape(figure, 0)));
    expect([keys[1] === keys[0], keys[2] === keys[0]]).toEqual([true, false]);
  });

  it.each([
    [
      'joints.a.shape: there is no primitive, shape or object "blob"',
      { a: { shape: 'blob', size: [1, 1, 1] } },
    ],
    ['joints: exactly one must have no parent, and 0 do', {}],
    ['joints.a.size.1: must be from 0.01 to 16', { a: { shape: 'box', size: [1, 0, 1] } }],
    [
      'joints.b.parent: leads round in a circle',
      { a: { shape: 'box', size: [1, 1, 1] }, b: { parent: 'b', shape: 'box', size: [1, 1, 1] } },
    ],
  ])('is refused with "%s"', (message, joints) => {
    expect(() => figureOf({ joints })).toThrow(message);
  });
});
