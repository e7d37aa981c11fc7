// What the bake panel shows: the source in the colours of its parts, or the bake, at one frame or playing.
import type { Bake } from '../../../shared/bake/bake.ts';
import { ballAround } from '../../../shared/bake/error.ts';
import { lengthOfPose } from '../../../shared/bake/make-bake.ts';
import { colourParts, type ColouredParts } from '../../../shared/bake/parts/colours.ts';
import type { Partition } from '../../../shared/bake/parts/partition.ts';
import { findPartsOfFrame, findPartsSoFar } from '../../../shared/bake/parts/segment.ts';
import { holdStill, loopFramesOf } from '../../../shared/bake/play.ts';
import { wrap } from '../../../shared/maths/scalar.ts';
import type { ShownBake } from '../../../shared/view/scene.ts';
import type { Placement } from '../../../shared/voxels/props/placement.ts';
import { STUDIO_ORIGIN } from '../../ui/orbit-view.ts';
import type { BakeDraft, Work } from './bake-draft.ts';
import { createMemo } from './memo.ts';
import { tintErrors, tintParts } from './tints.ts';

export type View = 'parts' | 'streaming' | 'frame' | 'baked' | 'error';

/** Whatever its size, a source is shown with its longest side this long. */
export const SHOWN_METRES = 2;

export class BakeStage {
  isPlaying = true;
  /** As of the last `update`. */
  shown: ShownBake | undefined;
  coloured: ColouredParts | undefined;
  /** Is shown in place of the bake while the magnet holds it. */
  pulled: Bake | undefined;
  private wantedView: View = 'parts';
  private playhead = 0;
  private readonly placed = createMemo<Placement>();
  private readonly posed = createMemo<Bake>();
  private readonly tinted = createMemo<Uint8Array | undefined>();

  constructor(private readonly draft: BakeDraft) {}

  /** Without a fit, there are only parts to see. */
  get view(): View {
    return this.draft.bake || !['baked', 'error'].includes(this.wantedView)
      ? this.wantedView
      : 'parts';
  }

  set view(view: View) {
    this.wantedView = view;
  }

  get showsBake(): boolean {
    return this.view === 'baked' || this.view === 'error';
  }

  get lastFrame(): number {
    return (this.draft.work?.study.animation.clips[0].poses.length ?? 1) - 1;
  }

  get frame(): number {
    return Math.min(Math.floor(this.playhead), this.lastFrame);
  }

  seek(frame: number): void {
    this.isPlaying = false;
    this.playhead = wrap(frame, this.lastFrame + 1);
  }

  update(seconds: number): void {
    const { work, bake } = this.draft;
    if (!work) return void (this.shown = undefined);
    const { study, still } = work;
    const loopFrames = bake ? loopFramesOf(bake) : this.lastFrame + Number(!still.isClosed);
    if (this.isPlaying)
      this.playhead = (this.playhead + seconds * still.framesPerSecond) % loopFrames;
    const { frame, pulled } = this;
    const placement = this.placed([still], () => ({
      ...STUDIO_ORIGIN,
      rotation: { x: 0, y: 0, z: 0, w: 1 },
      scale: SHOWN_METRES / (lengthOfPose(still.motion.rest) * still.metresPerUnit),
    }));
    const common = { placement, images: study.images, tints: this.findTints(work) };
    if (bake && this.showsBake && !pulled) {
      this.shown = { ...common, bake, frame: this.isPlaying ? this.playhead : frame };
      return;
    }
    const pose = study.animation.clips[0].poses[frame];
    this.shown = {
      ...common,
      bake: pulled ?? this.posed([pose], () => ({ ...still, motion: holdStill(pose) })),
      frame: 0,
    };
  }

  private findTints({ study, fit, still }: Work): Uint8Array | undefined {
    const { view, frame, draft } = this;
    const { segmentation } = study;
    const changesByFrame = view === 'streaming' || view === 'frame';
    return this.tinted([study, view, fit, draft.partCount, changesByFrame && frame], () => {
      if (view === 'baked') return undefined;
      if (view === 'error')
        return (
          fit && tintErrors(still.mesh, fit.error.byPoint, ballAround(segmentation.rest).radius)
        );
      const finders: Record<typeof view, () => Partition> = {
        parts: () => draft.partsOf(study),
        streaming: () => findPartsSoFar(segmentation, draft.partCount, frame),
        frame: () => findPartsOfFrame(segmentation, frame),
      };
      const parts = finders[view]();
      const before =
        this.coloured?.partOf.length === parts.partOf.length ? this.coloured : undefined;
      this.coloured = colourParts(segmentation.topology, parts, before);
      return tintParts(still.mesh, this.coloured);
    });
  }
}
