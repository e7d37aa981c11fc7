import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createVector } from '../../../shared/maths/vector.ts';
import { createBrush } from '../../../shared/terrain/edits/create-brush.ts';
import {
  FIRST_PREDICTED_ID,
  TOOLS,
  type Edit,
  type Tool,
} from '../../../shared/terrain/edits/edit.ts';
import { packEdits, unpackEdits } from '../../../shared/terrain/edits/pack-edits.ts';
import { areaWithout, isInArea } from '../../../shared/terrain/edits/regions.ts';
import { WORLD_LIMIT_METRES } from '../../../shared/terrain/lattice.ts';
import { BlockMesher } from '../../../shared/terrain/mesh/block-mesher.ts';
import { VERTEX_BYTES } from '../../../shared/terrain/mesh/vertex-format.ts';
import type { Probe } from '../../../shared/terrain/probe.ts';
import { surfaceHeight } from '../../../shared/terrain/heights.ts';
import { FAR, PLAIN, brushOf, createRandom, editOf, probeOf } from '../../support/land.ts';

const BLOCK = { level: 0, x: 0, y: -1, z: 0 };

function heightAt(probe: Probe, x: number, z = 0) {
  return surfaceHeight(probe, x, z, 0, 20) ?? NaN;
}

function dab(probe: Probe, tool: Tool, x: number, radius: number, level = 0) {
  const brush = createBrush(probe, {
    tool,
    radius,
    material: 0,
    point: createVector(x, heightAt(probe, x), 0),
    level,
  });
  probe.terrain.addEdit({ ...brush, id: probe.terrain.edits.size + 1 });
}

describe.each([0, FAR])('the tools, %i m from the origin,', (x) => {
  it('dig a bowl and build a dome of the brush’s size', () => {
    const probe = probeOf(PLAIN);
    dab(probe, 'dig', x, 2);
    dab(probe, 'build', x + 10, 3);
    expect([x, x + 2.6, x + 10, x + 13.6].map((at) => heightAt(probe, at))).toEqual(
      [-2, 0, 3, 0].map((y): unknown => expect.closeTo(y, 1)),
    );
  });

  it('flatten to the stroke’s level, cutting and filling', () => {
    const probe = probeOf(PLAIN, [editOf(1, 'build', createVector(x - 1.5, 0, 0), 2)]);
    dab(probe, 'flatten', x, 6, 1);
    expect([-1.5, 0, 2].map((at) => heightAt(probe, x + at))).toEqual(
      [1, 1, 1].map((y): unknown => expect.closeTo(y, 1)),
    );
    expect(heightAt(probe, x + 7)).toBeCloseTo(0, 2);
  });

  it('smooth a bump away a little at a time, and leave level ground alone', () => {
    const probe = probeOf(PLAIN, [editOf(1, 'build', createVector(x, 0, 0), 1)]);
    dab(probe, 'smooth', x, 3);
    expect(heightAt(probe, x)).toBeGreaterThan(0.5);
    expect(heightAt(probe, x)).toBeLessThan(0.9);
    for (let i = 0; i < 15; i++) for (const at of [x, x + 20]) dab(probe, 'smooth', at, 3);
    expect(heightAt(probe, x)).toBeLessThan(0.15);
    expect(heightAt(probe, x + 20)).toBeCloseTo(0, 1);
  });
});

