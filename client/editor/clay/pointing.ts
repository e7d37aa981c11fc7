// The line of sight through the pointer, in the clay's space.
import { vec3 } from 'wgpu-matrix';
import type { Sight } from '../../../shared/solids/trim.ts';
import { forwardOf } from '../follow-in-plane.ts';
import type { Workbench } from '../panel.ts';
import type { Pointer } from '../viewport.ts';

export function sightAt({ viewport, cutMetres }: Workbench, pointer: Pointer): Sight {
  const ray = viewport.rayAt(pointer);
  return { ...ray, cutRange: cutMetres / vec3.dot(ray.direction, forwardOf(viewport)) };
}
