import { quat } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_SPECIES } from '../../../assets/built-in-species.ts';
import { createPose } from '../../../shared/animation/skeleton.ts';
import { ACTIONS } from '../../../shared/creatures/actions.ts';
import { createBody } from '../../../shared/creatures/body/body.ts';
import { rigOf } from '../../../shared/creatures/posing/poser.ts';
import { meshOnGrid } from '../../../shared/creatures/skin/grid-mesher.ts';
import { COLOUR, REST, VERTEX_WORDS } from '../../../shared/creatures/skin/skin-mesh.ts';
import { Skin } from '../../../shared/creatures/skin/skin.ts';
import { LEVEL_PARTICLES } from '../../../shared/creatures/skin/skins.ts';
import { BLENDS, type Species } from '../../../shared/creatures/species.ts';
import { createRandom } from '../../support/land.ts';
import { findOpenEdges } from '../../support/mesh.ts';
import { ball, castAtSkin, meshOf, play, poserOf, segment, speciesOf } from '../../support/skin.ts';

const SPHERE = speciesOf({ a: ball([0, 1, 0], 1, { colour: '#336699' }) });
const ARM = speciesOf({
  upper: segment('', [0, 1, 0], [1, 1, 0], [0.15, 0.15], { colour: '#ff0000' }),
  lower: segment('upper', [1, 1, 0], [2, 1, 0], [0.15, 0.12], { colour: '#0000ff' }),
});

function skinOf(species: Species, target = 900) {
  return new Skin(rigOf(species).body, target);
}

function pointsOf({ particles }: Pick<Skin, 'particles'>, offset = 0) {
  return Array.from({ length: particles.count }, (_, i) => [
    ...particles.vertices.subarray(i * VERTEX_WORDS + offset, i * VERTEX_WORDS + offset + 3),
  ]);
}

function volumeOf(skin: Pick<Skin, 'particles'>) {
  const { indices } = meshOf(skin);
  const points = pointsOf(skin);
  let volume = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => points[indices[i + corner]]);
    for (let axis = 0; axis < 3; axis++)
      volume +=
        (a[axis] *
          (b[(axis + 1) % 3] * c[(axis + 2) % 3] - b[(axis + 2) % 3] * c[(axis + 1) % 3])) /
        6;
  }
  return volume;
}

function eulerOf({ particles }: Pick<Skin, 'particles'>) {
  return particles.count - particles.edges.count / 6;
}

/** Every edge is used once each way, and every number is finite. */
function expectClosed(skin: Pick<Skin, 'particles'>) {
  const { positions, indices } = meshOf(skin);
  const edges = new Set(
    Array.from(indices, (from, i) => from * 1e5 + indices[i % 3 === 2 ? i - 2 : i + 1]),
  );
  expect(edges.size).toBe(indices.length);
  expect([...edges].every((edge) => edges.has((edge % 1e5) * 1e5 + Math.floor(edge / 1e5)))).toBe(
    true,
  );
  expect(positions.every(Number.isFinite)).toBe(true);
}

function longestEdge(skin: Skin) {
  const { edges } = skin.particles;
  return Math.sqrt(
    Math.max(
      ...Array.from({ length: edges.count }, (_, edge) =>
        skin.particles.squaredGap(edges.from[edge], edges.to(edge)),
      ),
    ),
  );
}

describe('the grid mesher', () => {
  it('gives a ball a closed surface of the right size, and a ring a hole', () => {
    const { surface, bones } = skinOf(SPHERE, 50);
    const particles = meshOnGrid(surface.field, bones);
    expectClosed({ particles });
    expect(eulerOf({ particles })).toBe(2);
    expect(volumeOf({ particles }) / ((4 / 3) * Math.PI)).toBeCloseTo(1, 1);

    const corners = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [0, 1, 0],
    ];
    const sides = corners.map((at, i): [string, object] => [
      `s${i}`,
      segment(i ? `s${i - 1}` : '', at, corners[(i + 1) % 4], [0.12, 0.12]),
    ]);
    expect(
      eulerOf(skinOf(speciesOf(Object.fromEntries(sides), { links: { 's0 s3': true } }))),
    ).toBe(0);
  });
});

