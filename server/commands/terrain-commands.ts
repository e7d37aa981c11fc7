// Changing the land, and changing it back.
import { GestureNumber } from '../../shared/characters/step-animation.ts';
import { InputError } from '../../shared/errors.ts';
import { distance } from '../../shared/maths/vector.ts';
import { TOOL_REACH } from '../../shared/terrain/edits/create-brush.ts';
import { regionKeyAt } from '../../shared/terrain/edits/regions.ts';
import type { Handler } from './handler.ts';

/** The client is ahead of the server by its inputs still waiting: up to half a second of fast flight. */
const REACH_SLACK_METRES = 25;
/** Holding a button for minutes makes several strokes, so that one undo stays small. */
const MAX_STROKE_EDITS = 256;

export const edit: Handler<'edit'> = {
  role: 'builder',
  rate: { perSecond: 12, burst: 36 },
  isStored: true,
  apply({ world, session, command: { brush, startsStroke }, reply }): void {
    const pose = world.poseOf(session);
    if (!pose || distance(pose, brush) > TOOL_REACH + REACH_SLACK_METRES)
      throw new InputError('That is out of reach.');
    if (!world.simulation.loadedRegions.has(regionKeyAt(brush.x, brush.z)))
      throw new InputError('The land there is still loading.');
    if (brush.material > world.record.land.recipe.materials.length)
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
  },
};

/** Only the log knows a player's latest stroke, so an undo is stored first and applied when it returns. */
export const undo: Handler<'undo'> = {
  role: 'builder',
  rate: { perSecond: 6, burst: 20 },
  isStored: true,
  apply({ world, session, reply }): void {
    session.stroke.length = 0;
    world.journal.undoLatestStroke(session.member.id, (undone) =>
      reply(
        undone.length > 0
          ? { ok: true }
          : { ok: false, reason: 'There is nothing of yours to undo.' },
      ),
    );
  },
};
