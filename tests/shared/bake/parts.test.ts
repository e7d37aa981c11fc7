import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mat4 } from 'wgpu-matrix';
import { clean, overSegment } from '../../../shared/bake/parts/clean.ts';
import { clusterValues } from '../../../shared/bake/parts/cluster.ts';
import { colourParts, type ColouredParts } from '../../../shared/bake/parts/colours.ts';
import { measureTurns, removeRootTurn } from '../../../shared/bake/parts/features.ts';
import {
  areasOf,
  findBorders,
  intersect,
  topologyOf,
  type Labels,
  type Partition,
} from '../../../shared/bake/parts/partition.ts';
import {
  DEFAULT_SEGMENTING,
  findParts,
  findPartsOfFrame,
  findPartsSoFar,
  segment,
} from '../../../shared/bake/parts/segment.ts';
import { transformPoints } from '../../../shared/maths/points.ts';
import {
  folding,
  sampleSheets,
  toAnimation,
  waving,
  type Formula,
} from '../../support/vertex-clips.ts';

const [COLUMNS, ROWS] = [21, 4];
const POINTS = COLUMNS * ROWS;
const sheetOf = (formula: Formula, frames = 2) => sampleSheets([formula], COLUMNS, ROWS, frames);
const { indices, poses } = sheetOf(folding(0.5, 1));
const STRIP = { positions: poses[0], indices };
const TOPOLOGY = topologyOf(STRIP);
const CURVED = { positions: sheetOf(waving).poses[0], indices };

const anyLabels = fc.uint8Array({ minLength: POINTS, maxLength: POINTS, max: 1 });
const anyPoses = fc.array(anyLabels, { minLength: 1, maxLength: 4 });
const anyPartition = anyLabels.map((labels) => intersect(TOPOLOGY, [labels]));

/** Labels that go up by one at each of the columns. */
function cutAt(...columns: number[]) {
  return Uint8Array.from(
    { length: POINTS },
    (_, point) => columns.filter((column) => point % COLUMNS >= column).length,
  );
}

function refines({ partOf }: Partition, labels: Labels) {
  return partOf.every((part, point) => labels[point] === labels[partOf.indexOf(part)]);
}

function partsAt(...columns: number[]) {
  return intersect(TOPOLOGY, [cutAt(...columns)]);
}

describe('the rotation feature', () => {
  it.each([0.3, 2, Math.PI])('is %f everywhere after a rigid turn by that', (angle) => {
    const turned = transformPoints(CURVED.positions.slice(), mat4.axisRotation([1, 2, -1], angle));
    for (const turn of measureTurns(CURVED, turned)) expect(turn).toBeCloseTo(angle, 3);
    const restored = removeRootTurn(CURVED.positions, turned, TOPOLOGY.areas);
    expect(Math.max(...measureTurns(CURVED, restored))).toBeLessThan(1e-3);
  });

  it('does not see translation or scaling, and sees the turn that is in a shear', () => {
    const moved = CURVED.positions.map((value, at) => 3 * value + (at % 3));
    expect(Math.max(...measureTurns(CURVED, moved))).toBeLessThan(1e-3);
    const sheared = STRIP.positions.map(
      (value, at, all) => value + (at % 3 === 0 ? all[at + 2] : 0),
    );
    for (const turn of measureTurns(STRIP, sheared)) expect(turn).toBeCloseTo(Math.atan(0.5), 4);
  });

  it('passes over triangles with no area', () => {
    expect(measureTurns(STRIP, new Float32Array(POINTS * 3))).toEqual(new Float32Array(POINTS));
  });
});

describe('clustering a pose', () => {
  it('tells a still bar from a turned one, apart from the hinge', () => {
    const labels = clusterValues(measureTurns(STRIP, poses[1]), TOPOLOGY.areas, 2);
    const isOffHinge = (_: number, point: number) => point % COLUMNS !== 10;
    expect(labels.filter(isOffHinge)).toEqual(cutAt(10).filter(isOffHinge));
  });

  it('gives as many labels as are asked for, unless nothing varies', () => {
    const values = Float32Array.from({ length: POINTS }, (_, point) => Math.sin(point));
    expect(new Set(clusterValues(values, TOPOLOGY.areas, 5))).toEqual(new Set([0, 1, 2, 3, 4]));
    expect(clusterValues(values.fill(0.7), TOPOLOGY.areas, 5)).toEqual(new Uint8Array(POINTS));
  });
});