describe('paint', () => {
  const paintOf = (edits: Edit[]) => {
    const mesh = new BlockMesher(probeOf(PLAIN, edits).terrain).mesh(BLOCK);
    const vertices = Array.from({ length: mesh?.vertexCount ?? 0 }, (_, i) => [
      ...(mesh?.data.subarray(i * VERTEX_BYTES, (i + 1) * VERTEX_BYTES) ?? []),
    ]);
    return {
      shape: vertices.map((bytes) => bytes.slice(0, 6)),
      materials: vertices.filter((bytes) => bytes[7] > 128).map((bytes) => bytes[6]),
    };
  };
  const centre = createVector(4, 0, 4);

  it('covers a disc, without changing the shape, and can be painted over or taken off', () => {
    const first = editOf(1, 'paint', centre, 2, 5);
    const painted = paintOf([first]);
    expect(painted.shape).toEqual(paintOf([]).shape);
    expect(new Set(painted.materials)).toEqual(new Set([5]));
    expect(painted.materials.length * 0.25).toBeCloseTo(Math.PI * 4, -0.5);
    expect(new Set(paintOf([first, editOf(2, 'paint', centre, 3, 7)]).materials)).toEqual(
      new Set([7]),
    );
    expect(paintOf([first, editOf(2, 'paint', centre, 3, 0)]).materials).toEqual([]);
  });
});

describe('baked grids', () => {
  it('give what the log alone gives, through appends, late arrivals, predictions and undos', () => {
    const random = createRandom(2);
    const { terrain } = probeOf(PLAIN);
    const mesher = new BlockMesher(terrain);
    const anyEdit = (id: number) =>
      editOf(
        id,
        TOOLS[Math.floor(random() * TOOLS.length)],
        createVector(random() * 8, -random() * 4, random() * 8),
        1 + random(),
        2,
      );
    for (let round = 1; round <= 700; round++) {
      terrain.addEdit(anyEdit(round * 2));
      if (round % 13 === 0) terrain.addEdit(anyEdit(round * 2 - 7));
      if (round % 17 === 0)
        terrain.removeEdit(round * 2 - 2 * Math.floor(random() * (round % 34 ? 10 : round)));
      if (round % 5 === 0) terrain.addEdit(anyEdit(FIRST_PREDICTED_ID + round));
      if (round % 5 === 2) terrain.removeEdit(FIRST_PREDICTED_ID + round - 2);
      const mesh = mesher.mesh(BLOCK);
      if (round % 35 > 1) continue;
      const fresh = new BlockMesher(probeOf(PLAIN, terrain.edits.all()).terrain).mesh(BLOCK);
      expect(Buffer.from(mesh?.data ?? []).equals(fresh?.data ?? Buffer.from('none'))).toBe(true);
    }
  });
});

describe('edits', () => {
  it('survive packing exactly, anywhere in the world', () => {
    const coordinate = fc.double({
      min: -WORLD_LIMIT_METRES,
      max: WORLD_LIMIT_METRES,
      noNaN: true,
    });
    const place = fc.record({
      x: coordinate,
      y: fc.double({ min: -8000, max: 8000, noNaN: true }),
      z: coordinate,
    });
    fc.assert(
      fc.property(
        fc.nat(),
        fc.constantFrom(...TOOLS),
        place,
        fc.double({ min: 0.5, max: 8, noNaN: true }),
        (id, tool, at, radius) => {
          const edit = {
            ...editOf(id, tool, at, radius, 16),
            offset: -7.5,
            normal: { x: -90, y: 1, z: 90 },
          };
          expect(unpackEdits(packEdits([edit, edit]))).toEqual([edit, edit]);
        },
      ),
      { seed: 1 },
    );
  });

  it('are each read once when a window moves', () => {
    const area = fc
      .tuple(fc.integer({ min: -4, max: 4 }), fc.integer({ min: -4, max: 4 }))
      .map(([x, z]) => ({ minX: x - 2, maxX: x + 2, minZ: z - 2, maxZ: z + 2, leastRadius: 0 }));
    const coordinate = fc.integer({ min: -900, max: 900 });
    fc.assert(
      fc.property(area, area, coordinate, coordinate, (next, known, x, z) => {
        const brush = brushOf('dig', createVector(x, 0, z), 1);
        const reads = areaWithout(next, known).filter((part) => isInArea(brush, part)).length;
        expect(reads).toBe(Number(isInArea(brush, next) && !isInArea(brush, known)));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
