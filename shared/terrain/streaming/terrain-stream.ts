// What is shown of the land, and what is being built for it. One step is built at a time and shown
// whole, so the picture is always a complete, closed surface, however late the builders are.
import type { Vector } from '../../maths/vector.ts';
import type { Edit } from '../edits/edit.ts';
import type { Terrain } from '../terrain.ts';
import type { BuildResult, BuildStep } from './box-builder.ts';
import {
  boxAtLevel,
  countNewBlocks,
  planBoxes,
  type BoxSettings,
  type ClipBox,
} from './clip-boxes.ts';
import { haveSameShape } from '../recipe/compare.ts';
import type { Land } from '../recipe/recipe.ts';

export interface Builders {
  build(step: BuildStep): Promise<BuildResult>;
}

interface Building {
  boxes: readonly ClipBox[];
  result?: BuildResult;
}

export class TerrainStream {
  /** That of the steps that have been shown. */
  land: Land;
  /** To be shown in place of the terrain's own, with the same edits. */
  preview: Land | undefined;
  /** Coarsest first. */
  shown: readonly ClipBox[] = [];
  /** An upper bound on the blocks in the step being built. */
  pendingBlocks = 0;
  private building: Building | undefined;
  private movedLast = false;
  private readonly added = new Map<number, Edit>();
  private readonly removed = new Set<number>();
  private readonly stopListening: () => void;

  constructor(
    private readonly terrain: Terrain,
    private readonly builders: Builders,
    /** What the builders have to begin with. */
    land = terrain.land,
  ) {
    this.land = land;
    for (const edit of terrain.edits.values()) this.added.set(edit.id, edit);
    this.stopListening = terrain.onEdit((edit, change) => {
      if (change === 'added') this.added.set(edit.id, edit);
      else if (!this.added.delete(edit.id)) this.removed.add(edit.id);
    });
  }

  /**
   * Hands over the step that has been built, if there is one. From now on it counts as shown. A step that
   * moves boxes also waits until `stage` says that it is ready; a stroke does not.
   */
  takeResult(stage: (result: BuildResult) => boolean): BuildResult | undefined {
    if (!this.building?.result) return undefined;
    const { boxes, result } = this.building;
    if (boxes !== this.shown && !stage(result)) return undefined;
    this.shown = boxes;
    this.land = result.land ?? this.land;
    this.building = undefined;
    this.pendingBlocks = 0;
    return result;
  }

  /** Starts the next step, if the builders are free and anything has changed. */
  requestNext(settings: BoxSettings, eye: Vector, plan = planBoxes): void {
    if (this.building) return;
    const land = this.preview ?? this.terrain.land;
    const isNewLand = land !== this.land;
    // The old land stays on show until the coarse levels of the new one can take its place.
    const isReshaped = isNewLand && !haveSameShape(land.recipe, this.land.recipe);
    const kept = isReshaped ? [] : this.shown;
    const edits = this.added.size + this.removed.size;
    // Every other step at least is edits alone, so that a stroke never waits for a slab of blocks.
    const boxes = edits > 0 && this.movedLast && !isReshaped ? kept : plan(kept, settings, eye);
    this.movedLast = boxes !== this.shown;
    if (!this.movedLast && edits === 0 && !isNewLand) return;

    const building: Building = { boxes };
    this.building = building;
    this.pendingBlocks = boxes.reduce(
      (sum, box) => sum + countNewBlocks(box, boxAtLevel(kept, box.level)),
      Math.min(edits + Number(isNewLand), 1),
    );
    const step = { boxes, addedEdits: [...this.added.values()], removedEdits: [...this.removed] };
    this.added.clear();
    this.removed.clear();
    void this.builders
      .build(isReshaped ? { ...step, land } : step)
      .then((result) => (building.result = isNewLand ? { ...result, land } : result));
  }

  stop(): void {
    this.stopListening();
  }
}
