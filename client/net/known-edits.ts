// Keeps the client's terrain in step with the server's log, with the player's own unconfirmed edits on top.
import type { CommandResult } from '../../shared/protocol/commands.ts';
import { FIRST_PREDICTED_ID, type Brush, type Edit } from '../../shared/terrain/edits/edit.ts';
import {
  NEEDED_WITHIN_METRES,
  everyRegionNear,
  isInWindow,
  windowAround,
  type Area,
  type Region,
} from '../../shared/terrain/edits/regions.ts';
import type { Terrain } from '../../shared/terrain/terrain.ts';
import { distance } from '../../shared/maths/vector.ts';

export class KnownEdits {
  private window: Area[] = [];
  private nextPredictedId = FIRST_PREDICTED_ID;
  /** After a reconnection: the edits that the server has not yet sent again. They may have been undone. */
  private doubted = new Set<number>();

  /** The player's own that await an answer. The server's copy of one comes before that. */
  private readonly predicted = new Set<Brush>();

  /** `onDab` hears of each edit that has just been made nearby, and of none that is merely streamed in. */
  constructor(
    private readonly terrain: Terrain,
    private readonly onDab?: (dab: Brush) => void,
  ) {}

  /** Whether every edit that could affect walking at a place is known. */
  covers(x: number, z: number): boolean {
    const near = this.window.at(0);
    if (!near) return false;
    return everyRegionNear(
      x,
      z,
      NEEDED_WITHIN_METRES,
      (column, row) =>
        column >= near.minX && column <= near.maxX && row >= near.minZ && row <= near.maxZ,
    );
  }

  /** The old edits stay on show until the new window is whole, so that nothing flickers. */
  restart(): void {
    this.window = [];
    this.doubted = new Set(Array.from(this.terrain.edits.values(), ({ id }) => id));
  }

  add(edits: readonly Edit[]): void {
    for (const edit of edits) {
      if (this.isNews(edit)) this.onDab?.(edit);
      this.doubted.delete(edit.id);
      this.terrain.addEdit(edit);
    }
  }

  remove(ids: readonly number[]): void {
    for (const id of ids) this.terrain.removeEdit(id);
  }

  moveWindow(centre: Region): void {
    this.window = windowAround(centre);
    this.terrain.removeEditsWhere(
      (edit) => this.doubted.has(edit.id) || !isInWindow(edit, this.window),
    );
    this.doubted.clear();
  }

  /** Applies a brush at once. Returns what to call with the server's answer. */
  predict(brush: Brush): (result: CommandResult) => void {
    const id = this.nextPredictedId++;
    this.terrain.addEdit({ ...brush, id });
    this.predicted.add(brush);
    this.onDab?.(brush);
    return (result) => {
      this.terrain.removeEdit(id);
      if (result.ok && result.editId !== undefined) this.add([{ ...brush, id: result.editId }]);
      this.predicted.delete(brush);
    };
  }

  private isNews(edit: Edit): boolean {
    if (!this.covers(edit.x, edit.z) || this.terrain.edits.get(edit.id)) return false;
    return ![...this.predicted].some((own) => distance(own, edit) === 0);
  }
}
