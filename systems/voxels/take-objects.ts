// The tools that act on an object as a whole: taking it in hand to move or copy, removing and saving it,
// and carrying it.
import { rotate } from '../../shared/maths/rotation.ts';
import { wrap } from '../../shared/maths/scalar.ts';
import { createVector } from '../../shared/maths/vector.ts';
import type { AimedObject } from '../../shared/view/aim.ts';
import { headingOf } from '../../shared/view/heading.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import { markFoot } from '../../shared/view/voxel-instances.ts';

const NORTH = createVector(0, 0, -1);

function take(
  { controls, hand }: Presentation,
  { thing, shape }: AimedObject,
  isCopy: boolean,
): void {
  const facing = rotate(createVector(), NORTH, thing.rotation);
  hand.held = { thing, shape, isCopy };
  hand.scaledFor = '';
  controls.turn = wrap(headingOf(facing.x, facing.z), 360);
  controls.scale = thing.scale;
  controls.toolPressed = false;
}

function useMoveTool(presentation: Presentation): void {
  const { controls, hand, aimed } = presentation;
  const { request, toolPressed } = controls;
  if (hand.held && request === 'remove') hand.held = undefined;
  else if (hand.held || !aimed) return;
  else if (toolPressed || request === 'another') take(presentation, aimed, !toolPressed);
  else if (request === 'remove') presentation.send({ type: 'removeProp', target: aimed.thing.id });
  else if (request === 'save') presentation.saveToPalette(aimed.shape, aimed.thing.scale);
}

function useCarryTool(presentation: Presentation): void {
  const { controls, hand, aimed, props } = presentation;
  const isInHand = controls.tool === 'carry';
  if (hand.carried && !props.loose.has(hand.carried)) hand.carried = undefined;
  if (hand.carried && (!isInHand || controls.toolPressed || controls.request === 'remove')) {
    presentation.send({ type: 'releaseProp', isThrown: isInHand && controls.toolPressed });
    hand.carried = undefined;
  } else if (hand.carried === undefined && isInHand && aimed && controls.toolPressed) {
    hand.carried = 0;
    presentation.send({ type: 'carryProp', target: aimed.thing.id }, (result) => {
      hand.carried = result.ok ? result.propId : undefined;
    });
  }
}

export function takeObjects(presentation: Presentation): void {
  const { controls, hand, aimed, props, scene } = presentation;
  const { tool } = controls;
  const mayEdit = presentation.mayEdit();
  if (tool !== 'move' || !mayEdit) hand.held = undefined;
  else useMoveTool(presentation);
  if (tool === 'place' && controls.request === 'another') controls.variant++;
  useCarryTool(presentation);

  controls.inHand = props.loose.get(hand.carried ?? 0)?.shape.source.name;
  controls.aimedAt = aimed?.shape.source.name;
  const isChoosing = (tool === 'move' && !hand.held) || (tool === 'carry' && !hand.carried);
  if (aimed && isChoosing && mayEdit) markFoot(scene.brush, aimed.model, aimed.thing);
}
