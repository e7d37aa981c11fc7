// Turns figures and balls into the shapes that the renderer draws.
import { addFigure, type FigurePose } from '../../shared/characters/figure.ts';
import { readVector } from '../../shared/entities.ts';
import { createVector, lengthOf, subtract } from '../../shared/maths/vector.ts';
import { BALL_RADIUS } from '../../shared/physics/ball.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

const BALL_COLOURS = [0xf2503c, 0xffc93c, 0x35a7e8, 0xfdf4e1, 0xc65bd1];
/** A figure whose head is nearer than this would be seen from inside. */
const HIDDEN_WITHIN_METRES = 0.75;
const HEAD_HEIGHT = 1.4;

const pose: FigurePose = {
  feet: createVector(),
  heading: 0,
  yaw: 0,
  pitch: 0,
  lean: 0,
  stride: 0,
  swing: 0,
  spread: 0,
  colour: 0,
};

export function listLimbs(presentation: Presentation): void {
  const { entities, components, scene } = presentation;
  const { Position, Look, Figure } = components;
  const { feet } = pose;
  scene.limbs.count = 0;
  for (const eid of entities.with(Position)) {
    const id = entities.idOf(eid);
    subtract(feet, readVector(feet, Position, eid), scene.camera.position);
    if (!entities.has(eid, Figure)) {
      scene.limbs.add(feet, BALL_RADIUS, feet, BALL_RADIUS, BALL_COLOURS[id % BALL_COLOURS.length]);
    } else if (lengthOf(feet.x, feet.y + HEAD_HEIGHT, feet.z) > HIDDEN_WITHIN_METRES) {
      pose.heading = Figure.heading[eid];
      pose.yaw = Look.yaw[eid];
      pose.pitch = Look.pitch[eid];
      pose.lean = Figure.lean[eid];
      pose.stride = Figure.stride[eid];
      pose.swing = Figure.swing[eid];
      pose.spread = Figure.spread[eid];
      pose.colour = presentation.colourOf(id);
      addFigure(scene.limbs, pose);
    }
  }
}
