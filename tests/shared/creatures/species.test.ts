import { mat4, quat, vec3 } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_SPECIES } from '../../../assets/built-in-species.ts';
import { createPose } from '../../../shared/animation/skeleton.ts';
import { createBody } from '../../../shared/creatures/body/body.ts';
import { CoatCache, texelOf } from '../../../shared/creatures/coat/coat.ts';
import { PICTURE_SIDE, writePicture } from '../../../shared/creatures/picture.ts';
import { listAdvice } from '../../../shared/creatures/sculpting/advice.ts';
import {
  listPossibleParents,
  movePart,
  removePart,
  setLink,
  setPart,
} from '../../../shared/creatures/sculpting/change-parts.ts';
import {
  GROWTHS,
  attach,
  createSpecies,
  growPart,
  paintDab,
  type Touch,
} from '../../../shared/creatures/sculpting/grow.ts';
import { ornamentsOf } from '../../../shared/creatures/skin/ornaments.ts';
import { VERTEX_WORDS } from '../../../shared/creatures/skin/skin-mesh.ts';
import { Skin } from '../../../shared/creatures/skin/skin.ts';
import { toMesh } from '../../../shared/creatures/skin/skins.ts';
import { dabsOf, parseSpecies, type Species } from '../../../shared/creatures/species.ts';
import { traitsOf } from '../../../shared/creatures/traits.ts';
import { pickSkin } from '../../../shared/view/creatures/pick-skin.ts';
import { ball, segment, speciesOf } from '../../support/skin.ts';

const root = ball([0, 0.5, 0], 0.5);
const FLANK: Touch = {
  part: 'body',
  at: [0.25, 0.65, 0.1],
  normal: [0.8, -0.6, 0],
  isMirrored: true,
};

describe('a bad species', () => {
  const many = Object.fromEntries(
    Array.from({ length: 48 }, (_, i) => [`p${i}`, { ...root, parent: 'root' }]),
  );
  it.each([
    ['parts.root.radii.0: must be from 0.02 to 1.5', { root: ball([0, 0, 0], 0) }, {}],
    ['parts.root.at.1: must be from -4 to 4', { root: ball([0, 1e9, 0], 1) }, {}],
    ['parts: there can be at most 48', { root, ...many }, {}],
    ['parts: exactly one must have no parent, and 0 do', {}, {}],
    ['parts: exactly one must have no parent, and 2 do', { root, other: root }, {}],
    [
      'parts.a.parent: there is no part "constructor"',
      { root, a: { ...root, parent: 'constructor' } },
      {},
    ],
    [
      'parts.a.parent: leads round in a circle',
      { root, a: { ...root, parent: 'b' }, b: { ...root, parent: 'a' } },
      {},
    ],
    [
      'attachments.e.part: there is no part "x"',
      { root },
      { attachments: { e: { kind: 'eye', part: 'x', at: [0, 0, 0], size: 1 } } },
    ],
    [
      'projectors.p.picture: must be 64 by 64',
      { root },
      {
        projectors: { p: { pattern: 'picture', at: [0, 0, 0], reach: [1, 1, 1], picture: 'AAAA' } },
      },
    ],
    ['newer version', { root }, { version: 2 }],
  ])('is refused with "%s"', (cause, parts, more) => {
    expect(() => speciesOf(parts, more)).toThrow(cause);
  });

  it('that is only odd gets advice, and a built-in one none', () => {
    const odd = speciesOf({
      root,
      lost: ball([3, 0, 0], 0.1, { parent: 'root' }),
      pip: ball([0, 0.5, 0], 0.1, { parent: 'root' }),
    });
    expect(listAdvice(createBody(odd))).toEqual([
      expect.stringContaining('lost does not reach root'),
      expect.stringContaining('pip is buried in root'),
    ]);
    expect(
      Object.values(BUILT_IN_SPECIES).flatMap((species) => listAdvice(createBody(species))),
    ).toEqual([]);
  });
});

describe('sculpting', () => {
  it('grows every kind of part in mirrored pairs, or alone on the middle', () => {
    let species = createSpecies();
    species = growPart(species, 'leg', { ...FLANK, at: [0.02, 0.55, -0.3] }).species;
    for (const growth of GROWTHS)
      species = growPart(species, growth, { ...FLANK, normal: [1, 0, 0] }).species;
    species = attach(attach(species, 'eye', FLANK).species, 'party hat', FLANK).species;
    expect(parseSpecies(JSON.parse(JSON.stringify(species)))).toEqual(species);
    expect(traitsOf(species)).toMatchObject({ legs: 3, flies: true });
    expect(species.parts.leg).toMatchObject({ twin: '', at: [0, 0.55, -0.3] });
    expect(species.parts['right-leg-2']).toMatchObject({
      parent: 'right-leg',
      to: species.parts['left-leg-2'].to.with(0, -species.parts['left-leg-2'].to[0]),
    });
    expect(species.parts['leg-2'].to[1]).toBeCloseTo(species.parts['left-leg-2'].to[1], 2);
    expect(Object.keys(species.attachments)).toHaveLength(5);
  });

  it('stops at the limits, with the cause', () => {
    let species = createSpecies();
    expect(() => {
      for (;;) species = growPart(species, 'leg', FLANK).species;
    }).toThrow('at most 48 parts');
    expect(() => {
      for (let i = 0; ; i++) species = paintDab(species, [0.2, i / 1000, 0, 0.1, i], true, 'a');
    }).toThrow('at most 800 dabs');
    expect(dabsOf(parseSpecies(species)).map((dab) => dab[4])).toEqual(
      Array.from({ length: 800 }, (_, i) => i >> 1),
    );
  });

  it('moves, changes, links and removes a part with its twin and whatever hangs from it', () => {
    const { strider } = BUILT_IN_SPECIES;
    const knee = movePart(strider, 'left-shin', 'at', [0.1, 0, 0]).parts;
    expect([knee['right-thigh'].to[0], knee['right-shin'].at[0], knee['right-foot'].at[0]]).toEqual(
      [-0.3, -0.3, -0.2],
    );
    const taller = movePart(strider, 'chest', 'whole', [0, 0.2, 0]);
    expect([
      taller.parts['right-hand'].at[1],
      taller.attachments['right-eye'].at[1],
      taller.parts['left-foot'].at[1],
    ]).toEqual([1.31, 2.66, 0.07]);
    expect(
      setPart(strider, 'right-arm', { parent: 'neck', roll: 20 }).parts['left-arm'],
    ).toMatchObject({ parent: 'neck', roll: -20 });
    expect(listPossibleParents(strider, 'left-shoulder')).not.toContain('right-hand');

    const linked = setLink(strider, 'pelvis', 'left-hand', true);
    expect(linked.links).toMatchObject({ 'left-hand pelvis': true, 'pelvis right-hand': true });
    expect(setLink(linked, 'pelvis', 'left-hand', false)).toEqual(strider);
    const legs = parseSpecies(removePart(linked, 'chest'));
    expect([Object.keys(legs.parts).length, legs.attachments, legs.links]).toEqual([
      7,
      {},
      strider.links,
    ]);
    expect(removePart(strider, 'pelvis')).toBe(strider);
  });
});