describe('intersection', () => {
  it('gives connected segments of one signature, whatever the order of the poses', () => {
    fc.assert(
      fc.property(anyPoses, (labellings) => {
        const whole = intersect(TOPOLOGY, labellings);
        expect(labellings.every((labels) => refines(whole, labels))).toBe(true);
        expect(intersect(TOPOLOGY, [whole.partOf])).toEqual(whole);
        const signatureOf = (part: number) =>
          labellings.map((labels) => labels[whole.partOf.indexOf(part)]).join();
        findBorders(TOPOLOGY, whole).forEach((border, part) =>
          expect([...border.keys()].map(signatureOf)).not.toContain(signatureOf(part)),
        );
        expect(intersect(TOPOLOGY, [...labellings.toReversed(), labellings[0]])).toEqual(whole);
      }),
    );
  });

  it('can be built pose by pose, and never loses a border', () => {
    fc.assert(
      fc.property(anyPoses, anyLabels, (labellings, arriving) => {
        const before = intersect(TOPOLOGY, labellings);
        const after = intersect(TOPOLOGY, [before.partOf, arriving]);
        expect(after).toEqual(intersect(TOPOLOGY, [...labellings, arriving]));
        expect(refines(after, before.partOf)).toBe(true);
      }),
    );
  });

  it('is commutative, associative and idempotent', () => {
    const meet = (a: Partition, b: Partition) => intersect(TOPOLOGY, [a.partOf, b.partOf]);
    fc.assert(
      fc.property(anyPartition, anyPartition, anyPartition, (a, b, c) => {
        expect([meet(a, b), meet(meet(a, b), c), meet(a, a)]).toEqual([
          meet(b, a),
          meet(a, meet(b, c)),
          a,
        ]);
      }),
    );
  });
});

describe('cleaning', () => {
  it('changes nothing at 0, and otherwise only joins neighbours', () => {
    fc.assert(
      fc.property(anyPoses, fc.double({ min: 0, max: 1, noNaN: true }), (labellings, threshold) => {
        const segments = overSegment(TOPOLOGY, labellings);
        expect(clean(segments, 0).partOf).toEqual(segments.partOf);
        const cleaned = clean(segments, threshold);
        expect(refines(segments, cleaned.partOf)).toBe(true);
        expect(intersect(TOPOLOGY, [cleaned.partOf])).toEqual(cleaned);
        expect(areasOf(cleaned, TOPOLOGY.areas).reduce((sum, area) => sum + area)).toBeCloseTo(0.8);
      }),
    );
  });

  it('takes away the strip between the borders of two poses', () => {
    const segments = overSegment(TOPOLOGY, [cutAt(10), cutAt(11)]);
    expect([segments.count, clean(segments, 0.2)]).toEqual([3, partsAt(10)]);
  });

  it('keeps a small part that is the whole of its cluster', () => {
    expect(clean(overSegment(TOPOLOGY, [cutAt(19), cutAt(19)]), 0.2)).toEqual(partsAt(19));
  });

  it('merges the smallest first, however the edges are listed', () => {
    // The second and third are slivers. Taking the third first would send both to the fourth.
    const labels = cutAt(4, 5, 7, 13, 17).map((part) => [0, 1, 2, 3, 1, 2][part]);
    const reversed = { ...TOPOLOGY, edges: TOPOLOGY.edges.toReversed() };
    fc.assert(
      fc.property(anyPoses, (labellings) => {
        expect(clean(overSegment(reversed, labellings), 0.3)).toEqual(
          clean(overSegment(TOPOLOGY, labellings), 0.3),
        );
      }),
    );
    expect(clean(overSegment(TOPOLOGY, [labels]), 0.4)).toEqual(partsAt(5, 13, 17));
  });
});

