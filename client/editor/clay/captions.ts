// What the clay panel calls its shapes, operators and rules, and how it explains each in a line.
import type { PullRule } from '../../../shared/solids/clay/clay.ts';
import type { ShapeName } from '../../../shared/solids/shapes.ts';
import { MAX_SHEETS, type Operator, type StaticRule } from '../../../shared/solids/sheets.ts';

export type Captions<Value extends string> = Readonly<
  Record<Value, readonly [name: string, explanation: string]>
>;

export const SHAPE_CAPTIONS: Readonly<Record<ShapeName, string>> = {
  ball: 'Ball',
  box: 'Box',
  rod: 'Rod',
  ring: 'Ring',
};

export const OPERATOR_CAPTIONS: Captions<Operator> = {
  union: ['Union', 'Joins this piece to those above it in the list.'],
  difference: ['Difference', 'Cuts this piece out of those above it in the list.'],
  intersection: ['Intersection', 'Keeps only what this piece shares with those above it.'],
};

export const STATIC_CAPTIONS: Captions<StaticRule> = {
  positive: ['Positive', 'Overlaps merge, and what is turned inside out vanishes.'],
  parity: ['Parity', 'Overlaps are hollow, and what is turned inside out is solid.'],
  alternating: ['Alternating', 'Like Positive, but where three layers overlap it is hollow.'],
};

export const PULL_CAPTIONS: Captions<PullRule> = {
  confluent: ['Confluent', 'Like real clay: pulling out adds, and pushing in removes.'],
  homogeneous: ['Homogeneous', 'Like Confluent, but hidden parts of the skin stay where they are.'],
  none: ['Static', 'Forgets what earlier pulls swept. The piece’s static rule decides it all.'],
  add: ['Add', 'Whatever the skin sweeps through becomes solid. Nothing is removed.'],
  subtract: ['Subtract', 'Whatever the skin sweeps through is removed. Nothing is added.'],
  intersect: ['Intersect', 'Keeps only the clay that the skin sweeps through, so push inwards.'],
};

export const OPEN_MESH_NOTICE =
  'Its mesh is open, so it has no inside. It is drawn untrimmed, neither cuts nor is cut, and goes to the palette as a shell one voxel thick.';

export const OUT_OF_SHEETS = `All ${MAX_SHEETS} sheets are in use, so nothing was changed. To free some and keep the shape, choose a piece that has several and press “Rebuild its skin”.`;
