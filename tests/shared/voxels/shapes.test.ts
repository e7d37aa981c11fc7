import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { rotationAboutUp } from '../../../shared/maths/rotation.ts';
import { addScaled, createVector, normalise, toTuple } from '../../../shared/maths/vector.ts';
import { loadPhysics } from '../../../shared/physics/rapier.ts';
import { Surroundings } from '../../../shared/physics/surroundings.ts';
import { encodeObject } from '../../../shared/voxels/object-file.ts';
import { pickVoxel } from '../../../shared/voxels/pick.ts';
import { packProps, unpackProps } from '../../../shared/voxels/props/pack-props.ts';
import { slotOf } from '../../../shared/voxels/props/prop.ts';
import { Props } from '../../../shared/voxels/props/props.ts';
import { Sites } from '../../../shared/voxels/scatter/sites.ts';
import { Carver } from '../../../shared/voxels/shapes/carver.ts';
import { createCarving, type Carving } from '../../../shared/voxels/shapes/carving.ts';
import { cutBall } from '../../../shared/voxels/shapes/cut-ball.ts';
import { createHull } from '../../../shared/voxels/shapes/hull.ts';
import { OnDemand } from '../../../shared/voxels/shapes/on-demand.ts';
import { sculpt, type Dab } from '../../../shared/voxels/shapes/sculpt.ts';
import { DAB_TOOLS, keyOf, type Cut, type Shape } from '../../../shared/voxels/shapes/shape.ts';
import { countVoxels, createSolid, voxelAt } from '../../../shared/voxels/solid.ts';
import { matte } from '../../../shared/voxels/voxel-object.ts';
import { FAR, PLAIN, createRandom, probeOf } from '../../support/land.ts';
import { TABLE, tableAt, tableFor } from '../../support/table.ts';
import { castOnCpu, instanceOf, objectOf } from '../../support/voxels.ts';

const WHOLE: Shape = {
  source: { kind: 'file', name: 'Table', file: '0'.repeat(64), footingMetres: 0 },
  variant: 0,
  cuts: [],
};

function newCarver() {
  return new Carver(() => Promise.resolve(encodeObject(TABLE)));
}

function dabAt(x: number, y: number, radius: number, changes: Partial<Dab> = {}): Dab {
  return { tool: 'carve', offset: { x, y, z: 0 }, radius, colour: 0, isStanding: true, ...changes };
}

/** In the document's grid. Air is -1. */
function colourAt({ frames, corner, palette }: Carving, x: number, y: number, z: number) {
  const number = voxelAt(frames[0], x - corner.x, y - corner.y, z - corner.z);
  return number === 0 ? -1 : palette[number - 1].colour;
}

describe('cutting balls', () => {
  it('gives what doing it voxel by voxel gives, also beyond the grid', () => {
    const place = fc.integer({ min: -3, max: 9 });
    const cuts = fc.record({
      tool: fc.constantFrom(...DAB_TOOLS),
      x: place,
      y: place,
      z: place,
      radius: fc.nat(3),
      colour: fc.nat(4),
    });
    const solid = createSolid([7, 6, 5], (x, y, z) => (x * y + z) % 3);
    const start = createCarving(objectOf(solid, { palette: [matte(1), matte(2)] }), 0.2);
    const afterCut = (x: number, y: number, z: number, colour: number, cut: Cut) => {
      if ((x - cut.x) ** 2 + (y - cut.y) ** 2 + (z - cut.z) ** 2 > cut.radius * (cut.radius + 1))
        return colour;
      if (cut.tool === 'carve') return -1;
      return (cut.tool === 'add') === colour < 0 ? cut.colour : colour;
    };
    fc.assert(
      fc.property(fc.array(cuts, { maxLength: 5 }), (list) => {
        const end = list.reduce(cutBall, start);
        const wrong = createSolid([21, 21, 21], (...shifted) => {
          const [x, y, z] = shifted.map((value) => value - 7);
          const expected = list.reduce(
            (colour, cut) => afterCut(x, y, z, colour, cut),
            colourAt(start, x, y, z),
          );
          return Number(colourAt(end, x, y, z) !== expected);
        });
        expect(countVoxels(wrong)).toBe(0);
        expect(addScaled(createVector(), end.corner, end.pivot, 1)).toEqual(start.pivot);
      }),
    );
  });

  it('takes the nearest colour once the palette is full', () => {
    const wanted = TABLE.palette[40].colour;
    const cut = { tool: 'paint', x: 10, y: 10, z: 10, radius: 0, colour: wanted + 1 } as const;
    expect(colourAt(cutBall(createCarving(TABLE, 0), cut), 10, 10, 10)).toBe(wanted);
  });
});

describe('sculpting', () => {
  it('parts what is cut loose from what is rooted, leaving each voxel where it was', async () => {
    const { rest, pieces } = await sculpt(newCarver(), WHOLE, dabAt(0, 0.8, 0.45));
    // Another machine has only the lists of cuts.
    const [stump, top] = await Promise.all(
      [rest ?? expect.unreachable(), ...pieces].map(({ shape }) => newCarver().carve(shape)),
    );
    expect(pieces).toHaveLength(1);
    const carved = cutBall(createCarving(TABLE, 0), pieces[0].shape.cuts[0]);
    expect(countVoxels(stump.frames[0]) + countVoxels(top.frames[0])).toBe(
      countVoxels(carved.frames[0]),
    );
    expect([colourAt(stump, 10, 1, 10), colourAt(top, 0, 19, 0)]).toEqual(
      [0, 1].map((i) => TABLE.palette[i].colour),
    );
    expect(colourAt(stump, 0, 19, 0)).toBe(-1);
    expect(pieces[0].offset).toEqual({ x: 0, y: top.corner.y * TABLE.voxelMetres, z: 0 });
  });

  it('keeps the largest piece of an object that is lying down', async () => {
    const { rest, pieces } = await sculpt(
      newCarver(),
      WHOLE,
      dabAt(0, 1, 0.35, { isStanding: false }),
    );
    expect(countVoxels(rest?.hull.cells ?? expect.unreachable())).toBeGreaterThan(1200);
    expect(pieces).toMatchObject([{ offset: { y: 0 } }]);
  });

  it('leaves nothing of an object that is carved away', async () => {
    expect(await sculpt(newCarver(), WHOLE, dabAt(0, 1, 2))).toEqual({
      rest: undefined,
      pieces: [],
    });
  });
});

