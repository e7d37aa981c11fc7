// What a kind of command needs, and what it does.
import { InputError } from '../../shared/errors.ts';
import type { Command, CommandResult } from '../../shared/protocol/commands.ts';
import type { Role } from '../../shared/protocol/roles.ts';
import type { Rate } from '../access/allowance.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { Session } from '../rooms/session.ts';

/** A refusal that waiting will cure. */
export class PassingError extends InputError {}

export interface Request<Type extends Command['type']> {
  world: LiveWorld;
  session: Session;
  command: Extract<Command, { type: Type }>;
  /** Call once. For a command that is stored, only when it is durable. */
  reply: (result: CommandResult) => void;
}

export interface Handler<Type extends Command['type']> {
  /** The least role that may send it. */
  role: Role;
  rate: Rate;
  /** Whether it is stored, and so must be refused while storage fails. */
  isStored: boolean;
  /** Throws an InputError to refuse, before it has changed anything. */
  apply(request: Request<Type>): void;
}
