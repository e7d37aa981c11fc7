// Shows the object in hand where it would stand, and on a click puts it there.
import { lookUp } from '../../shared/library/names.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { rotationAboutUp } from '../../shared/maths/rotation.ts';
import { clamp } from '../../shared/maths/scalar.ts';
import { addScaled, createVector, type Vector } from '../../shared/maths/vector.ts';
import { TOOL_REACH } from '../../shared/terrain/edits/create-brush.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import { createInstance, glowing, markFoot } from '../../shared/view/voxel-instances.ts';
import type { Spot } from '../../shared/voxels/props/prop-schema.ts';
import { MAX_PROP_METRES, MIN_PROP_METRES } from '../../shared/voxels/props/prop.ts';
import { longestSideOf } from '../../shared/voxels/shapes/hull.ts';
import { keyOf, wholeShape, type Shape } from '../../shared/voxels/shapes/shape.ts';

/** From the face of an object, the way down starts this far back and up. */
const STANDOFF_METRES = 0.3;
/** Keeps rounding from taking a size at its limit over it. */
const SIZE_MARGIN = 1.001;
const DOWN = createVector(0, -1, 0);

function shapeInHand(presentation: Presentation): Shape | undefined {
  const { controls, hand } = presentation;
  if (controls.tool !== 'place') return hand.held?.shape;
  if (hand.scaledFor !== controls.object) controls.scale = 1;
  hand.scaledFor = controls.object;
  const source = lookUp(presentation.library().objects, controls.object);
  return source && wholeShape(source, controls.variant);
}

/** The land that is aimed at, or whatever is under the part of an object that is. */
function findFooting({ aimed, target, controls, surroundings }: Presentation): Vector | undefined {
  if (!aimed) return target;
  const sight = setDirection(createVector(), controls.yaw, controls.pitch);
  const above = addScaled(sight, aimed.point, sight, -STANDOFF_METRES);
  above.y += STANDOFF_METRES;
  const drop = surroundings.castRay(above, DOWN, TOOL_REACH);
  return drop < Infinity ? addScaled(above, above, DOWN, drop) : undefined;
}

function putDown(presentation: Presentation, shape: Shape, spot: Spot): void {
  const { controls, hand } = presentation;
  const { held } = hand;
  if (held && !held.isCopy) {
    hand.held = undefined;
    return presentation.send({ type: 'moveProp', target: held.thing.id, spot });
  }
  const what = held
    ? { copyOf: held.thing.id }
    : { object: controls.object, variant: shape.variant };
  presentation.send({ type: 'placeProp', what, spot });
}

export function placeObjects(presentation: Presentation): void {
  const { controls, models, scene } = presentation;
  const shape = presentation.mayEdit() ? shapeInHand(presentation) : undefined;
  if (!shape || presentation.director) return;
  controls.inHand = shape.source.name;
  const model = models.get('in hand', shape, -1);
  const footing = findFooting(presentation);
  if (!footing || model?.key !== keyOf(shape)) return;

  const metres = longestSideOf(model.hull);
  const [least, most] = [MIN_PROP_METRES * SIZE_MARGIN, MAX_PROP_METRES / SIZE_MARGIN];
  controls.scale = clamp(controls.scale, least / metres, most / metres);
  const { turn: yaw, scale } = controls;
  const placement = { ...footing, rotation: rotationAboutUp(yaw), scale };
  scene.objects = [...scene.objects, createInstance(model, placement, glowing(model.shells[0]))];
  markFoot(scene.brush, model, placement);
  if (controls.toolPressed) putDown(presentation, shape, { ...footing, yaw, scale });
}
