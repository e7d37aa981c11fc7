// Aims the tool in hand, shows its preview, and turns holding the button into a stroke of dabs.
import { setDirection } from '../../shared/maths/angles.ts';
import { wrap } from '../../shared/maths/scalar.ts';
import {
  addScaled,
  copyVector,
  createVector,
  distance,
  type Vector,
} from '../../shared/maths/vector.ts';
import { TOOL_REACH, createBrush } from '../../shared/terrain/edits/create-brush.ts';
import type { Tool } from '../../shared/terrain/edits/edit.ts';
import { parseColour } from '../../shared/terrain/recipe/palette.ts';
import type { HandTool } from '../../shared/view/controls.ts';
import type { Presentation } from '../../shared/view/presentation.ts';

/** A first dab waits longer for the second, so that a click is one dab. */
const FIRST_REPEAT_MS = 320;
const REPEAT_MS: Record<HandTool, number> = {
  dig: 170,
  build: 170,
  smooth: 100,
  flatten: 100,
  paint: 100,
  ball: 400,
  place: Infinity,
  move: Infinity,
  carry: Infinity,
};
/** A held build stops this far short of the builder's face. */
const BUILD_STANDOFF_METRES = 1.2;
const PREVIEW_COLOURS = { dig: 0xffe9c4, smooth: 0x9fe3ff, flatten: 0xffd84d, natural: 0xffffff };

const sight = createVector();
const hit = createVector();

function findTarget({ scene: { camera }, probe, boom }: Presentation): Vector | undefined {
  setDirection(sight, camera.yaw, camera.pitch);
  const range = probe.castRay(camera.position, sight, boom + TOOL_REACH);
  return range < Infinity ? addScaled(hit, camera.position, sight, range) : undefined;
}

function previewColour({ controls, probe }: Presentation, tool: Tool): number {
  if (tool !== 'build' && tool !== 'paint') return PREVIEW_COLOURS[tool];
  if (controls.material === 0) return PREVIEW_COLOURS.natural;
  return parseColour(probe.terrain.land.recipe.materials[controls.material - 1].colours[1]).reduce(
    (packed, byte) => (packed << 8) | byte,
  );
}

function showPreview(presentation: Presentation): void {
  const { controls, target, stroke } = presentation;
  const { brush } = presentation.scene;
  brush.radius = 0;
  if (
    !target ||
    controls.tool === 'ball' ||
    controls.tool === 'place' ||
    controls.tool === 'move' ||
    controls.tool === 'carry' ||
    !presentation.mayEdit()
  )
    return;
  copyVector(brush.centre, target);
  if (controls.tool === 'flatten' && stroke) brush.centre.y = stroke.level;
  brush.radius = controls.radius;
  brush.colour = previewColour(presentation, controls.tool);
}

/** Returns whether there was anything to do. */
function dab(presentation: Presentation, stroke: NonNullable<Presentation['stroke']>): boolean {
  const { controls, target, probe, eye } = presentation;
  const { tool, radius, material } = controls;
  if (tool === 'ball') {
    presentation.send({ type: 'throw', yaw: wrap(controls.yaw, 360), pitch: controls.pitch });
    return true;
  }
  if (!target || tool === 'place' || tool === 'move' || tool === 'carry') return false;
  const startsStroke = stroke.dabs === 0;
  if (startsStroke) stroke.level = target.y;
  else if (tool === 'build' && distance(target, eye) < radius + BUILD_STANDOFF_METRES) return false;
  else if (tool === 'flatten' && Math.abs(stroke.level - target.y) > TOOL_REACH) return false;
  presentation.send({
    type: 'edit',
    brush: createBrush(probe, { tool, radius, material, point: target, level: stroke.level }),
    startsStroke,
  });
  return true;
}

export function useTool(presentation: Presentation): void {
  const { controls, nowMs } = presentation;
  presentation.target = presentation.director ? undefined : findTarget(presentation);
  if (controls.toolPressed)
    presentation.stroke = { level: presentation.target?.y ?? 0, nextDabMs: nowMs, dabs: 0 };
  else if (!controls.toolHeld) presentation.stroke = undefined;
  controls.toolPressed = false;

  const { stroke } = presentation;
  if (stroke && nowMs >= stroke.nextDabMs && dab(presentation, stroke)) {
    stroke.nextDabMs =
      nowMs + Math.max(REPEAT_MS[controls.tool], stroke.dabs++ === 0 ? FIRST_REPEAT_MS : 0);
  }
  showPreview(presentation);
}
