// Shows where a brush will act, and turns holding the button into a stroke of dabs, on the land or on objects.
import { wrap } from '../../shared/maths/scalar.ts';
import { copyVector, distance, type Vector } from '../../shared/maths/vector.ts';
import { TOOL_REACH, createBrush } from '../../shared/terrain/edits/create-brush.ts';
import type { Tool } from '../../shared/terrain/edits/edit.ts';
import { materialColour, type Stroke } from '../../shared/view/aim.ts';
import { isObjectTool, type HandTool } from '../../shared/view/controls.ts';
import type { Presentation } from '../../shared/view/presentation.ts';
import type { DabTool } from '../../shared/voxels/shapes/shape.ts';

/** A first dab waits longer for the second, so that a click is one dab. */
const FIRST_REPEAT_MS = 320;
const REPEAT_MS: Record<Tool | 'ball', number> = {
  dig: 170,
  build: 170,
  smooth: 100,
  flatten: 100,
  paint: 100,
  ball: 400,
};
/** A held build stops this far short of the builder's face. */
const BUILD_STANDOFF_METRES = 1.2;
const PREVIEW_COLOURS = { dig: 0xffe9c4, smooth: 0x9fe3ff, flatten: 0xffd84d, natural: 0xffffff };
/** What each tool does to an object. The others go through to the land. */
const ON_OBJECTS: Partial<Record<HandTool, DabTool>> = {
  dig: 'carve',
  build: 'add',
  paint: 'paint',
};

function showPreview(presentation: Presentation, tool: Tool): void {
  const { controls, target, aimed, stroke } = presentation;
  const { brush, camera } = presentation.scene;
  const centre = controls.isSculpting ? aimed?.point : target;
  if (!centre || !presentation.mayEdit()) return;
  copyVector(brush.centre, centre);
  if (tool === 'flatten' && stroke) brush.centre.y = stroke.level;
  brush.radius = controls.isSculpting ? controls.fineRadius : controls.radius;
  brush.colour =
    tool === 'build' || tool === 'paint'
      ? (materialColour(controls, presentation.probe.terrain.land.recipe) ??
        PREVIEW_COLOURS.natural)
      : PREVIEW_COLOURS[tool];
  // A lump that the camera is all but in would hide everything.
  const isClear = distance(centre, camera.position) > brush.radius + BUILD_STANDOFF_METRES;
  if (controls.isSculpting || !(tool === 'dig' || (tool === 'build' && isClear))) return;
  const climate = presentation.probe.terrain.field.climateAt(centre.x, centre.z);
  brush.outcome = { tool, material: controls.material, climate };
}

function isInFace({ controls, eye }: Presentation, point: Vector, radius: number): boolean {
  return controls.tool === 'build' && distance(point, eye) < radius + BUILD_STANDOFF_METRES;
}

/** These three return whether there was anything to do. */
function dabLand(presentation: Presentation, tool: Tool, stroke: Stroke): boolean {
  const { controls, target, probe } = presentation;
  const { radius, material } = controls;
  if (!target) return false;
  const startsStroke = stroke.dabs === 0;
  if (startsStroke) stroke.level = target.y;
  else if (isInFace(presentation, target, radius)) return false;
  else if (tool === 'flatten' && Math.abs(stroke.level - target.y) > TOOL_REACH) return false;
  presentation.send({
    type: 'edit',
    brush: createBrush(probe, { tool, radius, material, point: target, level: stroke.level }),
    startsStroke,
  });
  return true;
}

function dabObject(presentation: Presentation, stroke: Stroke, naturalColour: number): boolean {
  const { controls, aimed } = presentation;
  const tool = ON_OBJECTS[controls.tool];
  const radius = controls.fineRadius;
  const startsStroke = stroke.dabs === 0;
  if (!aimed || !tool || (!startsStroke && isInFace(presentation, aimed.point, radius)))
    return false;
  const colour = materialColour(controls, presentation.probe.terrain.land.recipe) ?? naturalColour;
  const { thing, point } = aimed;
  presentation.send({
    type: 'cutProp',
    target: thing.id,
    tool,
    point,
    radius,
    colour,
    startsStroke,
  });
  return true;
}

function dab(presentation: Presentation, tool: Tool | 'ball', stroke: Stroke): boolean {
  const { yaw, pitch } = presentation.controls;
  if (tool === 'ball') presentation.send({ type: 'throw', yaw: wrap(yaw, 360), pitch });
  else if (stroke.colour === undefined) return dabLand(presentation, tool, stroke);
  else return dabObject(presentation, stroke, stroke.colour);
  return true;
}

export function useTool(presentation: Presentation): void {
  const { controls, target, nowMs } = presentation;
  const { tool } = controls;
  const colour = ON_OBJECTS[tool] && presentation.aimed?.colour;
  if (isObjectTool(tool) || !controls.toolHeld) presentation.stroke = undefined;
  controls.isSculpting = (presentation.stroke ?? { colour }).colour !== undefined;
  if (isObjectTool(tool)) return;
  if (presentation.aimedCreature && tool === 'paint') controls.isSculpting = true;
  if (controls.toolPressed)
    presentation.stroke = { level: target?.y ?? 0, nextDabMs: nowMs, dabs: 0, colour };

  const { stroke } = presentation;
  if (stroke && nowMs >= stroke.nextDabMs && dab(presentation, tool, stroke))
    stroke.nextDabMs = nowMs + Math.max(REPEAT_MS[tool], stroke.dabs++ === 0 ? FIRST_REPEAT_MS : 0);
  if (tool !== 'ball') showPreview(presentation, tool);
}
