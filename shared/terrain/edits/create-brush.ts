// Works out one dab of a tool from where the player aims.
import { clamp } from '../../maths/scalar.ts';
import {
  AXES,
  addScaled,
  createVector,
  dot,
  normalise,
  subtract,
  type Vector,
} from '../../maths/vector.ts';
import { HEIGHT_LIMIT_METRES } from '../lattice.ts';
import type { Probe } from '../probe.ts';
import { NORMAL_STEPS, snapToEditStep, type Brush, type Tool } from './edit.ts';

/** How far from the eye a tool works, in metres. */
export const TOOL_REACH = 24;
/** Where the fitted plane is measured: around the aim, at this share of the radius. */
const FIT_SPREAD = 0.7;
const UP = createVector(0, 1, 0);

export interface Aim {
  tool: Tool;
  radius: number;
  material: number;
  /** Where the line of sight meets the land. */
  point: Vector;
  /** The height that flattening levels to, which holds for a whole stroke. */
  level: number;
}

interface Plane {
  normal: Vector;
  point: Vector;
}

function cross(a: Vector, b: Vector): Vector {
  return createVector(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

/** The plane through the land around a point, which passes over any bump or pit at the point itself. */
function fitPlane(probe: Probe, point: Vector, radius: number): Plane {
  const spread = radius * FIT_SPREAD;
  const normal = createVector();
  for (let corner = 0; corner < 27; corner++) {
    const offset = createVector(
      (corner % 3) - 1,
      (Math.floor(corner / 3) % 3) - 1,
      Math.floor(corner / 9) - 1,
    );
    const at = addScaled(createVector(), point, offset, spread);
    addScaled(normal, normal, offset, clamp(probe.densityAt(at.x, at.y, at.z), -spread, spread));
  }
  normalise(normal);
  const across = cross(normal, Math.abs(normal.y) < 0.7 ? UP : createVector(1, 0, 0));
  normalise(across);
  const inward = subtract(createVector(), createVector(), normal);

  let rise = 0;
  for (const direction of [across, cross(normal, across)]) {
    for (const side of [-spread, spread]) {
      const above = addScaled(
        createVector(),
        addScaled(createVector(), point, direction, side),
        normal,
        radius,
      );
      rise += (radius - Math.min(probe.castRay(above, inward, 2 * radius), 2 * radius)) / 4;
    }
  }
  return { normal, point: addScaled(createVector(), point, normal, rise) };
}

export function createBrush(probe: Probe, { tool, radius, material, point, level }: Aim): Brush {
  const centre = createVector(
    point.x,
    clamp(point.y, -HEIGHT_LIMIT_METRES, HEIGHT_LIMIT_METRES),
    point.z,
  );
  if (tool === 'flatten') centre.y = level;
  const plane = tool === 'smooth' ? fitPlane(probe, point, radius) : { normal: UP, point: centre };
  const normal = createVector();
  for (const axis of AXES) {
    centre[axis] = snapToEditStep(centre[axis]);
    normal[axis] = Math.round(plane.normal[axis] * NORMAL_STEPS) + 0;
  }
  const offset = clamp(
    dot(subtract(createVector(), plane.point, centre), plane.normal),
    -radius,
    radius,
  );
  return {
    ...centre,
    tool,
    radius: snapToEditStep(radius),
    material,
    normal,
    offset: snapToEditStep(offset),
  };
}
