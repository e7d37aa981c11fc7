import { describe, expect, it } from 'vitest';
import { standingEye } from '../../../shared/view/eye-view.ts';
import { defaultLand } from '../../../server/default-land.ts';
import { addScaled, createVector, distance, type Vector } from '../../../shared/maths/vector.ts';
import { voxelMetres } from '../../../shared/terrain/lattice.ts';
import { stitchView } from '../../../shared/terrain/mesh/stitch.ts';
import { findSpawn } from '../../../shared/terrain/spawn.ts';
import { BoxBuilder } from '../../../shared/terrain/streaming/box-builder.ts';
import { View, buildView } from '../../../shared/terrain/streaming/build-view.ts';
import {
  BOX_SETTINGS,
  planBoxes,
  viewDistanceMetres,
} from '../../../shared/terrain/streaming/clip-boxes.ts';
import { FAR, PLAIN, createRandom, editOf, probeOf } from '../../support/land.ts';
import { castRays, findOpenEdges, getsUnderground, spreadDirections } from '../../support/mesh.ts';

const { low, medium, high } = BOX_SETTINGS;
const NO_EDITS = { addedEdits: [], removedEdits: [] };

/** Closed out to the view distance, and no ray from the eye gets under it or down through it. */
function expectSolid(view: View, eye: Vector, viewDistance: number, rays = 300) {
  const mesh = stitchView(view, eye);
  expect(findOpenEdges(mesh).filter((range) => range < viewDistance)).toEqual([]);
  const directions = spreadDirections(rays, eye.x);
  const hits = castRays(mesh, directions);
  expect(directions.filter((_, i) => getsUnderground(hits[i]))).toEqual([]);
  expect(directions.filter(({ y }, i) => y < -0.4 && hits[i].length === 0)).toEqual([]);
}

function bytesOf(view: View) {
  return Object.fromEntries(
    [...view.meshes].map(([key, mesh]) => [key, Buffer.from(mesh.data).toString('base64')]),
  );
}

describe('rays from the eye never get under the ground', () => {
  const random = createRandom(11);
  const places = Array.from({ length: 8 }, (_, i) => {
    const spread = i % 3 === 0 ? 2 * FAR : 20_000;
    return [
      `seed ${i}`,
      Math.round((random() - 0.5) * spread),
      Math.round((random() - 0.5) * spread),
    ] as const;
  });

  it.each(places)('in %s at %i, %i', (seed, x, z) => {
    const land = defaultLand(seed);
    const eye = standingEye(land, [], x, z);
    expectSolid(buildView(land, [], low, eye), eye, viewDistanceMetres(low));
  });

  it('at high quality, 100,000 km out, with a view of 16 km', () => {
    const land = defaultLand('high');
    const eye = standingEye(land, [], FAR, -FAR);
    const view = buildView(land, [], high, eye);
    expect(viewDistanceMetres(high)).toBeGreaterThanOrEqual(16_000);
    expect(view.boxes.slice(-2).map(({ level }) => voxelMetres(level))).toEqual([0.5, 0.25]);
    expectSolid(view, eye, viewDistanceMetres(high));
  });

  it('where thin tunnels and flattened ground cross the seams', () => {
    const land = defaultLand('seams');
    const eye = standingEye(land, [], findSpawn(land).x, findSpawn(land).z);
    const { field } = probeOf(land).terrain;
    const edits = Array.from({ length: 400 }, (_, i) => {
      const [x, z] = [eye.x + 5 + i * 0.6, eye.z + Math.sin(i / 9) * 12];
      return editOf(
        i + 1,
        'dig',
        { x, y: field.groundAt(x, z) - 2 * Math.sin(i / 5), z },
        0.6 + (i % 7) * 0.3,
      );
    });
    for (let i = 0; i < 20; i++)
      edits.push(
        editOf(
          401 + i,
          i % 2 ? 'flatten' : 'build',
          { x: eye.x - 8 - i * 2, y: eye.y - 2, z: eye.z + 6 },
          3,
        ),
      );
    expectSolid(buildView(land, edits, medium, eye), eye, viewDistanceMetres(medium));
  });

  it('after every step of a flight, a teleport and a change of quality, however late the builder is', () => {
    const land = defaultLand('flight');
    const builder = new BoxBuilder(land);
    const probe = probeOf(land);
    const view = new View();
    const eyeAt = (metres: number) =>
      createVector(
        metres,
        Math.max(probe.terrain.field.groundAt(metres, metres * 0.6), 0) + 30,
        metres * 0.6,
      );
    const stops = [0, 0, 0, 5, 17, 30, 70, 75, 200, 200, 3000, 3000, 3010, 3020];
    stops.forEach((metres, step) => {
      const boxes = planBoxes(view.boxes, step === 12 ? medium : low, eyeAt(metres));
      view.apply(boxes, builder.build({ boxes, ...NO_EDITS }));
      // By the time that the step is shown, the eye has moved on.
      const eye = eyeAt(metres + 12);
      if (boxes.at(-1)?.level === 0) expectSolid(view, eye, viewDistanceMetres(low) - 20, 100);
      else
        expect(
          findOpenEdges(stitchView(view, eye)).filter(
            (range) => range < viewDistanceMetres(low) - 20,
          ),
        ).toEqual([]);
    });
    expect(view.boxes).toHaveLength(9);
  });
});

