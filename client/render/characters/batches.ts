// Chooses each figure's level of detail, and groups the figures that can be skinned and drawn as one.
import type { Body } from '../../../shared/characters/posing/body.ts';
import type { Skinning } from '../../../shared/characters/skinning/deform.ts';
import {
  createVector,
  lengthOf,
  setVector,
  subtract,
  type Vector,
} from '../../../shared/maths/vector.ts';
import { FIGURE_REACH_METRES, sizeOfFigure, type Figure } from '../../../shared/view/scene.ts';
import { mayBeInView } from '../projection.ts';

const HEIGHT_METRES = 1.75;
/** Below this height in pixels, a style's textures are not worth reading for each pixel. */
const BUMP_PIXELS = 120;
/** The skinned vertices must fit one binding. Past half of this, all the rest get their coarsest level. */
const MAX_VERTICES = 4_000_000;

export interface Batch {
  readonly body: Body;
  readonly level: number;
  readonly skinning: Skinning;
  readonly isBumped: boolean;
  readonly weightsOf: number | undefined;
  readonly column: number | undefined;
  readonly figures: Figure[];
}

export interface Viewpoint {
  eye: Vector;
  matrix: Float32Array;
  /** The width of a pixel at one metre. */
  pixelAngle: number;
  /** Of the square that a figure's height spans, how many pixels each triangle may have. */
  pixelsPerTriangle: number;
  /** A figure this near is kept for its shadow even when it is out of view. */
  shadowMetres: number;
}

const offset = createVector();
const halfBox = createVector();

function chooseLevel({ model: { levels } }: Body, triangles: number): number {
  return Math.max(
    0,
    levels.findLastIndex(({ indices }) => indices.length / 3 >= triangles),
  );
}

export function createBatches(figures: readonly Figure[], viewpoint: Viewpoint): Batch[] {
  const { eye, matrix, pixelAngle, pixelsPerTriangle, shadowMetres } = viewpoint;
  const batches: Batch[] = [];
  let vertices = 0;
  for (const figure of figures) {
    const { body, skinning, weightsOf, column } = figure;
    subtract(offset, figure.position, eye);
    const size = sizeOfFigure(figure);
    const [height, reach] = [HEIGHT_METRES * size, FIGURE_REACH_METRES * size];
    const range = lengthOf(offset.x, offset.y + height / 2, offset.z);
    const isInView = mayBeInView(matrix, offset, setVector(halfBox, reach, reach, reach));
    if (!isInView && range > shadowMetres + reach - FIGURE_REACH_METRES) continue;
    const pixels = isInView && vertices < MAX_VERTICES / 2 ? height / (range * pixelAngle) : 0;
    const level = chooseLevel(body, (pixels * pixels) / pixelsPerTriangle);
    if (vertices + body.levelVertices[level] > MAX_VERTICES) continue;
    vertices += body.levelVertices[level];

    const isBumped = pixels > BUMP_PIXELS && skinning === 'spline' && figure.styles.some(Boolean);
    const batch = batches.find(
      (other) =>
        other.body === body &&
        other.level === level &&
        other.skinning === skinning &&
        other.isBumped === isBumped &&
        other.weightsOf === weightsOf &&
        other.column === column,
    );
    if (batch) batch.figures.push(figure);
    else batches.push({ body, level, skinning, isBumped, weightsOf, column, figures: [figure] });
  }
  return batches;
}
