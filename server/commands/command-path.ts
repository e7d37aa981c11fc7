// The one way into a world. Every command is validated and authorised here; its handler then applies
// it by giving the next tick a change, and stores it through the journal, which broadcasts it once it
// is durable. The ticks' inputs are the record.
import { validate } from '../../shared/documents.ts';
import { InputError } from '../../shared/errors.ts';
import {
  commandSchema,
  envelopeSchema,
  type Command,
  type CommandResult,
} from '../../shared/protocol/commands.ts';
import { hasRole } from '../../shared/protocol/roles.ts';
import { MAX_CHAT_LETTERS, cleanText } from '../../shared/protocol/text.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { Session } from '../rooms/session.ts';
import { addCharacter, design, emote, setLook } from './character-commands.ts';
import {
  freeCreature,
  nameCreature,
  paintCreature,
  releaseSpecies,
  tend,
} from './creature-commands.ts';
import { PassingError, type Handler, type Request } from './handler.ts';
import { addBake, addObject } from './object-commands.ts';
import { chat, rename, respawn, setRole, throwBall } from './player-commands.ts';
import {
  carryProp,
  cutProp,
  moveProp,
  placeProp,
  releaseProp,
  removeProp,
} from './prop-commands.ts';
import { record } from './replay-commands.ts';
import { edit, undo } from './terrain-commands.ts';
import { locate, setHome, travel } from './travel-commands.ts';
import { addWaypoint, ping, removeWaypoint, renameWaypoint } from './waypoint-commands.ts';
import { remake } from './land-commands.ts';

const HANDLERS: { [Type in Command['type']]: Handler<Type> } = {
  edit,
  undo,
  placeProp,
  moveProp,
  removeProp,
  cutProp,
  carryProp,
  releaseProp,
  tend,
  nameCreature,
  paintCreature,
  freeCreature,
  releaseSpecies,
  throw: throwBall,
  chat,
  rename,
  respawn,
  addWaypoint,
  renameWaypoint,
  removeWaypoint,
  ping,
  travel,
  setHome,
  locate,
  setRole,
  emote,
  setLook,
  addCharacter,
  addObject,
  addBake,
  design,
  remake,
  record,
};

function authoriseAndApply<Type extends Command['type']>(type: Type, request: Request<Type>): void {
  const handler = HANDLERS[type];
  const { world, session } = request;
  if (!hasRole(session.member.role, handler.role)) {
    throw new InputError(
      handler.role === 'owner'
        ? 'Only the world’s owner can do that.'
        : `Only ${handler.role}s can do that. The world’s owner can make you one.`,
    );
  }
  if (!session.spend(handler.rate)) throw new PassingError('That was too fast. Wait a moment.');
  if (handler.isStored && world.journal.isFailing)
    throw new PassingError('The server cannot save right now, so changes are paused.');
  handler.apply(request);
}

export function submitCommand(world: LiveWorld, session: Session, message: unknown): void {
  const envelope = envelopeSchema.safeParse(message);
  if (!envelope.success) return;
  const reply = (result: CommandResult): void =>
    session.send('result', { ...result, ref: envelope.data.ref });
  try {
    const command = validate(commandSchema, envelope.data.command);
    const replyAndNote = (result: CommandResult): void => {
      reply(result);
      const text = command.type === 'chat' ? cleanText(command.text, MAX_CHAT_LETTERS) : undefined;
      if (result.ok) world.replay.note(session, command.type, text);
    };
    authoriseAndApply(command.type, { world, session, command, reply: replyAndNote });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({
      ok: false,
      reason: error.message,
      ...(error instanceof PassingError && { isPassing: true }),
    });
  }
}
