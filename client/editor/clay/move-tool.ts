// Moves pieces: by their surface, across the view, or by an arrow, along an axis. The chosen piece has a box
// around it, since a piece that cuts or is cut may not be seen at all.
import { vec3, type Vec3 } from 'wgpu-matrix';
import { boundsOf } from '../../../shared/maths/points.ts';
import { clamp } from '../../../shared/maths/scalar.ts';
import { PLACE_METRES, type Piece } from '../../../shared/solids/clay/clay.ts';
import { formOf } from '../../../shared/solids/clay/form-of.ts';
import { surfaceOf } from '../../../shared/solids/clay/form.ts';
import { matrixOf } from '../../../shared/solids/clay/sculpt-builder.ts';
import { pickSculpt } from '../../../shared/solids/trim.ts';
import type { Drag } from '../../ui/drag.ts';
import type { Workbench } from '../panel.ts';
import type { Pointer, Viewport } from '../viewport.ts';
import type { ClayDraft } from './clay-draft.ts';
import { followInPlane } from '../follow-in-plane.ts';
import { sightAt } from './pointing.ts';

const ARROW_PIXELS = 64;
const GRAB_PIXELS = 11;
const ARROW_COLOURS = ['#ff8a6b', '#7fe0c0', '#6fb9ff'];
/** The most metres that an arrow which points at the camera moves for each that the pointer does. */
const MOST_GAIN = 4;

interface Arrow {
  axis: Vec3;
  tip: Vec3;
}

function listArrows(viewport: Viewport, { place }: Piece): Arrow[] {
  const metres = ARROW_PIXELS / viewport.pixelsPerMetre(viewport.project(vec3.clone(place)).depth);
  return [vec3.create(1, 0, 0), vec3.create(0, 1, 0), vec3.create(0, 0, 1)].map((axis) => ({
    axis,
    tip: vec3.addScaled(place, axis, metres),
  }));
}

function findArrow(viewport: Viewport, arrows: Arrow[], pointer: Pointer): Arrow | undefined {
  const at = viewport.pointerAt(pointer);
  return arrows.find(({ tip }) => {
    const { x, y } = viewport.project(tip);
    return Math.hypot(x - at.x, y - at.y) < GRAB_PIXELS;
  });
}

/** Of the box that the piece started in. Bit n of a corner's number is its side along axis n. */
function listCorners(piece: Piece): Vec3[] {
  const { low, high } = boundsOf(surfaceOf(formOf({ ...piece, pulls: [] })).positions);
  const matrix = matrixOf(piece);
  return Array.from({ length: 8 }, (_, corner) =>
    vec3.transformMat4(
      low.map((value, axis) => ((corner >> axis) & 1 ? high[axis] : value)),
      matrix,
    ),
  );
}

export function drawHandles(viewport: Viewport, piece: Piece): void {
  const corners = listCorners(piece);
  corners.forEach((corner, number) => {
    for (const bit of [1, 2, 4])
      if (!(number & bit)) viewport.stroke([corner, corners[number | bit]], '#dfe4f0', 1);
  });
  const arrows = listArrows(viewport, piece);
  const hovered = viewport.hover && findArrow(viewport, arrows, viewport.hover);
  arrows.forEach((arrow, axis) => {
    viewport.stroke([vec3.clone(piece.place), arrow.tip], ARROW_COLOURS[axis], 2);
    viewport.stroke([arrow.tip], ARROW_COLOURS[axis], arrow === hovered ? 16 : 11);
  });
}

export function grabPiece(
  bench: Workbench,
  draft: ClayDraft,
  press: PointerEvent,
): Drag | undefined {
  const { viewport } = bench;
  const ray = sightAt(bench, press);
  const arrow = draft.piece && findArrow(viewport, listArrows(viewport, draft.piece), press);
  const hit = arrow ? undefined : pickSculpt(draft.sculpt, ray);
  const held = arrow?.tip ?? hit?.point;
  if (!held) return undefined;
  draft.commit();
  if (hit) draft.chosen = hit.part;
  const { place } = draft.pieces[draft.chosen];
  const follow = followInPlane(viewport, held, press);
  return {
    move(event): void {
      const moved = follow(event);
      if (arrow) {
        const seenShare = 1 - vec3.dot(arrow.axis, ray.direction) ** 2;
        const gain = Math.min(1 / seenShare, MOST_GAIN ** 2);
        vec3.scale(arrow.axis, vec3.dot(moved, arrow.axis) * gain, moved);
      }
      const to = place.map((value, axis) =>
        clamp(Number((value + moved[axis]).toFixed(2)), PLACE_METRES.min, PLACE_METRES.max),
      );
      if (to.join() !== draft.piece?.place.join()) draft.changePiece('move a piece', { place: to });
    },
    end: () => draft.commit(),
  };
}