describe('on a posed skin', () => {
  const arm = speciesOf(
    {
      upper: segment('', [0, 1, 0], [1, 1, 0], [0.15, 0.15]),
      lower: segment('upper', [1, 1, 0], [2, 1, 0], [0.15, 0.15]),
    },
    { attachments: { hat: { kind: 'top hat', part: 'lower', at: [1.8, 1.4, 0], size: 0.2 } } },
  );
  const skin = new Skin(createBody(arm), 900);
  const pose = createPose(skin.body.skeleton);
  quat.fromAxisAngle([0, 0, 1], Math.PI / 2, pose[1].rotation);
  skin.update(pose);
  const mesh = toMesh(skin, ornamentsOf(skin.body));
  const pickAt = (x: number, y: number) =>
    pickSkin(mesh, { from: vec3.create(x, y, 5), direction: vec3.create(0, 0, -1) });

  it('a dab is under the pointer and nowhere else, and a miss finds nothing', () => {
    const rest = pickAt(1, 0.75)?.rest ?? expect.unreachable();
    expect(vec3.distance(rest, [1.6, 1, 0.15])).toBeLessThan(0.01);
    const coat = new CoatCache().paint(arm, [[...rest, 0.06, 0x10e030]]);
    expect([...texelOf(coat, rest)]).toEqual([0x10, 0xe0, 0x30, 255]);
    for (const elsewhere of [
      [1.7, 1, 0.15],
      [1.6, 1, -0.15],
    ])
      expect(texelOf(coat, elsewhere)[3]).toBe(0);
    expect(pickAt(1.6, 0.15)).toBeUndefined();
  });

  it('a hat sits on the skin, and goes with its joint', () => {
    const [{ frame }] = ornamentsOf(skin.body);
    expect(vec3.distance(mat4.getTranslation(frame), [1.8, 1.15, 0])).toBeLessThan(0.003);
    const crown = mesh.vertices.subarray(-VERTEX_WORDS);
    expect(vec3.distance(crown, [0.85 - 0.62 * 0.2, 0.95, 0])).toBeLessThan(0.003);
  });
});

describe('a projector', () => {
  const coatWith = (projector: object, paint: Species['paint'] = {}) =>
    new CoatCache().paint(
      speciesOf(
        { root },
        { paint, projectors: { p: { at: [0, 0.5, 0], reach: [0.7, 0.7, 0.7], ...projector } } },
      ),
      [],
    );

  it('shows a picture the right way round, under the paint', () => {
    const quarters = Uint8ClampedArray.from(
      { length: 4 * PICTURE_SIDE ** 2 },
      (_, i) => [i % 256 < 128 ? 255 : 0, i < 8192 ? 255 : 0, 0, 255][i % 4],
    );
    const coat = coatWith(
      { pattern: 'picture', picture: writePicture(quarters) },
      { a: [0.2, 0.3, 0.4, 0.1, 0x0000ff] },
    );
    const colours = [
      [-0.2, 0.7],
      [0.2, 0.7],
      [-0.2, 0.3],
      [0.2, 0.3],
    ].map(([x, y]) => [...texelOf(coat, [x, y, 0.4]).subarray(0, 3)]);
    expect(colours).toEqual([
      [255, 255, 0],
      [0, 255, 0],
      [255, 0, 0],
      [0, 0, 255],
    ]);
  });

  it('that is a sphere has no seam at its back: stripes run unbroken all the way round', () => {
    const coat = coatWith({ kind: 'sphere', pattern: 'stripes', repeats: 3 });
    const ringAt = (polar: number) =>
      new Set(
        Array.from(
          { length: 360 },
          (_, i) =>
            texelOf(coat, [
              0.5 * Math.sin(polar) * Math.sin(i),
              0.5 + 0.5 * Math.cos(polar),
              0.5 * Math.sin(polar) * Math.cos(i),
            ])[3],
        ),
      );
    expect([ringAt(Math.PI / 2), ringAt(Math.PI / 3)]).toEqual([new Set([255]), new Set([0])]);
  });
});