describe('a hull', () => {
  it('has a thin wall and not a twig', () => {
    const solid = createSolid([200, 40, 40], (x, y, z) =>
      Number(x === 5 || (y === 20 && z === 20)),
    );
    const { cells } = createHull('', createCarving(objectOf(solid), 0));
    expect([voxelAt(cells, 1, 2, 2), voxelAt(cells, 30, 5, 5)]).toEqual([1, 0]);
  });
});

describe('the surroundings', () => {
  beforeAll(loadPhysics);

  it.each([0, FAR])('know a turned and scaled object, %d m out', (x) => {
    const probe = probeOf(PLAIN);
    const props = new Props(new Sites(PLAIN, probe.terrain.field));
    const surroundings = new Surroundings(probe, props);
    const table = tableAt(1, createVector(x, 0, 0), {
      rotation: rotationAboutUp(45),
      scale: 2,
      reach: 5,
    });
    props.write({ id: 1, record: table });
    expect(surroundings.isKnownAt(table)).toBe(false);
    props.setHull(slotOf(table), tableFor().hull);
    expect(surroundings.isKnownAt(table)).toBe(true);

    const down = createVector(0, -1, 0);
    expect(surroundings.castRay(createVector(x + 2.6, 5, 0), down, 6)).toBeCloseTo(1, 3);
    expect(surroundings.castRay(createVector(x + 1.8, 5, 1.8), down, 6)).toBeCloseTo(5, 2);
    expect(surroundings.clearanceAt(x + 0.5, 2, 0.5)).toBeCloseTo(Math.SQRT1_2 - 0.4, 3);
    expect(surroundings.normal.x).toBeCloseTo(Math.SQRT1_2, 3);
    expect(surroundings.densityAt(x, 2, 0)).toBeLessThan(0);
  });
});

describe('aiming', () => {
  it('meets the voxel that a plain ray caster does', () => {
    const random = createRandom(5);
    const solid = createSolid([37, 90, 21], (x, y, z) =>
      (x > 8 && x < 14 && z < 9) || random() < 0.004 ? 1 + ((x + y + z) % 200) : 0,
    );
    const instance = instanceOf(objectOf(solid, { voxelMetres: 1 }), createVector(18.5, 0, 10.5));
    let hits = 0;
    for (let ray = 0; ray < 500; ray++) {
      const from = createVector(random() * 80 - 20, random() * 140 - 25, 12 + random() * 40);
      const way = createVector(random() * 37 - from.x, random() * 90 - from.y, -from.z);
      normalise(way);
      const expected = castOnCpu(solid, instance, from, toTuple(way), 0);
      const pick = pickVoxel(instance.shell, from, way, 1000);
      expect(pick?.range ?? -1).toBeCloseTo(expected?.range ?? -1, 2);
      expect(pick?.colour).toBe(expected && instance.shell.palette[expected.colour - 1].colour);
      hits += Number(!!pick);
    }
    expect(hits).toBeGreaterThan(100);
  });
});

describe('a prop on the wire', () => {
  it('takes only its new cut to one who knows the rest', () => {
    const cut = (i: number): Cut => ({
      tool: 'add',
      x: i,
      y: (i * i) % 97,
      z: 3,
      radius: 2,
      colour: i * 999,
    });
    const withCuts = (length: number) => {
      const prop = tableAt(1, createVector(FAR, 2, 3));
      return { ...prop, shape: { ...prop.shape, cuts: Array.from({ length }, (_, i) => cut(i)) } };
    };
    const [before, record] = [withCuts(90), withCuts(91)];
    const amended = packProps([{ id: 1, before, record }]);
    expect(amended.length).toBeLessThan(200);
    expect(unpackProps(amended, new Map([[1, before]]))).toEqual([{ id: 1, record }]);
    expect(unpackProps(packProps([{ id: 1, before: record, record: before }]))).toEqual([
      { id: 1, record: before },
    ]);
  });
});

describe('making models on demand', () => {
  it('makes the nearest first, and shows an earlier shape meanwhile, but never a piece as its whole', async () => {
    const made: Shape[] = [];
    const models = new OnDemand({
      make: (shape) => Promise.resolve({ key: keyOf(made[made.push(shape) - 1]) }),
      onFailure: () => expect.unreachable(),
    });
    const cut = { x: 1, y: 1, z: 1, radius: 0, colour: 0 };
    const carved: Shape = { ...WHOLE, cuts: [{ ...cut, tool: 'carve' }] };
    const piece: Shape = { ...WHOLE, cuts: [...carved.cuts, { ...cut, tool: 'keep' }] };
    models.offer({ key: keyOf(WHOLE) });
    expect(models.get('carved', carved, 9)?.key).toBe(keyOf(WHOLE));
    expect(models.get('piece', piece, 1)).toBeUndefined();
    models.update(1);
    await expect.poll(() => models.pending).toBe(0);
    expect(made).toEqual([piece, carved]);
  });
});
