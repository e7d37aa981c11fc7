import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BUILDS, HEIGHTS } from '../../scripts/explorer/builds.ts';
import { createExplorer } from '../../scripts/explorer/explorer.ts';
import { toPlayable } from '../../shared/animation/play-clip.ts';
import { FACE_POSES } from '../../shared/characters/actions.ts';
import { decodeCharacter } from '../../shared/characters/model/character-file.ts';
import {
  WEIGHTS_PER_VERTEX,
  vertexCountOf,
  type CharacterModel,
} from '../../shared/characters/model/model.ts';
import { poseModel } from '../../shared/characters/skinning/pose-model.ts';

const MODELS = BUILDS.map(({ name }) =>
  decodeCharacter(readFileSync(`assets/characters/explorer-${name}.character`)),
);
const [REGULAR] = MODELS;

const verticesOf = ({ mesh }: CharacterModel) => [...Array(vertexCountOf(mesh)).keys()];
const pointOf = (positions: Float32Array, vertex: number) =>
  positions.subarray(vertex * 3, vertex * 3 + 3);

function weightsOf({ mesh, skeleton }: CharacterModel, vertex: number) {
  const first = vertex * WEIGHTS_PER_VERTEX;
  return [...mesh.weights.subarray(first, first + WEIGHTS_PER_VERTEX)]
    .map((weight, i) => ({ weight, joint: skeleton[mesh.joints[first + i]].name }))
    .filter(({ weight }) => weight > 0);
}

/** The triangles of the largest shell, with vertices in the same place taken as one. */
function findSkin(model: CharacterModel): number[][] {
  const places = verticesOf(model).map((vertex) => pointOf(model.mesh.positions, vertex).join());
  const welds = new Map(places.map((place, vertex) => [place, vertex]));
  const corners = Array.from(model.levels[0].indices, (vertex) => welds.get(places[vertex]) ?? -1);
  const triangles = Array.from({ length: corners.length / 3 }, (_, i) =>
    corners.slice(i * 3, i * 3 + 3),
  );
  const links = verticesOf(model);
  function rootOf(vertex: number): number {
    while (links[vertex] !== vertex) vertex = links[vertex] = links[links[vertex]];
    return vertex;
  }
  for (const [a, b, c] of triangles) for (const other of [b, c]) links[rootOf(other)] = rootOf(a);
  const sizes = links.map(() => 0);
  for (const [corner] of triangles) sizes[rootOf(corner)]++;
  const largest = sizes.indexOf(Math.max(...sizes));
  return triangles.filter(([corner]) => rootOf(corner) === largest);
}

describe.each(MODELS)('$name', (model) => {
  it('has one closed skin from head to fingers and toes', () => {
    const skin = findSkin(model);
    const edges = new Set(skin.flatMap(([a, b, c]) => [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]));
    expect([...edges].filter((edge) => !edges.has(edge.split(' ').reverse().join(' ')))).toEqual(
      [],
    );
    const joints = new Set(skin.map(([vertex]) => weightsOf(model, vertex)[0].joint));
    for (const joint of [
      'head',
      'leftLittleIntermediate',
      'rightThumbDistal',
      'leftToes',
      'rightToes',
    ])
      expect(joints).toContain(joint);
  });

  it('has weights that sum to 1, and keep to their own limbs', () => {
    const faults = verticesOf(model).filter((vertex) => {
      const [x, y] = pointOf(model.mesh.positions, vertex);
      const weights = weightsOf(model, vertex);
      const has = (pattern: RegExp) => weights.some(({ joint }) => pattern.test(joint));
      return (
        weights.reduce((sum, { weight }) => sum + weight, 0) !== 1 ||
        (Math.abs(x) > 0.03 && has(x > 0 ? /^right/ : /^left/)) ||
        (y < HEIGHTS.chest - 0.02 && has(/Arm|Hand/)) ||
        (y > HEIGHTS.head + 0.02 && has(/neck|chest|Shoulder/))
      );
    });
    expect(faults).toEqual([]);
  });

  it('has a coarsest level of a few hundred vertices', () => {
    expect(model.levels).toHaveLength(4);
    expect(new Set(model.levels[3].indices).size).toBeLessThan(400);
  });
});

describe('the explorer', () => {
  it('is what the scripts make', async () => {
    const made = await createExplorer(BUILDS[0]);
    expect(made.skeleton.map(({ name }) => name)).toEqual(REGULAR.skeleton.map(({ name }) => name));
    expect(made.splines.map(({ bones }) => bones)).toEqual(
      REGULAR.splines.map(({ bones }) => bones),
    );
    // Another engine's rounding may pick a few other vertices, so they are not compared one by one.
    const describeVertices = (model: CharacterModel) =>
      verticesOf(model).map((vertex) => {
        const colour = model.mesh.colours.subarray(vertex * 4, vertex * 4 + 4);
        return JSON.stringify([
          pointOf(model.mesh.positions, vertex).join(),
          colour.join(),
          weightsOf(model, vertex),
        ]);
      });
    const kept = new Set(describeVertices(REGULAR));
    const strays = describeVertices(made).filter((vertex) => !kept.has(vertex));
    expect(strays.length / kept.size).toBeLessThan(0.02);
  });

  /** The span of the vertices whose heaviest joints match, along one axis, in a pose of the face. */
  function spanOf(joints: RegExp, axis: number, poseName?: string): number {
    const pose = REGULAR.clips.find(({ name }) => name === poseName);
    const clip = pose && toPlayable(pose, REGULAR.skeleton);
    const { positions } = poseModel(REGULAR, { clip, time: 0, skinning: 'spline' });
    const values = verticesOf(REGULAR)
      .filter((vertex) => joints.test(weightsOf(REGULAR, vertex)[0].joint))
      .map((vertex) => pointOf(positions, vertex)[axis]);
    return Math.max(...values) - Math.min(...values);
  }

  it('has every pose of the face, and they move nothing else', () => {
    expect(REGULAR.clips.map(({ name }) => name)).toEqual(FACE_POSES);
    for (const { joint } of REGULAR.clips.flatMap(({ tracks }) => tracks))
      expect(joint).toMatch(/Lip|Eye|Lash|Brow/);
  });

  it('parts, widens and purses its lips', () => {
    const [height, width] = [spanOf(/LipMiddle/, 1), spanOf(/Lip/, 0)];
    expect(spanOf(/LipMiddle/, 1, 'face.open')).toBeGreaterThan(height + 0.025);
    expect(spanOf(/Lip/, 0, 'face.wide')).toBeGreaterThan(width * 1.2);
    expect(spanOf(/Lip/, 0, 'face.round')).toBeLessThan(width * 0.7);
  });

  it('shuts its eyes to blink', () => {
    expect(spanOf(/Eye/, 1, 'face.blink')).toBeLessThan(spanOf(/Eye/, 1) * 0.2);
  });
});
