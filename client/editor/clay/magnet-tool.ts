// The magnet in the hand: its outline on the clay, and the drag that makes a pull.
import { mat4, vec3, type Vec3 } from 'wgpu-matrix';
import { hasInside, type Piece, type PullRule } from '../../../shared/solids/clay/clay.ts';
import { formOf } from '../../../shared/solids/clay/form-of.ts';
import { surfaceOf } from '../../../shared/solids/clay/form.ts';
import { dragForm, findTrimmed, takeGrip } from '../../../shared/solids/clay/grip.ts';
import { pickClay, type ClayHit } from '../../../shared/solids/clay/pick-clay.ts';
import { countSheets, matrixOf } from '../../../shared/solids/clay/sculpt-builder.ts';
import { weighPull } from '../../../shared/solids/magnet.ts';
import { MAX_SHEETS } from '../../../shared/solids/sheets.ts';
import { measureDistances, traceContour } from '../../../shared/solids/surface-distances.ts';
import type { Drag } from '../../ui/drag.ts';
import type { Workbench } from '../panel.ts';
import { OUT_OF_SHEETS } from './captions.ts';
import type { ClayDraft } from './clay-draft.ts';
import { followInPlane } from '../follow-in-plane.ts';
import { sightAt } from './pointing.ts';

export const RADIUS_RANGE = { min: 0.05, max: 1.5, step: 0.01 };
/** A push goes this many times as far as the pointer, so that a short drag gets through. */
const PUSH_GAIN = 3;
/** How far a pull leaves a surface that faces the eye, for each metre that it goes along it. */
const LEAST_RISE = 1;
/** A shorter drag is a click, which only chooses the piece. */
const CLICK_PIXELS = 3;
export const MAGNET_COLOUR = '#fff3d6';
const NORMAL_METRES = 0.08;

/** A pull along the surface would only fold it into a blade, so it also rises towards the eye, under the pointer. */
function lift(moved: Vec3, normal: Vec3, sight: Vec3): void {
  const shortfall = LEAST_RISE * vec3.length(moved) - Math.abs(vec3.dot(moved, normal));
  if (shortfall > 0) vec3.addScaled(moved, sight, shortfall * vec3.dot(sight, normal), moved);
}

export class MagnetTool {
  radiusMetres = 0.35;
  rule: PullRule = 'confluent';
  /** What is under the pointer, as of the last `draw`. */
  hit: ClayHit | undefined;
  /** Pairs of points, around what the magnet would move. */
  private outline: Vec3[] = [];
  private outlined: unknown[] = [];
  /** From where a pull began to where it is. */
  private guide: Vec3[] | undefined;

  constructor(
    private readonly bench: Workbench,
    private readonly draft: ClayDraft,
  ) {}

  draw(): void {
    const { viewport } = this.bench;
    if (this.guide) {
      viewport.stroke(this.guide, MAGNET_COLOUR, 1.5);
      return viewport.stroke([this.guide[1]], MAGNET_COLOUR, 7);
    }
    this.followPointer();
    const { hit, outline } = this;
    if (!hit) return;
    viewport.strokePairs(outline, MAGNET_COLOUR, 1.5);
    viewport.stroke(
      [hit.point, vec3.addScaled(hit.point, hit.normal, NORMAL_METRES)],
      MAGNET_COLOUR,
      2,
    );
  }

  /** A push goes straight in along the normal, whichever way the pointer goes. */
  grab(press: PointerEvent, isPush: boolean): Drag | undefined {
    const { draft, radiusMetres } = this;
    const { viewport, host } = this.bench;
    const hit = pickClay(draft.pieces, draft.sculpt, sightAt(this.bench, press));
    if (!hit) return undefined;
    draft.commit();
    draft.chosen = hit.piece;
    const piece = draft.pieces[hit.piece];
    const rule = hasInside(piece) ? this.rule : 'none';
    if (rule !== 'none' && countSheets(draft.pieces) >= MAX_SHEETS) {
      host.notices.showProblem(OUT_OF_SHEETS);
      return {};
    }
    const hold = { ...hit.hold, radiusMetres };
    const grip = takeGrip(formOf(piece), hold);
    const locked = rule === 'homogeneous' ? findTrimmed(grip, radiusMetres) : [];
    if (locked.includes(grip.vertex)) {
      host.notices.flash('The skin here is hidden or touches what is, so Homogeneous locks it.');
      return {};
    }
    const shares = weighPull(grip.surface, grip.vertex, radiusMetres, locked);
    const toOwn = mat4.inverse(matrixOf(piece));
    const follow = followInPlane(viewport, hit.point, press);
    let drag: number[] | undefined;
    draft.pulled = formOf(piece);
    return {
      move: (event): void => {
        const pixels = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
        if (!drag && pixels < CLICK_PIXELS) return;
        const moved = follow(event);
        if (isPush) vec3.scale(hit.normal, -PUSH_GAIN * vec3.length(moved), moved);
        else lift(moved, hit.normal, viewport.rayAt(event).direction);
        drag = [...vec3.transformMat4Upper3x3(moved, toOwn)];
        draft.pulled = dragForm(grip.form, shares, { drag, rule }, piece.rule);
        this.guide = [hit.point, vec3.add(hit.point, moved)];
      },
      end: (): void => {
        draft.pulled = this.guide = undefined;
        if (!drag) return;
        const pull = { ...hold, drag, rule, locked };
        draft.applyToPiece(isPush ? 'push' : 'pull', ({ pulls }) => ({ pulls: [...pulls, pull] }));
      },
    };
  }

  private followPointer(): void {
    const { viewport } = this.bench;
    const { pieces, sculpt } = this.draft;
    const ray = viewport.hover && sightAt(this.bench, viewport.hover);
    const inputs = [sculpt, this.radiusMetres, JSON.stringify(ray)];
    if (inputs.every((input, i) => input === this.outlined[i])) return;
    this.outlined = inputs;
    this.hit = ray && pickClay(pieces, sculpt, ray);
    if (this.hit) this.outline = this.traceOutline(pieces[this.hit.piece], this.hit);
  }

  private traceOutline(piece: Piece, { hold }: ClayHit): Vec3[] {
    const { radiusMetres } = this;
    const { form, surface, vertex } = takeGrip(formOf(piece), { ...hold, radiusMetres });
    // Distances are right only up to the range, and the outline lies between vertices on both sides of it.
    const distances = measureDistances(surface, [vertex], radiusMetres * 1.3);
    const matrix = matrixOf(piece);
    return traceContour(surfaceOf(form), distances, radiusMetres).map((point) =>
      vec3.transformMat4(point, matrix),
    );
  }
}