describe('the parts of a clip', () => {
  const waves = segment(toAnimation(sheetOf(waving, 9)), DEFAULT_SEGMENTING);
  const partsAlong = ({ partOf }: Partition, ...columns: number[]) =>
    new Set(columns.map((column) => partOf[column])).size;

  it('are as many as are asked for, up to one for each point', () => {
    const counts = [1, 2, 7, 30, POINTS, 128].map(
      (count) => new Set(findParts(waves, count).partOf).size,
    );
    expect(counts).toEqual([1, 2, 7, 30, POINTS, POINTS]);
  });

  it('join a loose shell to the limb that carries it', () => {
    const strip = folding(0.5, 1.5);
    const patch: Formula = (u, v, time) =>
      strip(0.8 + 0.1 * u, 0.2 + 0.5 * v, time).map(
        (value, axis) => value + (axis === 2 ? 0.01 : 0),
      );
    const { partOf } = findParts(
      segment(toAnimation(sampleSheets([strip, patch], COLUMNS, ROWS, 4)), DEFAULT_SEGMENTING),
      2,
    );
    expect([partOf[2], partOf[18], ...new Set(partOf.subarray(POINTS))]).toEqual([0, 1, 1]);
  });

  it('of one frame refine its pose and the next, and those of a stream end as the whole clip’s', () => {
    for (let frame = 1; frame < 8; frame++)
      expect(
        [frame - 1, frame].map((pose) =>
          refines(findPartsOfFrame(waves, frame), waves.poseLabels[pose]),
        ),
      ).toEqual([true, true]);
    expect(findPartsSoFar(waves, 5, 0).count).toBe(1);
    const whole = overSegment(waves.topology, waves.poseLabels);
    expect(waves.sweep.map(({ threshold }) => clean(whole, threshold).partOf)).toContainEqual(
      findPartsSoFar(waves, 5, 8).partOf,
    );
  });

  it('have the hinges of every clip that is combined', () => {
    const [first, second] = [0.3, 0.7].map((hinge) => sheetOf(folding(hinge, 1), 4));
    const segmentOf = (...sheets: Parameters<typeof toAnimation>) =>
      segment(toAnimation(...sheets), DEFAULT_SEGMENTING);
    expect(partsAlong(findParts(segmentOf(first, second), 3), 0, 5, 7, 13, 15, 20)).toBe(3);
    expect(partsAlong(findParts(segmentOf(first, second), 3), 5, 10, 15)).toBe(3);
    expect(partsAlong(findParts(segmentOf(first), 2), 10, 15)).toBe(1);
  });

  it('have a border at a slide once speed is among the features', () => {
    const sliding = toAnimation(sheetOf((u, v, time) => [u + (u > 0.8 ? time : 0), 0, v], 3));
    expect(segment(sliding, DEFAULT_SEGMENTING).segmentCount).toBe(1);
    const both = segment(sliding, { ...DEFAULT_SEGMENTING, features: ['rotation', 'speed'] });
    expect(findParts(both, 2)).toEqual(partsAt(17));
  });
});

describe('the colours of parts', () => {
  const byPoint = ({ partOf, colours }: ColouredParts) =>
    Array.from(partOf, (part) => colours[part]);

  it('stay when parts are numbered again, and differ between neighbours', () => {
    fc.assert(
      fc.property(anyPartition, anyPartition, (first, second) => {
        const before = colourParts(TOPOLOGY, first);
        const after = colourParts(TOPOLOGY, second, before);
        for (const coloured of [before, after])
          findBorders(TOPOLOGY, coloured).forEach((border, part) =>
            expect([...border.keys()].map((other) => coloured.colours[other])).not.toContain(
              coloured.colours[part],
            ),
          );
        const renumbered = {
          ...second,
          partOf: second.partOf.map((part) => second.count - 1 - part),
        };
        expect(byPoint(colourParts(TOPOLOGY, renumbered, after))).toEqual(byPoint(after));
      }),
    );
  });

  it('go to the larger piece of a part that splits', () => {
    const before = colourParts(TOPOLOGY, partsAt());
    const { colours } = colourParts(TOPOLOGY, partsAt(5), before);
    expect(colours.map((colour) => colour === before.colours[0])).toEqual([false, true]);
  });
});
