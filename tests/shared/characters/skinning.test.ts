import { describe, expect, it } from 'vitest';
import { vec3 } from 'wgpu-matrix';
import { BUILT_IN_STYLES } from '../../../assets/built-in-styles.ts';
import { degreesBetween } from '../../../shared/animation/degrees-between.ts';
import { TUBE_RADIUS as RADIUS, createTube } from '../../../shared/characters/model/tube.ts';
import { Bones } from '../../../shared/characters/skinning/bones.ts';
import { SKINNINGS, measureVolume } from '../../../shared/characters/skinning/deform.ts';
import { WeightSharer } from '../../../shared/characters/skinning/share-weights.ts';
import { sampleSpline } from '../../../shared/characters/skinning/spline-curve.ts';
import { traceCurve } from '../../../shared/characters/styles/curve.ts';
import { createNeutralStyle } from '../../../shared/characters/styles/style.ts';
import { SIDES, deform, gaps, girths, greatestGap, pointsOf } from '../../support/tube.ts';

const tube = createTube();
const STYLES = Object.entries(BUILT_IN_STYLES);

function leastGirth(...parameters: Parameters<typeof deform>) {
  return Math.min(...girths(deform(...parameters).positions));
}

describe('the spline', () => {
  it.each([2, 4, 8])('is the published curve at stiffness %d', (a) => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
    ];
    for (const { origin } of sampleSpline(points, a, 32)) {
      // With these points the curve is (1 - (1 - x)^a, x^a).
      const x = origin[1] > 1 - origin[0] ? origin[1] ** (1 / a) : 1 - (1 - origin[0]) ** (1 / a);
      expect(origin[0]).toBeCloseTo(1 - (1 - x) ** a, 3);
      expect(origin[1]).toBeCloseTo(x ** a, 3);
    }
  });

  it('is one curve for a tail, and one a joint for a limb', () => {
    expect(createTube({ bones: 5, name: 'Tail' }).splines.map(({ bones }) => bones)).toEqual([
      [0, 1, 2, 3, 4],
    ]);
    expect(createTube({ bones: 3 }).splines.map(({ bones }) => bones)).toEqual([
      [0, 1],
      [1, 2],
    ]);
  });

  it('gives a vertex three splines at most, with weights that sum to 1', () => {
    const { splines } = createTube({ bones: 8, ringsPerBone: 2 });
    const mesh = {
      joints: Uint16Array.of(0, 2, 5, 7),
      weights: Float32Array.of(0.4, 0.3, 0.2, 0.1),
    };
    const influences = new WeightSharer(splines).share(mesh, 0, vec3.create(0, 3, 0));
    expect(influences).toHaveLength(3);
    expect(influences.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1);
  });
});

describe('skinning', () => {
  it.each(SKINNINGS)('leaves the bind pose alone: %s', (skinning) => {
    for (const model of [tube, createTube({ bones: 5, name: 'tail' })]) {
      const { positions, normals } = deform(model, { skinning });
      expect(greatestGap(positions, model.mesh.positions)).toBeLessThan(1e-5);
      expect(greatestGap(normals, model.mesh.normals)).toBeLessThan(1e-5);
    }
  });

  describe.each([
    { bones: 2, blend: 0.25 },
    { bones: 2, blend: 0.05 },
    { bones: 2, blend: 1 },
    { bones: 3, blend: 0.5 },
    { bones: 4, blend: 0.2 },
    { bones: 4, blend: 0.3, name: 'tail' },
  ])('a tube with %o', (shape) => {
    const model = createTube(shape);
    it.each([{ twist: 175 }, { bend: 120 }, { bend: 120, twist: 175 }])(
      'keeps its girth at %o, where linear blending collapses',
      (flexing) => {
        expect(leastGirth(model, flexing)).toBeGreaterThan(0.95);
        expect(leastGirth(model, { ...flexing, skinning: 'linear' })).toBeLessThan(0.55);
      },
    );
  });

  it.each([2, 8, 10])('keeps its girth in a hard bend at stiffness %d', (stiffness) => {
    expect(leastGirth(tube, { bend: 150, stiffness })).toBeGreaterThan(0.95);
  });

  it('does not bulge outside a bend, as dual quaternions do', () => {
    const outermost = (skinning: 'dual' | 'spline') =>
      Math.max(
        ...pointsOf(deform(tube, { bend: 120, skinning }).positions).map(
          ([x, y]) => (y - 1) * 0.5 - x * 0.866,
        ),
      );
    expect(outermost('dual')).toBeGreaterThan(RADIUS);
    expect(outermost('spline')).toBeLessThan(RADIUS * 0.6);
  });

  it.each(SKINNINGS)('ends where the bones do, stretched or not: %s', (skinning) => {
    const flexing = { bend: 70, twist: 50, scale: [1.5, 2, 0.5] };
    const apart = gaps(
      deform(tube, { ...flexing, skinning }).positions,
      deform(tube, { ...flexing, skinning: 'linear' }).positions,
    );
    expect(Math.max(...apart.slice(0, SIDES), ...apart.slice(-SIDES))).toBeLessThan(1e-4);
  });

  it.each([['none', undefined], ...STYLES])(
    'does not jump as a twisted joint passes through straight: %s',
    (_, style) => {
      const [before, straight, after] = [-0.1, 0, 0.1].map((bend) =>
        deform(tube, { bend, twist: 80, style }),
      );
      for (const other of [before, after]) {
        expect(greatestGap(straight.positions, other.positions)).toBeLessThan(0.003);
        expect(greatestGap(straight.normals, other.normals)).toBeLessThan(0.05);
      }
    },
  );

  it('keeps winding the same way as a twist passes half a turn', () => {
    const bones = new Bones(tube);
    const steps = [120, 179, 181, 230].map((twist) => deform(tube, { twist, bones }).positions);
    expect(greatestGap(steps[1], steps[2])).toBeLessThan(0.01);
    expect(Math.min(...girths(steps[3]))).toBeGreaterThan(0.95);
  });

  it('stays finite when folded flat or scaled to nothing', () => {
    for (const flexing of [{ bend: 180 }, { bend: 180, twist: 180 }, { scale: [0, 0, 0] }]) {
      const { positions, normals } = deform(tube, { ...flexing, style: BUILT_IN_STYLES.cloth });
      expect([...positions, ...normals].every(Number.isFinite)).toBe(true);
    }
  });
});

