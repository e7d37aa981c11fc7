// Brings edits into the land and takes them out: one at a time, or a region at a time.
import type { Simulation } from '../../shared/simulation/simulation.ts';
import { regionKey, regionKeyAt } from '../../shared/terrain/edits/regions.ts';

export function applyEdits({ input, terrain, loadedRegions }: Simulation): void {
  for (const change of input.changes) {
    if (change.type === 'addEdit') {
      terrain.addEdit(change.edit);
    } else if (change.type === 'removeEdits') {
      for (const id of change.ids) terrain.removeEdit(id);
    } else if (change.type === 'loadRegion') {
      loadedRegions.add(regionKey(change.region.x, change.region.z));
      for (const edit of change.edits) terrain.addEdit(edit);
    } else if (change.type === 'unloadRegion') {
      const key = regionKey(change.region.x, change.region.z);
      loadedRegions.delete(key);
      terrain.removeEditsWhere((edit) => regionKeyAt(edit.x, edit.z) === key);
    }
  }
}
