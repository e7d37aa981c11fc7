// The quick previews that stand in for a skin, and the ghosts of the keys either side.
import { mat4, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { poseProxy } from '../../../shared/animation/proxy.ts';
import { UNIT_BOX_EDGES, drawLines, transformLines } from '../outlines.ts';
import type { ScreenPoint, Viewport } from '../viewport.ts';
import type { Performer } from './performer.ts';

export const PREVIEWS = { skin: 'Skin', stick: 'Stick', net: 'Net', box: 'Boxes' };
export type Preview = keyof typeof PREVIEWS;

const [LINE_COLOUR, CHOSEN_COLOUR] = ['#eef2fb', '#ffc95c'];

/** Starts a path of the proxy's triangles that face the camera. */
function traceProxy(viewport: Viewport, { proxy }: Performer, placed: readonly Mat4[]): void {
  const { pen } = viewport;
  const posed = poseProxy(proxy, placed);
  const points: ScreenPoint[] = [];
  for (let at = 0; at < posed.length; at += 3)
    points.push(viewport.project(posed.subarray(at, at + 3)));
  pen.beginPath();
  for (let at = 0; at < proxy.indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => points[proxy.indices[at + corner]]);
    const isFacing = (b.x - a.x) * (c.y - a.y) < (b.y - a.y) * (c.x - a.x);
    if (!isFacing || Math.min(a.depth, b.depth, c.depth) <= 0) continue;
    pen.moveTo(a.x, a.y);
    for (const { x, y } of [b, c, a]) pen.lineTo(x, y);
  }
}

/** Only where it differs from the present pose, which is left clear. */
export function drawGhosts(
  viewport: Viewport,
  performer: Performer,
  present: readonly Mat4[],
  ghosts: [Mat4[], string][],
): void {
  const { pen } = viewport;
  for (const [placed, fillStyle] of ghosts) {
    traceProxy(viewport, performer, placed);
    Object.assign(pen, { fillStyle }).fill();
  }
  traceProxy(viewport, performer, present);
  Object.assign(pen, { fillStyle: '#000', globalCompositeOperation: 'destination-out' }).fill();
  pen.globalCompositeOperation = 'source-over';
}

function drawSticks(
  viewport: Viewport,
  { armature }: Performer,
  placed: readonly Mat4[],
  chosen: number,
): void {
  const { skeleton, tips, mover } = armature;
  const pivotOf = (joint: number): Vec3 => mat4.getTranslation(placed[joint]);
  skeleton.forEach(({ parent }, joint) => {
    if (joint < mover) return;
    const isLeaf = !skeleton.some((other) => other.parent === joint);
    const tip = vec3.transformMat4(tips[joint], placed[joint]);
    if (isLeaf)
      viewport.stroke([pivotOf(joint), tip], joint === chosen ? CHOSEN_COLOUR : LINE_COLOUR, 3);
    if (joint > mover)
      viewport.stroke(
        [pivotOf(parent), pivotOf(joint)],
        parent === chosen ? CHOSEN_COLOUR : LINE_COLOUR,
        3,
      );
  });
}

/** One that is not made of patches has its coarsest mesh for a net. */
export function drawPreview(
  viewport: Viewport,
  performer: Performer,
  placed: readonly Mat4[],
  preview: Preview,
  chosen: number,
): void {
  const { boxes, nets } = performer;
  if (preview === 'skin') return;
  if (preview === 'stick') return drawSticks(viewport, performer, placed, chosen);
  if (preview === 'net' && !nets) {
    traceProxy(viewport, performer, placed);
    return Object.assign(viewport.pen, { strokeStyle: LINE_COLOUR, lineWidth: 0.7 }).stroke();
  }
  boxes.forEach((box, joint) => {
    const lines =
      (preview === 'net' && nets?.[joint]) || (box ? transformLines(UNIT_BOX_EDGES, box) : []);
    drawLines(
      viewport,
      transformLines(lines, placed[joint]),
      joint === chosen ? CHOSEN_COLOUR : `${LINE_COLOUR}b0`,
    );
  });
}
