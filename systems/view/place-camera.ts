// Puts the camera at the player's eyes, or on a boom behind them. Only a cutaway's goes through rock.
import { EYE_HEIGHT, Mode } from '../../shared/characters/character.ts';
import { setDirection } from '../../shared/maths/angles.ts';
import { lerp } from '../../shared/maths/scalar.ts';
import { addScaled, createVector, setVector, type Vector } from '../../shared/maths/vector.ts';
import type { Obstacles } from '../../shared/physics/surroundings.ts';
import { CUTAWAY_METRES } from '../../shared/view/controls.ts';
import { easing, type Presentation } from '../../shared/view/presentation.ts';

const BOOM_METRES = 4.6;
/** A glider is always seen from behind, and with the whole of its wing. */
const GLIDER_BOOM_METRES = 7;
/** The boom runs back, a little up and to the right, which keeps the figure clear of the crosshair. */
const BOOM_SIDE_DEGREES = 13;
const BOOM_RISE_DEGREES = 3;
/** A rider is seen from farther off, with the whole of their mount. */
const BOOM_PER_RISE = 3;
/** The share of those angles that a cutaway's boom has, so that the crosshair stays in the player's tunnel. */
const CUTAWAY_SWING = 0.2;
const BOOM_SECONDS = 0.15;
/** Covers the near plane, and how far the drawn surface strays from the one that is collided with. */
const CAMERA_CLEARANCE = 0.3;
const PROBE_STEP_METRES = 0.1;

const direction = createVector();
const point = createVector();

function roomForBoom(obstacles: Obstacles, eye: Vector, wanted: number): number {
  // In a tight spot the eye itself may be closer to rock than the clearance.
  const needed = Math.min(CAMERA_CLEARANCE, obstacles.clearanceAt(eye.x, eye.y, eye.z) * 0.9);
  for (let reach = 0; reach < wanted; reach += PROBE_STEP_METRES) {
    addScaled(point, eye, direction, reach + PROBE_STEP_METRES);
    if (obstacles.clearanceAt(point.x, point.y, point.z) < needed) return reach;
  }
  return wanted;
}

/** Between ticks, or for the tick after being built over, the eye can be nearer to rock than the body allows. */
function keepEyeClear(obstacles: Obstacles, eye: Vector): void {
  for (let pass = 0; pass < 4; pass++) {
    const overlap = CAMERA_CLEARANCE - obstacles.clearanceAt(eye.x, eye.y, eye.z);
    if (overlap <= 0) return;
    addScaled(eye, eye, obstacles.normal, overlap);
  }
}

export function placeCamera(presentation: Presentation): void {
  const { controls, surroundings: obstacles, me, eye, entities, components } = presentation;
  const { camera } = presentation.scene;
  const rise = components.Seat.eyeRise[entities.find(me.id) ?? 0];
  const eased = controls.reducedMotion ? 1 : easing(presentation.frameSeconds, BOOM_SECONDS);
  presentation.eyeRise = lerp(presentation.eyeRise, rise, eased);
  keepEyeClear(obstacles, setVector(eye, me.x, me.y + EYE_HEIGHT + presentation.eyeRise, me.z));
  const { cutaway } = controls;
  const isGliding = me.mode === Mode.gliding;
  const thirdPerson = controls.thirdPerson || isGliding;
  const swing = cutaway ? CUTAWAY_SWING : 1;
  setDirection(
    direction,
    controls.yaw + 180 - BOOM_SIDE_DEGREES * swing,
    Math.min(BOOM_RISE_DEGREES * swing - controls.pitch, 90),
  );
  const usual = isGliding ? GLIDER_BOOM_METRES : BOOM_METRES;
  const length = thirdPerson ? usual + BOOM_PER_RISE * Math.max(0, rise) : 0;
  // The boom eases out, and is cut short at once.
  const wanted = lerp(presentation.boom, cutaway ? CUTAWAY_METRES : length, eased);
  presentation.boom = cutaway
    ? wanted
    : roomForBoom(obstacles, eye, wanted < 0.01 && !thirdPerson ? 0 : wanted);
  addScaled(camera.position, eye, direction, presentation.boom);
  camera.yaw = controls.yaw;
  camera.pitch = controls.pitch;
}
