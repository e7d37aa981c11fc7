// Keeps the client's objects in step with the server's, and gives those nearby the hulls to collide with.
import type { Library } from '../../shared/library/library.ts';
import type { Vector } from '../../shared/maths/vector.ts';
import { loadPhysics } from '../../shared/physics/rapier.ts';
import {
  PROP_RING,
  isInRegions,
  windowAround,
  type Region,
} from '../../shared/terrain/edits/regions.ts';
import { gatherHulls } from '../../shared/voxels/props/gather-hulls.ts';
import { unpackProps } from '../../shared/voxels/props/pack-props.ts';
import type { Props } from '../../shared/voxels/props/props.ts';
import type { Model } from '../../shared/voxels/shapes/model.ts';
import type { OnDemand } from '../../shared/voxels/shapes/on-demand.ts';

export class KnownProps {
  /** The ids of the sites whose objects are gone. A change makes a new set. */
  clearedSites: ReadonlySet<string> = new Set();
  /** After a reconnection: the records that the server has not yet sent again. They may be gone. */
  private doubted = new Set<number>();
  private hasPhysics = false;

  constructor(
    readonly props: Props,
    private readonly models: OnDemand<Model>,
    onFailure: (error: unknown) => void,
  ) {
    loadPhysics().then(() => (this.hasPhysics = true), onFailure);
  }

  restart(): void {
    this.doubted = new Set(this.props.records.keys());
  }

  receive(bytes: Uint8Array): void {
    for (const write of unpackProps(bytes, this.props.records)) {
      this.doubted.delete(write.id);
      this.props.write(write);
    }
    this.clearedSites = this.props.listClearedSites(this.clearedSites);
  }

  moveWindow(centre: Region): void {
    const area = windowAround(centre)[PROP_RING];
    this.props.removeWhere((record) => this.doubted.has(record.id) || !isInRegions(record, area));
    this.doubted.clear();
    this.clearedSites = this.props.listClearedSites(this.clearedSites);
  }

  /** Call every tick. */
  keepHulls(player: Vector, library: Library): void {
    const { props, models } = this;
    const wanted = gatherHulls(props, [player], library, (slot, shape, rank) => {
      return models.get(slot, shape, rank)?.hull ?? (models.hasFailed(shape) ? null : undefined);
    });
    if (!this.hasPhysics) return;
    for (const slot of props.hulls.keys()) if (!wanted.has(slot)) props.setHull(slot, undefined);
    for (const [slot, hull] of wanted) props.setHull(slot, hull);
  }
}
