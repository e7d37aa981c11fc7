// Puts parts in an order of merging, so that any number of them can be had at once and each number refines the last.
// The pair that one rigid bone serves nearly as well as two goes first. Cleaning alone cannot give this: it never
// joins separate shells, such as a belt and a body, and no threshold need give the number that is asked for.
import { mat3d, vec3d } from 'wgpu-matrix';
import { DisjointSets } from '../../maths/disjoint-sets.ts';
import { ballAround } from '../error.ts';
import { weighRigidly } from '../fit/first-weights.ts';
import { sumMoments, sumPulls } from '../fit/normal-equations.ts';
import {
  centroidsOf,
  findBorders,
  intersect,
  numberParts,
  squaredGap,
  type Partition,
  type Topology,
} from './partition.ts';

/** So many poses, spread through the clips, are enough to tell what moves together. */
const MAX_POSES = 24;
/** A part may join this many of the nearest parts of other shells. */
const NEAR_PARTS = 3;
/** Each gains about half a digit. */
const TRACE_ROUNDS = 24;

export interface Hierarchy {
  finest: Partition;
  /** Pairs of its parts. */
  merges: [number, number][];
}

/** Sums over a part's points: 16 moments, and then four pulls for each coordinate of each pose. They add when parts merge. */
type Sums = Float64Array;

function sumParts(parts: Partition, poses: readonly Float32Array[]): Sums[] {
  const [rest] = poses;
  const [rigid, ball] = [weighRigidly(parts), ballAround(rest)];
  const moments = sumMoments(rigid, rest, ball);
  const stride = Math.ceil(poses.length / MAX_POSES);
  const pulls = poses
    .filter((_, index) => index % stride === stride - 1)
    .map((pose) => sumPulls(rigid, rest, ball, rest, pose));
  return Array.from({ length: parts.count }, (_, part) =>
    new Float64Array(16 + pulls.length * 12).map((_sum, at) => {
      const [row, column] = [part * 4 + (at % 4), at >> 2];
      return column < 4
        ? moments.get(row, part * 4 + column)
        : pulls[Math.floor((column - 4) / 3)].get(row, (column - 4) % 3);
    }),
  );
}

function addSums(a: Sums, b: Sums): Sums {
  const sums = a.slice();
  for (let at = 0; at < sums.length; at++) sums[at] += b[at];
  return sums;
}

const products = mat3d.create();
const [first, second, third] = [0, 4, 8].map((at) => products.subarray(at, at + 3));
const crossed = vec3d.create();

/** The largest trace that a rotation can give `products`. It is the sum of its singular values, found without them. */
function findBestTrace(): number {
  const squares = vec3d.lengthSq(first) + vec3d.lengthSq(second) + vec3d.lengthSq(third);
  const cofactorSquares =
    vec3d.lengthSq(vec3d.cross(first, second, crossed)) +
    vec3d.lengthSq(vec3d.cross(second, third, crossed)) +
    vec3d.lengthSq(vec3d.cross(third, first, crossed));
  const determinant = mat3d.determinant(products);
  let trace = Math.sqrt(squares);
  for (let round = 0; round < TRACE_ROUNDS; round++)
    trace = Math.sqrt(
      squares + 2 * Math.sqrt(Math.max(cofactorSquares + 2 * determinant * trace, 0)),
    );
  return trace;
}

/** The squared error that the best rigid motions leave is this much less than a sum that merging does not change. */
function measureExplained(sums: Sums): number {
  const mass = sums[15];
  let explained = 0;
  for (let pose = 16; pose < sums.length; pose += 12) {
    for (let axis = 0; axis < 3; axis++) {
      // A posed coordinate is the resting one plus its pull.
      const [resting, pulled] = [axis * 4, pose + axis * 4];
      const total = sums[resting + 3] + sums[pulled + 3];
      explained += (sums[resting + 3] ** 2 + total ** 2) / mass;
      for (let i = 0; i < 3; i++)
        products[axis * 4 + i] =
          sums[resting + i] + sums[pulled + i] - (sums[12 + i] * total) / mass;
    }
    explained += 2 * findBestTrace();
  }
  return explained;
}

/** Parts that touch, and those of different shells that are near each other. */
function listPairs(topology: Topology, rest: Float32Array, parts: Partition): [number, number][] {
  const centroids = centroidsOf(parts, topology.areas, rest);
  const shells = new Uint32Array(parts.count);
  intersect(topology, []).partOf.forEach((shell, point) => (shells[parts.partOf[point]] = shell));
  return findBorders(topology, parts).flatMap((border, part) => {
    const gaps = Array.from(shells.keys(), (other) =>
      squaredGap(centroids, part, centroids, other),
    );
    const near = [...shells.keys()]
      .filter((other) => shells[other] !== shells[part])
      .sort((a, b) => gaps[a] - gaps[b]);
    return [...border.keys(), ...near.slice(0, NEAR_PARTS)].map((other): [number, number] => [
      part,
      other,
    ]);
  });
}

/** `finest` has at most 256 parts, and the first pose is the rest pose. */
export function buildHierarchy(
  topology: Topology,
  finest: Partition,
  poses: readonly Float32Array[],
): Hierarchy {
  const sums = sumParts(finest, poses);
  const explained = sums.map(measureExplained);
  const groups = new DisjointSets(finest.count);
  const links = new Map<number, { a: number; b: number; loss: number }>();
  const link = (part: number, other: number): void => {
    const [a, b] = [groups.find(part), groups.find(other)].sort((x, y) => x - y);
    const key = a * finest.count + b;
    if (a !== b && !links.has(key))
      links.set(key, {
        a,
        b,
        loss: explained[a] + explained[b] - measureExplained(addSums(sums[a], sums[b])),
      });
  };
  for (const [a, b] of listPairs(topology, poses[0], finest)) link(a, b);

  const merges: Hierarchy['merges'] = [];
  while (merges.length < finest.count - 1) {
    // What is left is far apart.
    if (links.size === 0) sums.forEach((_, part) => link(0, part));
    const { a, b } = [...links.values()].reduce((best, other) =>
      other.loss < best.loss ? other : best,
    );
    merges.push([a, b]);
    groups.join(a, b);
    sums[a] = addSums(sums[a], sums[b]);
    explained[a] = measureExplained(sums[a]);
    const stale = [...links].filter(
      ([, ends]) => [a, b].includes(ends.a) || [a, b].includes(ends.b),
    );
    for (const [key] of stale) links.delete(key);
    for (const [, ends] of stale) link(ends.a, ends.b);
  }
  return { finest, merges };
}

export function cutHierarchy({ finest, merges }: Hierarchy, count: number): Partition {
  const groups = new DisjointSets(finest.count);
  for (const [a, b] of merges.slice(0, Math.max(finest.count - count, 0))) groups.join(a, b);
  return numberParts(finest.partOf.map((part) => groups.find(part)));
}
