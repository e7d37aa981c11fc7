// Follows parallel lines through sheet meshes, and tells where they cross and what lies between.
import type { Vec3Arg } from 'wgpu-matrix';
import { clamp } from '../maths/scalar.ts';
import { MAX_SHEETS, type SheetMesh } from './sheets.ts';

/** Crossings closer than this are at one depth, as where two faces lie on each other. */
const SAME_DEPTH = 2e-6;

export interface Crossing {
  depth: number;
  /** Which of the meshes, and which of its triangles. */
  part: number;
  triangle: number;
  bits: number;
  /** 1 going in, and -1 coming out. */
  sign: number;
}

/** Right-handed unit vectors: a line's place is measured along the first two, and it runs along the third. */
export type Axes = readonly [Vec3Arg, Vec3Arg, Vec3Arg];

/** The lines that will be followed have places within this, which is cut into `cells` squared bins. */
export interface Window {
  low: readonly number[];
  high: readonly number[];
  cells: number;
}

/** For lines along x, y or z, placed by the two axes that follow it. */
export function axesAlong(axis: number): Axes {
  const unit = (step: number): number[] => [0, 1, 2].map((i) => Number(i === (axis + step) % 3));
  return [unit(1), unit(2), unit(0)];
}

function project({ vertices, stride }: SheetMesh, axes: Axes): Float64Array {
  const points = new Float64Array((vertices.length / stride) * 3);
  for (let from = 0, to = 0; from < vertices.length; from += stride)
    for (const axis of axes)
      points[to++] =
        vertices[from] * axis[0] + vertices[from + 1] * axis[1] + vertices[from + 2] * axis[2];
  return points;
}

/** Twice the area between a place and an edge. On the edge, it sides with just one of the edge's two triangles. */
function areaWith(points: Float64Array, a: number, b: number, u: number, v: number): number {
  const area = (points[a] - u) * (points[b + 1] - v) - (points[a + 1] - v) * (points[b] - u);
  return area || 1e-100 * (points[a + 1] - points[b + 1] || points[b] - points[a]);
}

export class LineCaster {
  private readonly points: Float64Array[];
  /** Pairs of a part and a triangle. */
  private readonly bins: number[][];

  constructor(
    private readonly meshes: readonly SheetMesh[],
    axes: Axes,
    private readonly window: Window,
  ) {
    this.points = meshes.map((mesh) => project(mesh, axes));
    this.bins = Array.from({ length: window.cells ** 2 }, () => []);
    meshes.forEach(({ triangles }, part) => {
      for (let triangle = 0; triangle < triangles.length / 4; triangle++) this.bin(part, triangle);
    });
  }

  /** All along a line, nearest first. */
  cross(u: number, v: number): Crossing[] {
    const bin = this.bins[this.cellOf(v, 1) * this.window.cells + this.cellOf(u, 0)];
    const crossings: Crossing[] = [];
    for (let at = 0; at < bin.length; at += 2) {
      const part = bin[at];
      const triangle = bin[at + 1];
      const points = this.points[part];
      const { triangles } = this.meshes[part];
      const a = triangles[triangle * 4] * 3;
      const b = triangles[triangle * 4 + 1] * 3;
      const c = triangles[triangle * 4 + 2] * 3;
      const weightA = areaWith(points, b, c, u, v);
      const weightB = areaWith(points, c, a, u, v);
      if (weightA * weightB <= 0) continue;
      const weightC = areaWith(points, a, b, u, v);
      if (weightA * weightC <= 0) continue;
      const depth =
        (weightA * points[a + 2] + weightB * points[b + 2] + weightC * points[c + 2]) /
        (weightA + weightB + weightC);
      const bits = triangles[triangle * 4 + 3];
      crossings.push({ depth, part, triangle, bits, sign: -Math.sign(weightA) });
    }
    return crossings.sort((a, b) => a.depth - b.depth);
  }

  private cellOf(place: number, side: number): number {
    const { low, high, cells } = this.window;
    const share = (place - low[side]) / (high[side] - low[side]) || 0;
    return clamp(Math.floor(share * cells), 0, cells - 1);
  }

  private bin(part: number, triangle: number): void {
    const { low, high, cells } = this.window;
    const points = this.points[part];
    const { triangles } = this.meshes[part];
    const a = triangles[triangle * 4] * 3;
    const b = triangles[triangle * 4 + 1] * 3;
    const c = triangles[triangle * 4 + 2] * 3;
    const left = Math.min(points[a], points[b], points[c]);
    const right = Math.max(points[a], points[b], points[c]);
    const bottom = Math.min(points[a + 1], points[b + 1], points[c + 1]);
    const top = Math.max(points[a + 1], points[b + 1], points[c + 1]);
    if (right < low[0] || left > high[0] || top < low[1] || bottom > high[1]) return;
    for (let row = this.cellOf(bottom, 1); row <= this.cellOf(top, 1); row++)
      for (let column = this.cellOf(left, 0); column <= this.cellOf(right, 0); column++)
        this.bins[row * cells + column].push(part, triangle);
  }
}

/**
 * Calls `visit` at each depth that has crossings, with the winding numbers just beyond it and the depth of the
 * next. Crossings at one depth are summed first, so faces that lie on each other leave no wall.
 */
export function walkCrossings(
  crossings: readonly Crossing[],
  visit: (windings: Int32Array, here: Crossing[], nextDepth: number) => void,
): void {
  if (crossings.length === 0) return;
  const windings = new Int32Array(MAX_SHEETS + 1);
  let start = 0;
  crossings.forEach(({ depth, bits, sign }, at) => {
    for (let sheet = 0; bits >> sheet > 0; sheet++) windings[sheet] += sign * ((bits >> sheet) & 1);
    const nextDepth = crossings.at(at + 1)?.depth ?? Infinity;
    if (nextDepth - depth < SAME_DEPTH) return;
    visit(windings, crossings.slice(start, at + 1), nextDepth);
    start = at + 1;
  });
}

export interface Box {
  low: readonly number[];
  high: readonly number[];
}

/** Follows a line along an axis through the middle of each column of a grid. `cell` has 0 for that axis. */
export function scanGrid(
  meshes: readonly SheetMesh[],
  { low, high }: Box,
  size: readonly number[],
  axis: number,
  visit: (crossings: Crossing[], cell: readonly number[]) => void,
): void {
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const caster = new LineCaster(meshes, axesAlong(axis), {
    low: [low[u], low[v]],
    high: [high[u], high[v]],
    cells: Math.min(Math.max(size[u], size[v]), 64),
  });
  const cell = [0, 0, 0];
  const middle = (i: number): number => low[i] + ((cell[i] + 0.5) / size[i]) * (high[i] - low[i]);
  for (cell[v] = 0; cell[v] < size[v]; cell[v]++)
    for (cell[u] = 0; cell[u] < size[u]; cell[u]++) visit(caster.cross(middle(u), middle(v)), cell);
}