describe('the sampler', () => {
  it('covers a sphere evenly, with about as many particles as were asked for', () => {
    for (const target of [200, 800]) {
      const skin = skinOf(SPHERE, target);
      const { particles, surface } = skin;
      expect(particles.count / target).toBeGreaterThan(0.8);
      expect(particles.count / target).toBeLessThan(1.25);
      for (const [x, y, z] of pointsOf(skin))
        expect(Math.abs(surface.field.sample(x, y, z, 0) - 1)).toBeLessThan(0.01);
      expect(longestEdge(skin)).toBeLessThan(1.8 * surface.spacings[0]);
      expect(findOpenEdges(meshOf(skin))).toEqual([]);
      expect(particles.words[COLOUR]).toBe(0x336699);
    }
  });

  it('grows a few particles into many', () => {
    const few = skinOf(SPHERE, 8);
    const many = new Skin(few.body, 700, few);
    expect(few.particles.count).toBeLessThan(20);
    expect(many.particles.count).toBeGreaterThan(400);
    expect(volumeOf(many) / ((4 / 3) * Math.PI)).toBeGreaterThan(0.97);
  });

  it('does no work, and changes nothing, for a body that moves or is squashed as a whole', () => {
    const skin = skinOf(BUILT_IN_SPECIES.jelly);
    const pose = createPose(skin.body.skeleton);
    skin.update(pose);
    const [before, rest, volume] = [meshOf(skin), pointsOf(skin, REST), volumeOf(skin)];
    pose[0].translation.set([40, 9, -25]);
    quat.fromEuler(2, 1, 3, 'xyz', pose[0].rotation);
    pose[0].scale.set([1.4, 0.5, 1.4]);
    skin.update(pose);
    expect(skin.particles.awake.subarray(0, skin.particles.count).some(Boolean)).toBe(false);
    expect([meshOf(skin).indices, pointsOf(skin, REST)]).toEqual([before.indices, rest]);
    expect(volumeOf(skin) / volume).toBeCloseTo(0.98, 2);
    pointsOf(skin).forEach(([x, y, z], i) =>
      expect(skin.surface.field.sample(x, y, z, skin.particles.owners[i])).toBeCloseTo(1, 1),
    );
  });

  it('leaves the upper arm asleep while the elbow bends, and blends the colours across it', () => {
    const skin = skinOf(ARM);
    const shoulder = () =>
      pointsOf(skin)
        .filter(([x]) => x < 0.5)
        .map(String)
        .sort();
    const [before, pose] = [shoulder(), createPose(skin.body.skeleton)];
    quat.fromAxisAngle([0, 0, 1], 0.3, pose[1].rotation);
    skin.update(pose);
    expect(shoulder()).toEqual(before);
    const colours = Array.from(
      { length: skin.particles.count },
      (_, i) => skin.particles.words[i * VERTEX_WORDS + COLOUR],
    );
    expect(colours.every((colour) => Math.abs((colour >> 16) + (colour & 255) - 255) <= 1)).toBe(
      true,
    );
    expect(colours.filter((colour) => Math.abs((colour >> 16) - 128) < 60).length).toBeGreaterThan(
      10,
    );
  });

  it('does not bubble: a held pose comes to rest, and walking bears few particles', () => {
    const skin = skinOf(BUILT_IN_SPECIES.strider);
    const poser = poserOf(skin);
    let [count, changes] = [skin.particles.count, 0];
    play(skin, poser, 'walk', 120, 1 / 60, (frame) => {
      if (frame >= 60) changes += Math.abs(skin.particles.count - count);
      count = skin.particles.count;
    });
    expect(changes / 60 / count).toBeLessThan(0.002);
    for (let i = 0; i < 30; i++) skin.update(poser.pose);
    const settled = meshOf(skin);
    skin.update(poser.pose);
    expect(meshOf(skin).indices).toEqual(settled.indices);
    expect(
      Math.max(...meshOf(skin).positions.map((value, i) => Math.abs(value - settled.positions[i]))),
    ).toBeLessThan(0.001);
  });
});

describe.each(Object.entries(BUILT_IN_SPECIES))('the %s', (_id, species) => {
  it('shows its inside to under 0.1% of rays through every clip, at every level, and keeps its shape', () => {
    const finest = skinOf(species, LEVEL_PARTICLES[0]);
    LEVEL_PARTICLES.forEach((target, level) => {
      const skin = new Skin(finest.body, target, finest);
      const poser = poserOf(skin);
      for (const { name } of ACTIONS) {
        const total = { hits: 0, inside: 0 };
        // The finest level takes large steps, as it does on a slow machine.
        const frames = level === 1 ? 36 : 12;
        play(skin, poser, name, frames, 1.2 / frames, (frame) => {
          if (frame % (frames / 6) !== 1) return;
          const { hits, inside } = castAtSkin(skin, frame * 67, ((frame * 29) % 120) - 60, 72);
          total.hits += hits;
          total.inside += inside;
        });
        expect(total.inside / total.hits, `${name} at ${target}`).toBeLessThan(0.001);
      }
      expectClosed(skin);
      if (level > 0) return;
      const reference = volumeOf({ particles: meshOnGrid(skin.surface.field, skin.bones) });
      expect(Math.abs(volumeOf(skin) / reference - 1)).toBeLessThan(0.05);
    });
  });
});

