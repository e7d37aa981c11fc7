// Control nets that are made by turning an outline: the primitives, and a start for shapes of one's own.
import { lerp } from '../../maths/scalar.ts';
import { RING_POINTS, type Net, type Primitive } from '../figure.ts';

/** How far a cubic's handles reach, for it to be nearly a quarter of a circle. */
const ROUND = 0.5523;

/** A ring's share of the box's width, and its height. It may also be moved toward +z. */
export type OutlinePoint = readonly [width: number, height: number, forward?: number];
type Section = readonly (readonly [x: number, z: number])[];

/** To a thousandth of the box, which keeps documents short. */
export function roundInBox(share: number): number {
  return Math.round(share * 1000) / 1000 + 0;
}

/** Four times a quarter, each turned a right angle from the last. */
function goRound(quarter: Section): Section {
  return Array.from({ length: RING_POINTS }, (_, point) => {
    let [x, z] = quarter[point % 3];
    for (let turn = 3; turn <= point; turn += 3) [x, z] = [z, -x];
    return [x, z];
  });
}

/** With handles that reach toward 1, it is more of a square. */
export function roundSection(reach = ROUND): Section {
  return goRound([
    [0, 1],
    [reach, 1],
    [1, reach],
  ]);
}

const SQUARE = goRound([
  [-1, 1],
  [-1 / 3, 1],
  [1 / 3, 1],
]);

/** The outline is the control points of cubic curves, end to end, from the bottom up. */
export function turnOutline(outline: readonly OutlinePoint[], section = roundSection()): Net {
  return outline.map(([width, height, forward = 0]) =>
    section
      .flatMap(([x, z]) => [(1 + x * width) / 2, height, (1 + z * width + forward) / 2])
      .map(roundInBox),
  );
}

/** An outline of straight lines through these corners. */
export function throughCorners(...corners: OutlinePoint[]): OutlinePoint[] {
  const steps = corners
    .slice(1)
    .flatMap(([width, height], i) =>
      [1 / 3, 2 / 3, 1].map((share): OutlinePoint => [
        lerp(corners[i][0], width, share),
        lerp(corners[i][1], height, share),
      ]),
    );
  return [corners[0], ...steps];
}

const BLOCK = throughCorners([0, 0], [1, 0], [1, 1], [0, 1]);

/** A quarter of an ellipse, from the bottom to where it is widest. */
function bowl(height: number): OutlinePoint[] {
  return [
    [0, 0],
    [ROUND, 0],
    [1, height * (1 - ROUND)],
    [1, height],
  ];
}

function dome(height: number): OutlinePoint[] {
  return bowl(height)
    .map(([width, up]): OutlinePoint => [width, 1 - up])
    .reverse();
}

export const PRIMITIVE_NETS: Record<Primitive, Net> = {
  box: turnOutline(BLOCK, SQUARE),
  ball: turnOutline([...bowl(0.5), ...dome(0.5).slice(1)]),
  rod: turnOutline(BLOCK),
  cone: turnOutline(throughCorners([0, 0], [1, 0], [0, 1])),
  capsule: turnOutline([...bowl(0.2), [1, 0.4], [1, 0.6], ...dome(0.2)]),
};
