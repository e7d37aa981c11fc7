// Decides which parts of a still camera's last frame each pass must draw again.
import { widened, type Area } from '../area.ts';
import { EDGE_REACH_PIXELS } from '../present-pass.ts';
import type { BlockSurvey } from './block-survey.ts';
import { Blocks } from './blocks.ts';

/** Each holds the one before it. */
export interface Repairs {
  /** Where the standing layer is put back and lit. */
  relit: Area[];
  /** Where the sky, the sea and the haze are added. */
  aired: Area[];
  /** Where edges are smoothed. */
  smoothed: Area[];
}

export class DirtyBlocks {
  /** Where movers or their shadows were in the last frame. */
  private touched: Blocks | undefined;
  private seconds = 0;
  /** The share of the blocks in which movers or their shadows are or were. It is 1 if that is not known. */
  share = 1;

  constructor(readonly survey: BlockSurvey) {}

  /** `touched` is where they are now. Gives nothing at first, when everything must be drawn. */
  advance(touched: Blocks, seconds: number): Repairs | undefined {
    const dirty = this.touched?.with(touched);
    const hasTimePassed = seconds !== this.seconds;
    this.touched = touched;
    this.seconds = seconds;
    if (!dirty) return undefined;
    this.share = dirty.share;
    const relit = hasTimePassed ? dirty.with(this.survey.clouded) : dirty;
    const aired = (hasTimePassed ? relit.with(this.survey.weather) : relit).toAreas();
    const smoothed = new Blocks(dirty.width, dirty.height);
    for (const area of aired) smoothed.addArea(widened(area, EDGE_REACH_PIXELS));
    return { relit: relit.toAreas(), aired, smoothed: smoothed.toAreas() };
  }
}
