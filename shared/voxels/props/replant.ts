// What becomes of the scattered objects that players have touched, when the land is remade. Sites are
// matched by their place on the map, since their ids follow from the order of the rules.
import { TILE_METRES, type Sites } from '../scatter/sites.ts';
import type { Gap, PropChange, PropRecord } from './prop.ts';

function moveGap(gap: Gap, sites: Sites, taken: Set<string>): Gap {
  const [column, row] = [gap.x, gap.z].map((metres) => Math.floor(metres / TILE_METRES));
  const site = sites
    .inTile(column, row)
    .filter(({ id, x, z }) => x === gap.x && z === gap.z && !taken.has(id))
    .sort((a, b) => Math.abs(a.y - gap.y) - Math.abs(b.y - gap.y))
    .at(0);
  // No site has such an id. The gap is kept for the day that the old recipe comes back.
  if (!site) return { ...gap, site: `${column}:${row}:none${gap.id}` };
  taken.add(site.id);
  return { ...gap, site: site.id, y: site.y };
}

/**
 * A site that was cleared stays clear. An object that was sculpted where it stood rises or sinks with its
 * site. Any other stays where it is, as placed objects and edits do.
 */
export function replant(records: readonly PropRecord[], sites: Sites): PropChange[] {
  const byId = new Map(records.map((record) => [record.id, record]));
  const taken = new Set<string>();
  return records.flatMap((gap) => {
    if (gap.kind !== 'gap') return [];
    const moved = moveGap(gap, sites, taken);
    if (moved.site === gap.site && moved.y === gap.y) return [];
    const changes: PropChange[] = [{ id: gap.id, before: gap, record: moved }];
    const heir = byId.get(gap.heir);
    const isRooted =
      heir?.kind === 'prop' &&
      !heir.isLoose &&
      heir.x === gap.x &&
      heir.y === gap.y &&
      heir.z === gap.z;
    if (isRooted) changes.push({ id: heir.id, before: heir, record: { ...heir, y: moved.y } });
    return changes;
  });
}
