// Dots over the picture that can be pressed and dragged.
import type { Vec3 } from 'wgpu-matrix';
import type { Drag } from '../ui/drag.ts';
import type { Pointer, Viewport } from './viewport.ts';

const SLACK_PIXELS = 4;
export const AXIS_COLOURS = ['#ff8a6b', '#7fe0c0', '#6fb9ff'];

export interface Dot {
  point: Vec3;
  pixels: number;
  colour: string;
  press(event: PointerEvent): Drag;
}

/** Of those under the pointer, the nearest to it, and of two in line the one in front. */
export function findDot(
  viewport: Viewport,
  dots: readonly Dot[],
  pointer: Pointer,
): Dot | undefined {
  const at = viewport.pointerAt(pointer);
  const near = dots.flatMap((dot) => {
    const { x, y, depth } = viewport.project(dot.point);
    const gap = Math.hypot(x - at.x, y - at.y);
    return depth > 0 && gap < dot.pixels / 2 + SLACK_PIXELS ? { dot, rank: gap + 10 * depth } : [];
  });
  return near.sort((a, b) => a.rank - b.rank).at(0)?.dot;
}

export function drawDots(viewport: Viewport, dots: readonly Dot[]): void {
  const hovered = viewport.hover && findDot(viewport, dots, viewport.hover);
  for (const dot of dots)
    viewport.stroke([dot.point], dot.colour, dot.pixels + (dot === hovered ? 4 : 0));
  viewport.overlay.style.cursor = hovered ? 'grab' : '';
}