describe('parts that do not blend', () => {
  /** An arm whose hand is at `handX`, beside a hip that reaches 0.3. */
  const figure = (handX: number) =>
    speciesOf({
      hip: ball([0, 0.3, 0], 0.3),
      neck: segment('hip', [0, 0.6, 0], [0, 1.3, 0], [0.12, 0.12]),
      shoulder: segment('neck', [0, 1.4, 0], [0.6, 1.4, 0], [0.1, 0.1]),
      arm: segment('shoulder', [0.6, 1.4, 0], [handX, 0.45, 0], [0.08, 0.08]),
      hand: ball([handX, 0.3, 0], 0.12, { parent: 'arm' }),
    });
  const swing = (skin: Skin, radians: number[]) => {
    const pose = createPose(skin.body.skeleton);
    for (const angle of radians) {
      quat.fromAxisAngle([0, 0, 1], angle, pose[3].rotation);
      skin.update(pose);
    }
  };
  const bridges = ({ particles: { edges, owners } }: Skin) =>
    Array.from(
      { length: edges.count },
      (_, edge) => owners[edges.from[edge]] === 0 && owners[edges.to(edge)] >= 3,
    ).filter(Boolean).length;

  it('pass through each other: a hand in a hip neither swells it nor sticks', () => {
    const skin = skinOf(figure(0.6));
    const hipSide = () =>
      pointsOf(skin)
        .filter(([, y], i) => skin.particles.owners[i] === 0 && y < 0.4)
        .map(String)
        .sort();
    const before = hipSide();
    swing(skin, [-0.1, -0.2, -0.3]);
    expect(
      Math.min(
        ...pointsOf(skin)
          .filter((_, i) => skin.particles.owners[i] === 4)
          .map(([x]) => x),
      ),
    ).toBeLessThan(0.2);
    expect([hipSide(), bridges(skin)]).toEqual([before, 0]);
    swing(skin, [-0.2, 0, 0.2]);
    expect([bridges(skin), eulerOf(skin)]).toEqual([0, 2]);
  });

  it('come apart cleanly even if they were modelled touching', () => {
    const skin = skinOf(figure(0.37));
    expect(bridges(skin)).toBeGreaterThan(0);
    swing(
      skin,
      Array.from({ length: 30 }, (_, i) => Math.min(0.6, i * 0.05)),
    );
    expect([bridges(skin), eulerOf(skin)]).toEqual([0, 2]);
  });
});

describe('an awkward body', () => {
  const root = ball([0, 0.5, 0], 0.5);
  const heap = Object.fromEntries(
    Array.from({ length: 47 }, (_, i) => [
      `p${i}`,
      ball([0, 0.5, 0], 0.5, { parent: 'root', hardness: 1 }),
    ]),
  );
  const random = createRandom(9);
  const place = () => [random() * 2 - 1, random() * 2, random() * 2 - 1];
  const thicket = Object.fromEntries(
    Array.from({ length: 47 }, (_, i) => [
      `p${i}`,
      segment(i < 4 ? 'root' : `p${i - 4}`, place(), place(), [0.02 + random() * 0.2, 0.02], {
        role: ['leg', 'wing', 'tail', 'arm'][i % 4],
      }),
    ]),
  );
  it.each([
    ['48 parts in one spot', heap],
    [
      'a buried link',
      {
        buried: ball([0.1, 0.5, 0], 0.05, { parent: 'root' }),
        out: ball([0.6, 0.5, 0], 0.25, { parent: 'buried' }),
      },
    ],
    ['a detached speck', { far: ball([4, 4, 4], 0.02, { parent: 'root' }) }],
    [
      'parts of no length',
      {
        a: segment('root', [0, 0, 0], [0, 0, 0], [0.2, 0.2], { role: 'leg' }),
        b: { ...segment('a', [0, 0, 0], [0, 0, 0], [0.2, 0.02]), shape: 'ellipsoid' },
      },
    ],
    ['a thicket', thicket],
  ])('with %s has a closed and finite skin in every blend', (name, parts) => {
    for (const blend of name === 'a thicket' ? [BLENDS[0]] : BLENDS) {
      const skin = skinOf(speciesOf({ root, ...parts }, { blend }), 700);
      for (const action of ['run', 'sleep'] as const) play(skin, poserOf(skin), action, 3, 0.1);
      expectClosed(skin);
      expect(skin.particles.count).toBeLessThan(12_000);
      expect(volumeOf(skin)).toBeGreaterThan(0.35);
      expect(Math.max(...pointsOf(skin).flat().map(Math.abs))).toBeLessThan(9);
    }
  });
});

it('a very flat part keeps its rim while it moves', () => {
  const skin = skinOf(
    speciesOf({ a: { shape: 'ellipsoid', at: [0, 0, -1], to: [0, 0, 1], radii: [1, 0.02] } }),
  );
  const volume = volumeOf(skin);
  play(skin, poserOf(skin), 'walk', 60, 1 / 30);
  expect(volume / ((4 / 3) * Math.PI * 0.25)).toBeGreaterThan(0.95);
  expect(volumeOf(skin) / volume).toBeCloseTo(1, 1);
});

it('a skin can be stretched over a body whose parts have moved', () => {
  const before = skinOf(ARM);
  const longer = createBody({
    ...ARM,
    parts: { ...ARM.parts, lower: { ...ARM.parts.lower, to: [2.2, 1.4, 0], radii: [0.15, 0.2] } },
  });
  const stretched = new Skin(longer, 900, before);
  expectClosed(stretched);
  expect(volumeOf(stretched) / volumeOf(new Skin(longer, 900))).toBeCloseTo(1, 1);
});
