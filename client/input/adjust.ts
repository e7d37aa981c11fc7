// The actions that only change the controls, and looking around.
import { MAX_PITCH_DEGREES } from '../../shared/characters/move-input.ts';
import { clamp, wrap } from '../../shared/maths/scalar.ts';
import {
  BRUSH_RADII,
  CUT_SHIFTS,
  FINE_RADII,
  HAND_TOOLS,
  type Controls,
} from '../../shared/view/controls.ts';
import { settings } from '../settings/settings.ts';
import { toolAction } from './action-table.ts';
import type { Actions } from './actions.ts';

const SCALE_STEPS_PER_DOUBLING = 4;
const TURN_STEP_DEGREES = 15;

export function turn(controls: Controls, rightDegrees: number, upDegrees: number): void {
  controls.yaw = wrap(controls.yaw + rightDegrees, 360);
  controls.pitch = clamp(controls.pitch + upDegrees, -MAX_PITCH_DEGREES, MAX_PITCH_DEGREES);
}

/** Turns as a mouse, a stick or a finger asks, at the player's sensitivity. */
export function look(controls: Controls, rightDegrees: number, upDegrees: number): void {
  const { sensitivity, invertLook } = settings.current;
  turn(controls, rightDegrees * sensitivity, upDegrees * (invertLook ? -sensitivity : sensitivity));
}

/** The value `by` places along, stopping at the ends. */
function stepThrough(values: readonly number[], value: number, by: number): number {
  return values[clamp(values.indexOf(value) + by, 0, values.length - 1)];
}

function isPlacing({ tool }: Controls): boolean {
  return tool === 'place' || tool === 'move';
}

/** The size of whatever the tool in hand has: an object, or a brush. */
function stepSize(controls: Controls, by: number): void {
  if (isPlacing(controls)) {
    const step = Math.round(Math.log2(controls.scale) * SCALE_STEPS_PER_DOUBLING);
    controls.scale = 2 ** ((step + by) / SCALE_STEPS_PER_DOUBLING);
  } else if (controls.isSculpting) {
    controls.fineRadius = stepThrough(FINE_RADII, controls.fineRadius, by);
  } else {
    controls.radius = stepThrough(BRUSH_RADII, controls.radius, by);
  }
}

/** Turns the object in hand, or with a brush goes through `materials` of them. */
function stepChoice(controls: Controls, by: number, materials: number): void {
  if (isPlacing(controls)) controls.turn = wrap(controls.turn + by * TURN_STEP_DEGREES, 360);
  else controls.material = wrap(controls.material + by, materials);
}

/** Moves a cutaway's plane away from the camera, or toward it. */
function stepCut(controls: Controls, by: number): void {
  const { min, max, step } = CUT_SHIFTS;
  if (controls.cutaway) controls.cutShift = clamp(controls.cutShift + by * step, min, max);
}

function stepTool(controls: Controls, by: number): void {
  controls.tool = HAND_TOOLS[wrap(HAND_TOOLS.indexOf(controls.tool) + by, HAND_TOOLS.length)];
}

/** `countMaterials` includes the land's own. */
export function handleAdjustments(
  actions: Actions,
  controls: Controls,
  countMaterials: () => number,
): void {
  actions.on({
    fly: () => (controls.flying = !controls.flying),
    camera: () => (controls.thirdPerson = !controls.thirdPerson),
    cutaway: () => (controls.cutaway = !controls.cutaway),
    cutNearer: () => stepCut(controls, -1),
    cutFarther: () => stepCut(controls, 1),
    smaller: () => stepSize(controls, -1),
    larger: () => stepSize(controls, 1),
    previousChoice: () => stepChoice(controls, -1, countMaterials()),
    nextChoice: () => stepChoice(controls, 1, countMaterials()),
    previousTool: () => stepTool(controls, -1),
    nextTool: () => stepTool(controls, 1),
  });
  HAND_TOOLS.forEach((tool, i) => actions.on({ [toolAction(i)]: () => (controls.tool = tool) }));
}
