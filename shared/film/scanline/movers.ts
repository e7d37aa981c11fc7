// Everything in a scene that may differ from one frame to the next.
import { mat4 } from 'wgpu-matrix';
import { createVector, subtract, toTuple, type Vector } from '../../maths/vector.ts';
import { BALL_RADIUS } from '../../physics/ball.ts';
import type { Ball, Scene } from '../../view/scene.ts';
import { SPHERE } from '../../view/sphere.ts';
import { bakeDrawable } from './bakes.ts';
import { unpackColour } from './colour.ts';
import { creatureDrawable } from './creatures.ts';
import { figureDrawable } from './figures.ts';
import { FIRST_VALUE, type Mesh } from './mesh.ts';
import type { Drawable, Piece } from './piece.ts';
import { objectDrawables } from './voxel-objects.ts';

const BALL_GLOSS = 0.3;
/** A point on a unit sphere is its own normal. */
const BALL_MESH: Mesh = {
  vertices: Float32Array.from(
    { length: SPHERE.corners.length * 2 },
    (_, at) => SPHERE.corners[Math.floor(at / FIRST_VALUE) * 3 + (at % 3)],
  ),
  stride: FIRST_VALUE,
  indices: SPHERE.indices,
};

function ballDrawable({ position, colour }: Ball, eye: Vector): Drawable {
  const centre = subtract(createVector(), position, eye);
  const pieceFor = (): Piece => ({
    mesh: BALL_MESH,
    matrix: mat4.uniformScale(mat4.translation(toTuple(centre)), BALL_RADIUS),
    isTwoSided: false,
    paint: (fragment): void => {
      unpackColour(fragment.albedo, colour);
      fragment.gloss = BALL_GLOSS;
    },
    isCutAway: undefined,
  });
  return { centre, radius: BALL_RADIUS, pieceFor };
}

export interface Mover {
  readonly drawable: Drawable;
  /** Lit as skin and cloth are. An object must look the same whether it moves or stands. */
  readonly isSoft: boolean;
}

export function moversOf({ camera, figures, creatures, bakes, balls, objects }: Scene): Mover[] {
  const eye = camera.position;
  const soft = [
    ...figures.map((figure) => figureDrawable(figure, eye)),
    ...creatures.map((creature) => creatureDrawable(creature, eye)),
    ...bakes.map((shown) => bakeDrawable(shown, eye)),
    ...balls.map((ball) => ballDrawable(ball, eye)),
  ];
  return [
    ...soft.map((drawable) => ({ drawable, isSoft: true })),
    ...objectDrawables(objects, eye).map((drawable) => ({ drawable, isSoft: false })),
  ];
}
