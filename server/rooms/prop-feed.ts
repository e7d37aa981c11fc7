// Sends one player the changes to objects in their window.
import type { Send } from '../../shared/protocol/messages.ts';
import { isInRegions, type Area } from '../../shared/terrain/edits/regions.ts';
import { packProps } from '../../shared/voxels/props/pack-props.ts';
import type { PropChange, PropRecord } from '../../shared/voxels/props/prop.ts';

/** Most viewers are sent the same, so each list is packed once for each way of seeing it. */
const packed = new WeakMap<readonly PropChange[], Map<string, Uint8Array>>();

/** The player has all that is in `known`, and is about to have what is in `coming`. Returns the bytes sent. */
export function sendPropChanges(
  send: Send,
  changes: readonly PropChange[],
  known: Area | undefined,
  coming: Area | undefined,
): number {
  const isIn = (record: PropRecord | null, area: Area | undefined): boolean =>
    !!record && !!area && isInRegions(record, area);
  const isWanted = (record: PropRecord | null): boolean =>
    isIn(record, known) || isIn(record, coming);
  const seen = changes
    .filter(({ before, record }) => isWanted(before) || isWanted(record))
    .map(({ id, before, record }) => ({
      id,
      before: isIn(before, known) ? before : null,
      record: isWanted(record) ? record : null,
    }));
  if (seen.length === 0) return 0;

  const ways = packed.get(changes) ?? new Map<string, Uint8Array>();
  const way = seen.map(({ id, before, record }) => `${id} ${!before} ${!record}`).join();
  const bytes = ways.get(way) ?? packProps(seen);
  packed.set(changes, ways.set(way, bytes));
  send('props', bytes);
  return bytes.length;
}
