// The magnet on a bake: it pulls the frame on show, and the bones of that frame are fitted to the pull.
import { mat4, vec3, type Mat4, type Vec3 } from 'wgpu-matrix';
import { surfaceOfPoints, type Bake } from '../../../shared/bake/bake.ts';
import { reshapeFrame, type Reshaped } from '../../../shared/bake/edit.ts';
import { holdStill, seekFrame } from '../../../shared/bake/play.ts';
import { transformPoints } from '../../../shared/maths/points.ts';
import { pullPositions, weighPull } from '../../../shared/solids/magnet.ts';
import { measureDistances, traceContour } from '../../../shared/solids/surface-distances.ts';
import type { Surface } from '../../../shared/solids/surface.ts';
import { pickTriangle, type Hit } from '../../../shared/view/picking.ts';
import { matrixOfBake } from '../../../shared/view/shown-bakes.ts';
import type { Drag } from '../../ui/drag.ts';
import { STUDIO_ORIGIN } from '../../ui/orbit-view.ts';
import { MAGNET_COLOUR } from '../clay/magnet-tool.ts';
import { followInPlane } from '../follow-in-plane.ts';
import type { Pointer, Viewport } from '../viewport.ts';
import type { BakeDraft } from './bake-draft.ts';
import { SHOWN_METRES, type BakeStage } from './bake-stage.ts';
import { createMemo } from './memo.ts';

/** As a percentage of the longest side. */
export const REACH_RANGE = { min: 2, max: 100, step: 1 };

/** A frame, both in the source's space and as a surface in the studio. */
interface Target {
  bake: Bake;
  pose: Float32Array;
  surface: Surface;
  toSource: Mat4;
}

export class FrameMagnet {
  isOn = false;
  reachPercent = 20;
  /** From where a pull began to where it is. */
  guide: Vec3[] | undefined;
  private readonly joined = createMemo<Uint32Array>();
  private readonly targeted = createMemo<Target>();
  private readonly outlined = createMemo<Vec3[]>();

  constructor(
    private readonly viewport: Viewport,
    private readonly draft: BakeDraft,
    private readonly stage: BakeStage,
  ) {}

  private get radius(): number {
    return (this.reachPercent / 100) * SHOWN_METRES;
  }

  draw(): void {
    const { viewport, radius } = this;
    const { hover } = viewport;
    if (this.guide) {
      viewport.stroke(this.guide, MAGNET_COLOUR, 1.5);
      return viewport.stroke([this.guide[1]], MAGNET_COLOUR, 7);
    }
    const target = hover && !this.stage.isPlaying ? this.findTarget() : undefined;
    const outline =
      hover && target
        ? this.outlined([target, radius, JSON.stringify(viewport.rayAt(hover))], () =>
            this.traceOutline(target, hover),
          )
        : [];
    viewport.strokePairs(outline, MAGNET_COLOUR, 1.5);
    viewport.overlay.style.cursor = outline.length > 0 ? 'crosshair' : '';
  }

  grab(press: PointerEvent): Drag | undefined {
    const { draft, stage } = this;
    const [{ work }, { frame }, target] = [draft, stage, this.findTarget()];
    const hit = target && this.pick(target, press);
    if (!work || !target || !hit) return undefined;
    const { bake, pose, surface, toSource } = target;
    draft.jobs.cancel();
    stage.seek(frame);
    const shares = weighPull(surface, hit.corners[0].vertex, this.radius);
    const follow = followInPlane(this.viewport, hit.point, press);
    let reshaped: Reshaped | undefined;
    return {
      move: (event): void => {
        const moved = follow(event);
        reshaped = reshapeFrame(
          bake.motion,
          frame,
          pullPositions(pose, shares, vec3.transformMat4Upper3x3(moved, toSource)),
        );
        stage.pulled = { ...bake, motion: holdStill(reshaped.pose) };
        this.guide = [hit.point, vec3.add(hit.point, moved)];
      },
      end: (): void => {
        stage.pulled = this.guide = undefined;
        if (reshaped)
          draft.apply(`pull frame ${frame}`, {
            ...work,
            edited: { ...bake, motion: reshaped.motion },
          });
      },
    };
  }

  private findTarget(): Target | undefined {
    const { bake } = this.draft;
    const { shown, frame, showsBake } = this.stage;
    if (!this.isOn || !showsBake || !bake || !shown) return undefined;
    return this.targeted([bake, frame], () => {
      const pose = seekFrame(bake.motion, frame);
      const toStudio = matrixOfBake({ bake, placement: shown.placement }, STUDIO_ORIGIN);
      const indices = this.joined([bake.mesh], () => surfaceOfPoints(bake.mesh, pose).indices);
      const surface = { positions: transformPoints(pose.slice(), toStudio), indices };
      return { bake, pose, surface, toSource: mat4.inverse(toStudio) };
    });
  }

  private pick({ surface }: Target, pointer: Pointer): Hit | undefined {
    return pickTriangle(this.viewport.rayAt(pointer), surface.positions, surface.indices);
  }

  private traceOutline(target: Target, pointer: Pointer): Vec3[] {
    const hit = this.pick(target, pointer);
    if (!hit) return [];
    // The outline lies between points on both sides of the radius.
    const distances = measureDistances(target.surface, [hit.corners[0].vertex], this.radius * 1.3);
    return traceContour(target.surface, distances, this.radius);
  }
}