describe('a style', () => {
  it('that is neutral changes nothing in any pose', () => {
    const style = { ...createNeutralStyle('plain'), keepsVolume: true };
    const [plain, styled] = [undefined, style].map((style) =>
      deform(tube, { bend: 100, twist: 60, style }),
    );
    expect(greatestGap(plain.positions, styled.positions)).toBeLessThan(1e-5);
    expect(greatestGap(plain.normals, styled.normals)).toBeLessThan(1e-3);
  });

  it.each(STYLES)(
    'leaves the bind pose alone, and is unlike the others when bent: %s',
    (id, style) => {
      expect(greatestGap(deform(tube, { style }).positions, tube.mesh.positions)).toBeLessThan(
        1e-5,
      );
      const bent = deform(tube, { bend: 90, style }).positions;
      for (const [, other] of [...STYLES.filter(([otherId]) => otherId !== id), []])
        expect(
          greatestGap(bent, deform(tube, { bend: 90, style: other }).positions),
        ).toBeGreaterThan(RADIUS / 10);
    },
  );

  it('puts its frontal curve on the inside of the bend, whichever way that is', () => {
    const plain = createNeutralStyle('bulge');
    const style = {
      ...plain,
      curves: { ...plain.curves, frontal: { a: [0.25, 1.5] as [number, number] } },
    };
    for (const bend of [90, -90]) {
      const moved = gaps(deform(tube, { bend, style }).positions, deform(tube, { bend }).positions);
      const ring = moved.slice(16 * SIDES, 17 * SIDES);
      const [inside, outside] = bend > 0 ? [ring[6], ring[18]] : [ring[18], ring[6]];
      expect(inside).toBeCloseTo(RADIUS / 2, 2);
      expect(outside).toBeLessThan(1e-5);
    }
  });

  it.each(STYLES)('has normals that agree with its surface: %s', (_, style) => {
    const sides = 192;
    const model = createTube({ ringsPerBone: 192, sides });
    const { positions, normals } = deform(model, { bend: 40, twist: 30, style, stiffness: 2 });
    const [points, styled] = [positions, normals].map(pointsOf);
    const unstyled = pointsOf(deform(model, { bend: 40, twist: 30, stiffness: 2 }).normals);
    let [error, errorIfIgnored] = [0, 0];
    for (let i = sides + 1; i < points.length - sides; i += 7) {
      if (i % sides === 0 || i % sides === sides - 1) continue;
      const across = vec3.normalize(vec3.subtract(points[i + 1], points[i - 1]));
      const surface = vec3.cross(
        across,
        vec3.normalize(vec3.subtract(points[i + sides], points[i - sides])),
      );
      error += degreesBetween(surface, styled[i]);
      errorIfIgnored += degreesBetween(surface, unstyled[i]);
    }
    expect(error).toBeLessThan(errorIfIgnored / 4);
  });

  it.each(['muscle', 'hollow-can', 'soft'])('keeps the volume when asked to: %s', (id) => {
    const volume = (style?: (typeof BUILT_IN_STYLES)[string]) =>
      measureVolume(
        deform(tube, { bend: 60, twist: 35, style, stiffness: 2 }).positions,
        tube.levels[0].indices,
      );
    const change = (keepsVolume: boolean) =>
      Math.abs(volume({ ...BUILT_IN_STYLES[id], keepsVolume }) / volume() - 1);
    expect(change(false)).toBeGreaterThan(0.04);
    expect(change(true)).toBeLessThan(change(false) / 4);
  });

  it('has curves that pass through their points and never overshoot', () => {
    const trace = traceCurve({ b: [0.5, 2], a: [0.45, 0.25], same: [0.5, 2], end: [1, 1.5] });
    expect([0, 0.45, 0.5, 1].map(trace)).toEqual([1, 0.25, 2, 1.5]);
    const values = Array.from({ length: 201 }, (_, i) => trace(i / 200));
    expect([Math.min(...values), Math.max(...values)]).toEqual([0.25, 2]);
  });
});
