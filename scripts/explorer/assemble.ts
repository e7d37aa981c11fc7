// Gathers painted, weighted pieces into one mesh.
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import type { Skeleton } from '../../shared/animation/skeleton.ts';
import { WEIGHTS_PER_VERTEX, type SkinnedMesh } from '../../shared/characters/model/model.ts';
import type { Point, Shape } from './modelling/shapes.ts';
import type { Surface } from './modelling/surface.ts';
import { shade, type Paint } from './paint.ts';
import type { Weigh, Weights } from './weights.ts';

export interface Piece {
  surface: Surface;
  paint: Paint;
  weigh: Weigh;
}

/** Numbers are rounded to powers of two, which leaves zero bytes that compress well. */
const STEPS_PER_METRE = 8192;
const NORMAL_STEPS = 128;
const WEIGHT_STEPS = 128;

function roundTo(point: Point, steps: number): Point {
  return point.map((value) => Math.round(value * steps) / steps + 0);
}

/** The heaviest joints first, with weights that sum to exactly 1. */
function packWeights(weights: Weights, skeleton: Skeleton): [joints: number[], weights: number[]] {
  const heaviest = Object.entries(weights)
    .sort((a, b) => b[1] - a[1])
    .slice(0, WEIGHTS_PER_VERTEX);
  const total = heaviest.reduce((sum, [, weight]) => sum + weight, 0);
  const joints = new Array<number>(WEIGHTS_PER_VERTEX).fill(0);
  const shares = new Array<number>(WEIGHTS_PER_VERTEX).fill(0);
  heaviest.forEach(([joint, weight], i) => {
    [shares[i]] = roundTo([weight / total], WEIGHT_STEPS);
    if (shares[i] > 0) joints[i] = skeleton.findIndex(({ name }) => name === joint);
  });
  shares[0] += 1 - shares.reduce((sum, share) => sum + share);
  return [joints, shares];
}

/** `scene` casts the baked shading. MeshoptEncoder must be ready. */
export function assemble(
  pieces: Piece[],
  skeleton: Skeleton,
  scene: Shape,
): { mesh: SkinnedMesh; indices: Uint32Array } {
  const sources: { piece: Piece; vertex: number }[] = [];
  const indices = Uint32Array.from(
    pieces.flatMap((piece) => {
      const first = sources.length;
      piece.surface.points.forEach((_, vertex) => sources.push({ piece, vertex }));
      return piece.surface.indices.map((vertex) => first + vertex);
    }),
  );
  // This rewrites the indices in the order that suits a vertex cache, and drops unused vertices.
  const [places, count] = MeshoptEncoder.reorderMesh(indices, true, false);
  const mesh: SkinnedMesh = {
    positions: new Float32Array(count * 3),
    normals: new Float32Array(count * 3),
    uvs: new Float32Array(count * 2),
    colours: new Uint8Array(count * 4),
    joints: new Uint16Array(count * WEIGHTS_PER_VERTEX),
    weights: new Float32Array(count * WEIGHTS_PER_VERTEX),
  };
  places.forEach((place, source) => {
    if (place >= count) return;
    const { piece, vertex } = sources[source];
    const { surface, paint, weigh } = piece;
    const [point, normal] = [surface.points[vertex], surface.normals[vertex]];
    const colour = paint.colourAt(point);
    const shaded = paint.isClean ? colour : shade(colour, scene, point, normal);
    const [joints, weights] = packWeights(weigh(point), skeleton);
    mesh.positions.set(roundTo(point, STEPS_PER_METRE), place * 3);
    mesh.normals.set(roundTo(normal, NORMAL_STEPS), place * 3);
    mesh.colours.set([...roundTo(shaded, 1), paint.tint], place * 4);
    mesh.joints.set(joints, place * WEIGHTS_PER_VERTEX);
    mesh.weights.set(weights, place * WEIGHTS_PER_VERTEX);
  });
  return { mesh, indices };
}
