import { vec3 } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { randomFrom } from '../../../shared/maths/hash.ts';
import { PULL_RULES, createPiece, parseClay, writeClay } from '../../../shared/solids/clay/clay.ts';
import type { Piece, PullRule } from '../../../shared/solids/clay/clay.ts';
import { formOf, withLastRule, withoutHistory } from '../../../shared/solids/clay/form-of.ts';
import { bareMeshOf, sheetsOf, surfaceOf } from '../../../shared/solids/clay/form.ts';
import { dragForm, takeGrip } from '../../../shared/solids/clay/grip.ts';
import { SculptBuilder, countSheets } from '../../../shared/solids/clay/sculpt-builder.ts';
import { weighPull } from '../../../shared/solids/magnet.ts';
import { STATIC_RULES } from '../../../shared/solids/sheets.ts';
import { pickSculpt } from '../../../shared/solids/trim.ts';
import { isSolidAt, pickAt, pull, sculptOf } from '../../support/clay.ts';
import { findOpenEdges, spreadDirections } from '../../support/mesh.ts';

const ball = createPiece('ball');
const FRONT = [0, 0, 3];
const pushThrough = (rule: PullRule, piece = ball) =>
  pull(piece, { from: FRONT, by: [0, 0, -2], rule });
/** In the bore, in the wall around it, and beyond the ball, where the skin is inside out. */
const PROBES = [
  [0, 0, 0],
  [0.42, 0, 0],
  [0, 0, -0.9],
];
const probe = (piece: Piece) => PROBES.map((point) => isSolidAt(sculptOf(piece), point));

describe('a push through a ball', () => {
  it.each([
    ['confluent', [false, true, false]],
    ['homogeneous', [false, true, false]],
    ['subtract', [false, true, false]],
    ['add', [true, true, true]],
    ['intersect', [true, false, false]],
  ] as const)('follows the %s rule', (rule, expected) => {
    expect(probe(pushThrough(rule))).toEqual(expected);
    expect(probe(withLastRule(pushThrough('none'), rule))).toEqual(expected);
  });

  it.each(STATIC_RULES)('follows the static %s rule if it has no other', (rule) => {
    const expected = [false, true, rule === 'parity'];
    expect(probe({ ...pushThrough('none'), rule })).toEqual(expected);
    expect(probe({ ...withoutHistory(pushThrough('add')), rule })).toEqual(expected);
  });

  it('makes a tunnel that a ray passes through, to what is behind', () => {
    const tunnel = pushThrough('confluent');
    expect(pickAt([tunnel], FRONT)).toBeUndefined();
    expect(pickAt([tunnel], [0, 0, -3])).toBeUndefined();
    const hit = pickAt([tunnel, createPiece('box', { place: [0, 0, -3] })], FRONT);
    expect(hit?.piece).toBe(1);
    expect(hit?.point[2]).toBeCloseTo(-2.5);
  });

  it('leaves a face behind under the add rule, which can still be picked', () => {
    const hit = pickAt([pushThrough('add')], FRONT);
    expect(hit?.point[2]).toBeCloseTo(0.5);
    expect(hit?.isLeftBehind).toBe(true);
    expect(hit?.hold.point[2]).toBeLessThan(-1.2);
  });
});

describe('a bump pulled into what is inside out', () => {
  // A wide dent through a slab, and then the slab's back pulled across it.
  const slab = pull(createPiece('box', { stretch: [2, 2, 0.2] }), {
    from: FRONT,
    by: [0, 0, -2],
    radiusMetres: 0.4,
  });
  const bump = (rule: PullRule) =>
    pull(slab, {
      from: [0.5, 0, -3],
      towards: [0.5, 0, 0],
      by: [-1, 0, -1],
      radiusMetres: 0.2,
      rule,
    });
  const CROSSING = [0, 0, -0.6];

  it('is solid under the confluent rule, though statically it is a hole', () => {
    expect(isSolidAt(sculptOf(bump('confluent')), CROSSING)).toBe(true);
    expect(isSolidAt(sculptOf(bump('none')), CROSSING)).toBe(false);
  });

  it('takes a second sheet, which shares the triangles that did not move', () => {
    const piece = bump('confluent');
    const { parts, sheets } = sculptOf(piece);
    const count = (bits: number) =>
      parts[0].mesh.triangles.filter((value, at) => at % 4 === 3 && value === bits).length;
    expect(sheets).toEqual([{ rule: 'positive' }, { rule: 'confluent', operator: 'union' }]);
    expect(count(0b01)).toBe(count(0b10));
    expect(count(0b11) + count(0b10)).toBe(formOf(piece).indices.length / 3);
    expect(count(0b11)).toBeGreaterThan(4 * count(0b10));
  });
});

it('keeps trimmed faces still under the homogeneous rule', () => {
  const tunnel = pushThrough('confluent');
  const before = surfaceOf(formOf(tunnel)).positions;
  const countMoved = (rule: PullRule) => {
    const piece = pull(tunnel, { from: [3, 0, 3], by: [0, 1, 0], radiusMetres: 1.5, rule });
    const after = surfaceOf(formOf(piece)).positions;
    const depths = before.filter((_, at) => at % 3 === 2 && after[at - 1] !== before[at - 1]);
    return { all: depths.length, hidden: depths.filter((z) => z < -0.5).length };
  };
  expect(countMoved('confluent').hidden).toBeGreaterThan(50);
  const { all, hidden } = countMoved('homogeneous');
  expect(all).toBeGreaterThan(500);
  expect(hidden).toBe(0);
});

