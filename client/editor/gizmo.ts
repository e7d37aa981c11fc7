// Rings that are dragged to turn something.
import { quat, vec3, type Vec3 } from 'wgpu-matrix';
import { RADIANS_PER_DEGREE } from '../../shared/maths/angles.ts';
import type { Drag } from '../ui/drag.ts';
import type { Viewport } from './viewport.ts';

const STEP_DEGREES = 5;
const GRAB_PIXELS = 8;

export interface Ring {
  centre: Vec3;
  /** Unit vectors: the axis of the turn, and the way to the knob. */
  axis: Vec3;
  knob: Vec3;
  pixels: number;
  colour: string;
  turnBy(degrees: number): void;
}

function pointOn(viewport: Viewport, { centre, axis, knob, pixels }: Ring, degrees: number): Vec3 {
  const radius = pixels / viewport.pixelsPerMetre(viewport.project(centre).depth);
  return vec3.addScaled(
    centre,
    vec3.transformQuat(knob, quat.fromAxisAngle(axis, degrees * RADIANS_PER_DEGREE)),
    radius,
  );
}

const ANGLES = Array.from({ length: 360 / STEP_DEGREES + 1 }, (_, i) => i * STEP_DEGREES);

/** The ring under the pointer, and the angle at which it is held. */
function findGrip(
  viewport: Viewport,
  rings: readonly Ring[],
  event: MouseEvent,
): { ring: Ring; degrees: number } | undefined {
  const pointer = viewport.pointerAt(event);
  const grips = rings.flatMap((ring) =>
    ANGLES.map((degrees) => {
      const { x, y } = viewport.project(pointOn(viewport, ring, degrees));
      return { ring, degrees, gap: Math.hypot(x - pointer.x, y - pointer.y) };
    }),
  );
  return grips
    .filter(({ gap }) => gap < GRAB_PIXELS)
    .sort((a, b) => a.gap - b.gap)
    .at(0);
}

export function drawRings(viewport: Viewport, rings: readonly Ring[]): void {
  const hovered = viewport.hover && findGrip(viewport, rings, viewport.hover)?.ring;
  for (const ring of rings) {
    viewport.stroke(
      ANGLES.map((degrees) => pointOn(viewport, ring, degrees)),
      ring.colour,
      ring === hovered ? 4 : 1.5,
    );
    viewport.stroke([pointOn(viewport, ring, 0)], ring.colour, 11);
  }
}

/** Movement counts along the ring where it is held, which works even when the ring is seen edge on. */
export function grabRing(
  viewport: Viewport,
  rings: readonly Ring[],
  event: PointerEvent,
): Drag | undefined {
  const grip = findGrip(viewport, rings, event);
  if (!grip) return undefined;
  const { ring } = grip;
  let last = event;
  return {
    move(next): void {
      const [before, after] = [-1, 1].map((step) =>
        viewport.project(pointOn(viewport, ring, grip.degrees + step * STEP_DEGREES)),
      );
      const [x, y] = [after.x - before.x, after.y - before.y];
      const pixels =
        ((next.clientX - last.clientX) * x + (next.clientY - last.clientY) * y) /
        (Math.hypot(x, y) || 1);
      const degrees = pixels / ring.pixels / RADIANS_PER_DEGREE;
      grip.degrees += degrees;
      last = next;
      ring.turnBy(degrees);
    },
  };
}
