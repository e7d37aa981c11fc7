import { vec3 } from 'wgpu-matrix';
import { describe, expect, it } from 'vitest';
import { boundsOf } from '../../../shared/maths/points.ts';
import { pullPositions, weighPull } from '../../../shared/solids/magnet.ts';
import { computeNormals } from '../../../shared/solids/normals.ts';
import { SHAPE_NAMES, createShape } from '../../../shared/solids/shapes.ts';
import { addMiddles, splitEdges } from '../../../shared/solids/split-edges.ts';
import { measureDistances, traceContour } from '../../../shared/solids/surface-distances.ts';
import { pointOf, type Surface } from '../../../shared/solids/surface.ts';
import { findOpenEdges } from '../../support/mesh.ts';

const ball = createShape('ball');
const box = createShape('box');

function pointsOf({ positions }: Surface) {
  return Array.from({ length: positions.length / 3 }, (_, vertex) => pointOf(positions, vertex));
}

function nearest(surface: Surface, point: number[]) {
  const gaps = pointsOf(surface).map((other) => vec3.distance(other, point));
  return gaps.indexOf(Math.min(...gaps));
}

function volumeOf({ positions, indices }: Surface) {
  let volume = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => pointOf(positions, indices[at + corner]));
    volume += vec3.dot(a, vec3.cross(b, c)) / 6;
  }
  return volume;
}

describe('the starting shapes', () => {
  const volumes = { ball: 0.524, box: 1, rod: 0.0804, ring: 0.139 };

  it.each(SHAPE_NAMES)('include a closed %s that faces outwards', (name) => {
    const shape = createShape(name);
    expect(findOpenEdges(shape)).toHaveLength(0);
    expect(volumeOf(shape) / volumes[name]).toBeCloseTo(1, 1);
    expect(Math.max(...boundsOf(shape.positions).size)).toBeCloseTo(1, 5);
    expect(shape.indices.length / 3).toBeLessThan(3500);
  });

  it('stay closed and keep their volume when any edges are split', () => {
    const split = splitEdges(ball, (a, b) => (a * 7 + b * 3) % 5 < 3);
    const finer = { indices: split.indices, positions: addMiddles(ball.positions, split) };
    expect(finer.indices.length).toBeGreaterThan(2 * ball.indices.length);
    expect(findOpenEdges(finer)).toHaveLength(0);
    expect(volumeOf(finer)).toBeCloseTo(volumeOf(ball), 5);
  });
});

describe('distances over a surface', () => {
  const picked = nearest(ball, [0.2, 0.3, 0.35]);
  const arcTo = (point: Float32Array) => vec3.angle(point, pointOf(ball.positions, picked)) / 2;
  const distances = measureDistances(ball, [picked], 0.8);

  it('are within 1% of the arcs of a ball, whichever way the edges run', () => {
    pointsOf(ball).forEach((point, vertex) => {
      if (vertex !== picked && arcTo(point) < 0.7)
        expect(Math.abs(distances[vertex] / arcTo(point) - 1)).toBeLessThan(0.01);
    });
  });

  it('have a circle for a contour', () => {
    const contour = traceContour(ball, distances, 0.4);
    expect(contour.length).toBeGreaterThan(100);
    for (const point of contour) expect(arcTo(point)).toBeCloseTo(0.4, 2);
  });
});

describe('the magnet', () => {
  it('moves the picked vertex by exactly the drag, and none further', () => {
    const picked = nearest(ball, [0, 0.5, 0]);
    const shares = weighPull(ball, picked, 0.3);
    expect([...pointOf(pullPositions(ball.positions, shares, [0, 2, 0]), picked)]).toEqual([
      0, 2.5, 0,
    ]);
    expect(Math.max(...shares)).toBe(1);
  });

  it('leaves what is beyond its radius, even when that is close in space', () => {
    const slab = { ...box, positions: box.positions.map((v, at) => (at % 3 === 1 ? v / 50 : v)) };
    const shares = weighPull(slab, nearest(slab, [0, 1, 0]), 0.4);
    pointsOf(slab).forEach(([x, y, z], vertex) =>
      expect(shares[vertex] > 0).toBe(y > 0 && Math.hypot(x, z) < 0.4),
    );
  });

  it('rounds off nothing that it carries', () => {
    const shares = weighPull(box, nearest(box, [1, 1, 1]), 0.6);
    const pulled = pullPositions(box.positions, shares, [0, 1, 0]);
    const slides = pulled.map((value, at) => (at % 3 === 1 ? 0 : value - box.positions[at]));
    expect(slides.every((slide) => slide === 0)).toBe(true);
    expect(Math.max(...pulled)).toBe(1.5);
  });

  it('makes a pull that is round, even where triangles differ in size', () => {
    const split = splitEdges(box, (a, b) => box.positions[a * 3] + box.positions[b * 3] > 0);
    const uneven = { indices: split.indices, positions: addMiddles(box.positions, split) };
    const shares = weighPull(uneven, nearest(uneven, [0, 0.5, 0]), 0.45);
    const ring = pointsOf(uneven).flatMap(([x, y, z], vertex) =>
      y === 0.5 && Math.abs(Math.hypot(x, z) - 0.25) < 1e-4 ? shares[vertex] : [],
    );
    expect(ring).toHaveLength(4);
    expect(Math.max(...ring) - Math.min(...ring)).toBeLessThan(0.03);
  });

  it('holds locked vertices still, and fades in beside them', () => {
    const locked = pointsOf(box).flatMap(([x], vertex) => (x > 0.2 ? vertex : []));
    const picked = nearest(box, [-0.1, 0.5, 0]);
    const [free, shares] = [weighPull(box, picked, 0.45), weighPull(box, picked, 0.45, locked)];
    const beside = nearest(box, [0.17, 0.5, 0]);
    expect(locked.every((vertex) => shares[vertex] === 0)).toBe(true);
    expect(shares[picked]).toBe(1);
    expect(shares[beside]).toBeGreaterThan(0);
    expect(shares[beside]).toBeLessThan(free[beside] / 2);
  });
});

it('points the normal at a box’s corner along its diagonal, however the faces are cut', () => {
  const normals = computeNormals(box);
  for (const corner of [
    [1, 1, 1],
    [-1, 1, 1],
    [1, -1, -1],
  ])
    expect(vec3.dot(pointOf(normals, nearest(box, corner)), corner)).toBeCloseTo(Math.sqrt(3), 4);
});