describe('sheets', () => {
  it.each(['add', 'subtract', 'confluent'] as const)(
    'are not spent on an empty %s step',
    (rule) => {
      const same = pull(ball, { from: FRONT, by: [0, 0, 0], rule });
      expect(sculptOf(same).sheets).toEqual(sculptOf(ball).sheets);
      expect(probe(same)).toEqual([true, true, false]);
    },
  );

  it('do not run out in twenty ordinary pulls, and the mesh stays closed', () => {
    const piece = spreadDirections(20).reduce((before, { x, y, z }, i) => {
      const by = [x, y, z].map((value) => value * (i % 3 === 0 ? -0.15 : 0.3));
      return pull(before, { from: [3 * x, 3 * y, 3 * z], by, radiusMetres: 0.25 });
    }, ball);
    expect(countSheets([piece])).toBeLessThanOrEqual(2);
    expect(findOpenEdges(surfaceOf(formOf(piece)))).toHaveLength(0);
  });

  it('are merged without changing the solid', () => {
    let draws = 0;
    const random = () => randomFrom(7, draws++);
    const randomPoint = (reach: number) => [0, 0, 0].map(() => (2 * random() - 1) * reach);
    const rules = PULL_RULES.filter((rule) => rule !== 'none' && rule !== 'intersect');
    let [piece, unmerged] = [ball, formOf(ball)];
    for (let step = 0; step < 12; step++) {
      const from = [...vec3.scale(vec3.normalize(randomPoint(1)), 4)];
      const towards = [ball.place, ...PROBES].find((point) => pickAt([piece], from, point));
      const rule = rules[Math.floor(step / 3)];
      piece = pull(piece, { from, towards, by: randomPoint(0.6), rule });
      const last = piece.pulls[step];
      const { form, surface, vertex } = takeGrip(unmerged, last);
      const shares = weighPull(surface, vertex, last.radiusMetres, last.locked);
      unmerged = dragForm(form, shares, last, piece.rule);
    }
    const whole = {
      parts: [{ mesh: bareMeshOf(unmerged), colour: 0 }],
      sheets: sheetsOf(unmerged.poses),
    };
    const merged = sculptOf(piece);
    expect(merged.sheets.length).toBeLessThan(9);
    const points = Array.from({ length: 800 }, () => randomPoint(0.7));
    expect(points.filter((point) => isSolidAt(merged, point) !== isSolidAt(whole, point))).toEqual(
      [],
    );
  });
});

describe('a sculpt', () => {
  it('keeps the meshes of pieces that have not changed', () => {
    const builder = new SculptBuilder();
    const box = createPiece('box');
    const before = builder.build([ball, box]).parts;
    const after = builder.build([pushThrough('confluent'), { ...box, colour: 1 }]).parts;
    expect(after[0].mesh).not.toBe(before[0].mesh);
    expect(after[1].mesh).toBe(before[1].mesh);
    expect(after[1].colour).toBe(1);
  });

  it('is picked on the wall of a cut, which faces the eye', () => {
    const cutter = createPiece('box', { place: [0, 0, 0.6], operator: 'difference' });
    const hit = pickAt([ball, cutter], FRONT);
    expect(hit?.piece).toBe(1);
    expect(hit?.point[2]).toBeCloseTo(0.1);
    expect(hit?.normal[2]).toBeCloseTo(1);
  });

  it('is picked beyond the view’s cut, but not through its cap', () => {
    const sculpt = sculptOf(createPiece('ring'));
    const ray = { from: vec3.clone(FRONT), direction: vec3.create(0, 0, -1) };
    expect(pickSculpt(sculpt, { ...ray, cutRange: 3 })?.point[2]).toBeCloseTo(-0.22);
    expect(pickSculpt(sculpt, { ...ray, cutRange: 2.6 })).toBeUndefined();
  });

  it('is pulled where it is aimed at, however its piece is turned and stretched', () => {
    const rod = createPiece('rod', { turn: [20, 30, 90], stretch: [2, 1, 1], sizeMetres: 2 });
    const before = pickAt([rod], FRONT)?.point[2] ?? NaN;
    const after = pickAt([pull(rod, { from: FRONT, by: [0, 0, 0.3] })], FRONT)?.point[2] ?? NaN;
    expect(after - before).toBeCloseTo(0.3, 1);
  });
});

describe('stored clay', () => {
  const tunnel = pull(pushThrough('add'), { from: [3, 0, 0], by: [1, 0, 0], rule: 'homogeneous' });
  const reread = (change = (text: string) => text) =>
    parseClay(JSON.parse(change(writeClay([tunnel])))).map(formOf);

  it('comes back as it was', () => expect(reread()).toEqual([formOf(tunnel)]));

  it.each([
    ['"version":1', '"version":2', /newer version/],
    ['"sizeMetres":1', '"sizeMetres":0', /pieces\.0\.sizeMetres/],
    ['"triangle":', '"triangle":9999', /triangle that its piece does not have/],
    ['"locked":[', '"locked":[99999', /vertex that its piece does not have/],
    ['"ball"', '{"positions":[0,0,0],"indices":[0,1,2],"isClosed":true}', /do not match/],
  ])('is refused with %s turned into %s', (from, to, message) =>
    expect(() => reread((text) => text.replace(from, to))).toThrow(message),
  );
});
