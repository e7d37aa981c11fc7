// Keeps one player supplied with the edits and props near them, and with no others.
import type { Vector } from '../../shared/maths/vector.ts';
import type { Send } from '../../shared/protocol/messages.ts';
import type { Recorder } from '../../shared/replay/recorder.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import { packEdits } from '../../shared/terrain/edits/pack-edits.ts';
import {
  PROP_RING,
  REGION_METRES,
  areaWithout,
  isInWindow,
  regionAt,
  windowAround,
  type Area,
  type Region,
} from '../../shared/terrain/edits/regions.ts';
import { unpackProps } from '../../shared/voxels/props/pack-props.ts';
import type { PropChange } from '../../shared/voxels/props/prop.ts';
import { log } from '../log.ts';
import type { Journal } from '../storage/journal.ts';
import { sendPropChanges } from './prop-feed.ts';

/** The window moves once the player is this many regions from its centre: more than the half that would dither. */
const MAX_DRIFT_REGIONS = 0.75;
const EDITS_PER_MESSAGE = 4096;

/** Is also told what is read from the store for the player. */
export type Onlooker = Pick<Recorder, 'learn'>;

export class EditFeed {
  /** Bytes of others' live edits sent since this was last cleared. They come out of the motion budget. */
  liveBytes = 0;
  private centre: Region | undefined;
  private window: Area[] = [];
  /** The window being read from the store. Live edits in it are already sent. */
  private coming: Area[] = [];

  constructor(
    private readonly send: Send,
    private readonly onlooker: Onlooker,
  ) {}

  /** The one that the player has and the one on its way, as far as there are any. */
  get windows(): Area[][] {
    return [this.window, this.coming].filter(({ length }) => length > 0);
  }

  follow(position: Vector, journal: Journal): void {
    const drift = (metres: number, region: number): number =>
      Math.abs(metres / REGION_METRES - region - 0.5);
    const { centre } = this;
    if (
      centre &&
      Math.max(drift(position.x, centre.x), drift(position.z, centre.z)) <= MAX_DRIFT_REGIONS
    )
      return;
    if (this.coming.length === 0) void this.moveTo(regionAt(position.x, position.z), journal);
  }

  publish(added: readonly Edit[], undone: readonly Edit[]): void {
    const isWanted = (edit: Edit): boolean =>
      isInWindow(edit, this.window) || isInWindow(edit, this.coming);
    this.liveBytes += this.sendEdits(added.filter(isWanted));
    const ids = undone.filter(isWanted).map(({ id }) => id);
    if (ids.length > 0) this.send('undone', ids);
  }

  publishProps(changes: readonly PropChange[]): void {
    const [known, coming] = [this.window.at(PROP_RING), this.coming.at(PROP_RING)];
    this.liveBytes += sendPropChanges(this.send, changes, known, coming);
  }

  private async moveTo(centre: Region, journal: Journal): Promise<void> {
    const known = this.window;
    this.coming = windowAround(centre);
    try {
      const fresh = this.coming.map((area, ring) =>
        ring < known.length ? areaWithout(area, known[ring]) : [area],
      );
      // Asked for together, so that no write comes between them.
      const [stored, props] = await Promise.all([
        journal.readDurable(fresh.flat()),
        journal.readDurableProps(fresh[PROP_RING]),
      ]);
      const edits = new Map(stored.map((edit) => [edit.id, edit]));
      this.sendEdits(
        [...edits.values()].filter((edit) => !isInWindow(edit, known)).sort((a, b) => a.id - b.id),
      );
      this.send('props', props);
      this.onlooker.learn(stored, unpackProps(props));
      this.send('window', centre);
      this.centre = centre;
      this.window = this.coming;
    } catch (error) {
      log.error({ err: error }, 'Cannot read edits for a player; will try again');
    }
    this.coming = [];
  }

  private sendEdits(edits: readonly Edit[]): number {
    let bytes = 0;
    for (let first = 0; first < edits.length; first += EDITS_PER_MESSAGE) {
      const packed = packEdits(edits.slice(first, first + EDITS_PER_MESSAGE));
      this.send('edits', packed);
      bytes += packed.byteLength;
    }
    return bytes;
  }
}
