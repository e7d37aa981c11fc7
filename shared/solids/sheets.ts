// Solids bounded by closed meshes that may cross themselves and each other. After Andreas-Alexandros
// Vasilakis, "Direct Rendering of Feature-based Skinning Deformations". shaders/inspection/classify.wesl
// does the same for each pixel.
//
// A sheet is one closed surface. A piece is a sheet with a static rule, and then a sheet with a dynamic rule
// for each later step that is remembered. A triangle that a step did not move is part of both sheets.
import type { Vector } from '../maths/vector.ts';

export const STATIC_RULES = ['parity', 'positive', 'alternating'] as const;
/** The first three are the constructive rules. */
export const DYNAMIC_RULES = ['add', 'subtract', 'intersect', 'confluent'] as const;
export const OPERATORS = ['union', 'difference', 'intersection'] as const;
export type StaticRule = (typeof STATIC_RULES)[number];
export type Rule = StaticRule | (typeof DYNAMIC_RULES)[number];
export type Operator = (typeof OPERATORS)[number];

/** A fragment has 16 bits for its sheets, and the last is for finding overlaps. */
export const MAX_SHEETS = 15;

export interface Sheet {
  readonly rule: Rule;
  /** On the last sheet of each piece: how the piece joins those before it. */
  readonly operator?: Operator;
}

/** It is sent to the GPU once, so a mesh that changes is a new one. */
export interface SheetMesh {
  /** Each starts with a position and a normal. */
  readonly vertices: Float32Array;
  /** Numbers in each vertex. */
  readonly stride: number;
  /** Three corners, anticlockwise from outside, and a bit for each sheet. One with no bits is always drawn. */
  readonly triangles: Uint32Array;
}

export interface Sculpt {
  /** In metres from `position`. The colours are 0xRRGGBB. */
  readonly parts: readonly { readonly mesh: SheetMesh; readonly colour: number }[];
  readonly sheets: readonly Sheet[];
  readonly position: Vector;
}

function follow(rule: Rule, wasInside: boolean, before: number, winding: number): boolean {
  const isSwept = winding !== before;
  switch (rule) {
    case 'parity':
      return (winding & 1) !== 0;
    case 'positive':
      return winding > 0;
    case 'alternating':
      return ((winding + 1) & 2) !== 0;
    case 'add':
      return wasInside || isSwept;
    case 'subtract':
      return wasInside && !isSwept;
    case 'intersect':
      return wasInside && isSwept;
    case 'confluent':
      return isSwept ? winding > before : wasInside;
  }
}

/** `windings` has a point's winding number for each sheet. */
export function isInside(sheets: readonly Sheet[], windings: ArrayLike<number>): boolean {
  let whole = false;
  let piece = false;
  for (let index = 0; index < sheets.length; index++) {
    const { rule, operator } = sheets[index];
    piece = follow(rule, piece, index > 0 ? windings[index - 1] : 0, windings[index]);
    if (operator === 'union') whole ||= piece;
    else if (operator) whole &&= piece === (operator === 'intersection');
  }
  return whole;
}

/** How far the ray below leans for each metre that it rises, so that it runs along no edge of a tidy mesh. */
const [LEAN_X, LEAN_Z] = [0.31830989, 0.27182818];

/** Adds a point's winding number for each sheet, by counting the faces that a ray from it leaves through. */
export function addWindings(
  windings: Int32Array,
  { vertices, stride, triangles }: SheetMesh,
  point: Vector,
): void {
  const rise = (at: number): number => vertices[at + 1] - point.y;
  const east = (at: number): number => vertices[at] - point.x - rise(at) * LEAN_X;
  const south = (at: number): number => vertices[at + 2] - point.z - rise(at) * LEAN_Z;
  const areaWith = (from: number, to: number): number =>
    south(from) * east(to) - east(from) * south(to);
  for (let at = 0; at < triangles.length; at += 4) {
    const a = triangles[at] * stride;
    const b = triangles[at + 1] * stride;
    const c = triangles[at + 2] * stride;
    const weightA = areaWith(b, c);
    const weightB = areaWith(c, a);
    if (weightA * weightB <= 0) continue;
    const weightC = areaWith(a, b);
    const sign = Math.sign(weightA);
    if (sign * weightC <= 0) continue;
    if (sign * (weightA * rise(a) + weightB * rise(b) + weightC * rise(c)) <= 0) continue;
    for (let bits = triangles[at + 3], sheet = 0; bits > 0; bits >>= 1, sheet++)
      windings[sheet] += sign * (bits & 1);
  }
}