describe('the clip-boxes', () => {
  const land = defaultLand('boxes');
  const eye = standingEye(land, [], findSpawn(land).x, findSpawn(land).z);

  it('do not pop: the picture is the same just before a box moves and just after', () => {
    const builder = new BoxBuilder(land);
    const view = new View();
    const directions = spreadDirections(700).filter(({ y }) => y < 0.1);
    const levelsMoved = new Set<number>();
    for (let metres = 0; metres < 33; metres += 0.02) {
      const here = createVector(eye.x + metres, eye.y + 12, eye.z);
      const boxes = planBoxes(view.boxes, { ...low, coarsest: 4 }, here);
      if (boxes === view.boxes) continue;
      const ranges = () =>
        castRays(stitchView(view, here), directions).map((hits) => hits.at(0)?.range ?? 1e9);
      const before = view.boxes.length === boxes.length ? ranges() : undefined;
      if (before)
        for (const [i, box] of boxes.entries())
          if (box.x !== view.boxes[i].x) levelsMoved.add(box.level);
      view.apply(boxes, builder.build({ boxes, ...NO_EDITS }));
      if (before)
        expect(
          ranges().filter((range, i) => Math.abs(range - before[i]) > range * 0.002).length,
        ).toBeLessThanOrEqual(1);
    }
    expect([...levelsMoved]).toEqual(expect.arrayContaining([0, 1, 2]));
  });

  it('draw the surface that is walked on, with bumps of a few centimetres up close', () => {
    const directions = spreadDirections(400).filter(({ y }) => y < -0.5);
    const probe = probeOf(land);
    const hits = castRays(
      stitchView(buildView(land, [], { ...medium, coarsest: 1 }, eye), eye),
      directions,
    );
    const gaps = directions.map((direction, i) =>
      Math.abs(hits[i][0].range - probe.castRay(eye, direction, 20)),
    );
    expect(Math.max(...gaps)).toBeLessThan(0.1);
    expect(Math.max(...gaps)).toBeGreaterThan(0.01);
  });

  it('come to the same meshes by moving and editing, on several builders, as when built afresh', () => {
    const builders = [0, 1, 2].map((index) => new BoxBuilder(land, { index, count: 3 }));
    const view = new View();
    const random = createRandom(5);
    const edits = Array.from({ length: 240 }, (_, i) => {
      const at = addScaled(
        createVector(),
        eye,
        createVector(random() - 0.5, random() - 0.7, random() - 0.5),
        i % 4 ? 8 : 200,
      );
      return editOf(
        i + 1,
        (['dig', 'build', 'smooth', 'flatten', 'paint'] as const)[i % 5],
        at,
        1 + random() * 3,
        i % 3,
      );
    });
    for (let step = 0; step < 12; step++) {
      const boxes = planBoxes(
        view.boxes,
        low,
        createVector(eye.x + Math.min(step, 9) * 9 - 81, eye.y, eye.z),
      );
      const change = {
        boxes,
        addedEdits: edits.slice(step * 20, step * 20 + 20),
        removedEdits: step > 3 ? [step * 15] : [],
      };
      for (const builder of builders) view.apply(boxes, builder.build(change));
    }
    const fresh = new View();
    const kept = edits.filter(({ id }) => id % 15 !== 0 || id < 60 || id > 165);
    fresh.apply(
      view.boxes,
      new BoxBuilder(land).build({ boxes: view.boxes, addedEdits: kept, removedEdits: [] }),
    );
    expect(bytesOf(view)).toEqual(bytesOf(fresh));
  });

  it('remesh only the blocks near a dig, and all of them in one step', () => {
    const builder = new BoxBuilder(land);
    const { boxes } = buildView(land, [], medium, eye);
    const all = builder.build({ boxes, ...NO_EDITS }).meshes.length;
    const { meshes } = builder.build({
      boxes,
      addedEdits: [editOf(1, 'dig', { ...eye, y: eye.y - 2 }, 2)],
      removedEdits: [],
    });
    expect(meshes.length).toBeGreaterThan(3);
    expect(meshes.length).toBeLessThan(all / 20);
    expect(builder.build({ boxes, ...NO_EDITS })).toEqual({ meshes: [], emptied: [] });
  });

  it.each([
    [100, 4],
    [300, 1],
    [600, 0.2],
  ])('show a tower 4 m thick, and the dent of a pit, from %i m', (metres, depth) => {
    const far = createVector(0, 200, 0);
    const [tower, pit] = [createVector(metres + 3, 0, 5), createVector(metres + 3, 0, -61)];
    const edits = [
      editOf(1, 'dig', pit, 6),
      ...Array.from({ length: 15 }, (_, i) => editOf(i + 2, 'build', { ...tower, y: i * 2 }, 2)),
    ];
    const mesh = stitchView(buildView(PLAIN, edits, { ...high, coarsest: 5 }, far), far);
    const points = Array.from({ length: mesh.positions.length / 3 }, (_, i) =>
      addScaled(createVector(), far, createVector(...mesh.positions.subarray(i * 3, i * 3 + 3)), 1),
    );
    expect(
      points.filter((point) => distance(point, { ...tower, y: 26 }) < 4).length,
    ).toBeGreaterThan(3);
    expect(
      Math.min(...points.filter((point) => distance(point, pit) < 12).map(({ y }) => y)),
    ).toBeLessThan(-depth);
  });
});
