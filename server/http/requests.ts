// What the routes that act for a player share: finding who asks, reading what they send, and refusing.
import type { IncomingMessage } from 'node:http';
import express, { type ErrorRequestHandler, type Request, type Response } from 'express';
import { messageOf } from '../../shared/errors.ts';
import { hasRole, type Role } from '../../shared/protocol/roles.ts';
import { hashToken } from '../access/identity.ts';
import type { LiveWorld } from '../rooms/live-world.ts';
import type { OpenWorlds } from '../rooms/open-worlds.ts';
import type { Session } from '../rooms/session.ts';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(reason);
  }
}

export const answerRefusal: ErrorRequestHandler = (error: unknown, _request, response, next) => {
  if (error instanceof Refusal) response.status(error.status).json({ error: error.message });
  else next(error);
};

export function tokenOf(request: Request): string {
  return request.get('Authorization')?.replace(/^Bearer /, '') ?? '';
}

/** Call before the body is read, so that strangers cannot make the server hold one. `deed` is as in "add files". */
export function authorise(
  worlds: OpenWorlds,
  request: Request,
  role: Role,
  deed: string,
): { world: LiveWorld; session: Session } {
  const tokenHash = hashToken(tokenOf(request));
  const world = [...worlds.live].find(({ record }) => record.name === request.params.world);
  const session = [...(world?.sessions.values() ?? [])].find(
    ({ member }) => member.tokenHash === tokenHash,
  );
  if (!world || !session) throw new Refusal(401, `only someone who is in the world can ${deed}`);
  if (!hasRole(session.member.role, role))
    throw new Refusal(403, `only ${role}s can ${deed}, and the world’s owner can make you one`);
  return { world, session };
}

export function readBody(
  request: IncomingMessage & Pick<Request, 'body'>,
  response: Response,
  limit: number,
): Promise<Uint8Array> {
  const parse = express.raw({ type: () => true, limit, inflate: false });
  return new Promise((resolve, reject) =>
    parse(request, response, (error?: unknown) => {
      if (!error) resolve((request.body as Buffer | undefined) ?? new Uint8Array());
      else if ((error as { status?: number }).status === 413)
        reject(new Refusal(413, `it is more than the limit of ${limit >> 20} MB`));
      else reject(new Refusal(400, `it did not arrive whole (${messageOf(error)})`));
    }),
  );
}
