// An upright ruler, drawn over the viewport.
import { vec3, type Vec3 } from 'wgpu-matrix';
import { formatMetres } from '../../ui/objects/thumbnails.ts';
import type { Viewport } from '../viewport.ts';

const STEPS_METRES = [0.1, 0.5, 1, 2, 5, 10, 20];
const LEAST_STEP_PIXELS = 26;
const COLOUR = '#dfe4f0';

/** `scale` is the length in the viewport's space of one of the ruler's metres. */
export function drawRuler(viewport: Viewport, foot: Vec3, metres: number, scale: number): void {
  const { pen } = viewport;
  const at = (height: number): Vec3 => vec3.addScaled(foot, [0, 1, 0], height * scale);
  const [bottom, top] = [viewport.project(foot), viewport.project(at(metres))];
  if (Math.min(bottom.depth, top.depth) <= 0) return;
  const pixelsPerMetre = (bottom.y - top.y) / metres;
  const step =
    STEPS_METRES.find((known) => known * pixelsPerMetre >= LEAST_STEP_PIXELS) ?? Infinity;
  const marks = [metres];
  // The last round mark keeps clear of the one at the top.
  for (let mark = 0; mark < metres - step / 2; mark += step) marks.push(mark);

  viewport.stroke([foot, at(metres)], COLOUR, 1);
  Object.assign(pen, {
    font: '11px system-ui',
    textAlign: 'right',
    textBaseline: 'middle',
    fillStyle: COLOUR,
  });
  for (const mark of marks) {
    const { x, y } = viewport.project(at(mark));
    pen.fillRect(x - 5, y - 0.5, 5, 1);
    pen.fillText(formatMetres(mark), x - 8, y);
  }
}
