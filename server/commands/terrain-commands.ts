// Changing the land, and changing it back.
import { GestureNumber } from '../../shared/characters/step-animation.ts';
import { InputError } from '../../shared/errors.ts';
import type { Edit } from '../../shared/terrain/edits/edit.ts';
import { topple } from '../rooms/falling-props.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { LogEntry, PropStroke } from '../storage/store.ts';
import type { Handler } from './handler.ts';
import { checkReach } from './reach.ts';

/** Holding a button for minutes makes several strokes, so that one undo stays small. */
const MAX_STROKE_EDITS = 256;
const NOTHING_TO_UNDO = 'There is nothing of yours to undo.';
const OVERTAKEN = 'That object has been changed again since, so it stays as it is.';

/** Whatever an edit brings down is undone with it. */
function toppleAround(world: LiveWorld, { edit, author, stroke, madeAt }: LogEntry): void {
  const applied = world.nextTick();
  const strokeOf = (): PropStroke => ({
    id: world.props.takeId(),
    author,
    afterEdit: stroke,
    isPartOfEdit: true,
    madeAt,
  });
  void world.props.inTurn(() => applied.then(() => topple(world, strokeOf, edit)));
}

/** What stood on land that has been taken back falls. That is nobody's doing, so nobody can undo it. */
function toppleFrom(world: LiveWorld, undone: readonly Edit[]): Promise<void> {
  return world.nextTick().then(async () => {
    for (const edit of undone) await topple(world, () => undefined, edit);
  });
}

export const edit: Handler<'edit'> = {
  role: 'builder',
  rate: { perSecond: 12, burst: 36 },
  isStored: true,
  apply({ world, session, command: { brush, startsStroke }, reply }): void {
    checkReach(world, session, brush);
    if (brush.material > world.land.materialCount)
      throw new InputError('This world has no such material.');

    const accepted = { ...brush, id: ++world.lastEditId };
    const { length } = session.stroke;
    if (startsStroke || length === 0 || length >= MAX_STROKE_EDITS)
      session.stroke = { id: accepted.id, length: 0 };
    session.stroke.length++;
    world.enqueue({ type: 'addEdit', edit: accepted });
    world.enqueue({ type: 'gesture', player: session.player, gesture: GestureNumber.dig });
    const entry = {
      edit: accepted,
      author: session.member.id,
      stroke: session.stroke.id,
      madeAt: Date.now(),
      undoneAt: null,
    };
    world.journal.append(entry, () => reply({ ok: true, editId: accepted.id }));
    if (brush.tool !== 'build' && brush.tool !== 'paint') toppleAround(world, entry);
  },
};

/** Only the log knows a player's latest stroke, so an undo is stored first and applied when it returns. */
export const undo: Handler<'undo'> = {
  role: 'builder',
  rate: { perSecond: 6, burst: 20 },
  isStored: true,
  apply({ world, session, reply }): void {
    session.stroke.length = 0;
    session.propStroke = undefined;
    const { lastEditId, props, journal } = world;
    void props.inTurn(async () => {
      const undone = await journal.undoLatestStroke(session.member.id, lastEditId);
      await props.restore(undone.props);
      if (undone.edits.length + undone.props.length > 0) reply({ ok: true });
      else reply({ ok: false, reason: undone.isOvertaken ? OVERTAKEN : NOTHING_TO_UNDO });
      const filled = undone.edits.filter(({ tool }) => tool !== 'dig' && tool !== 'paint');
      if (filled.length > 0) await toppleFrom(world, filled);
    });
  },
};
