import type { Change } from '../../simulation/tick-input.ts';
import { regionKey, regionKeyAt } from '../../terrain/edits/regions.ts';
import type { Props } from './props.ts';

/** Changes that are not about objects do nothing. */
export function applyToProps(props: Props, change: Change): void {
  if (change.type === 'writeProps') {
    for (const write of change.writes) props.write(write);
  } else if (change.type === 'setHull') {
    props.setHull(change.slot, change.hull);
  } else if (change.type === 'dropHull') {
    props.setHull(change.slot, undefined);
  } else if (change.type === 'unloadRegion') {
    const key = regionKey(change.region.x, change.region.z);
    // A loose prop may have been carried off, and is wherever its entity is.
    props.removeWhere(({ id, x, z }) => regionKeyAt(x, z) === key && !props.loose.has(id));
  }
}
